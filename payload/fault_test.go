package payload_test

import (
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
)

// named gives each fault as "key field".
func named(faults payload.Faults) []string {
	var lines []string
	for _, f := range faults {
		lines = append(lines, f.Key+" "+f.Field)
	}
	return lines
}

func namedIn[V any](_ V, err error) []string { return named(testkit.Faults(err)) }

func TestAFaultNamesItsRecordWhereverItIsFound(t *testing.T) {
	const key = "54321/0000002/0000001"
	zero := []estorno.Empenho{empenho(1), empenho(2, valor("0")), empenho(3)}
	twice := []estorno.Empenho{empenho(2), empenho(2, motivo("again"))}

	assert.Equal(t, []string{key + " valorEstornoEmpenho"}, named(payload.Check(payload.New(noon, zero...))))
	assert.Equal(t, []string{key + " valorEstornoEmpenho"}, namedIn(payload.Split(stoppedClock(), zero)))
	assert.Equal(t, []string{key + " "}, namedIn(payload.Marshal(payload.New(noon, twice...))))
	assert.Equal(t, []string{key + " "}, namedIn(payload.Index(twice)))
	assert.Equal(t, []string{key + " "}, namedIn(payload.Diff(nil, twice)))
	assert.Equal(t, []string{key + " "}, namedIn(payload.Split(stoppedClock(), twice)))
	assert.Equal(t, []string{key + " "}, namedIn(payload.Split(stoppedClock(), twice[:1], payload.MaxBytes(100))))
	assert.Equal(t, []string{key + " "}, namedIn(payload.Replay(history{onDay(1, empenho(2, update))})))

	zero[1].NumeroEmpenho = "2"
	assert.Equal(t, []string{" numeroEmpenho", " valorEstornoEmpenho"}, named(payload.Check(payload.New(noon, zero...))))
}

func TestAFaultInAFileNamesAKeyThatComesAfterIt(t *testing.T) {
	const key = "2025/12345/0000001//0000002/0000003"
	early := strings.Replace(resto, `"anoEmissaoEmpenho"`, `"extra": 1, "anoEmissaoEmpenho"`, 1)
	assert.Equal(t, []string{key + " extra"}, named(payload.CheckJSON[estorno.PagamentoResto]([]byte(early))))

	unreadable := strings.Replace(resto, `"motivo"`, `"numeroLiquidacao": 2, "motivo"`, 1)
	assert.Equal(t, []string{" numeroLiquidacao"}, named(payload.CheckJSON[estorno.PagamentoResto]([]byte(unreadable), july)))
}

func TestABuildersFaultHasTheTidiedKey(t *testing.T) {
	b := estorno.NewPagamentoResto().AnoEmissaoEmpenho("2025").UnidadeOrcamentaria(" 2002").NumeroEmpenho("1").
		NumeroPagamento("3").NumeroEstorno("4").Data(payload.DateOf(noon)).Valor(decimal.New(1, 0)).DespesaLiquidada(true).UnidadeGestoraOrigem("1")
	assert.Equal(t, []string{"2025/02002/0000001/0000002/0000003/0000004 motivo"}, namedIn(b.NumeroLiquidacao("2").Create()))
	assert.Equal(t, []string{" motivo", " numeroLiquidacao"}, namedIn(b.NumeroLiquidacao("2a").Create()))
}

func TestHas(t *testing.T) {
	faults := payload.Check(payload.New(noon, empenho(1, valor("0"))))
	assert.True(t, faults.Has(payload.CodeNotPositive))
	assert.False(t, faults.Has(payload.CodeMissing))
}

func TestPortugueseIsForAClerk(t *testing.T) {
	for amount, want := range map[string]string{
		"-1234567.8": "o valor é -1.234.567,80 e", "0": "o valor é 0,00 e", "-123": "o valor é -123,00 e", "1234.565": "1.234,565 tem",
	} {
		assert.Contains(t, payload.Check(payload.New(noon, empenho(1, valor(amount))))[0].MessagePT, want)
	}
	assert.Contains(t, payload.Check(payload.New(noon, empenho(1), empenho(2, march(2))), july)[0].MessagePT, "02/03/2026")

	for _, err := range []error{
		new(payload.Date).Scan(nil), new(payload.Date).Scan(noon), new(payload.Date).Scan(int64(1)), (*payload.Date)(nil).Scan("2026-03-01"),
		new(payload.Amount).Scan(0.005), new(payload.Amount).Scan("1.234,56"),
		payload.Check(payload.New(noon, empenho(1, valor("8.748"), motivo(strings.Repeat("x", 501))))).Err(),
	} {
		require.Error(t, err)
		for _, f := range testkit.Faults(err) {
			assert.NotRegexp(t, `payload\.|sql\.|time\.|\bGo\b|nil|float|int64|Fit[A-Z]|Parse`, f.MessagePT)
		}
	}
}
