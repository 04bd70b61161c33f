package daily_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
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
