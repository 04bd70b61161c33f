package daily_test

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/contabancaria"
	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
)

var noEmpenhos = daily.Rows[estorno.Empenho](nil)

func TestAWrongStoreSendsNothing(t *testing.T) {
	for name, spoil := range map[string]func(*desk){
		"an empty store":          func(d *desk) { d.Store = daily.Memory() },
		"another prefix":          func(d *desk) { d.Store = daily.Prefix(d.store, "homologacao") },
		"another unidade gestora": func(d *desk) { d.UnidadeGestora = "201096" },
	} {
		d := newDesk(t)
		spoil(d)
		assert.Empty(t, d.sends(3, daily.ErrNotStarted, twoDays), name)
		require.ErrorIs(t, d.Restate(t.Context(), march(3), "why", daily.Rows(twoDays)), daily.ErrNotStarted)
	}
	assert.Empty(t, newDesk(t).run(3, daily.ErrNotStarted, daily.Rows(twoDays), daily.Rows[estorno.Pagamento](nil)).Envios)
}

func TestEachPrefixHasItsOwnJournals(t *testing.T) {
	store := daily.Memory()
	for _, prefix := range []string{"homologacao", "producao"} {
		d := newUnstartedDesk(t)
		d.Store = daily.Prefix(store, prefix)
		require.NoError(t, d.Start(t.Context(), march(1), noEmpenhos))
		assert.Len(t, d.sends(3, nil, twoDays), 2)
	}
}

func TestAStartCoversItsYearAndLaterOnes(t *testing.T) {
	d := newDesk(t)
	end := func(yearsAgo int) payload.Date { return payload.NewDate(year-yearsAgo, time.December, 31) }
	noContas := daily.Rows[contabancaria.Conta](nil)
	for _, source := range []daily.Source{noEmpenhos, noContas} {
		require.ErrorIs(t, second(d.Run(t.Context(), end(2), source)), daily.ErrNotStarted)
		require.ErrorContains(t, d.Start(t.Context(), march(5), source), "already started")
	}
	require.ErrorContains(t, d.Start(t.Context(), end(2), noEmpenhos, noContas), "conta-bancaria is already started")
	require.NoError(t, d.Start(t.Context(), end(2), noEmpenhos))
	require.NoError(t, second(d.Run(t.Context(), end(2), noEmpenhos, noContas)))
	require.ErrorIs(t, second(d.Run(t.Context(), end(1), noEmpenhos)), daily.ErrNotStarted)
}

func TestStartTakesTheRowsAsSent(t *testing.T) {
	d := newUnstartedDesk(t)
	rows, liquidacoes := rowsOf(reversal(1, 1, 10), reversal(2, 2, 10), reversal(3, 3, 10)), on(1, rowsOf(liquidacao(2, 1, 5)))
	err := d.Start(t.Context(), march(2), daily.Rows(liquidacoes), daily.Rows(append(rows, named("z", rowsOf(reversal(4, 1, 0)))...)))
	require.ErrorContains(t, err, `row "z"`)
	assert.True(t, testkit.Faults(err).Has(payload.CodeNotPositive))
	assert.Empty(t, d.store.journals)

	appends := 0
	d.store.fails = func(int) (bool, bool) { appends++; return appends == 4, false }
	require.ErrorIs(t, d.Start(t.Context(), march(2), daily.Rows(liquidacoes), daily.Rows(rows)), errDisk)
	d.run(2, daily.ErrNotStarted, daily.Rows(liquidacoes))

	require.NoError(t, d.Start(t.Context(), march(2), daily.Rows(liquidacoes), daily.Rows(rows)))
	assert.Empty(t, d.history())
	plan := testkit.Must(d.Plan(t.Context(), march(3), daily.Rows(rows), daily.Rows(liquidacoes[:0])))
	assert.Equal(t, []string{"1: DELETE liquidacao 1 (awaiting)", "3: CREATE 3 (awaiting)"}, outline(plan.Envios))
	assert.Equal(t, []string{"a notice planned-delete", "a notice reopens-day"}, brief(plan.Findings))
	assert.Equal(t, "envios=2 planned=2 creates=1 updates=0 deletes=1 held=0", plan.String())
}

