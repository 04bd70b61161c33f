package daily_test

import (
	"errors"
	"fmt"
	"strconv"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
)

// chainOf checks empenhos 1 and 2, of 100 reais, each with one liquidação of that many.
func chainOf(liquidated int64) func(daily.State) error {
	return func(s daily.State) error {
		c := estorno.Chain{
			Empenhos: map[estorno.EmpenhoDocument]payload.Amount{}, Liquidacoes: map[estorno.LiquidacaoDocument]payload.Amount{},
			EstornosEmpenho: daily.Standing[estorno.Empenho](s), EstornosLiquidacao: daily.Standing[estorno.Liquidacao](s),
		}
		for _, n := range []estorno.NumeroEmpenho{"0000001", "0000002"} {
			c.Empenhos[estorno.EmpenhoDocument{CodigoUnidadeOrcamentaria: "02002", NumeroEmpenho: n}] = payload.Centavos(100_00)
			c.Liquidacoes[estorno.LiquidacaoDocument{CodigoUnidadeOrcamentaria: "02002", NumeroEmpenho: n, NumeroLiquidacao: "0000001"}] = payload.Centavos(100 * liquidated)
		}
		if err := c.Check(); err != nil {
			return errors.Join(nil, fmt.Errorf("saldos: %w", err))
		}
		return nil
	}
}

func TestAnOverdrawnEmpenhoHoldsOnlyItsOwnChanges(t *testing.T) {
	for want, spoilt := range map[payload.Code][]estorno.EmpenhoBuilder{
		payload.CodeBalanceExceeded: {reversal(1, 2, 101), reversal(1, 2, 31)},
		payload.CodeUnknownDocument: {reversal(1, 2, 1).NumeroEmpenho("3")},
	} {
		for _, b := range spoilt {
			d := newDesk(t)
			d.Check = chainOf(80)
			report := d.run(2, daily.ErrHeld, daily.Rows(rowsOf(b, reversal(2, 2, 20).NumeroEmpenho("2"), reversal(3, 9, 999).NumeroEmpenho("2"))),
				daily.Rows(on(2, rowsOf(liquidacao(1, 1, 10), liquidacao(2, 2, 10)))), daily.Rows(rowsOf(conta(8))))
			if want == payload.CodeUnknownDocument {
				assert.Equal(t, []string{"a unknown-document"}, brief(report.Findings))
				continue
			}
			assert.Equal(t, []string{"2: CREATE 2, CREATE liquidacao 2, CREATE bancaria 8"}, outline(report.Envios))
			require.Equal(t, []string{"a balance-exceeded", "a balance-exceeded"}, brief(report.Findings))
			assert.Equal(t, []string{"estorno-liquidacao", "02002/0000001/0000001/0000001"}, []string{report.Findings[1].Entity, report.Findings[1].Key})
		}
	}
}

func TestAFaultThatNoChangeTouchesIsAWarning(t *testing.T) {
	d := newDesk(t)
	d.sends(2, nil, rowsOf(reversal(1, 2, 30)))
	d.Check = chainOf(80)
	report := d.run(3, nil, daily.Rows(rowsOf(reversal(1, 2, 30), reversal(2, 3, 20).NumeroEmpenho("2"))))
	assert.Equal(t, []string{" warning balance-exceeded /empenhos"}, brief(report.Findings))
	assert.Equal(t, []string{"3: CREATE 2"}, outline(report.Envios))
}

func TestCheckSeesAnEntityThatIsNotGiven(t *testing.T) {
	d := newDesk(t)
	d.Check = chainOf(80)
	d.run(2, nil, daily.Rows(on(2, rowsOf(liquidacao(1, 1, 30)))))
	assert.Equal(t, []string{"2: CREATE 1"}, d.sends(2, nil, rowsOf(reversal(1, 2, 50))))

	d.store.journals[fmt.Sprint("estorno-liquidacao-201095-", year)][1][30]++
	assert.Empty(t, d.sends(3, daily.ErrDamagedJournal, rowsOf(reversal(1, 2, 10))))
}

func TestCheckRunsAgainAfterARefusalAndAHold(t *testing.T) {
	d := newDesk(t)
	d.Check = chainOf(80)
	d.court.RefuseNext("", daily.Refusal{Entity: "estorno-liquidacao", Key: "02002/0000001/0000001/0000001"})
	report := d.run(2, daily.ErrHeld, daily.Rows(rowsOf(reversal(1, 2, 50))), daily.Rows(on(2, rowsOf(liquidacao(1, 1, 30)))))
	assert.Equal(t, []string{"2: CREATE 1, CREATE liquidacao 1 (refused)", "2:"}, outline(report.Envios))

	// Row a cannot move to empenho 2, so it stays in empenho 1, where row b then does not fit.
	d = newDesk(t)
	d.Check = chainOf(0)
	d.sends(2, nil, rowsOf(reversal(1, 2, 60)))
	report = d.run(2, daily.ErrHeld, daily.Rows(rowsOf(reversal(1, 2, 101).NumeroEmpenho("2"), reversal(2, 2, 60))))
	assert.Empty(t, report.Envios)
	assert.Equal(t, []string{"a balance-exceeded", "b balance-exceeded"}, brief(report.Findings)[:2])
}

