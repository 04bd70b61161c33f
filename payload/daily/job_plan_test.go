package daily_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
)

func TestPlanWritesNothingAndChangesNoRow(t *testing.T) {
	o := newOffice(t, payload.Layout202607)
	o.run(several(2))
	rows := rowsOf(reversal(3, 1, 10), reversal(1, 2, 5))
	given := slices.Clone(rows)
	o.store.fails = func(int) (bool, bool) { panic("written") }
	plan := o.plan(rows)
	assert.Equal(t, []string{"DELETE 2", "UPDATE 1", "CREATE 3"}, changes(plan))
	assert.Equal(t, given, rows)

	o.store.fails = nil
	clear(rows)
	clear(plan.Changes)
	clear(plan.State)
	require.NoError(t, plan.Send(t.Context(), o.send))
	assert.Equal(t, "5.00", o.atCourt()[firstKey].ValorEstornoEmpenho.String())
}

func TestTheLimitOnDeletes(t *testing.T) {
	for _, c := range []struct{ standing, maxDeletes, limit int }{
		{1, 0, 1}, {2, 0, 1}, {3, 0, 1}, {4, 0, 2}, {19, 0, 9}, {20, 0, 10}, {200, 0, 10}, {200, 199, 199}, {200, 2, 2}, {5, -1, 0},
	} {
		o, rows := newOffice(t, ""), several(c.standing)
		o.MaxDeletes = c.maxDeletes
		o.run(rows)
		if c.limit < c.standing {
			plan, err := o.Plan(t.Context(), rows[c.limit+1:])
			require.ErrorIs(t, err, daily.ErrTooManyDeletes, c)
			assert.Len(t, plan.Changes, c.limit+1)
			require.ErrorIs(t, plan.Send(t.Context(), o.send), daily.ErrTooManyDeletes)
			assert.Len(t, o.taken, 1)
		}
		assert.Len(t, o.run(rows[c.limit:]).Changes, c.limit)
	}
}

func TestDeletedRecordsDoNotCountAsStanding(t *testing.T) {
	o, rows := newOffice(t, ""), several(6)
	o.run(rows)
	o.run(rows[3:])
	_, err := o.Plan(t.Context(), rows[5:])
	require.ErrorContains(t, err, "no row for 2 of 3 records (its limit is 1)")
	assert.Equal(t, []string{"CREATE 1", "CREATE 2", "CREATE 3"}, changes(o.run(rows)))
}

func days(sent []daily.Outgoing) (all []int) {
	for _, out := range sent {
		all = append(all, out.Day.Time().Day())
	}
	return all
}

func TestWhatFreesABalanceGoesFirst(t *testing.T) {
	before := rowsOf(reversal(1, 5, 100), reversal(2, 9, 10), reversal(3, 3, 9), reversal(4, 5, 1))
	after := rowsOf(reversal(5, 2, 60), reversal(3, 3, 10), reversal(1, 5, 40), reversal(4, 5, 1).Motivo("outro"), reversal(6, 5, 1))

	o := newOffice(t, payload.Layout202607)
	o.run(before)
	assert.Equal(t, []string{"DELETE 2", "UPDATE 1", "CREATE 5", "UPDATE 3", "UPDATE 4", "CREATE 6"}, changes(o.run(after)))
	assert.Equal(t, []int{3, 5, 9, 9, 5, 2, 3, 5}, days(o.taken))

	o = newOffice(t, payload.LayoutV1)
	o.run(before)
	assert.Equal(t, []string{"DELETE 2", "UPDATE 1", "UPDATE 3", "UPDATE 4", "CREATE 5", "CREATE 6"}, changes(o.run(after)))
	assert.Len(t, o.taken, 2)
}

func TestPayloadsKeepToMaxBytes(t *testing.T) {
	o := newOffice(t, "")
	o.Options = []payload.Option{payload.MaxBytes(500)}
	rows := several(5)
	rows[2].Element.Motivo = strings.Repeat("x", 400)
	assert.Equal(t, []string{"c limit"}, findings(o.run(rows)))
	require.Len(t, o.taken, 2)
	for _, out := range o.taken {
		assert.LessOrEqual(t, len(out.Body), 500)
	}

	o = newOffice(t, "")
	o.run(several(12_000))
	require.Len(t, o.taken, 2)
	assert.InDelta(t, 1_999_850, len(o.taken[0].Body), 150)
}

func TestAnUpdateThatIsTooLargeIsHeld(t *testing.T) {
	o, rows := newOffice(t, ""), several(2)
	o.Options = []payload.Option{payload.MaxBytes(500)}
	o.run(rows)
	rows[0].Element.Motivo, rows[1].Element.Motivo = strings.Repeat("x", 400), "x"
	plan := o.run(rows)
	assert.Equal(t, []string{"a limit"}, findings(plan))
	assert.Equal(t, []string{"UPDATE 2"}, changes(plan))
}