func TestRestateCorrectsARestoredBackup(t *testing.T) {
	all := rowsOf(reversal(2, 2, 10), reversal(3, 3, 10), reversal(4, 4, 10), reversal(5, 5, 10))
	empenhos := fmt.Sprint("estorno-empenho-201095-", year)
	for _, restored := range [][]string{{"envios-201095"}, {empenhos}, {"envios-201095", empenhos}} {
		d := newDesk(t)
		d.run(2, nil, daily.Rows(append(named("z", rowsOf(reversal(9, 2, 10))), all...)), daily.Rows(rowsOf(conta(8))))
		backup := maps.Clone(d.store.journals)
		d.sends(4, nil, all)
		for _, name := range restored {
			d.store.journals[name] = backup[name]
		}
		if len(restored) == 1 {
			assert.Empty(t, d.sends(5, daily.ErrDamagedJournal, all))
		}
		d.now = d.now.Add(time.Hour)
		require.NoError(t, d.Restate(t.Context(), march(4), "backup de 2/3", daily.Rows(all), daily.Rows(rowsOf(conta(8))), daily.Rows[estorno.Liquidacao](nil)))
		assert.Equal(t, []string{"5: CREATE 5"}, outline(d.run(5, nil, daily.Rows(all), daily.Rows(rowsOf(conta(8)))).Envios))
		envios, err := d.History(t.Context(), year)
		assert.Equal(t, slices.Equal(restored, []string{empenhos}), errors.Is(err, daily.ErrDamagedJournal))
		assert.Equal(t, "5: CREATE 5", outline(envios)[len(envios)-1])
		assert.Contains(t, fmt.Sprintf("%s", d.store.journals["envios-201095"]), "backup de 2/3")
	}
}

func TestTheLossOfOnlyTheLastEnvioIsNotNoticed(t *testing.T) {
	d := newDesk(t)
	d.sends(2, nil, twoDays)
	backup := d.store.journals["envios-201095"]
	d.sends(3, nil, twoDays)
	d.store.journals["envios-201095"] = slices.Clip(backup)
	assert.Equal(t, []string{"3: CREATE 3 (awaiting)"}, outline(testkit.Must(d.Plan(t.Context(), march(3), daily.Rows(twoDays))).Envios))
}

func TestRestateCorrectsAWrongVerdict(t *testing.T) {
	d := newDesk(t)
	d.court.LoseNext()
	d.sends(2, daily.ErrPending, twoDays)
	require.NoError(t, d.Settle(t.Context(), 1, daily.Verdict{Status: daily.Accepted}))
	require.NoError(t, d.Restate(t.Context(), march(2), "o envio 1 não chegou", noEmpenhos))
	assert.Equal(t, []string{"2: CREATE 2", "3: CREATE 3"}, d.sends(3, nil, twoDays))
	assert.Len(t, d.history(), 3)
}

// jobOn returns a job on the desk's store and court.
func jobOn[T payload.Element[T]](d *desk, layout payload.Layout) *office[T] {
	o := officeOf[T](d.t, layout)
	o.Store, o.store, o.court, d.now = d.store, d.store, d.court, time.Now().AddDate(0, 3, 0)
	return o
}

func TestAReporterContinuesAJob(t *testing.T) {
	for _, layout := range []payload.Layout{payload.LayoutV1, payload.Layout202607} {
		d := newUnstartedDesk(t)
		job := jobOn[estorno.Empenho](d, layout)
		job.run(named("  ", rowsOf(reversal(1, 1, 10), reversal(2, 2, 10))))
		rows := rowsOf(reversal(1, 1, 10), reversal(2, 2, 10), reversal(3, 3, 10))
		require.ErrorIs(t, job.plan(rows).Send(t.Context(), answer(errNetwork)), errNetwork)

		d.sends(4, daily.ErrPending, rows)
		require.NoError(t, job.Settle(t.Context(), job.pending()[0].Timestamp, false))
		require.ErrorContains(t, d.Start(t.Context(), march(4), daily.Rows(rows)), "already started")
		testkit.Must(d.Plan(t.Context(), march(4), daily.Rows(rows)))
		job.plan(rows)

		assert.Empty(t, d.sends(2, nil, rows))
		require.ErrorContains(t, second(job.Plan(t.Context(), rows)), "a Reporter has written")
		require.ErrorContains(t, job.Import(t.Context(), nil), "a Reporter has written")
		assert.Equal(t, []string{"1: DELETE 1", "3: CREATE 3", "4:"}, d.sends(4, nil, rows[1:]))
	}
}

