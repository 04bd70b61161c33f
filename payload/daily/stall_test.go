package daily_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/contabancaria"
	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
	"github.com/sagres-go/sagres/payload/daily/dailytest"
)

// These tests are about a court that refuses for a long time. The rules themselves have
// a table in package schedule, and progress_test.go mixes them.

func TestAPausedRetryReturnsItsFailureAndTheTime(t *testing.T) {
	for name, c := range map[string]struct {
		day              int
		fail             func(*desk)
		refused, pending bool
	}{
		"a refused new day":       {3, func(d *desk) { d.court.RefuseNext("sem dotação") }, true, false},
		"a refused old day":       {2, func(d *desk) { d.court.RefuseNext("sem dotação") }, true, false},
		"a new day that was lost": {3, func(d *desk) { d.court.LoseNext() }, false, true},
		"an old day that is lost": {2, func(d *desk) { d.court.LoseNext() }, false, false},
	} {
		d := newDesk(t)
		d.sends(2, nil, nil)
		rows := rowsOf(reversal(1, c.day, 10))
		for n := 2; n <= 4; n++ {
			c.fail(d)
			require.Error(t, second(d.Run(t.Context(), march(c.day), daily.Rows(rows))), name)
			if !c.refused {
				require.NoError(t, d.Settle(t.Context(), n, daily.Verdict{Status: daily.NotReceived}))
			}
		}
		until := d.now.Add(10 * time.Minute).Format(time.RFC3339)
		report, err := d.Run(t.Context(), march(c.day), daily.Rows(rows))
		require.ErrorContains(t, err, until, name)
		assert.Empty(t, report.Envios, name)
		assert.Equal(t, []bool{c.refused, c.pending}, []bool{errors.Is(err, daily.ErrRefused), errors.Is(err, daily.ErrPending)}, name)
		plan := testkit.Must(d.Plan(t.Context(), march(c.day), daily.Rows(rows)))
		assert.Empty(t, plan.Envios, name)
		assert.Contains(t, plan.Findings[len(plan.Findings)-1].MessagePT, until, name)

		d.now = d.now.Add(10 * time.Minute)
		assert.Len(t, d.sends(c.day, nil, rows), 1, name)
	}
}

func TestTheErrorOfManyRefusedDaysIsShort(t *testing.T) {
	d, rows := newDesk(t), several(18)
	d.sends(19, nil, nil)
	for i := range rows {
		rows[i].Element.DataEstornoEmpenho = march(2 + i)
	}
	d.court.NoReopen = true
	for range len(rows) + 1 {
		d.court.RefuseNext("encerrada")
	}
	report, err := d.Run(t.Context(), march(20), daily.Rows(rows))
	require.ErrorIs(t, err, daily.ErrRefused)
	assert.Len(t, report.Envios, 19)
	assert.Regexp(t, `^sagres: unidade gestora 201095: envio 37, of \d+-03-20.*; and 16 more envios failed`, err.Error())
}

func TestACancellationADayOnClosedDaysNeverTripsTheGuard(t *testing.T) {
	d, rows := newDesk(t), several(40)
	for i := range rows {
		rows[i].Element.NumeroEmpenho, rows[i].Element.DataEstornoEmpenho = estorno.NumeroEmpenho(fmt.Sprintf("%07d", i+1)), march(2+i%2)
	}
	d.sends(3, nil, rows)
	d.court.NoReopen = true
	for day := 4; day <= 19; day++ {
		rows = rows[1:]
		d.sends(day, daily.ErrRefused, rows)
		assert.Equal(t, march(day), testkit.Must(d.LastAccepted(t.Context())))
	}
	_, err := d.Run(t.Context(), march(20), daily.Rows(rows[11:]))
	require.ErrorContains(t, err, "no row for 27 of 40 records")
	require.Equal(t, 11, advisedLimit(t, err))
	d.court.NoReopen = false
	d.sends(20, nil, rows)
	assert.Len(t, d.court.Records(), len(rows))
}

func TestNorDoCancellationsThatDependOnEachOther(t *testing.T) {
	var trees []string
	var reversals []row
	for n := 2; n <= 19; n++ {
		trees = append(trees, fmt.Sprintf("%c=%d@2:9 %[1]c=%[2]d/1@3:9", 'a'+n, n))
		reversals = append(reversals, named(string(rune('a'+n)), rowsOf(reversal(n, 21-n, 1)))...) // the latest first
	}
	sources := func() []daily.Source {
		return append(documents("A=1@2:99 "+strings.Join(trees, " ")), daily.Rows(reversals))
	}
	d := deskWith(t, sources()...)
	d.run(19, nil, sources()...)
	d.court.NoReopen = true
	for range 15 {
		trees, reversals = trees[1:], reversals[1:]
		d.run(20, daily.ErrRefused, sources()...)
	}
	d.court.NoReopen, d.now = false, d.now.Add(time.Hour)
	d.run(20, nil, sources()...)
	assert.Len(t, d.court.Records(), 1+3*3)
}

