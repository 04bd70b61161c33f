package daily_test

import (
	"context"
	"errors"
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
)

// refusalOf names reversal n of empenho 1.
func refusalOf(n int) daily.Refusal {
	return daily.Refusal{Entity: "estorno-empenho", Key: fmt.Sprintf("02002/0000001/%07d", n), Rule: "REGRA", Message: "saldo insuficiente"}
}

func TestARefusedChangeIsHeldUntilItChangesOrTimePasses(t *testing.T) {
	refused := func() *desk {
		d := newDesk(t)
		d.court.RefuseNext("", refusalOf(1))
		report := d.run(3, daily.ErrHeld, daily.Rows(rowsOf(reversal(1, 2, 10), reversal(2, 2, 10))))
		assert.Equal(t, []string{"2: CREATE 1, CREATE 2 (refused)", "2: CREATE 2", "3:"}, outline(report.Envios))
		assert.Equal(t, "envios=3 accepted=2 refused=1 creates=1 updates=0 deletes=0 held=1", report.String())
		require.Len(t, report.Findings, 1)
		assert.Equal(t, `estorno-empenho, row "a", key 02002/0000001/0000001: error: the court refused this CREATE in envio 1: saldo insuficiente (REGRA)`,
			report.Findings[0].String())
		assert.Equal(t, payload.CodeRefused, report.Findings[0].Code)
		return d
	}
	same := rowsOf(reversal(1, 2, 10), reversal(2, 2, 10))
	d := refused()
	d.now = d.now.Add(12*time.Hour - time.Second)
	assert.Empty(t, d.sends(3, daily.ErrHeld, same))
	d.now = d.now.Add(time.Second)
	assert.Equal(t, []string{"2: CREATE 1"}, d.sends(3, nil, same))

	assert.Equal(t, []string{"2: CREATE 1"}, refused().sends(3, nil, rowsOf(reversal(1, 2, 9), reversal(2, 2, 10))))
	assert.Equal(t, []string{"3: CREATE 1"}, refused().sends(3, nil, rowsOf(reversal(1, 3, 10), reversal(2, 2, 10))))

	d.court.RefuseNext("", refusalOf(1))
	d.sends(3, daily.ErrHeld, rowsOf(reversal(1, 2, 20), reversal(2, 2, 10)))
	d.sends(3, nil, rowsOf(reversal(1, 2, 30), reversal(2, 2, 10)))
	assert.Len(t, d.sends(3, nil, rowsOf(reversal(1, 2, 20), reversal(2, 2, 10))), 1, "the row has changed twice since")

	d.court.RefuseNext("", refusalOf(1))
	d.sends(3, daily.ErrHeld, same)
	assert.Equal(t, []string{"2: DELETE 1"}, d.sends(3, nil, same[1:]), "another action is another change")
}

func TestARunEndsHoweverShortRetryAfterIs(t *testing.T) {
	d := newDesk(t)
	d.RetryAfter, d.Now = time.Nanosecond, func() time.Time { d.now = d.now.Add(time.Second); return d.now }
	d.court.RefuseNext("", refusalOf(2))
	assert.Equal(t, []string{"2: CREATE 2 (refused)", "2:"}, d.sends(2, daily.ErrHeld, twoDays))
}

func TestHalfOfACorrectionIsNeverSentAlone(t *testing.T) {
	for _, refs := range []string{"a", " "} {
		for _, half := range []int{1, 7} {
			d := newDesk(t)
			d.sends(2, nil, named(refs, rowsOf(reversal(1, 2, 10))))
			d.court.RefuseNext("", refusalOf(half))
			assert.Equal(t, []string{"2: DELETE 1, CREATE 7 (refused)", "3:"}, d.sends(3, daily.ErrHeld, named(refs, rowsOf(reversal(7, 2, 10)))))
		}
	}
}

func TestANewDayThatIsRefusedWholeStopsTheLaterDays(t *testing.T) {
	for name, refuse := range map[string]func(*desk){
		"no record": func(d *desk) { d.court.RefuseNext("empenho 9 sem dotação") },
		"another's record": func(d *desk) {
			d.court.RefuseNext("", daily.Refusal{Entity: "empenho", Key: refusalOf(2).Key, Message: "empenho 9 sem dotação"})
		},
		"a later record": func(d *desk) { d.court.RefuseNext("empenho 9 sem dotação", refusalOf(3)) },
		"an error of Submit": func(d *desk) {
			d.onSubmit(func(context.Context, daily.Envio) (string, error) {
				return "", fmt.Errorf("empenho 9 sem dotação: %w", daily.ErrRefused)
			})
		},
	} {
		d := newDesk(t)
		refuse(d)
		report, err := d.Run(t.Context(), march(3), daily.Rows(twoDays))
		require.ErrorIs(t, err, daily.ErrRefused, name)
		require.ErrorContains(t, err, "empenho 9 sem dotação", name)
		assert.Equal(t, []string{"2: CREATE 2 (refused)"}, outline(report.Envios), name)
		d.Court = d.court
		assert.Equal(t, []string{"2: CREATE 2", "3: CREATE 3"}, d.sends(3, nil, twoDays), name)
	}
}

