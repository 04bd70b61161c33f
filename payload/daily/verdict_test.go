package daily_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload/daily"
)

var twoDays = rowsOf(reversal(2, 2, 10), reversal(3, 3, 10))

func TestAnEnvioIsPendingUntilItsVerdict(t *testing.T) {
	d, rows := newDesk(t), append(rowsOf(reversal(9, 2, 0)), named("xy", rowsOf(reversal(2, 2, 10), reversal(3, 3, 10)))...)
	d.court.DelayNext(2)
	assert.Equal(t, []string{"2: CREATE 2 (awaiting)"}, d.sends(3, daily.ErrPending, rows))
	assert.NotEmpty(t, d.history()[0].Protocol)

	plan, err := d.Plan(t.Context(), march(3), daily.Rows(rows))
	require.ErrorIs(t, err, daily.ErrPending)
	report, err := d.Run(t.Context(), march(3), daily.Rows(rows))
	require.ErrorIs(t, err, daily.ErrPending)
	require.NotErrorIs(t, err, daily.ErrHeld)
	for _, r := range []daily.Report{plan, report} {
		assert.Equal(t, []string{"a not-positive /valorEstornoEmpenho"}, brief(r.Findings))
		assert.Equal(t, "envios=0 creates=0 updates=0 deletes=0 held=1", r.String())
	}
	require.ErrorIs(t, d.Restate(t.Context(), march(3), "why", daily.Rows(twoDays)), daily.ErrPending)
	assert.Equal(t, []string{"2: CREATE 2", "3: CREATE 3"}, d.sends(3, daily.ErrHeld, rows))
}

func TestALostReplyRepeatsNothing(t *testing.T) {
	d := newDesk(t)
	d.court.LoseNextReply()
	d.sends(3, daily.ErrPending, twoDays)
	assert.Equal(t, []string{"2: CREATE 2", "3: CREATE 3"}, d.sends(3, nil, twoDays))
	assert.Equal(t, d.court.Envios()[0].Protocol, d.history()[0].Protocol)
}

func TestAProtocolIsKeptWheneverItComes(t *testing.T) {
	d := newDesk(t)
	d.onSubmit(func(context.Context, daily.Envio) (string, error) { return "from Submit", errNetwork })
	d.sends(2, errNetwork, twoDays)
	assert.Equal(t, "from Submit", d.history()[0].Protocol)

	d = newDesk(t)
	d.Court = hooked{
		submit: func(context.Context, daily.Envio) (string, error) { return "", nil },
		verdict: func(context.Context, daily.Envio) (daily.Verdict, error) {
			return daily.Verdict{Protocol: "from Verdict"}, nil
		},
	}
	d.sends(2, daily.ErrPending, twoDays)
	written := len(d.store.journals["envios-201095"])
	d.sends(2, daily.ErrPending, twoDays)
	assert.Equal(t, "from Verdict", d.history()[0].Protocol)
	assert.Len(t, d.store.journals["envios-201095"], written, "asking again writes nothing")
}

func TestNotReceivedCountsOnlyOnceTheEnvioCannotArrive(t *testing.T) {
	d := newDesk(t)
	d.court.LoseNext()
	d.sends(2, daily.ErrPending, twoDays)
	d.now = d.now.Add(10*time.Minute - time.Second)
	d.onVerdict(func(ctx context.Context, e daily.Envio) (daily.Verdict, error) {
		d.now = d.now.Add(time.Second) // the answer may be from before that
		return d.court.Verdict(ctx, e)
	})
	assert.Empty(t, d.sends(2, daily.ErrPending, twoDays))
	d.Court = d.court
	assert.Equal(t, []string{"2: CREATE 2 (not-received)", "2: CREATE 2"}, d.sends(2, nil, twoDays))

	// Submit returned nil, so nothing is on its way.
	d.onSubmit(func(context.Context, daily.Envio) (string, error) { return "", nil })
	report, err := d.Run(t.Context(), march(3), daily.Rows(twoDays))
	require.ErrorContains(t, err, "did not receive envio 3")
	require.NotErrorIs(t, err, daily.ErrPending)
	assert.Equal(t, []string{"3: CREATE 3 (not-received)"}, outline(report.Envios))

	d.Court = hooked{submit: d.Court.Submit, verdict: func(context.Context, daily.Envio) (daily.Verdict, error) { return daily.Verdict{}, errNetwork }}
	d.sends(3, errNetwork, twoDays)
	d.Court = d.court
	assert.Equal(t, []string{"3: CREATE 3 (not-received)", "3: CREATE 3"}, d.sends(3, nil, twoDays))
}

