package daily_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/contabancaria"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
)

// These tests are about what a stop of the guard says. Each then does what it says.

func TestAStopListsEveryEntityThatItsApprovalMayDelete(t *testing.T) {
	w := decemberTown(t, 100, 59)
	for n := range 50 {
		w.addEmpenhoOn(100+n, december(2), cnpj(100))
	}
	w.addPagamento(1, december(2), 77)
	w.contasCredor = rowsOf(contaCredor(cnpj(100), 77), contaCredor(cnpj(100), 78))
	w.closes(december(2), nil)

	w.credores, w.empenhos, w.contasCredor = w.credores[60:], w.empenhos[:59], w.contasCredor[:1]
	_, err := w.runOn(december(3))
	require.ErrorContains(t, err, "too many deletes: credor has no row for 60 of 100 records (its limit is 10), and 0 of its 40 rows are new; "+
		"conta-bancaria-credor has no row for 1 of 2 records, and 0 of its 1 rows are new; "+
		"empenho has no row for 50 of 109 records (its limit is 10), and 0 of its 59 rows are new; check that each query")
	require.NotErrorIs(t, err, daily.ErrTooManyUpdates)
	assert.NotRegexp(t, "corrected key|held rows|MaxUpdates", err.Error())
	assert.Contains(t, w.approves(december(3)).String(), "deletes=52")
}

func TestOneStopHasBothLimits(t *testing.T) {
	w := decemberTown(t, 100, 20)
	w.credores = w.credores[:80]
	for i := range 25 { // within the credores' own limit of 30, but above what the empenhos need
		w.credores[i].Element.Nome = "Livraria"
	}
	for i := range 11 {
		w.empenhos[i].Element.Valor = payload.Centavos(200_00)
	}
	for _, err := range []error{second(w.runOn(december(2))), second(w.Plan(t.Context(), december(2), w.sources()...))} {
		require.ErrorIs(t, err, daily.ErrTooManyDeletes)
		require.ErrorIs(t, err, daily.ErrTooManyUpdates)
		assert.Regexp(t, `credor has no row for 20 of 100 .*; empenho has updates for 11 of 20 records \(its limit is 10\); check`, err.Error())
		require.ErrorContains(t, err, "raise MaxDeletes to 20 and raise MaxUpdates to 25 ")
		assert.NotContains(t, err.Error(), "Deny", "it would not end this stop")
	}
	w.MaxDeletes, w.MaxUpdates = 20, 25
	w.closes(december(2), nil)
}

func TestAStopForUpdatesListsTheDeletesThatGoWithThem(t *testing.T) {
	d, rows := newDesk(t), several(20)
	d.sends(2, nil, rows)
	for i := range rows {
		rows[i].Element.Motivo = "Corrigido"
	}
	_, err := d.Run(t.Context(), march(3), daily.Rows(rows[2:]))
	require.NotErrorIs(t, err, daily.ErrTooManyDeletes)
	assert.Regexp(t, "too many updates: .*no row for 2 of 20 records, .*may be deleted and each update .*, raise MaxUpdates to 18 ", err.Error())
	assert.NotContains(t, err.Error(), "MaxDeletes")
}

func TestAStopPromisesNoFewerDeletesWhileAnOldJournalFails(t *testing.T) {
	w := decemberTown(t, 8, 0)
	w.addEmpenhoOn(1, december(2), cnpj(8))
	w.closes(december(31), nil)
	w.Store, w.credores = failingFor(w.store, year-1), w.credores[7:]
	w.addCredor(100)
	w.addCredor(101)
	_, err := w.runOn(december(32))
	require.ErrorContains(t, err, "credor has no row for 7 of 8 records (its limit is 4), and 2 of its 3 rows are new; check")

	w.Store, w.MaxDeletes = w.store, advisedLimit(t, err)
	assert.Contains(t, w.closes(december(32), nil).String(), "deletes=7")
}

