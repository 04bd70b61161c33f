package daily_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
	"github.com/sagres-go/sagres/payload/daily/dailytest"
)

// These tests are about a late pagamento to a new account, which has been reversed.

// checkPaid refuses records in which the pagamentos exceed liquidação 1, both less their reversals.
func checkPaid(records []dailytest.Record) error {
	var left decimal.Decimal
	for _, r := range records {
		var e struct {
			NumeroLiquidacao                                                               string
			ValorLiquidacao, ValorEstornoLiquidacao, ValorPagamento, ValorEstornoPagamento decimal.Decimal
		}
		if err := json.Unmarshal(r.JSON(), &e); err != nil {
			return err
		}
		if e.NumeroLiquidacao == "0000001" {
			left = left.Add(e.ValorLiquidacao).Sub(e.ValorEstornoLiquidacao).Sub(e.ValorPagamento).Add(e.ValorEstornoPagamento)
		}
	}
	if left.IsNegative() {
		return errors.New("pago maior que a liquidação")
	}
	return checkNames(records)
}

// lateTown returns a town whose court has accepted 4 March, with liquidação 1 and account 77. Its
// ERP also has pagamento 1, of the 3rd, to the new account 78, and a reversal of all of it.
func lateTown(t *testing.T, reversedOn int) *town {
	w := newTown(t)
	w.court.Check, w.empenhos[0].Element.Valor = checkPaid, payload.Centavos(200_00)
	w.pay()
	late := w.pagamentos
	w.pagamentos = nil
	w.reports(4, nil)

	late[0].Element["numeroContaBancariaCredor"] = "78"
	w.pagamentos, w.contasCredor = late, rowsOf(contaCredor(cnpj(1), 77), contaCredor(cnpj(1), 78))
	w.estornosPagamento = on(reversedOn, rowsOf(estornoPagamento(1, 100)))
	return w
}

func estornoPagamento(pagamento, reais int) estorno.PagamentoBuilder {
	return estorno.NewPagamento().UnidadeOrcamentaria("2002").NumeroEmpenho("1").NumeroLiquidacao("1").
		NumeroPagamento(fmt.Sprint(pagamento)).NumeroEstorno("1").Valor(decimal.New(int64(reais), 0))
}

func pagamentoLike(other Fields, n, day, account, reais int) daily.CustomRow[Fields] {
	e := maps.Clone(other)
	e["numeroPagamento"], e["numeroContaBancariaCredor"], e["valorPagamento"] = fmt.Sprintf("%07d", n), fmt.Sprint(account), reais
	return daily.CustomRow[Fields]{Ref: fmt.Sprint("p", n), Day: march(day), Element: e}
}

// payAgain adds pagamento 2.
func (w *town) payAgain(day, account, reais int) {
	w.pagamentos = append(w.pagamentos, pagamentoLike(w.pagamentos[0].Element, 2, day, account, reais))
}

func TestALateReversalDelaysOnlyWhatMayUseItsBalance(t *testing.T) {
	const (
		account, first, reversal = "CREATE credor 1639X", "CREATE pagamento 1/1/1", "CREATE pagamento 1"
		again, other             = "CREATE pagamento 1/1/2", "CREATE liquidacao 1/2"
	)
	for name, c := range map[string]struct {
		reversedOn int
		enter      func(*town)
		want       []string
	}{
		"paid again to the new account": {4, func(w *town) { w.payAgain(5, 78, 100) }, []string{"5: " + account, "3: " + first, "4: " + reversal, "5: " + again}},
		"paid again to the old account": {4, func(w *town) { w.payAgain(4, 77, 100) }, []string{"5: " + account, "3: " + first, "4: " + again + ", " + reversal}},
		"reversed on the new day":       {5, func(w *town) { w.payAgain(5, 78, 100) }, []string{"5: " + account, "3: " + first, "5: " + again + ", " + reversal}},
		"another liquidação keeps its day": {4, func(w *town) {
			w.payAgain(5, 78, 100)
			w.withhold(5)
			w.retencoes[0].Element["numeroPagamento"] = "0000002"
			w.addLiquidacao(2, 5)
		}, []string{"5: " + account + ", " + other, "3: " + first, "4: " + reversal, "5: " + again + ", CREATE retencao 1/1/2/2/5"}},
		"a reversal of the liquidação is late too": {4, func(w *town) {
			w.estornosLiquidacao = on(5, rowsOf(liquidacao(1, 1, 100)))
			w.addLiquidacao(2, 5)
		}, []string{"5: " + account, "3: " + first, "4: " + reversal, "5: " + other + ", CREATE liquidacao 1"}},
		"an earlier pagamento cannot have used that balance": {6, func(w *town) {
			w.liquidacoes[0].Element.Valor = payload.Centavos(110_00)
			w.payAgain(5, 78, 10)
		}, []string{"3: UPDATE liquidacao 1/1", "5: " + account + ", " + again, "3: " + first, "6: " + reversal}},
	} {
		t.Run(name, func(t *testing.T) {
			w := lateTown(t, c.reversedOn)
			c.enter(w)
			assert.Equal(t, c.want, w.reports(max(5, c.reversedOn), nil))
		})
	}
}

