package estorno_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
)

// reversals returns one reversal of empenho 1 for each amount.
func reversals(amounts ...string) []estorno.Empenho {
	var all []estorno.Empenho
	for i, a := range amounts {
		e := testkit.Must(empenho.NumeroEstorno(fmt.Sprint(i + 1)).Create())
		e.ValorEstornoEmpenho = testkit.Must(payload.ParseAmount(a))
		all = append(all, e)
	}
	return all
}

func balanceFaults(state []estorno.Empenho, amount payload.Amount) payload.Faults {
	return testkit.Faults(estorno.CheckBalances(state, map[estorno.EmpenhoDocument]payload.Amount{
		{CodigoUnidadeOrcamentaria: "02002", NumeroEmpenho: "0000001"}: amount,
	}))
}

func TestBalancesAreExact(t *testing.T) {
	assert.Nil(t, balanceFaults(nil, payload.Amount{}))
	assert.Nil(t, balanceFaults(reversals("0.10", "0.20"), payload.Centavos(30)))

	huge := testkit.Must(payload.ParseAmount("99999999999999999999999999.99"))
	assert.Nil(t, balanceFaults(reversals("99999999999999999999999999.98", "0.01"), huge))
	assert.Len(t, balanceFaults(reversals("99999999999999999999999999.98", "0.02"), huge), 1)
}

func TestAnExcessIsReportedOnceWithTheWholeTotal(t *testing.T) {
	faults := balanceFaults(reversals("60", "40.01", "5"), payload.Centavos(100_00))
	require.Equal(t, []string{"balance-exceeded /elementos/1/valorEstornoEmpenho"}, testkit.Brief(faults))
	assert.Equal(t, "02002/0000001/0000002", faults[0].Key)
	for _, part := range []string{"02002/0000001", "105.01", "100.00"} {
		assert.Contains(t, faults[0].Message, part)
	}
}

func TestEachDocumentHasItsOwnBalance(t *testing.T) {
	state := reversals("60", "60", "60")
	state[1].NumeroEmpenho, state[2].CodigoUnidadeOrcamentaria = "0000002", "03003"
	assert.Equal(t, []string{"unknown-document /elementos/1", "unknown-document /elementos/2"},
		testkit.Brief(balanceFaults(state, payload.Centavos(100_00))))
}

func TestABadStateCannotHideAnExcess(t *testing.T) {
	assert.Equal(t, []string{"not-positive /elementos/1/valorEstornoEmpenho"},
		testkit.Brief(balanceFaults(reversals("200", "-150"), payload.Centavos(100_00))))
	assert.Equal(t, []string{"repeated-key /elementos/1"},
		testkit.Brief(balanceFaults(append(reversals("1"), reversals("1")...), payload.Centavos(100_00))))

	state, outOfRange := reversals("1"), payload.NewAmount(decimal.New(1, math.MaxInt32))
	assert.Equal(t, []string{"limit /elementos/0"}, testkit.Brief(balanceFaults(state, outOfRange)))
	state[0].ValorEstornoEmpenho = outOfRange
	assert.Equal(t, []string{"limit /elementos/0/valorEstornoEmpenho"}, testkit.Brief(balanceFaults(state, payload.Centavos(1))))
}

// balanceRules returns e's document, and the rules that e breaks if that is unknown and if it is too small.
func balanceRules[T estorno.Reversal[T, D], D comparable](e T) []string {
	return []string{
		fmt.Sprint(e.Document()),
		testkit.Faults(estorno.CheckBalances([]T{e}, map[D]payload.Amount(nil)))[0].Rule,
		testkit.Faults(estorno.CheckBalances([]T{e}, map[D]payload.Amount{e.Document(): payload.Centavos(999)}))[0].Rule,
	}
}