func TestAnAccountGoesWithTheFirstNewDay(t *testing.T) {
	d := newDesk(t)
	d.run(2, nil, daily.Rows(rowsOf(conta(1), conta(2), conta(3), conta(4))))
	changed := named("abdz", rowsOf(conta(7), conta(2).Descricao("Outra conta do fundo"), conta(4), conta(9)))
	report := d.run(5, nil, daily.Rows(changed))
	assert.Equal(t, []string{
		"3: DELETE bancaria 1, CREATE bancaria 7, CREATE bancaria 9", "4:", "5: DELETE bancaria 3, UPDATE bancaria 2",
	}, outline(report.Envios))

	changed = append(changed, named("y", rowsOf(conta(8)))...)
	report = d.run(4, nil, daily.Rows(changed[1:]))
	assert.Empty(t, report.Envios, "the run is behind the court")
	assert.Equal(t, []string{"y notice change-waits", "a notice change-waits"}, brief(report.Findings))
	assert.Empty(t, d.run(5, nil, daily.Rows(changed)).Envios, "no day is new")
	assert.Equal(t, []string{"6: CREATE bancaria 8"}, outline(d.run(6, nil, daily.Rows(changed)).Envios))
}

func TestANamedDeleteOfAnAccountLeavesItsNewDayFree(t *testing.T) {
	const withChanges = "4: DELETE bancaria 1, CREATE bancaria 7"
	named := []daily.Refusal{{Entity: "conta-bancaria", Key: rowsOf(conta(1))[0].Element.Key().String()}}
	for name, c := range map[string]struct {
		refusesAgain bool
		names        []daily.Refusal
		want         []string
		err          error
	}{
		"the next day takes it":       {want: []string{"3:", withChanges}},
		"it is named again":           {true, named, []string{"3:", withChanges + " (refused)", "4:"}, daily.ErrHeld},
		"it is refused and not named": {true, nil, []string{"3:", withChanges + " (refused)", "4:"}, daily.ErrHeld},
	} {
		t.Run(name, func(t *testing.T) {
			d, accounts := newDesk(t), daily.Rows(rowsOf(conta(7)))
			d.run(2, nil, daily.Rows(rowsOf(conta(1))))
			d.court.LoseNext()
			d.run(4, daily.ErrPending, accounts)
			require.NoError(t, d.Settle(t.Context(), 2, daily.Verdict{Status: daily.Refused, Records: named}))
			d.now = d.now.Add(24 * time.Hour)
			if c.refusesAgain {
				d.court.DelayNext(0) // day 3
				d.court.RefuseNext("in use", c.names...)
			}
			assert.Equal(t, c.want, outline(d.run(4, c.err, accounts).Envios))
		})
	}
}

func TestStartAndRestateSkipNoDay(t *testing.T) {
	d, pagamentos := newDesk(t), daily.Rows[estorno.Pagamento](nil)
	d.court.DelayNext(1)
	d.sends(2, daily.ErrPending, twoDays)
	require.ErrorIs(t, d.Start(t.Context(), march(1), pagamentos), daily.ErrPending)
	d.court.RefuseNext("")
	d.sends(3, daily.ErrRefused, twoDays)

	require.ErrorContains(t, d.Start(t.Context(), march(3), pagamentos), "never be sent for conta-bancaria, estorno-empenho, estorno-liquidacao")
	require.ErrorContains(t, d.Restate(t.Context(), march(3), "why", noEmpenhos), "never be sent for conta-bancaria, estorno-liquidacao")
	require.NoError(t, d.Start(t.Context(), testkit.Must(d.LastAccepted(t.Context())), pagamentos))
	assert.Equal(t, []string{"3: CREATE 3"}, d.sends(3, nil, twoDays))

	all := []daily.Source{daily.Rows(twoDays), daily.Rows[estorno.Liquidacao](nil), daily.Rows[contabancaria.Conta](nil), pagamentos}
	require.NoError(t, d.Restate(t.Context(), march(5), "why", all...))
	report := d.run(6, nil, daily.Rows(append(named("z", rowsOf(reversal(5, 5, 10))), twoDays...)))
	assert.Equal(t, []string{"5: CREATE 5", "6:"}, outline(report.Envios))
	assert.Equal(t, []bool{true, false}, []bool{report.Envios[0].DayAccepted, report.Envios[1].DayAccepted})
	assert.Empty(t, report.Envios[0].Earlier)
}