func TestAnEnvioSentByAClockYearsAheadIsNotPendingForYears(t *testing.T) {
	d := newDesk(t)
	d.now = d.now.AddDate(7, 0, 0)
	d.court.LoseNext()
	d.sends(2, daily.ErrPending, twoDays)
	d.now = d.now.AddDate(-7, 0, 0)
	assert.Len(t, d.sends(2, nil, twoDays), 2)
}

func TestSubmitRunsUnderTheTimeout(t *testing.T) {
	d := newDesk(t)
	d.Timeout = time.Hour
	d.store.fails = func(int) (bool, bool) { d.now = d.now.Add(20 * time.Minute); return false, false }
	d.onSubmit(func(ctx context.Context, e daily.Envio) (string, error) {
		deadline, _ := ctx.Deadline()
		assert.LessOrEqual(t, time.Until(deadline), 40*time.Minute)
		return d.court.Submit(ctx, e)
	})
	d.sends(2, nil, twoDays)

	d.Timeout = 20 * time.Minute
	assert.Equal(t, []string{"3: CREATE 3 (not-received)"}, d.sends(3, context.DeadlineExceeded, twoDays))
	assert.Len(t, d.court.Envios(), 1)
}

func TestSettleIsFinal(t *testing.T) {
	d := newDesk(t)
	notReceived := daily.Verdict{Status: daily.NotReceived}
	d.onSubmit(func(ctx context.Context, e daily.Envio) (string, error) {
		require.ErrorIs(t, d.Settle(ctx, e.Number, notReceived), daily.ErrPending, "it is being submitted")
		return "", errNetwork
	})
	d.sends(2, daily.ErrPending, twoDays)
	require.ErrorContains(t, d.Settle(t.Context(), 2, notReceived), "no envio 2")
	require.NoError(t, d.Settle(t.Context(), 1, notReceived))

	d.store.fails = func(int) (bool, bool) { panic("written") }
	require.NoError(t, d.Settle(t.Context(), 1, notReceived))
	for _, status := range []daily.Status{daily.Accepted, daily.Refused} {
		require.ErrorContains(t, d.Settle(t.Context(), 1, daily.Verdict{Status: status}), "already recorded as not-received")
	}
	d.store.fails, d.Court = nil, d.court
	assert.Equal(t, []string{"2: CREATE 2"}, d.sends(2, nil, twoDays))
}

func TestAnUnknownStatusLeavesTheEnvioPending(t *testing.T) {
	d := newDesk(t)
	d.onVerdict(func(context.Context, daily.Envio) (daily.Verdict, error) { return daily.Verdict{Status: 7}, nil })
	_, err := d.Run(t.Context(), march(3), daily.Rows(twoDays))
	require.ErrorIs(t, err, daily.ErrPending)
	require.ErrorContains(t, err, "unknown status 7")
	d.Court = d.court
	assert.Len(t, d.sends(3, nil, twoDays), 2)
}