func TestARecordSentUnderAHigherLimitIsDeletedAlone(t *testing.T) {
	o, rows := newOffice(t, ""), several(3)
	rows[0].Element.Motivo = strings.Repeat("x", 400)
	o.run(rows)
	o.MaxDeletes, o.Options = 3, []payload.Option{payload.MaxBytes(500)}
	o.run(nil)
	require.Len(t, o.taken, 3)
	assert.Equal(t, []string{firstKey}, o.taken[1].Keys)
}

func TestARowThatJustFillsAPayloadGoesOut(t *testing.T) {
	o := newOffice(t, "")
	o.run(several(1))
	size := len(o.taken[0].Body)

	o = newOffice(t, "")
	o.Options = []payload.Option{payload.MaxBytes(size - 1)}
	assert.Equal(t, []string{"a limit"}, findings(o.run(several(1))))
	o.Options = []payload.Option{payload.MaxBytes(size)}
	assert.Equal(t, []string{"CREATE 1"}, changes(o.run(several(1))))
}

func TestARecordStaysUnderItsDayWhereTheLayoutHasNoDate(t *testing.T) {
	o := newOffice(t, payload.Layout202607)
	o.run(rowsOf(reversal(1, 5, 10)))
	plan := o.run(rowsOf(reversal(1, 6, 10)))
	assert.Empty(t, plan.Changes)
	assert.Equal(t, []string{"a notice date-not-sent /dataEstornoEmpenho"}, findings(plan))

	moved := rowsOf(reversal(1, 6, 20))
	o.Options = []payload.Option{payload.Deny(payload.CodeDateNotSent)}
	assert.Empty(t, o.run(moved).Changes)
	o.Options = nil
	assert.Equal(t, march(5), o.run(moved).State[0].DataEstornoEmpenho)

	undated := rowsOf(reversal(1, 6, 30))
	undated[0].Element.DataEstornoEmpenho = payload.Date{}
	assert.Empty(t, o.run(undated).Findings)
	assert.Equal(t, []int{5, 5, 5}, days(o.taken))

	o.Layout = payload.LayoutV1
	assert.Equal(t, []string{"UPDATE 1"}, changes(o.run(rowsOf(reversal(1, 6, 30)))))
	assert.Equal(t, march(6).String(), o.atCourt()[firstKey].DataEstornoEmpenho.String())
}

func TestAChangeOfLayoutResendsNothing(t *testing.T) {
	for _, layouts := range [][2]payload.Layout{{payload.LayoutV1, payload.Layout202607}, {payload.Layout202607, payload.LayoutV1}} {
		o, rows := newOffice(t, layouts[0]), rowsOf(reversal(1, 5, 10), reversal(2, 7, 10))
		o.run(rows)
		o.Layout = layouts[1]
		plan := o.run(rows)
		assert.Empty(t, plan.Changes)
		assert.Empty(t, findings(plan))
		assert.Equal(t, []string{"DELETE 2"}, changes(o.run(rows[:1])))
		assert.Equal(t, layouts[1], o.taken[len(o.taken)-1].Layout)
	}
}

func TestAKeyThatChangesOnTheWireIsDeletedAndCreated(t *testing.T) {
	o := officeOf[estorno.PagamentoResto](t, payload.LayoutV1)
	rows := rowsOf(resto(1, "7"), resto(2, ""))
	plan := o.run(rows)
	assert.Equal(t, []string{"a notice key-part-not-sent /numeroLiquidacao"}, findings(plan))
	assert.Equal(t, rows[0].Element.Key().String(), plan.Findings[0].Key)

	// While its row is held, or no delete may go out, the old key stays and the new one waits.
	o.Layout = payload.Layout202607
	assert.Empty(t, o.run(rowsOf(resto(1, "7").Motivo(""), resto(2, ""))).Changes)
	assert.Empty(t, o.run(rowsOf(resto(1, "7"), resto(2, ""), resto(3, "?"))).Changes)

	assert.Len(t, o.run(rows).Changes, 2)
	assert.Contains(t, o.atCourt(), rows[0].Element.Key().String())

	o.Layout = payload.LayoutV1
	assert.Len(t, o.run(rows).Changes, 2)
	last := o.taken[len(o.taken)-2:]
	assert.Equal(t, []payload.Layout{payload.Layout202607, payload.LayoutV1}, []payload.Layout{last[0].Layout, last[1].Layout})
}

func TestAHeldRowSparesNoRecordOfAnotherLiquidacao(t *testing.T) {
	o := officeOf[estorno.PagamentoResto](t, payload.Layout202607)
	o.run(rowsOf(resto(1, "7"), resto(1, "8")))
	state := o.run(rowsOf(resto(1, "7").Motivo(""))).State
	require.Len(t, state, 1)
	assert.EqualValues(t, "0000007", state[0].NumeroLiquidacao)
}