func TestLastAcceptedReadsOneJournal(t *testing.T) {
	require.ErrorIs(t, second(newUnstartedDesk(t).LastAccepted(t.Context())), daily.ErrNotStarted)
	d := newDesk(t)
	d.court.DelayNext(0)
	d.court.DelayNext(1)
	d.sends(3, daily.ErrPending, twoDays)
	d.store.loads = 0
	assert.Equal(t, march(2), testkit.Must(d.LastAccepted(t.Context())))
	assert.Equal(t, 1, d.store.loads)
}

func TestAContradictionStopsEveryRunUntilRestate(t *testing.T) {
	for name, c := range map[string]struct {
		settled      daily.Status
		refuses      bool
		courtHasRows bool
	}{
		"accepted by mistake":        {daily.Accepted, true, false},
		"refused by mistake":         {daily.Refused, false, true},
		"a Submit that arrives late": {daily.NotReceived, true, false},
	} {
		d := newDesk(t)
		d.onSubmit(func(ctx context.Context, e daily.Envio) (string, error) {
			d.now = d.now.Add(time.Hour)
			require.NoError(t, d.Settle(ctx, e.Number, daily.Verdict{Status: c.settled}))
			if c.refuses {
				d.court.RefuseNext("")
			}
			return d.court.Submit(ctx, e)
		})
		for range 2 {
			_, err := d.Run(t.Context(), march(3), daily.Rows(twoDays))
			require.ErrorContains(t, err, "call Restate with those of estorno-empenho", name)
			for _, retried := range []error{daily.ErrConflict, daily.ErrPending, daily.ErrRefused} {
				require.NotErrorIs(t, err, retried, name)
			}
			d.Court = d.court
		}
		require.NoError(t, d.Restate(t.Context(), march(1), "another entity", daily.Rows[estorno.Liquidacao](nil)))
		require.ErrorContains(t, second(d.Plan(t.Context(), march(3), daily.Rows(twoDays))), "disagree", name)
		assert.Len(t, d.court.Envios(), 1, name)

		atCourt := map[bool][]row{true: twoDays}[c.courtHasRows]
		require.NoError(t, d.Restate(t.Context(), march(2), "why", daily.Rows(atCourt), daily.Rows[estorno.Liquidacao](nil), daily.Rows[contabancaria.Conta](nil)))
		d.sends(3, nil, twoDays)
		assert.Len(t, d.court.Records(), 2, name)
	}
}

func TestTheErrorOfAContradictionNamesTheDayToRestate(t *testing.T) {
	endOfYear := payload.NewDate(year-1, time.December, 31)
	for _, c := range []struct {
		accepted, row, want payload.Date
		entities            string
	}{
		{march(1), march(2), march(2), "estorno-empenho, conta-bancaria"},
		{march(4), march(2), march(4), "estorno-empenho"},
		{march(4), addDays(endOfYear, -5), endOfYear, "estorno-empenho"},
	} {
		d, contas := newUnstartedDesk(t), daily.Rows[contabancaria.Conta](nil)
		require.NoError(t, d.Start(t.Context(), endOfYear, noEmpenhos, contas))
		testkit.Must(d.Run(t.Context(), c.accepted, noEmpenhos))
		d.onSubmit(func(ctx context.Context, e daily.Envio) (string, error) {
			require.NoError(t, d.Settle(ctx, e.Number, daily.Verdict{Status: daily.Refused}))
			return d.court.Submit(ctx, e)
		})
		rows := daily.Rows(rowsOf(reversal(1, 1, 10).Data(c.row)))
		require.ErrorContains(t, second(d.Run(t.Context(), c.want, rows)), fmt.Sprintf("call Restate with those of %s, for %s", c.entities, c.want))

		d.Court = d.court
		require.NoError(t, d.Restate(t.Context(), c.want, "why", rows, contas))
		assert.Empty(t, testkit.Must(d.Run(t.Context(), c.want, rows)).Envios)
	}
}

