package daily_test

import (
	"context"
	"errors"
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
)

// threeDays goes out in three payloads, in the July layout.
var threeDays = rowsOf(reversal(1, 1, 10), reversal(2, 2, 10), reversal(3, 3, 10))

func TestWhatEachAnswerDoes(t *testing.T) {
	for _, c := range []struct {
		second                   error
		calls, accepted, pending int
		stops                    bool
	}{
		{nil, 3, 3, 0, false},
		{fmt.Errorf("202: %w", daily.ErrAwaiting), 3, 2, 1, false},
		{fmt.Errorf("422: %w", daily.ErrRefused), 2, 1, 0, true},
		{context.DeadlineExceeded, 2, 1, 1, true},
		{errors.Join(daily.ErrRefused, daily.ErrAwaiting), 2, 1, 1, true},
	} {
		o := newOffice(t, payload.Layout202607)
		var sent []daily.Outgoing
		err := o.plan(threeDays).Send(t.Context(), func(_ context.Context, out daily.Outgoing) error {
			assert.Contains(t, o.pending(), out, "it is recorded before it is sent")
			if sent = append(sent, out); len(sent) == 2 {
				return c.second
			}
			return nil
		})
		if c.stops {
			require.ErrorIs(t, err, c.second)
		} else {
			require.NoError(t, err)
		}
		assert.Equal(t, []int{c.calls, c.accepted, c.pending}, []int{len(sent), len(o.state()), len(o.pending())}, c.second)

		if c.pending > 0 {
			plan, err := o.Plan(t.Context(), threeDays)
			require.ErrorIs(t, err, daily.ErrPending)
			assert.Nil(t, plan)
			require.NoError(t, o.Settle(t.Context(), sent[1].Timestamp, false))
		}
		assert.Len(t, o.plan(threeDays).Changes, 3-c.accepted)
	}
}

func TestAVerdictIsFinal(t *testing.T) {
	o := newOffice(t, "")
	require.NoError(t, o.plan(several(1)).Send(t.Context(), answer(daily.ErrAwaiting)))
	stamp := o.pending()[0].Timestamp
	require.ErrorContains(t, o.Settle(t.Context(), payload.TimestampOf(time.Now().Add(time.Hour)), true), "no payload with that timestamp")
	require.NoError(t, o.Settle(t.Context(), stamp, true))
	o.store.fails = func(int) (bool, bool) { panic("written") }
	require.NoError(t, o.Settle(t.Context(), stamp, true))
	require.ErrorContains(t, o.Settle(t.Context(), stamp, false), "already recorded as accepted")
	assert.Len(t, o.state(), 1)
}

func TestOnlyOneOfTwoPlansGoesOutAndOnlyOnce(t *testing.T) {
	o := newOffice(t, payload.Layout202607)
	first, second := o.plan(threeDays), o.plan(threeDays)
	require.NoError(t, first.Send(t.Context(), o.send))
	require.ErrorIs(t, second.Send(t.Context(), o.send), daily.ErrConflict)
	require.ErrorIs(t, first.Send(t.Context(), o.send), daily.ErrConflict)
	assert.Len(t, o.taken, 3)

	stale := o.plan(threeDays[1:])
	clear(o.store.journals)
	require.ErrorIs(t, stale.Send(t.Context(), o.send), daily.ErrConflict)
}

func TestVerdictsMayComeWhileAPlanIsGoingOut(t *testing.T) {
	for _, accepted := range []bool{true, false} {
		o, calls := newOffice(t, payload.Layout202607), 0
		err := o.plan(threeDays).Send(t.Context(), func(ctx context.Context, out daily.Outgoing) error {
			calls++
			return errors.Join(o.Settle(ctx, out.Timestamp, accepted), daily.ErrAwaiting)
		})
		if accepted {
			require.NoError(t, err)
			assert.Len(t, o.state(), 3)
		} else {
			require.ErrorIs(t, err, daily.ErrConflict)
			assert.Equal(t, 1, calls, "what follows a refusal might overdraw")
		}
	}
}

func TestTheCourtsOwnAnswerCorrectsAHastySettle(t *testing.T) {
	for _, settled := range []bool{true, false} {
		o := newOffice(t, "")
		err := o.plan(several(1)).Send(t.Context(), func(ctx context.Context, out daily.Outgoing) error {
			return errors.Join(o.Settle(ctx, out.Timestamp, settled), o.send(ctx, out))
		})
		if settled {
			require.NoError(t, err)
		} else {
			require.ErrorContains(t, err, "the court accepted")
		}
		assert.Empty(t, o.run(several(1)).Changes)
	}
}

func TestAFailedAppendLeavesAJournalToContinue(t *testing.T) {
	for at := range 6 {
		for _, stored := range []bool{false, true} {
			o := newOffice(t, payload.Layout202607)
			o.store.fails = func(n int) (bool, bool) { return n == at, stored }
			err := o.plan(threeDays).Send(t.Context(), o.send)
			require.ErrorIs(t, err, errDisk)
			require.ErrorContains(t, err, []string{"was not sent", "the court accepted"}[at%2])
			assert.Len(t, o.taken, (at+1)/2)

			o.store.fails = nil
			for _, out := range o.pending() {
				require.NoError(t, o.Settle(t.Context(), out.Timestamp, o.took(out)))
			}
			assert.Len(t, o.run(threeDays).State, 3)
		}
	}
}

func TestAVerdictIsRecordedAfterTheContextEnds(t *testing.T) {
	o := newOffice(t, payload.Layout202607)
	ctx, cancel := context.WithCancel(t.Context())
	err := o.plan(threeDays).Send(ctx, func(ctx context.Context, out daily.Outgoing) error {
		defer cancel()
		return o.send(ctx, out)
	})
	require.ErrorIs(t, err, context.Canceled)
	_, err = o.Plan(ctx, threeDays)
	require.ErrorIs(t, err, context.Canceled)
	assert.Len(t, o.run(threeDays).Changes, 2)
}

func TestTimestampsFollowTheJournalNotTheClock(t *testing.T) {
	o := newOffice(t, "")
	ahead := time.Now().Add(time.Hour)
	require.NoError(t, o.Import(t.Context(), []payload.Payload[estorno.Empenho]{payload.New[estorno.Empenho](ahead)}))
	require.ErrorIs(t, o.plan(several(1)).Send(t.Context(), answer(daily.ErrRefused)), daily.ErrRefused)
	o.run(several(1))
	assert.Equal(t, payload.TimestampOf(ahead.Add(2*time.Microsecond)), o.taken[0].Timestamp)
}