func TestAnEmptyQueryCanBeApprovedIfThatEndsTheStop(t *testing.T) {
	for _, c := range []struct {
		credores, used, maxDeletes int
		ends                       bool
	}{{4, 1, 0, true}, {4, 2, 0, false}, {8, 3, 0, false}, {8, 3, 3, true}, {8, 4, 3, false}, {4, 1, -1, false}} {
		inBothYears(t, c.credores, c.used, func(w *town, day int) {
			w.credores, w.MaxDeletes = nil, c.maxDeletes
			_, err := w.runOn(december(day))
			require.ErrorIs(w.t, err, daily.ErrTooManyDeletes)
			assert.Equal(w.t, c.ends, strings.Contains(err.Error(), fmt.Sprint("raise MaxDeletes to ", c.credores)), c)
			assert.Equal(w.t, !c.ends, strings.Contains(err.Error(), "give the rows again for credor"), c)

			w.MaxDeletes = c.credores
			w.closes(december(day), nil)
			w.MaxDeletes = c.maxDeletes
			assert.Equal(w.t, c.ends, second(w.runOn(december(day+1))) == nil, c)
		})
	}
}

func TestALimitIsRestoredOncePlanPassesWithoutIt(t *testing.T) {
	d := newDesk(t)
	accounts := func(agencia string) daily.Source {
		return daily.Rows(rowsOf[contabancaria.Conta](conta(1).Agencia(agencia), conta(2).Agencia(agencia), conta(3).Agencia(agencia), conta(4).Agencia(agencia)))
	}
	d.run(2, nil, accounts("10"))
	_, err := d.Run(t.Context(), march(2), accounts("20"))
	assert.Regexp(t, "a corrected key counts too.*until Plan passes without that change", err.Error())

	approved := d.Reporter
	approved.MaxDeletes = advisedLimit(t, err)
	for day, isRestored := range []bool{false, true} { // the accounts wait for a new day
		require.NoError(t, second(approved.Run(t.Context(), march(2+day), accounts("20"))))
		assert.Equal(t, isRestored, second(d.Plan(t.Context(), march(2+day), accounts("20"))) == nil)
	}
	d.run(4, nil, accounts("20"))
}

func TestAStopNamesCorrectedKeysThatTheCourtAlreadyHas(t *testing.T) {
	w := decemberTown(t, 30, 11)
	for i := range 11 {
		w.credores[i].Element.CPFCNPJ, w.empenhos[i].Element.Credor = cnpj(900+i), cnpj(900+i)
	}
	w.MaxUpdates = 11
	w.closes(december(2), nil)
	assert.Regexp(t, "0 of its 30 rows are new; .*a corrected key counts too", second(w.runOn(december(3))).Error())
}

func TestAStopSaysThatDenyLetsNewRowsGo(t *testing.T) {
	w := decemberTown(t, 8, 0)
	w.credores = nil
	w.addCredor(100)
	require.ErrorContains(t, second(w.runOn(december(2))), "but it lets new rows go, so use it only if no query has a wrong row")

	w.Options = []payload.Option{payload.Deny(payload.CodePlannedDelete)}
	assert.Equal(t, []string{"2: CREATE credor 0000100"}, outline(w.closes(december(2), daily.ErrHeld).Envios))
}

func TestTheFindingsOfAStopAreThoseOfThePlanThatWasStopped(t *testing.T) {
	w := decemberTown(t, 100, 15)
	w.credores, w.empenhos = w.credores[15:], w.empenhos[:15]
	for i := range w.empenhos {
		w.empenhos[i].Element.Credor = cnpj(100)
	}
	w.MaxUpdates = 15
	w.court.RefuseNext("") // of the old day, so the run plans again
	w.closes(december(2), daily.ErrRefused)

	report := w.closes(december(3), daily.ErrTooManyDeletes)
	assert.Contains(t, report.String(), "updates=15 deletes=0")
	assert.Empty(t, withCode(report.Findings, payload.CodeChangeWaits))
	assert.Len(t, withCode(report.Findings, payload.CodePlannedDelete), 15)
	assert.Len(t, withCode(report.Findings, payload.CodeReopensDay), 15, "of the updates that were accepted")
}