func TestAContradictionThatCannotBeRecordedIsNotRetried(t *testing.T) {
	d := newDesk(t)
	d.onVerdict(func(ctx context.Context, e daily.Envio) (daily.Verdict, error) {
		require.NoError(t, d.Settle(ctx, e.Number, daily.Verdict{Status: daily.Accepted}))
		d.store.fails = func(int) (bool, bool) { return true, false }
		return daily.Verdict{Status: daily.Refused}, nil
	})
	_, err := d.Run(t.Context(), march(3), daily.Rows(twoDays))
	require.ErrorIs(t, err, errDisk)
	require.ErrorContains(t, err, "stop the runs")
	require.NotErrorIs(t, err, daily.ErrPending)
}

// The second run has planned to send the day again when the first one's Submit arrives after all.
func TestAContradictionStopsARunThatHasAlreadyPlanned(t *testing.T) {
	d := newDesk(t)
	settled, planned, recorded := make(chan error), make(chan struct{}), make(chan error)
	first := d.Reporter
	first.Court = hooked{Court: d.court, submit: func(ctx context.Context, e daily.Envio) (string, error) {
		d.now = d.now.Add(time.Hour)
		settled <- d.Settle(ctx, e.Number, daily.Verdict{Status: daily.NotReceived})
		<-planned
		return d.court.Submit(ctx, e)
	}}
	go func() { recorded <- second(first.Run(t.Context(), march(2), daily.Rows(twoDays))) }()

	require.NoError(t, <-settled)
	letFirstEnd := sync.OnceFunc(func() {
		close(planned)
		require.ErrorContains(t, <-recorded, "disagree")
	})
	d.Check = func(daily.State) error { letFirstEnd(); return nil }
	d.sends(2, daily.ErrConflict, twoDays)
	assert.Len(t, d.court.Envios(), 1)
}

func TestASettleThatAgreesIsNoContradiction(t *testing.T) {
	d := newDesk(t)
	d.onSubmit(func(ctx context.Context, e daily.Envio) (string, error) {
		require.NoError(t, d.Settle(ctx, e.Number, daily.Verdict{Status: daily.Accepted}))
		return d.court.Submit(ctx, e)
	})
	d.sends(3, nil, twoDays)
	require.ErrorContains(t, d.Settle(t.Context(), 1, daily.Verdict{Status: daily.Refused}), "already recorded")
	assert.Equal(t, []string{"4:"}, d.sends(4, nil, twoDays))
}

func TestReopeningADayIsANoticeThatDenyHolds(t *testing.T) {
	changed := rowsOf(reversal(2, 2, 20), reversal(3, 3, 10), reversal(4, 4, 10))
	for deny, want := range map[bool][]string{false: {"2: UPDATE 2", "4: CREATE 4"}, true: {"4: CREATE 4"}} {
		d := newDesk(t)
		d.sends(3, nil, twoDays)
		wantErr, finding := error(nil), "a notice reopens-day"
		if deny {
			d.Options, wantErr, finding = []payload.Option{payload.Deny(payload.CodeReopensDay)}, daily.ErrHeld, "a reopens-day"
		}
		report := d.run(4, wantErr, daily.Rows(changed))
		assert.Equal(t, want, outline(report.Envios))
		assert.Equal(t, []string{finding}, brief(report.Findings))
	}
}

func TestHistoryFollowsARowThroughACorrectedKey(t *testing.T) {
	d := newDesk(t)
	d.sends(2, nil, rowsOf(reversal(1, 2, 10)))
	d.sends(2, nil, rowsOf(reversal(1, 2, 20)))
	d.sends(2, nil, named("a ", rowsOf(reversal(7, 2, 20), reversal(8, 2, 20))))
	var refs [][]string
	for _, e := range d.history() {
		refs = append(refs, e.Payloads[0].Refs)
	}
	assert.Equal(t, [][]string{{"a"}, {"a"}, {"a", "a", ""}}, refs)
}

func TestHistoryIsLinearInOneDaysEnvios(t *testing.T) {
	d := newDesk(t)
	d.Court = hooked{submit: func(context.Context, daily.Envio) (string, error) { return "", daily.ErrRefused }}
	for range 100 {
		d.now = d.now.Add(time.Hour)
		d.sends(2, daily.ErrRefused, nil)
	}
	history := d.history()
	require.Len(t, history[99].Earlier, 99)
	assert.Same(t, &history[98].Earlier[0], &history[99].Earlier[0], "they share one list")
	assert.Equal(t, len(history[98].Earlier), cap(history[98].Earlier), "an append cannot change another's")
}