func TestAnExtraDocumentIsToldFromAnotherWithItsNumber(t *testing.T) {
	d := newUnstartedDesk(t)
	require.NoError(t, d.Start(t.Context(), march(1), daily.Rows[estorno.DespesaExtra](nil), daily.Rows[estorno.ReceitaExtra](nil)))
	d.Check = func(s daily.State) error { return estorno.CheckBalances(daily.Standing[estorno.DespesaExtra](s), nil) }
	report := d.run(2, daily.ErrHeld,
		daily.Rows(rowsOf(estorno.NewDespesaExtra().NumeroDespesaExtra("5").NumeroEstorno("1").Data(march(2)).Valor(decimal.New(1, 0)).Motivo("Lançado em dobro"))),
		daily.Rows(on(2, rowsOf(estorno.NewReceitaExtra().NumeroReceitaExtra("5").NumeroEstorno("2").Valor(decimal.New(1, 0)).Motivo("Lançado em dobro")))))
	assert.Equal(t, []string{"a unknown-document"}, brief(report.Findings))
	assert.Equal(t, []string{"2: CREATE extra 2"}, outline(report.Envios))
}

func TestAFaultOfAnEntityThatIsNotGivenHoldsNoOtherWithItsNumber(t *testing.T) {
	d := newUnstartedDesk(t)
	receitas := on(1, rowsOf(estorno.NewReceitaExtra().NumeroReceitaExtra("5").NumeroEstorno("1").Valor(decimal.New(1, 0)).Motivo("Lançado em dobro")))
	require.NoError(t, d.Start(t.Context(), march(1), daily.Rows[estorno.DespesaExtra](nil), daily.Rows(receitas)))
	d.Check = func(s daily.State) error { return estorno.CheckBalances(daily.Standing[estorno.ReceitaExtra](s), nil) }
	report := d.run(2, nil,
		daily.Rows(rowsOf(estorno.NewDespesaExtra().NumeroDespesaExtra("5").NumeroEstorno("1").Data(march(2)).Valor(decimal.New(1, 0)).Motivo("Lançado em dobro"))))
	assert.Equal(t, []string{"2: CREATE extra 1"}, outline(report.Envios))
}

func TestAnyOtherErrorOfCheckStopsTheRun(t *testing.T) {
	overdrawn := &payload.Error{Faults: payload.Faults{{Code: payload.CodeBalanceExceeded, Severity: payload.SeverityError, Key: "02002/0000009"}}}
	keyless := &payload.Error{Faults: payload.Faults{{Code: payload.CodeBalanceExceeded, Severity: payload.SeverityError}}}
	for _, err := range []error{errDisk, errors.Join(overdrawn, errDisk), second(payload.ParseAmount("?")), keyless, new(payload.Error)} {
		d := newDesk(t)
		d.Check = func(daily.State) error { return err }
		assert.Empty(t, d.sends(3, err, twoDays))
	}

	d := newDesk(t)
	overdrawn.Faults = append(overdrawn.Faults, payload.Fault{Code: payload.CodeCheckDigits, Severity: payload.SeverityWarning})
	d.Check = func(daily.State) error { return overdrawn }
	assert.Len(t, d.sends(3, nil, twoDays), 2, "a warning is not such an error")

	d = newDesk(t)
	d.Check = func(daily.State) error { panic(panicked{}) }
	require.Panics(t, func() { d.sends(3, nil, twoDays) })
	d.Check = nil
	assert.Len(t, d.sends(3, nil, twoDays), 2)
}

func TestMoreFaultsThanAnErrorCanList(t *testing.T) {
	rows := make([]row, 1200)
	for i := range rows {
		rows[i].Ref = strconv.Itoa(i)
		rows[i].Element, rows[i].Err = reversal(1, 2, 10).NumeroEmpenho(strconv.Itoa(i + 2)).Create()
	}
	d := newDesk(t)
	d.Check = chainOf(0)
	report := d.run(2, daily.ErrHeld, daily.Rows(rows))
	assert.Equal(t, "envios=1 accepted=1 creates=1 updates=0 deletes=0 held=1199", report.String())

	d.Check = nil
	d.sends(2, nil, rows)
	d.Check = chainOf(0)
	require.ErrorContains(t, second(d.Run(t.Context(), march(3), daily.Rows(rows))), "more faults than one error can list")
}