func TestAStopInMidRunStillWrapsTheRefusalOfAPausedDay(t *testing.T) {
	w := decemberTown(t, 100, 15)
	w.addEmpenhoOn(16, december(2), cnpj(100))
	w.closes(december(2), nil)
	w.empenhos[15].Element.Valor = payload.Centavos(1)
	w.alwaysRefuses(map[string]bool{"UPDATE 02002/0000016": true}, false)
	w.now = december(4).Time()
	for range 3 {
		w.closes(december(2), daily.ErrRefused)
	}

	w.credores, w.MaxUpdates = w.credores[15:], 15
	for i := range 15 {
		w.empenhos[i].Element.Credor = cnpj(100)
	}
	w.addEmpenhoOn(17, december(3), cnpj(100))
	w.alwaysRefuses(map[string]bool{"CREATE 02002/0000017": true}, true) // so the run plans again
	_, err := w.runOn(december(3))
	require.ErrorIs(t, err, daily.ErrTooManyDeletes)
	require.ErrorIs(t, err, daily.ErrRefused)
}

func TestTheGuardsErrorNamesTheHeldRowsThatKeepDeletesWaiting(t *testing.T) {
	d, rows := newDesk(t), several(30)
	d.sends(2, nil, rows)
	_, err := d.Run(t.Context(), march(3), daily.Rows(append(rows[11:], named(" ", rowsOf(reversal(31, 3, 0)))...)))
	require.ErrorContains(t, err, "first fix the held rows, which keep 11 of the deletes waiting")

	d.MaxDeletes = advisedLimit(t, err)
	d.sends(3, nil, rows[11:])
	d.MaxDeletes = 0
	d.sends(4, nil, rows[11:])
}

func TestAStopBlamesNoHeldRowForADeleteThatWaitsForALaterDay(t *testing.T) {
	d, rows := newDesk(t), several(30)
	d.sends(2, nil, rows)
	rows[29].Element = testkit.Must(reversal(31, 9, 10).Create())
	_, err := d.Run(t.Context(), march(3), daily.Rows(rows[11:]))
	require.ErrorContains(t, err, "no row for 12 of 30")
	assert.NotContains(t, err.Error(), "held rows")
}

func TestErrHeldCountsDeletesApartFromRows(t *testing.T) {
	d, rows := newDesk(t), several(30)
	d.sends(2, nil, rows)
	d.Options = []payload.Option{payload.Deny(payload.CodePlannedDelete)}
	const deletes = `deletes were held: 11; if one is intended, do what its finding says, and if not, give its row again; the first is .*"a".*to approve it`

	_, err := d.Run(t.Context(), march(3), daily.Rows(rows[11:]))
	require.ErrorIs(t, err, daily.ErrHeld)
	assert.Regexp(t, "^sagres: unidade gestora 201095: "+deletes, err.Error())

	rows[29].Err = errDisk
	report, err := d.Run(t.Context(), march(3), daily.Rows(rows[11:]))
	require.ErrorIs(t, err, daily.ErrHeld)
	assert.Regexp(t, "rows were held: 1 of 19; fix them in the ERP.*no space left on device; "+deletes, err.Error())
	assert.Equal(t, 12, report.Held)
}

func TestErrHeldCountsWhatDenyKeepsFromWaiting(t *testing.T) {
	w := newTown(t)
	w.Options = []payload.Option{payload.Deny(payload.CodeChangeWaits)}
	w.credores = nil
	report, err := w.Run(t.Context(), march(3), w.sources()...)
	require.ErrorContains(t, err, "deletes were held: 1; ")
	assert.Equal(t, 1, report.Held)

	w.addEmpenho(2, 4, 2) // there is no such credor
	report, err = w.Run(t.Context(), march(4), w.sources()...)
	assert.Regexp(t, "rows were held: 1 of 2; .*deletes were held: 1; ", err.Error())
	assert.Equal(t, 2, report.Held)
}