func TestWhatAnAcceptedVerdictNamesIsAWarning(t *testing.T) {
	d := newDesk(t)
	d.onVerdict(func(context.Context, daily.Envio) (daily.Verdict, error) {
		return daily.Verdict{Status: daily.Accepted, Records: []daily.Refusal{refusalOf(2), {Entity: "empenho", Key: "9", Message: "sem\nlicitação"}}}, nil
	})
	report := d.run(2, nil, daily.Rows(twoDays))
	assert.Equal(t, []string{
		`estorno-empenho, row "a", key 02002/0000001/0000002: warning: the court accepted envio 1, but said of this record: saldo insuficiente (REGRA)`,
		`empenho, key 9: warning: the court accepted envio 1, but said of this record: sem\nlicitação`,
	}, []string{report.Findings[0].String(), report.Findings[1].String()})
}

func TestAFailedQuestionIsOnlyPending(t *testing.T) {
	d := newDesk(t)
	d.onVerdict(func(context.Context, daily.Envio) (daily.Verdict, error) {
		return daily.Verdict{}, fmt.Errorf("%w: %w", daily.ErrRefused, &strconv.NumError{Err: errNetwork})
	})
	_, err := d.Run(t.Context(), march(2), daily.Rows(twoDays))
	require.ErrorIs(t, err, daily.ErrPending)
	require.NotErrorIs(t, err, daily.ErrRefused)
	require.ErrorIs(t, err, errNetwork)
	require.ErrorAs(t, err, new(*strconv.NumError))
}

func TestARowAMonthAheadHasANotice(t *testing.T) {
	d := newDesk(t)
	april := func(day int) payload.Date { return payload.NewDate(year, time.April, day) } // today is 20 March
	liquidacoes := rowsOf(liquidacao(1, 1, 10), liquidacao(1, 2, 10))
	liquidacoes[0].Day, liquidacoes[1].Day = april(19), april(20)
	report := d.run(2, nil, daily.Rows(rowsOf(reversal(1, 1, 10).Data(april(19)), reversal(2, 1, 10).Data(april(20)))), daily.Rows(liquidacoes))
	assert.Equal(t, []string{"b notice implausible-date /dataEstornoEmpenho", "b notice implausible-date"}, brief(report.Findings))
	assert.Equal(t, "02002/0000001/0000001/0000002", report.Findings[1].Key)
}

func TestARowWithDayAndMonthSwappedHasOneNotice(t *testing.T) {
	for _, layout := range []payload.Layout{payload.LayoutV1, payload.Layout202607} {
		d, rows := newDesk(t), rowsOf(reversal(1, 12, 10).Data(payload.NewDate(year, time.December, 3)))
		d.Layout = layout
		report := d.run(12, nil, daily.Rows(rows))
		require.Equal(t, []string{"a notice implausible-date /dataEstornoEmpenho"}, brief(report.Findings))
		assert.Contains(t, report.Findings[0].Message, "the row is not sent before its day")

		d.Options = []payload.Option{payload.Deny(payload.CodeImplausibleDate)}
		assert.Equal(t, []string{"a implausible-date /dataEstornoEmpenho"}, brief(d.run(12, daily.ErrHeld, daily.Rows(rows)).Findings))
	}
}

func TestAHugeRefusalIsCutAndHoldsEveryChange(t *testing.T) {
	rows := several(3000)
	for i := range rows {
		rows[i].Ref = strconv.Itoa(i)
	}
	for _, bySettle := range []bool{false, true} {
		d, verdict := newDesk(t), daily.Verdict{Status: daily.Refused}
		d.Options = []payload.Option{payload.MaxBytes(200_000)}
		for n := 2; n <= len(rows); n++ {
			named := refusalOf(n)
			named.Message = strings.Repeat("x", 1000)
			verdict.Records = append(verdict.Records, named)
		}
		if bySettle {
			d.court.LoseNext()
			d.sends(1, daily.ErrPending, rows)
			require.NoError(t, d.Settle(t.Context(), 1, verdict))
		} else {
			d.court.RefuseNext("", verdict.Records...)
		}
		for range 2 {
			report := d.run(1, daily.ErrHeld, daily.Rows(rows))
			assert.Equal(t, len(rows)-1, report.Held)
			assert.Len(t, withCode(report.Findings, payload.CodeRefused), report.Held)
		}
		assert.Len(t, dailytest.Elements[estorno.Empenho](d.court.Records()), 1)
		largest := slices.MaxFunc(d.store.journals["envios-201095"], func(a, b []byte) int { return len(a) - len(b) })
		assert.InDelta(t, 1<<20, len(largest), 5000)
		kept := d.history()[0].Verdict.Records
		assert.Equal(t, fmt.Sprintf("… (%d more were cut)", len(verdict.Records)-len(kept)+1), kept[len(kept)-1].Message)
	}
}