func TestALateReversalStillDelaysWhileItsNewDayFails(t *testing.T) {
	w := lateTown(t, 4)
	w.payAgain(4, 77, 100)
	w.court.RefuseNext("")
	assert.Equal(t, []string{"5: CREATE credor 1639X (refused)"}, w.reports(5, daily.ErrRefused))
	assert.Equal(t, []string{
		"5: CREATE credor 1639X", "3: CREATE pagamento 1/1/1", "4: CREATE pagamento 1/1/2, CREATE pagamento 1",
	}, w.reports(5, nil))
}

func TestALateReversalDelaysNothingForAnOldDayThatIsRefused(t *testing.T) {
	w := lateTown(t, 3)
	w.payAgain(3, 77, 100)
	w.court.RefuseNext("")
	assert.Equal(t, []string{"4: CREATE credor 1639X (refused)", "3: CREATE pagamento 1/1/2"}, w.reports(4, daily.ErrRefused))
}

func TestALateReversalDelaysARaiseButNoRecordWithoutAnAmount(t *testing.T) {
	w := lateTown(t, 4)
	notas := daily.Custom[Fields]{Name: "nota", Key: append(slices.Clone(liquidacaoEntity.Key), "numeroNota")}
	require.NoError(t, w.Start(t.Context(), march(4), notas.Rows(nil)))
	w.payAgain(4, 77, 10)
	w.run(4, nil, daily.Rows(w.contas), daily.Rows(w.contasCredor[:1]), pagamentoEntity.Rows(w.pagamentos[1:]))

	w.pagamentos[0].Element["valorPagamento"], w.estornosPagamento = 90, on(4, rowsOf(estornoPagamento(1, 90)))
	w.pagamentos[1].Element["valorPagamento"] = 100
	nota := Fields{"codigoUnidadeOrcamentaria": "02002", "numeroEmpenho": "0000001", "numeroLiquidacao": "0000001", "numeroNota": "7"}
	report := w.run(5, nil, append(w.sources(), notas.Rows([]daily.CustomRow[Fields]{{Day: march(5), Element: nota}}))...)
	assert.Equal(t, []string{
		"5: CREATE credor 1639X, CREATE nota 1/1/7", "3: CREATE pagamento 1/1/1", "4: UPDATE pagamento 1/1/2, CREATE pagamento 1",
	}, outline(report.Envios))
}

// The ERP's balances hold on each day. All of it is entered after the court has accepted the first days.
func TestAnyLateLedgerIsAcceptedInOneRun(t *testing.T) {
	for seed := range 50 * modelSeeds(t) {
		w := lateTown(t, 3)
		l := &lateLedger{town: w, Rand: rand.New(rand.NewPCG(seed, 0)), paid: map[int]int{}, left: 100}
		l.first, w.pagamentos, w.estornosPagamento = w.pagamentos[0].Element, nil, nil
		for day := 3; day <= 6; day++ {
			for range l.IntN(5) {
				l.enter(day)
			}
		}
		report, err := w.Run(t.Context(), march(6), w.sources()...)
		require.NoError(t, err, "seed %d: %q", seed, outline(report.Envios))
		require.Len(t, w.court.Records(), 6+len(w.pagamentos)+len(w.estornosPagamento)+len(w.estornosLiquidacao))
	}
}

// lateLedger enters rows under liquidação 1.
type lateLedger struct {
	*town
	*rand.Rand
	first        Fields      // a pagamento to copy
	paid         map[int]int // what each pagamento still has to reverse
	left, serial int
}

func (l *lateLedger) enter(day int) {
	l.serial++
	ref, earlier := fmt.Sprint(l.serial), 1+l.IntN(l.serial)
	switch reais := min(l.left, 25*(1+l.IntN(4))); {
	case l.paid[earlier] > 0:
		e := testkit.Must(estornoPagamento(earlier, l.paid[earlier]).Create())
		l.estornosPagamento = append(l.estornosPagamento, daily.Row[estorno.Pagamento]{Ref: ref, Day: march(day), Element: e})
		l.left, l.paid[earlier] = l.left+l.paid[earlier], 0
	case reais == 0:
	case l.IntN(6) == 0:
		e := testkit.Must(liquidacao(1, l.serial, int64(reais)).Create())
		l.estornosLiquidacao = append(l.estornosLiquidacao, daily.Row[estorno.Liquidacao]{Ref: ref, Day: march(day), Element: e})
		l.left -= reais
	default:
		l.pagamentos = append(l.pagamentos, pagamentoLike(l.first, l.serial, day, 77+l.IntN(2), reais))
		l.left, l.paid[l.serial] = l.left-reais, reais
	}
}
