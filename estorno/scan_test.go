package estorno_test

import (
	"database/sql"
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
)

// scan returns the value, or its fault's code after "!".
func scan[S ~string, P interface {
	*S
	sql.Scanner
}](src any) string {
	var s S
	err := P(&s).Scan(src)
	return testkit.Outcome(s, err)
}

func TestScanIdentifier(t *testing.T) {
	for _, c := range []struct {
		src  any
		want string
	}{
		{int64(42), "0000042"},
		{int32(42), "0000042"},
		{42.0, "0000042"},
		{"42           ", "0000042"},
		{[]byte("42"), "0000042"},
		{nil, "!missing"},
		{int64(-42), "!pattern"},
		{int64(12345678), "!length"},
		{42.5, "!type"},
		{1e20, "!type"},
		{math.NaN(), "!type"},
		{true, "!type"},
		{time.Time{}, "!type"},
	} {
		assert.Equal(t, c.want, scan[estorno.NumeroEmpenho](c.src), "%#v", c.src)
	}
	assert.Equal(t, "!length", scan[estorno.Ano](int64(25)))
}

func TestScanEnums(t *testing.T) {
	for want, sources := range map[string][]any{
		"SIM":      {true, int64(1), "S", "sim ", "t", []byte("true")},
		"NAO":      {false, int64(0), "n", "NÃO", "Na\u0303o", "f"},
		"!enum":    {int64(2), "talvez"},
		"!missing": {nil, " "},
	} {
		for _, src := range sources {
			assert.Equal(t, want, scan[estorno.SimNao](src), "%#v", src)
		}
	}
	assert.Equal(t, "DELETE", scan[payload.Action]("delete  "))
	assert.Equal(t, "!enum", scan[payload.Action]("INSERT"))
	assert.Equal(t, "2", scan[estorno.TipoRetencao](int64(2)))
}

func TestAFailedScanNamesTheFieldAndChangesNothing(t *testing.T) {
	n := estorno.NumeroEmpenho("0000007")
	err := n.Scan(nil)
	require.ErrorContains(t, err, "/numeroEmpenho: ")
	require.ErrorContains(t, err, "NULL")
	assert.EqualValues(t, "0000007", n)
}

func TestNullLiquidacaoIsAFaultOnlyWhereItIsRequired(t *testing.T) {
	r, l := testkit.Must(resto.NumeroLiquidacao("2").Create()), testkit.Must(liquidacao.Create())
	require.NoError(t, r.NumeroLiquidacao.Scan(nil))
	require.NoError(t, l.NumeroLiquidacao.Scan(nil))
	assert.Nil(t, testkit.Must(r.NumeroLiquidacao.Value()))
	assert.Nil(t, payload.Check(payload.New(march1.Time(), r)))
	assert.Equal(t, []string{"missing /elementos/0/numeroLiquidacao"}, testkit.Brief(payload.Check(payload.New(march1.Time(), l))))
}