func TestOfTwoRunsOnlyOneSends(t *testing.T) {
	for _, during := range []string{"Check", "Verdict"} {
		d := newDesk(t)
		other := d.Reporter
		overtake := func() { testkit.Must(other.Run(t.Context(), march(3), daily.Rows(twoDays))) }
		if during == "Check" {
			d.Check = func(daily.State) error { overtake(); return nil }
		} else {
			d.onVerdict(func(ctx context.Context, e daily.Envio) (daily.Verdict, error) {
				overtake()
				return d.court.Verdict(ctx, e)
			})
		}
		d.sends(4, daily.ErrConflict, twoDays)
		assert.Len(t, d.court.Envios(), 2, during)
	}

	// An envio with no payload has only the journal of envios to stop it.
	d := newDesk(t)
	other := d.Reporter
	d.Check = func(daily.State) error { return second(other.Run(t.Context(), march(2), daily.Rows(twoDays[:0]))) }
	d.sends(2, daily.ErrConflict, nil)
	assert.Len(t, d.court.Envios(), 1)
}

func second[V any](_ V, err error) error { return err }

func TestAnAccidentAtAnyStepLeavesAJournalToContinue(t *testing.T) {
	const appends = 10 // for each of two envios: two parts, the envio, its protocol and its verdict
	sources := []daily.Source{daily.Rows(twoDays), daily.Rows(append(on(2, rowsOf(liquidacao(1, 1, 5))), on(3, named("b", rowsOf(liquidacao(1, 2, 5))))...))}
	for at := range appends {
		for _, accident := range []string{"full disk", "lost connection", "cancelled", "panic"} {
			d, n := newDesk(t), 0
			ctx, cancel := context.WithCancel(t.Context())
			d.store.fails = func(int) (failed, stored bool) {
				if n++; n == at+1 && accident == "panic" {
					panic(panicked{})
				} else if n == at+1 && accident == "cancelled" {
					cancel()
					return false, false
				}
				return n == at+1, accident == "lost connection"
			}
			if accident == "panic" {
				require.Panics(t, func() { _, _ = d.Run(ctx, march(3), sources...) })
			} else if _, err := d.Run(ctx, march(3), sources...); at < appends-1 || accident != "cancelled" {
				require.ErrorContains(t, err, "Run again", "%s at %d", accident, at)
			}
			cancel()
			d.now = d.now.Add(time.Hour)
			d.run(3, nil, sources...)
			assert.Equal(t, []string{"2: CREATE 2, CREATE liquidacao 1", "3: CREATE 3, CREATE liquidacao 2"}, outline(d.court.Envios()), "%s at %d", accident, at)
		}
	}
}

func TestTheCourtsAnswersAreRecordedAfterTheContextEnds(t *testing.T) {
	d := newDesk(t)
	ctx, cancel := context.WithCancel(t.Context())
	d.onSubmit(func(ctx context.Context, e daily.Envio) (string, error) {
		defer cancel()
		return d.court.Submit(ctx, e)
	})
	require.ErrorIs(t, second(d.Run(ctx, march(2), daily.Rows(twoDays))), context.Canceled)
	assert.NotEmpty(t, d.history()[0].Protocol)

	ctx, cancel = context.WithCancel(t.Context())
	d.onVerdict(func(ctx context.Context, e daily.Envio) (daily.Verdict, error) {
		defer cancel()
		return d.court.Verdict(ctx, e)
	})
	_, _ = d.Run(ctx, march(2), daily.Rows(twoDays))
	assert.Equal(t, daily.Accepted, d.history()[0].Verdict.Status)
}