// closed is a court that will not reopen days 2 and 3, and that never answers at once.
func closed(d *desk) {
	d.Court = hooked{
		Court: d.court,
		submit: func(ctx context.Context, e daily.Envio) (string, error) {
			if e.Day.Compare(march(3)) <= 0 {
				d.court.RefuseNext("competência encerrada")
			}
			protocol, _ := d.court.Submit(ctx, e)
			return protocol, errNetwork
		},
	}
}

func TestADayThatWillNotReopenStopsNoLaterDay(t *testing.T) {
	changed := rowsOf(reversal(2, 2, 20), reversal(3, 3, 20), reversal(4, 4, 10))
	d := newDesk(t)
	d.sends(3, nil, twoDays)
	d.court.RefuseNext("competência encerrada")
	assert.Equal(t, []string{"2: UPDATE 2 (refused)", "3: UPDATE 3", "4: CREATE 4"}, d.sends(4, daily.ErrRefused, changed))
	assert.Equal(t, []string{"2: UPDATE 2"}, d.sends(4, nil, changed))

	for _, bySettle := range []bool{false, true} {
		d := newDesk(t)
		d.sends(3, nil, twoDays)
		closed(d)
		for range 4 {
			report, err := d.Run(t.Context(), march(4), daily.Rows(changed))
			require.ErrorIs(t, err, daily.ErrPending)
			if last := report.Envios[len(report.Envios)-1]; bySettle {
				require.NoError(t, d.Settle(t.Context(), last.Number, d.court.Envios()[last.Number-1].Verdict))
			}
		}
		assert.Equal(t, []string{"2: UPDATE 2 (refused)", "3: UPDATE 3 (refused)", "4: CREATE 4", "2: UPDATE 2 (refused)"}, outline(d.court.Envios()[2:]))

		if !bySettle {
			for range 3 {
				d.sends(4, daily.ErrPending, changed)
			}
			_, err := d.Run(t.Context(), march(4), daily.Rows(changed))
			assert.True(t, errors.Is(err, daily.ErrRefused) && !errors.Is(err, daily.ErrPending), "a loop on ErrPending ends: %v", err)
		}
	}
}

func TestARefusalFromSettleIsTriedAgainInTheNextRun(t *testing.T) {
	d := newDesk(t)
	d.sends(3, nil, twoDays)
	changed := rowsOf(reversal(2, 2, 20), reversal(3, 3, 10))
	d.court.LoseNext()
	d.sends(3, daily.ErrPending, changed)
	require.NoError(t, d.Settle(t.Context(), 3, daily.Verdict{Status: daily.Refused}))
	assert.Equal(t, []string{"4:", "2: UPDATE 2"}, d.sends(4, nil, changed))
}

func TestWhatWaitsForARefusedDayKeepsWaiting(t *testing.T) {
	d := newDesk(t)
	d.MaxDeletes = 2
	d.sends(5, nil, rowsOf(reversal(1, 5, 100), reversal(2, 2, 10).NumeroEmpenho("2")))
	d.court.DelayNext(0)
	d.court.RefuseNext("competência encerrada")
	report := d.run(6, daily.ErrRefused, daily.Rows(named("az", rowsOf(reversal(7, 6, 100).NumeroEmpenho("3"), reversal(8, 3, 100)))))
	assert.Equal(t, []string{"2: DELETE 2", "5: DELETE 1 (refused)", "6:"}, outline(report.Envios))
	assert.Equal(t, []string{
		"a notice change-waits", "z notice change-waits", "z notice reopens-day", "a notice change-waits", "a notice reopens-day",
		"b notice planned-delete", "b notice reopens-day",
	}, brief(report.Findings))
}