func TestAReporterGivesADayToAJobsRecordsThatHaveNone(t *testing.T) {
	d := newUnstartedDesk(t)
	jobOn[estorno.Liquidacao](d, "").run(rowsOf(liquidacao(1, 1, 10), liquidacao(2, 2, 10), liquidacao(3, 3, 10)))
	rows := on(2, rowsOf(liquidacao(1, 1, 20), liquidacao(2, 2, 10)))
	assert.Equal(t, []string{"2: UPDATE liquidacao 1", "9: DELETE liquidacao 3"}, outline(d.run(9, nil, daily.Rows(rows)).Envios))
	assert.Equal(t, []string{"2: DELETE liquidacao 1"}, outline(d.run(9, nil, daily.Rows(rows[1:])).Envios))
}

func TestAJobsRecordsOfLastYearCountAsAStart(t *testing.T) {
	for yearsAgo, want := range map[int]string{1: "has not accepted", 2: "not started"} {
		d := newUnstartedDesk(t)
		job := jobOn[estorno.Empenho](d, "")
		job.Exercicio = year - yearsAgo
		old := rowsOf(reversal(1, 1, 10).Data(payload.NewDate(job.Exercicio, time.December, 30)))
		job.run(old)
		newYear := payload.NewDate(year, time.January, 1)
		require.ErrorContains(t, second(d.Run(t.Context(), newYear, noEmpenhos)), want)
		if yearsAgo == 1 {
			assert.Len(t, testkit.Must(d.Run(t.Context(), payload.NewDate(year-1, time.December, 31), daily.Rows(old))).Envios, 1)
			assert.Len(t, testkit.Must(d.Run(t.Context(), newYear, noEmpenhos)).Envios, 1)
		}
	}
}

func TestAJobsRecordWithAFutureDateSkipsNoDay(t *testing.T) {
	d := newUnstartedDesk(t)
	rows := rowsOf(reversal(1, 2, 10), reversal(2, 1, 10).Data(payload.NewDate(year, time.December, 2)))
	jobOn[estorno.Empenho](d, "").run(rows)
	d.now = march(20).Time()
	assert.Equal(t, []string{"3:", "4:"}, d.sends(4, nil, rows))
}

func TestAReporterTakesOverAJobsTimestampsOnce(t *testing.T) {
	d := newUnstartedDesk(t)
	job := jobOn[estorno.Empenho](d, "")
	job.run(threeDays[:1])
	d.now = march(3).Time()
	d.court.RefuseNext("", refusalOf(2))
	assert.Equal(t, []string{"2: CREATE 2 (refused)", "2:", "3: CREATE 3"}, d.sends(3, daily.ErrHeld, threeDays))
	assert.Equal(t, 1, strings.Count(fmt.Sprintf("%s", d.store.journals["envios-201095"]), `"adopt"`))
}

func TestAnInterruptedImportStopsAReporter(t *testing.T) {
	d := newUnstartedDesk(t)
	d.store.fails = func(n int) (bool, bool) { return n == 1, false }
	require.ErrorIs(t, jobOn[estorno.Empenho](d, "").Import(t.Context(), archive()), errDisk)
	d.store.fails = nil
	require.ErrorContains(t, second(d.Run(t.Context(), march(3), daily.Rows(threeDays))), "call Import again")
}

func TestHistoryReadsADamagedJournalOnce(t *testing.T) {
	d := newDesk(t)
	d.sends(3, nil, twoDays)
	d.store.journals[fmt.Sprint("estorno-empenho-201095-", year)][1][30]++
	d.store.loads = 0
	envios, err := d.History(t.Context(), year)
	require.ErrorIs(t, err, daily.ErrDamagedJournal)
	assert.Equal(t, []string{"2:", "3:"}, outline(envios))
	assert.Equal(t, 2, d.store.loads)
}

func TestAJobsRecordOfAnotherYearIsDeletedUnderTheRunsDay(t *testing.T) {
	o, d := newOffice(t, payload.LayoutV1), newUnstartedDesk(t)
	o.Options = []payload.Option{payload.Allow(payload.CodeOutsideExercicio)}
	rows := rowsOf(reversal(1, 1, 10), reversal(2, 1, 10).Data(payload.NewDate(year-1, 12, 30)))
	o.run(rows)
	d.Store, d.Layout = o.store, payload.LayoutV1
	envios := testkit.Must(d.Plan(t.Context(), march(2), daily.Rows(rows[:1]))).Envios
	assert.Equal(t, []string{"2: DELETE 2 (awaiting)"}, outline(envios))
}
