package daily_test

import (
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/contabancaria"
	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
	"github.com/sagres-go/sagres/payload/daily/dailytest"
)

// These tests follow ExampleCustom and the steps in the manual's page on custom entities.

// rowOf returns a row of 3 March with 1 in its amount and in each part of its key.
func rowOf(c daily.Custom[Fields]) []daily.CustomRow[Fields] {
	fields := Fields{}
	for _, name := range c.Key {
		fields[name] = "1"
	}
	if c.Amount != "" {
		fields[c.Amount] = 1
	}
	return []daily.CustomRow[Fields]{{Ref: c.Name, Day: march(3), Element: fields}}
}

func TestAnEstornoRetencaoIsUnderTheExamplesRetencao(t *testing.T) {
	w := newTown(t)
	w.pay()
	w.withhold(3)
	w.retencoes[0].Err = errDisk
	w.estornosRetencao = on(3, rowsOf(estorno.NewRetencao().UnidadeOrcamentaria("2002").NumeroEmpenho("1").NumeroLiquidacao("1").
		NumeroPagamento("1").Tipo("2").NumeroRetencao("5").NumeroEstorno("1").Valor(decimal.New(1, 0))))
	report := w.report(3, daily.ErrHeld)
	assert.Contains(t, report.Findings[1].Message, `until the court has the retencao with the key "02002/0000001/0000001/0000001/2/0000005"`)
	w.retencoes[0].Err = nil
	assert.Equal(t, []string{"3: CREATE retencao 1/1/1/2/5, CREATE retencao 1"}, w.reports(3, nil))
}

// The ERP gives no row of the yearly budget, so a row under one would wait for good.
func TestNothingIsUnderABudgetEntityOfTheExample(t *testing.T) {
	w := newTown(t)
	w.pay()
	w.atualizacoes, w.decretos, w.receitas = rowOf(atualizacaoEntity), rowOf(decretoEntity), rowOf(receitaEntity)
	for _, name := range contaFields {
		w.receitas[0].Element[name] = w.pagamentos[0].Element[name]
	}
	delete(w.receitas[0].Element, "codigoCO")
	w.estornosEmpenho = rowsOf(reversal(1, 3, 1))
	assert.Empty(t, w.report(3, nil).Findings)

	w.acoes, w.programas, w.unidades = rowOf(acaoEntity), rowOf(programaEntity), rowOf(unidadeEntity)
	w.reports(3, nil)
	w.acoes, w.programas, w.unidades = nil, nil, nil
	assert.Equal(t, []string{"3: DELETE unidade-orcamentaria 1/1, DELETE programa 1/1, DELETE acao 1/1"}, w.reports(3, nil))
}

func TestErrHoldsADecretoWithItsAtualizacoes(t *testing.T) {
	w := newTown(t)
	w.atualizacoes, w.decretos = rowOf(atualizacaoEntity), rowOf(decretoEntity)
	w.atualizacoes[0].Err, w.decretos[0].Err = errDisk, errDisk
	assert.Equal(t, []string{"3:"}, w.reports(3, daily.ErrHeld))
	w.atualizacoes[0].Err, w.decretos[0].Err = nil, nil
	envios := w.report(3, nil).Envios
	require.Len(t, envios, 1)
	assert.Len(t, envios[0].Payloads, 2)
}

func TestARaisedEmpenhoIsAnUpdateThatReopensItsDay(t *testing.T) {
	w := newTown(t)
	w.empenhos[0].Element.Valor = payload.Centavos(150_00)
	report := w.report(3, nil)
	assert.Equal(t, []string{"2: UPDATE empenho 1", "3:"}, outline(report.Envios))
	assert.Equal(t, []string{"e1 notice reopens-day"}, brief(report.Findings))
}

func TestRestateSendsTheAccountsAgainInJanuary(t *testing.T) {
	d, contas := newUnstartedDesk(t), daily.Rows(rowsOf(conta(1), conta(2)))
	endOfYear := payload.NewDate(year-1, 12, 31)
	require.NoError(t, d.Start(t.Context(), addDays(endOfYear, -1), noEmpenhos, daily.Rows[contabancaria.Conta](nil)))
	testkit.Must(d.Run(t.Context(), endOfYear, noEmpenhos, contas))

	d.Court = new(dailytest.Court) // it has no account in the new year
	require.NoError(t, d.Restate(t.Context(), testkit.Must(d.LastAccepted(t.Context())), "new year", daily.Rows[contabancaria.Conta](nil)))
	assert.Empty(t, testkit.Must(d.Run(t.Context(), endOfYear, noEmpenhos, contas)).Envios)
	report := testkit.Must(d.Run(t.Context(), addDays(endOfYear, 2), noEmpenhos, contas))
	assert.Equal(t, []string{"1: CREATE bancaria 1, CREATE bancaria 2", "2:"}, outline(report.Envios))
}

func TestEachEntityOfTheExampleHasARoute(t *testing.T) {
	d := newUnstartedDesk(t)
	require.NoError(t, d.Start(t.Context(), march(1), ledger{}.sources()...))
	assert.Len(t, d.store.journals, 1+len(entityRoutes))
	for entity := range entityRoutes {
		undated, dated := d.store.journals[entity+"-201095"], d.store.journals[entity+"-201095-"+march(1).String()[:4]]
		assert.Len(t, append(undated, dated...), 1, entity)
	}
}

// The comment on the pagamento's need says this.
func TestAPagamentoWaitsForItsOwnAccountOnlyIfItNamesTheCredor(t *testing.T) {
	for field, waits := range map[string]bool{"": false, "cpfCnpjCredor": true} {
		w := newTown(t)
		w.addCredor(2)
		w.pay()
		w.contasCredor = rowsOf(contaCredor(cnpj(1), 77), contaCredor(cnpj(2), 77))
		w.contasCredor[0].Err, w.pagamentos[0].Element["cpfCnpjCredor"] = errDisk, cnpj(1)
		entity, sources := pagamentoEntity, w.sources()
		entity.Needs = []daily.Need{{Entity: "conta-bancaria-credor", Fields: append([]string{field}, entity.Needs[1].Fields[1:]...)}}
		sources[12] = entity.Rows(w.pagamentos)
		envio := outline(w.run(3, daily.ErrHeld, sources...).Envios)[0]
		assert.Equal(t, waits, !strings.Contains(envio, "pagamento"), envio)
	}
}
