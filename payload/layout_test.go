package payload_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/contabancaria"
	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
)

var v1 = payload.WithLayout(payload.LayoutV1)

func TestMixedDatesAreNotLostSilently(t *testing.T) {
	p := payload.New(noon, empenho(1), empenho(2), empenho(3, march(2)))
	assert.Nil(t, payload.Check(p))
	assert.Equal(t, []string{"mixed-dates /elementos/2/dataEstornoEmpenho"}, testkit.FaultsOf(payload.Marshal(p, july)))
	assert.NotContains(t, string(testkit.Must(payload.Marshal(p, july, payload.Allow(payload.CodeMixedDates)))), "dataEstornoEmpenho")
}

func TestAnElementReadWithoutADateNeedsOneForV1(t *testing.T) {
	p := testkit.Must(payload.Unmarshal[estorno.Empenho](testkit.Must(payload.Marshal(payload.New(noon, empenho(1)), july)), july))
	assert.Nil(t, payload.Check(p, july))
	assert.Equal(t, []string{"missing /elementos/0/dataEstornoEmpenho"}, testkit.FaultsOf(payload.Marshal(p)))
	march(1)(&p.Elementos[0])
	assert.Equal(t, payload.New(noon, empenho(1)), p)
}

func TestNumeroLiquidacaoIsInTheKeyOnlyInJuly(t *testing.T) {
	a := testkit.Must(payload.Unmarshal[estorno.PagamentoResto]([]byte(resto))).Elementos[0]
	b := a
	b.NumeroLiquidacao = "0000009"
	both := []estorno.PagamentoResto{a, b}

	assert.Equal(t, 1, strings.Count(string(testkit.Must(payload.Marshal(payload.New(noon, both...), july))), "numeroLiquidacao"))
	assert.Len(t, testkit.Must(payload.Index(both, july)), 2)
	assert.Len(t, testkit.Must(payload.Diff(both[:1], both[1:], july)), 2)
	assert.Len(t, testkit.Must(payload.Split(stoppedClock(), both, july)), 1)

	assert.Equal(t, []string{"identical-elements /elementos/1"}, testkit.FaultsOf(payload.Marshal(payload.New(noon, both...))))
	assert.Equal(t, []string{"repeated-key /elementos/1"}, testkit.FaultsOf(payload.Index(both)))
	assert.Empty(t, testkit.Must(payload.Diff(both[:1], both[1:])))
	assert.Equal(t, []string{"key-exists /elementos/1"}, testkit.FaultsOf(payload.Split(stoppedClock(), both)))

	empty := strings.Replace(resto, `"motivo"`, `"numeroLiquidacao": "", "motivo"`, 1)
	assert.Equal(t, []string{"missing /elementos/0/numeroLiquidacao"}, testkit.FaultsOf(payload.Unmarshal[estorno.PagamentoResto]([]byte(empty), july)))
}

func TestTheWrongLayoutNamesTheRightOne(t *testing.T) {
	for _, c := range []struct {
		written, read payload.Option
		says          string
	}{{v1, july, "looks like layout v1"}, {july, v1, "looks like layout 2026-07"}} {
		body := testkit.Must(payload.Marshal(payload.New(noon, empenho(1)), c.written))
		require.ErrorContains(t, payload.CheckJSON[estorno.Empenho](body, c.read).Err(), c.says)
		body = testkit.Must(payload.Marshal(payload.New(noon, conta), c.written))
		require.ErrorContains(t, payload.CheckJSON[contabancaria.Conta](body, c.read).Err(), c.says)
	}

	// One element without its date, among others that have theirs, is just that.
	body := strings.Replace(string(testkit.Must(payload.Marshal(payload.New(noon, empenhos(2)...)))), `"dataEstornoEmpenho":"2026-03-01",`, "", 1)
	assert.EqualError(t, payload.CheckJSON[estorno.Empenho]([]byte(body)).Err(),
		`sagres: /elementos/0/dataEstornoEmpenho: the required field "dataEstornoEmpenho" is missing`)
}

func TestALayoutThatTheEntityLacks(t *testing.T) {
	var none []estorno.Retencao
	p := payload.New(noon, none...)
	for _, got := range [][]string{
		testkit.Brief(payload.Check(p, v1)),
		testkit.FaultsOf(payload.Marshal(p, v1)),
		testkit.FaultsOf(payload.Unmarshal[estorno.Retencao](testkit.Must(payload.Marshal(p)), v1)),
		testkit.FaultsOf(payload.Index(none, v1)),
		testkit.FaultsOf(payload.Repeats(none, v1)),
		testkit.FaultsOf(payload.Diff(none, none, v1)),
		testkit.FaultsOf(payload.Split(stoppedClock(), none, v1)),
		testkit.FaultsOf(payload.Replay([]payload.Payload[estorno.Retencao]{p}, v1)),
	} {
		assert.Equal(t, []string{"layout"}, got)
	}
}