func TestARefusalIsCountedFromItsVerdict(t *testing.T) {
	for _, retryAfter := range []time.Duration{time.Nanosecond, time.Hour} {
		d := newDesk(t)
		d.RetryAfter, d.Now = retryAfter, func() time.Time { d.now = d.now.Add(time.Second); return d.now }
		d.court.RefuseNext("", refusalOf(2))
		d.onVerdict(func(context.Context, daily.Envio) (daily.Verdict, error) { return daily.Verdict{}, nil })
		d.sends(2, daily.ErrPending, twoDays)
		d.now, d.Court = d.now.Add(2*time.Hour), d.court
		assert.Equal(t, []string{"2: CREATE 2 (refused)", "2:"}, d.sends(2, daily.ErrHeld, twoDays))
		if retryAfter == time.Hour {
			assert.Empty(t, d.sends(2, daily.ErrHeld, twoDays))
		}
	}
}

func TestARefusedAccountIsStillHeldTheNextDay(t *testing.T) {
	d, rows := newDesk(t), rowsOf(conta(8))
	d.court.RefuseNext("", daily.Refusal{Entity: "conta-bancaria", Key: rows[0].Element.Key().String()})
	d.run(2, daily.ErrHeld, daily.Rows(rows))
	assert.Equal(t, []string{"3:"}, outline(d.run(3, daily.ErrHeld, daily.Rows(rows)).Envios))
}

func TestARefusedNewDayStopsOnlyLaterDays(t *testing.T) {
	pendingOn3 := func() *desk {
		d := newDesk(t)
		d.sends(2, nil, twoDays)
		d.court.RefuseNext("")
		d.onVerdict(func(context.Context, daily.Envio) (daily.Verdict, error) { return daily.Verdict{}, nil })
		d.sends(3, daily.ErrPending, twoDays)
		d.Court = d.court
		return d
	}
	assert.Equal(t, []string{"3: CREATE 3 (refused)", "2: UPDATE 2"}, pendingOn3().sends(2, daily.ErrRefused, rowsOf(reversal(2, 2, 20))))

	d := pendingOn3()
	require.NoError(t, d.Settle(t.Context(), 2, daily.Verdict{Status: daily.Refused}))
	assert.Equal(t, []string{"3: CREATE 3", "4:"}, d.sends(4, nil, twoDays))
}

func TestARefusedDeleteStopsNoLaterRowOfItsEmpenho(t *testing.T) {
	d := newDesk(t)
	d.sends(2, nil, twoDays)
	d.court.RefuseNext("competência encerrada")
	assert.Equal(t, []string{"2: DELETE 2 (refused)", "3: CREATE 3"}, d.sends(3, daily.ErrRefused, twoDays[1:]))
}

func TestARefusalThatMatchesNoChangeIsToldAndHoldsNoRow(t *testing.T) {
	d, rows := newDesk(t), several(2)
	misspelt := []daily.Refusal{
		{Entity: "estorno-empenho", Key: "2002/1/1", Rule: "REGRA", Message: "saldo insuficiente"},
		{Entity: "estornos-empenhos", Key: firstKey, Message: "sem empenho\n"},
	}
	for run := range 4 { // the last one is in a pause
		d.court.RefuseNext("COM_PENDENCIAS", misspelt...)
		report, err := d.Run(t.Context(), march(1), daily.Rows(rows))
		require.ErrorIs(t, err, daily.ErrRefused)
		assert.Regexp(t, `which named the "estorno-empenho" with the key "2002/1/1" and said: saldo insuficiente; .*Outgoing.Keys.*COM_PENDENCIAS$`, err.Error())
		assert.Equal(t, run < 3, len(report.Envios) == 1)
		assert.Zero(t, report.Held)

		warnings := withCode(report.Findings, payload.CodeRefused)
		require.Len(t, warnings, 2)
		assert.Regexp(t, `^estorno-empenho, key 2002/1/1: warning: .*saldo insuficiente.*Outgoing.Keys \(REGRA\)$`, warnings[0].String())
		assert.Regexp(t, `"estornos-empenhos" com a chave "`+firstKey+`": sem empenho\\n;`, warnings[1].MessagePT)
	}
}

func TestARefusalMayMatchSomeChangesAndNotOthers(t *testing.T) {
	d := newDesk(t)
	d.court.RefuseNext("", refusalOf(1), refusalOf(9))
	report := d.run(2, daily.ErrHeld, daily.Rows(rowsOf(reversal(1, 2, 10), reversal(2, 2, 10))))
	assert.Equal(t, []string{"2: CREATE 1, CREATE 2 (refused)", "2: CREATE 2"}, outline(report.Envios))
	require.Equal(t, []string{"a refused", " warning refused"}, brief(report.Findings))
	assert.Equal(t, refusalOf(9).Key, report.Findings[1].Key)
}
