package daily_test

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
	"github.com/sagres-go/sagres/payload/daily/dailytest"
)

// These tests follow the manual's page on the daily run.

func TestTheManualsWeek(t *testing.T) {
	d := newDesk(t)
	rows := rowsOf(
		reversal(1, 2, 10), reversal(2, 2, 10), reversal(3, 3, 10), reversal(4, 3, 0),
		reversal(5, 5, 10), reversal(6, 6, 10), reversal(7, 7, 10), reversal(8, 7, 10),
	)
	assert.Equal(t, []string{"2: CREATE 1, CREATE 2"}, d.sends(2, nil, rows[:2]))
	assert.Equal(t, []string{"3: CREATE 3"}, d.sends(3, daily.ErrHeld, rows[:4]))

	rows[3].Element, rows[3].Err = reversal(4, 3, 10).Create()
	assert.Equal(t, []string{"3: CREATE 4", "4:"}, d.sends(4, nil, rows[:4]))

	rows[0].Element.ValorEstornoEmpenho = payload.Centavos(20_00)
	d.court.RefuseNext("")
	assert.Equal(t, []string{"2: UPDATE 1 (refused)", "5: CREATE 5"}, d.sends(5, daily.ErrRefused, rows[:5]))
	assert.Equal(t, []string{"6: CREATE 6", "2: UPDATE 1"}, d.sends(6, nil, rows[:6]))

	d.court.RefuseNext("", refusalOf(8))
	assert.Equal(t, []string{"7: CREATE 7, CREATE 8 (refused)", "7: CREATE 7"}, d.sends(7, daily.ErrHeld, rows))
}

func TestOneRunWithoutARowMovesItsRecordToAnotherDay(t *testing.T) {
	for _, ref := range []string{"a", "z"} { // a corrected date, and a number that is used again
		d, moved := newDesk(t), named(ref, rowsOf(reversal(1, 3, 10)))
		d.sends(2, nil, rowsOf(reversal(1, 2, 10)))
		assert.Len(t, withCode(d.run(3, nil, daily.Rows(moved)).Findings, payload.CodeDateNotSent), 1)
		assert.Equal(t, []string{"2: DELETE 1"}, d.sends(3, nil, nil))
		assert.Equal(t, []string{"3: CREATE 1"}, d.sends(3, nil, moved))
	}
}

func TestDenyKeepsTheDaysGoingUntilTheDeletesAreApproved(t *testing.T) {
	d, rows := newDesk(t), several(30)
	d.sends(2, nil, rows)
	_, err := d.Run(t.Context(), march(3), daily.Rows(rows[11:]))
	require.ErrorContains(t, err, "payload.Deny(payload.CodePlannedDelete) holds the deletes")

	d.Options = []payload.Option{payload.Deny(payload.CodePlannedDelete)}
	held := d.run(3, daily.ErrHeld, daily.Rows(rows[11:]))
	assert.Equal(t, []string{"3:"}, outline(held.Envios))
	assert.Contains(t, held.Findings[0].Message, "calls for a DELETE of the record at the court; it is held until it is approved")

	d.Options, d.MaxDeletes = nil, 11
	sent := d.run(4, nil, daily.Rows(rows[11:]))
	assert.NotContains(t, sent.Findings[0].MessagePT, "retida")
	assert.Len(t, d.court.Records(), 19)
}

func TestTheManualPrintsWhatTheExampleOfTheGuardDoes(t *testing.T) {
	page := testkit.Must(os.ReadFile(filepath.Join("..", "..", "docs", "daily-run.md")))
	example := string(testkit.Must(os.ReadFile("example_guard_test.go")))
	blocks := regexp.MustCompile("(?s)```text\n(.*?)```").FindAllSubmatch(page, -1)
	require.Len(t, blocks, 3)
	for _, block := range blocks {
		assert.Contains(t, example, "// "+strings.Join(strings.Fields(string(block[1])), " "))
	}
}

func TestDeletesOfAFailedEnvioDoNotCountAgain(t *testing.T) {
	d, rows := newDesk(t), several(40)
	d.sends(2, nil, rows)
	d.court.RefuseNext("")
	d.sends(2, daily.ErrRefused, rows[10:])
	assert.Contains(t, d.run(3, nil, daily.Rows(rows[20:])).String(), "deletes=20")
}

// startedWith returns a desk whose court has reversal 1 under 5 March, with the date 12 March. It
// has given some rows to Start or to Restate, for 5 March.
func startedWith(t *testing.T, restates bool, rows []row) *desk {
	d := newDesk(t)
	d.Layout = payload.LayoutV1
	d.sends(5, nil, rowsOf(reversal(1, 5, 10)))
	stamp := payload.TimestampOf(d.now.Add(time.Minute))
	body := testkit.Must(payload.Marshal(payload.New(stamp.Time(), testkit.Must(reversal(1, 12, 10).Update()))))
	require.NoError(t, d.court.Send(t.Context(), daily.Outgoing{
		Entity: "estorno-empenho", UnidadeGestora: "201095", Exercicio: year, Layout: d.Layout, Day: march(5), Timestamp: stamp, Body: body,
	}))

	d.now = d.now.Add(time.Hour)
	if restates {
		require.NoError(t, d.Restate(t.Context(), march(5), "backup", daily.Rows(rows)))
	} else {
		d.Store = daily.Memory()
		require.NoError(t, d.Start(t.Context(), march(5), daily.Rows(rows)))
	}
	return d
}

