package envios_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload/daily/internal/envios"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
	"github.com/sagres-go/sagres/payload/daily/internal/store"
)

func TestACutVerdictStillNamesEveryChange(t *testing.T) {
	parts := []*journal.Entry{{Journal: "a-1", Keys: "0 1 2 3 4 5 6 7 8 9"}, {Journal: "b-1", Keys: "0 1"}}
	verdict := journal.Entry{Event: journal.Refused, Envio: 1, Refusals: []journal.Refusal{
		{Entity: "a", Key: "1", Message: journal.Text(strings.Repeat("x", 2<<20))}, {Entity: "a", Key: "9"}, {Entity: "b", Key: "0"}, {Entity: "c", Key: "2"},
	}}
	j := journal.Journal{Store: new(store.Memory), Name: "envios-1"}
	require.NoError(t, j.Append(t.Context(), envios.Limit(verdict, parts)))
	stored := string(testkit.Must(j.Store.Load(t.Context(), j.Name))[0])
	assert.True(t, strings.HasPrefix(stored, "sagres-journal 3\n"))
	assert.Contains(t, stored, `(cut from 2097152 bytes)"},{"entity":"","key":"","message":"… (3 more were cut)"}],"named":["AgI=","AQ=="]}`)

	require.NoError(t, j.Load(t.Context()))
	e := envios.Envio{Verdict: j.Last()}
	assert.Equal(t, []int{1, 9}, slices.Sorted(maps.Keys(e.Named(0, parts[0]))))
	assert.Equal(t, []int{0}, slices.Sorted(maps.Keys(e.Named(1, parts[1]))))
}
