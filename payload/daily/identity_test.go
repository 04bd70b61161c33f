package daily_test

import (
	"errors"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/contabancaria"
	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
)

var tooLong = strings.Repeat("x", 501)

// Row a was sent as reversal 1 of 10 reais, and row b as reversal 2 of 20. Row c is new.
func TestACorrectedKeyLosesAndRepeatsNothing(t *testing.T) {
	a, b, c := reversal(1, 1, 10), reversal(2, 1, 20), reversal(9, 1, 90)
	withError := func(err error, rows []row) []row { rows[0].Err = err; return rows }
	_, errOfB := b.Motivo(tooLong).Create()
	overdrawn := estorno.CheckBalances([]estorno.Empenho{testkit.Must(b.Create())}, nil)
	for name, x := range map[string]struct {
		rows               []row
		withRefs, withNone []string // the changes that go, with Refs and without
	}{
		"a new key and a long text":        {rowsOf(a.NumeroEstorno("7").Motivo(tooLong), b, c), []string{"CREATE 9"}, nil},
		"another row's key":                {rowsOf(a.NumeroEstorno("2"), b, c), []string{"CREATE 9"}, nil},
		"another row's key is unreadable":  {rowsOf(a.NumeroEstorno("7"), b.NumeroEstorno("?"), c), []string{"CREATE 9"}, nil},
		"another row's error":              {withError(errOfB, rowsOf(a, b, c)), []string{"CREATE 9"}, []string{"CREATE 9"}},
		"a balance's error":                {withError(overdrawn, rowsOf(a, b, c)), []string{"CREATE 9"}, []string{"CREATE 9"}},
		"a balance's error and no element": {withError(overdrawn, rowsOf(a.NumeroEstorno("?"), b, c)), []string{"CREATE 9"}, nil},
		"a new key, and another row held":  {rowsOf(a.NumeroEstorno("7"), b.Motivo(tooLong), c), []string{"DELETE 1", "CREATE 7", "CREATE 9"}, []string{"DELETE 1", "CREATE 7", "CREATE 9"}},
		"a new key, and a new row held":    {rowsOf(a.NumeroEstorno("7"), b, c.Motivo(tooLong)), []string{"DELETE 1", "CREATE 7"}, nil},
	} {
		for _, refs := range [][2]string{{"ab", "abc"}, {"  ", "   "}, {"  ", "abc"}, {"xx", "xxx"}, {"ab", "   "}} {
			t.Run(name+" with "+refs[0]+"/"+refs[1], func(t *testing.T) {
				o := newOffice(t, "")
				o.MaxDeletes = 2
				o.run(named(refs[0], rowsOf(a, b)))
				want := x.withNone
				if refs == [2]string{"ab", "abc"} {
					want = x.withRefs
				}
				assert.Equal(t, want, changes(o.run(named(refs[1], slices.Clone(x.rows)))))

				o.run(named(refs[1], rowsOf(a.NumeroEstorno("7"), b, c)))
				assert.Equal(t, []string{"02002/0000001/0000002", "02002/0000001/0000007", "02002/0000001/0000009"}, slices.Sorted(maps.Keys(o.atCourt())))
			})
		}
	}
}

func TestANewKeyThatIsItselfTheFaultDeletesNothing(t *testing.T) {
	for _, spoilt := range []contabancaria.ContaBuilder{conta(1).CNPJ("00000000000192"), conta(1).Banco("998"), conta(1).Tipo("9")} {
		for _, refs := range []string{"a", " "} {
			o := officeOf[contabancaria.Conta](t, "")
			o.Options = []payload.Option{payload.Strict()}
			o.run(named(refs, rowsOf(conta(1))))
			assert.Empty(t, o.run(named(refs, rowsOf(spoilt))).Changes)
		}
	}
}

func TestSwappedKeysWaitWhileOneRowIsHeld(t *testing.T) {
	o := newOffice(t, "")
	o.run(rowsOf(reversal(1, 1, 10), reversal(2, 1, 20), reversal(3, 1, 30)))
	swapped := rowsOf(reversal(2, 1, 10).Motivo(tooLong), reversal(1, 1, 20))
	assert.Equal(t, []string{"a length /motivo", "b notice change-waits", "c notice planned-delete"}, brief(o.run(swapped).Findings))

	twice := append(rowsOf(reversal(2, 1, 10), reversal(1, 1, 20)), rowsOf(reversal(2, 1, 10))...)
	assert.Empty(t, o.run(twice).Changes, "a join gave row a twice")
	assert.Equal(t, []string{"UPDATE 2", "UPDATE 1"}, changes(o.run(twice[:2])))
}

func TestAChainOfNewKeysWaitsForItsHeldRow(t *testing.T) {
	for _, reais := range [][3]int64{{10, 20, 30}, {10, 10, 10}} {
		for _, moved := range [][]row{
			rowsOf(reversal(2, 1, reais[0]).Motivo(tooLong), reversal(3, 1, reais[1]), reversal(4, 1, reais[2])),
			rowsOf(reversal(9, 1, reais[0]).Motivo(tooLong), reversal(1, 1, reais[1]), reversal(2, 1, reais[2])),
		} {
			o := newOffice(t, "")
			o.run(rowsOf(reversal(1, 1, reais[0]), reversal(2, 1, reais[1]), reversal(3, 1, reais[2])))
			o.run(moved)
			o.run(moved)
			assert.LessOrEqual(t, 3, len(o.atCourt()), reais)
			assert.Contains(t, o.atCourt(), "02002/0000001/0000003", reais)
			if reais[0] != reais[1] {
				assert.Len(t, o.taken, 1)
			}
		}
	}
}

