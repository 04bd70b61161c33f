package daily_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/payload/daily"
)

func TestACustomEntityAndALaterOneOfItsNameDoNotMix(t *testing.T) {
	c := thing[loose]()
	c.Name = "ensaio"
	d := deskWith(t, things(c))
	d.Layout = ""
	require.ErrorContains(t, second(d.Run(t.Context(), march(3), things(c), daily.Rows[estorno.Ensaio](nil))), "two sources are of ensaio")

	d.Check = func(s daily.State) error { daily.Standing[estorno.Ensaio](s); return nil }
	require.ErrorContains(t, second(d.Run(t.Context(), march(3), things(c))), "ensaio is both a custom entity and one of the library's")
}