func TestARecordWithALaterDateIsDeclaredWithTheDayOfStart(t *testing.T) {
	for _, restates := range []bool{false, true} {
		typed, advised := rowsOf(reversal(1, 12, 10)), rowsOf(reversal(1, 5, 10))
		assert.Contains(t, startedWith(t, restates, typed).sends(12, daily.ErrHeld, typed), "12: CREATE 1 (refused)")
		assert.Equal(t, []string{"6:"}, startedWith(t, restates, typed).sends(6, nil, nil), "it is never deleted")

		assert.Equal(t, []string{"5: DELETE 1", "6:"}, startedWith(t, restates, advised).sends(6, nil, nil))
		for _, rows := range [][]row{typed, rowsOf(reversal(1, 3, 10))} {
			d := startedWith(t, restates, advised)
			assert.Contains(t, d.sends(12, nil, rows), "5: UPDATE 1")
			assert.Equal(t, []estorno.Empenho{rows[0].Element}, dailytest.Elements[estorno.Empenho](d.court.Records()))
		}
	}
}

func TestTheTwoRunsOfJanuary(t *testing.T) {
	w := decemberTown(t, 1, 1)
	require.ErrorContains(t, second(w.runOn(december(32))), "first call Run for "+december(31).String())
	w.closes(december(31), nil)
	w.closes(december(32), nil)

	w.addCredor(2)
	w.addEmpenhoOn(2, december(30), cnpj(2))
	assert.Empty(t, w.closes(december(31), daily.ErrHeld).Envios, "the wrong order")
	assert.Equal(t, []string{"2: CREATE credor 2"}, outline(w.closes(december(33), nil).Envios))
	assert.Equal(t, []string{"30: CREATE empenho 2"}, outline(w.closes(december(31), nil).Envios))
}

func TestALatePagamentoGetsItsBalanceBack(t *testing.T) {
	for _, isInPause := range []bool{false, true} {
		w := lateTown(t, 4)
		w.payAgain(5, 78, 100)
		w.court.DelayNext(0)
		w.court.RefuseNext("") // the late pagamento's day, once
		w.reports(5, daily.ErrRefused)
		w.now = w.now.Add(24 * time.Hour)
		assert.Equal(t, []string{"3: CREATE pagamento 1/1/1 (refused)"}, w.reports(5, daily.ErrRefused))
		if isInPause {
			w.reports(5, daily.ErrRefused)
		}

		all := slices.Clone(w.pagamentos)
		w.pagamentos = all[:1]
		if isInPause { // the delete is accepted before the late pagamento
			assert.Equal(t, []string{"5: DELETE pagamento 1/1/2"}, w.reports(5, daily.ErrRefused))
			w.now = w.now.Add(12 * time.Hour)
		}
		assert.Subset(t, w.reports(5, nil), []string{"3: CREATE pagamento 1/1/1", "4: CREATE pagamento 1"})
		w.pagamentos = all
		assert.Equal(t, []string{"5: CREATE pagamento 1/1/2"}, w.reports(5, nil))
	}
}

func TestARefusedRaiseStopsTheNewDayOnlyWithoutCheck(t *testing.T) {
	for want, check := range map[string]func(daily.State) error{"3:": checkBalances, "3: CREATE liquidacao 1/1 (refused)": nil} {
		w := newTown(t)
		w.Check, w.court.NoReopen = check, true
		w.court.Check = func(records []dailytest.Record) error {
			if slices.ContainsFunc(records, func(r dailytest.Record) bool { return r.Entity == "liquidacao" }) {
				return errors.New("liquidado maior que o empenho")
			}
			return nil
		}
		w.addLiquidacao(1, 3)
		w.empenhos[0].Element.Valor, w.liquidacoes[0].Element.Valor = payload.Centavos(150_00), payload.Centavos(150_00)
		assert.Equal(t, []string{"2: UPDATE empenho 1 (refused)", want}, w.reports(3, daily.ErrRefused))
	}
}

func TestTheOrderOfLowerAndHigherAmounts(t *testing.T) {
	w := newTown(t)
	w.addLiquidacao(1, 3)
	w.reports(3, nil)
	w.empenhos[0].Element.Valor, w.liquidacoes[0].Element.Valor = payload.Centavos(60_00), payload.Centavos(60_00)
	assert.Equal(t, []string{"3: UPDATE liquidacao 1/1", "2: UPDATE empenho 1"}, w.reports(3, nil))
	w.empenhos[0].Element.Valor, w.liquidacoes[0].Element.Valor = payload.Centavos(100_00), payload.Centavos(100_00)
	assert.Equal(t, []string{"2: UPDATE empenho 1", "3: UPDATE liquidacao 1/1"}, w.reports(3, nil))
}