func TestRowNumbersDelayNothingWhileNoKeyIsCorrected(t *testing.T) {
	o := newOffice(t, "")
	o.run(rowsOf(reversal(1, 1, 10), reversal(2, 1, 20), reversal(3, 1, 30), reversal(4, 1, 40), reversal(5, 1, 50)))
	shifted := rowsOf(reversal(2, 1, 20), reversal(3, 1, 30).Motivo(tooLong), reversal(4, 1, 40), reversal(5, 1, 55), reversal(6, 1, 60))
	assert.Equal(t, []string{"DELETE 1", "UPDATE 5", "CREATE 6"}, changes(o.run(shifted)))
}

func TestAChangeThatWaitsNamesTheHeldRow(t *testing.T) {
	o := newOffice(t, "")
	o.run(several(2))
	plan := o.plan(rowsOf(reversal(7, 1, 10), reversal(2, 1, 10).NumeroEstorno("?")))
	require.Equal(t, []string{"a notice change-waits", "b pattern /numeroEstornoEmpenho", "a notice change-waits", "b notice change-waits"}, brief(plan.Findings))
	for _, i := range []int{0, 2} {
		assert.Contains(t, plan.Findings[i].Message, `until row "b"`)
		assert.Contains(t, plan.Findings[i].MessagePT, `da linha "b"`)
	}
	assert.Equal(t, []string{"02002/0000001/0000007", firstKey}, []string{plan.Findings[0].Key, plan.Findings[2].Key})
}

func TestEachDeleteHasANoticeAndDenyHoldsIt(t *testing.T) {
	o, rows := newOffice(t, ""), several(100)
	rows[0].Ref = "\xff%41\n"
	o.run(rows)
	plan := o.plan(rows[10:])
	require.Len(t, plan.Findings, 10)
	assert.Equal(t, daily.Finding{Entity: "estorno-empenho", Ref: "\xff%41\n", Fault: payload.Fault{
		Code: payload.CodePlannedDelete, Severity: payload.SeverityNotice, Key: firstKey, Message: plan.Findings[0].Message, MessagePT: plan.Findings[0].MessagePT,
	}}, plan.Findings[0])

	o.Options = []payload.Option{payload.Deny(payload.CodePlannedDelete)}
	plan = o.run(append(rows[2:], named("b", rowsOf(reversal(200, 1, 10)))...))
	assert.Empty(t, plan.Changes, "row b's new key waits for its delete")
	assert.Equal(t, []string{"b notice change-waits", "\xff%41\n planned-delete", "b planned-delete"}, brief(plan.Findings))
}

func TestDeletesThatAHeldRowMightOwnCountAgainstTheLimit(t *testing.T) {
	o, rows := newOffice(t, ""), named(strings.Repeat(" ", 30), several(30))
	o.run(rows)
	_, err := o.Plan(t.Context(), append(rows[11:], named(" ", rowsOf(reversal(99, 1, 10).Motivo(tooLong)))...))
	require.ErrorContains(t, err, "no row for 11 of 30")
	o.run(append(rows[11:], named("  ", rowsOf(reversal(99, 1, 10).Motivo(tooLong), reversal(1, 1, 10).NumeroEstorno("?")))...))
}

func TestOnlyChangedRefsAreWritten(t *testing.T) {
	o := newOffice(t, "")
	written := func() string {
		records := slices.Collect(maps.Values(o.store.journals))[0]
		return string(slices.Concat(records...))
	}
	o.run(named("   ", several(3)))
	assert.NotContains(t, written(), "sagres-journal 2")

	rows := several(3)
	rows[0].Ref, rows[1].Ref, rows[2].Ref = "first", "second", "third"
	assert.Empty(t, o.run(rows).Changes)
	before := written()
	o.run(rows)
	assert.Equal(t, before, written())

	rows[0].Element.Motivo, rows[1].Ref = "outro", "renamed"
	o.run(rows)
	for ref, times := range map[string]int{"first": 2, "second": 1, "third": 1, "renamed": 1} { // an update has its Ref again
		assert.Equal(t, times, strings.Count(written(), ref), ref)
	}
	assert.Equal(t, []string{"renamed notice planned-delete"}, brief(o.plan([]row{rows[0], rows[2]}).Findings))
}

func TestTwoPlansThatOnlyRecordRefsDoNotConflict(t *testing.T) {
	o := newOffice(t, "")
	o.run(named(" ", several(1)))
	first, second, third := o.plan(several(1)), o.plan(several(1)), o.plan(several(2))
	require.NoError(t, first.Send(t.Context(), o.send))
	require.NoError(t, second.Send(t.Context(), o.send))
	require.ErrorIs(t, third.Send(t.Context(), o.send), daily.ErrConflict)
}

func TestARowHeldOnPurposeIsNotCalledUnreadable(t *testing.T) {
	rows := several(1)
	rows[0].Err = errors.New("aguardando parecer")
	assert.Equal(t, "o sistema reteve a linha pelo seguinte motivo: aguardando parecer", newOffice(t, "").plan(rows).Findings[0].MessagePT)
}