func TestBalanceFaultsCarryTheCourtsRules(t *testing.T) {
	assert.Equal(t, []string{
		"02002/0000001", "ESTORNO_EMPENHO_EMPENHO_CADASTRADO", "ESTORNO_EMPENHO_VALOR_ESTORNADO_EXCEDE_EMPENHADO",
	}, balanceRules(testkit.Must(empenho.Create())))
	assert.Equal(t, []string{
		"2025/02002/0000001/0000002/0000003",
		"ESTORNO_PAGAMENTO_RESTO_PAGAMENTO_CADASTRADO", "ESTORNO_PAGAMENTO_RESTO_VALOR_ESTORNADO_EXCEDE_LIQUIDADO",
	}, balanceRules(testkit.Must(resto.NumeroLiquidacao("2").Create())))
	assert.Equal(t, []string{
		"02002/0000001/0000002", "ESTORNO_LIQUIDACAO_LIQUIDACAO_CADASTRADA", "ESTORNO_LIQUIDACAO_VALOR_ESTORNADO_EXCEDE_LIQUIDADO",
	}, balanceRules(testkit.Must(liquidacao.Create())))
	assert.Equal(t, []string{
		"02002/0000001/0000002/0000003", "ESTORNO_PAGAMENTO_PAGAMENTO_CADASTRADO", "ESTORNO_PAGAMENTO_VALOR_ESTORNADO_EXCEDE_VALOR_PAGO",
	}, balanceRules(testkit.Must(pagamento.Create())))
	assert.Equal(t, []string{
		"02002/0000001/0000002/0000003/3/0000005",
		"ESTORNO_RETENCAO_RETENCAO_CADASTRADA", "ESTORNO_RETENCAO_VALOR_ESTORNADO_EXCEDE_VALOR_RETIDO",
	}, balanceRules(testkit.Must(retencao.Create())))
	assert.Equal(t, []string{
		"2025/02002/0000001", "ESTORNO_RESTO_RESTO_CADASTRADO", "ESTORNO_RESTO_VALOR_ESTORNADO_EXCEDE_INSCRITO",
	}, balanceRules(testkit.Must(cancellation.Create())))
	assert.Equal(t, []string{
		"2025/02002/0000001/0000002", "ESTORNO_LIQUIDACAO_RESTO_LIQUIDACAO_CADASTRADA", "ESTORNO_LIQUIDACAO_RESTO_VALOR_ESTORNADO_EXCEDE_LIQUIDADO",
	}, balanceRules(testkit.Must(liquidacaoResto.Create())))
	assert.Equal(t, []string{
		"2025/02002/0000001//0000003/2", "ESTORNO_RETENCAO_RESTO_LIQUIDACAO_CADASTRADA", "ESTORNO_RETENCAO_RESTO_VALOR_ESTORNADO_EXCEDE_RETIDO",
	}, balanceRules(testkit.Must(retencaoResto.Create())))
	assert.Equal(t, []string{
		"0000007", "ESTORNO_DESPESA_EXTRA_DESPESA_EXTRA_CADASTRADA", "ESTORNO_DESPESA_EXTRA_VALOR_ESTORNADO_EXCEDE_VALOR",
	}, balanceRules(testkit.Must(despesaExtra.Create())))
	assert.Equal(t, []string{
		"0000007", "ESTORNO_RECEITA_EXTRA_RECEITA_EXTRA_CADASTRADA", "ESTORNO_RECEITA_EXTRA_VALOR_ESTORNADO_EXCEDE_VALOR",
	}, balanceRules(testkit.Must(receitaExtra.Create())))
}

func TestReversalsOfTwoLiquidacoesAreNoRepeat(t *testing.T) {
	a, b := testkit.Must(resto.NumeroLiquidacao("1").Create()), testkit.Must(resto.NumeroLiquidacao("2").Create())
	require.NoError(t, estorno.CheckBalances([]estorno.PagamentoResto{a, b},
		map[estorno.PagamentoRestoDocument]payload.Amount{a.Document(): payload.Centavos(1000), b.Document(): payload.Centavos(1000)}))
}