func TestTheCourtsWordsAreOnlyData(t *testing.T) {
	const hostile = "ok\r\ncrc32c 00000000\n\x00\xff%zz\x1b[2J\u2028"
	d := newDesk(t)
	named := refusalOf(2)
	named.Rule, named.Message = hostile, strings.Repeat(hostile, 1000)
	d.court.RefuseNext(hostile, named)
	d.court.RefuseNext(named.Message)
	report, err := d.Run(t.Context(), march(2), daily.Rows(twoDays))
	require.ErrorIs(t, err, daily.ErrRefused)
	assert.Equal(t, daily.Verdict{Status: daily.Refused, Reason: hostile, Records: []daily.Refusal{named}}, d.history()[0].Verdict)

	d.onSubmit(func(context.Context, daily.Envio) (string, error) { return hostile, errors.New(named.Message) })
	_, errSubmit := d.Run(t.Context(), march(2), daily.Rows(twoDays))
	assert.Equal(t, hostile, d.history()[2].Protocol)
	for _, line := range []string{err.Error(), errSubmit.Error(), fmt.Sprint(report), report.Findings[0].String(), report.Findings[0].MessagePT} {
		assert.Regexp(t, `^[\pL\pN\pP\pS ]+$`, line)
		assert.Less(t, len(line), 2000)
	}

	require.NoError(t, d.Settle(t.Context(), 3, daily.Verdict{Status: daily.Refused, Reason: strings.Repeat("x", 3<<20), Records: []daily.Refusal{named}}))
	kept := d.history()[2].Verdict
	assert.Equal(t, strings.Repeat("x", 1<<20)+"… (cut from 3145728 bytes)", kept.Reason)
	assert.Equal(t, named.Key, kept.Records[0].Key)
}

func TestOnlyAClearRefusalFromSubmitIsAVerdict(t *testing.T) {
	for answer, want := range map[error]daily.Status{daily.ErrRefused: daily.Refused, errors.Join(daily.ErrRefused, daily.ErrAwaiting): daily.Awaiting} {
		d := newDesk(t)
		d.onSubmit(func(context.Context, daily.Envio) (string, error) { return "7", answer })
		d.sends(2, daily.ErrRefused, twoDays)
		assert.Equal(t, []any{want, "7"}, []any{d.history()[0].Verdict.Status, d.history()[0].Protocol})
	}
}

func TestAfterACrashSettleWaitsOnlyForTheTimeout(t *testing.T) {
	d := newDesk(t)
	d.onSubmit(func(context.Context, daily.Envio) (string, error) { panic(panicked{}) })
	require.Panics(t, func() { d.sends(2, nil, twoDays) })
	require.ErrorIs(t, d.Settle(t.Context(), 1, daily.Verdict{Status: daily.NotReceived}), daily.ErrPending)
	d.now = d.now.Add(10 * time.Minute)
	require.NoError(t, d.Settle(t.Context(), 1, daily.Verdict{Status: daily.NotReceived}))
}

func TestRefusedAndNotReceivedDoNotContradictEachOther(t *testing.T) {
	d := newDesk(t)
	d.onSubmit(func(ctx context.Context, e daily.Envio) (string, error) {
		return "", d.Settle(ctx, e.Number, daily.Verdict{Status: daily.Refused})
	})
	err := second(d.Run(t.Context(), march(2), daily.Rows(twoDays)))
	require.ErrorIs(t, err, daily.ErrRefused)
	require.NotErrorIs(t, err, daily.ErrConflict)
}

// meanwhile is a store that calls f before the second journal is loaded.
type meanwhile struct {
	*memory
	f func()
}

func (m meanwhile) Load(ctx context.Context, journal string) ([][]byte, error) {
	if m.loads == 1 {
		m.f()
	}
	return m.memory.Load(ctx, journal)
}

func TestAnotherRunIsNeverTakenForDamage(t *testing.T) {
	d := newDesk(t)
	other := d.Reporter
	overtake := func() { _, _ = other.Run(t.Context(), march(3), daily.Rows(twoDays)) }
	d.store.loads, d.Store = 0, meanwhile{d.store, overtake}
	d.sends(3, daily.ErrConflict, twoDays)

	d = newDesk(t)
	other = d.Reporter
	d.court.RefuseNext("", refusalOf(2))
	d.onVerdict(func(ctx context.Context, e daily.Envio) (daily.Verdict, error) {
		overtake()
		return d.court.Verdict(ctx, e)
	})
	d.sends(3, daily.ErrConflict, twoDays)
}
