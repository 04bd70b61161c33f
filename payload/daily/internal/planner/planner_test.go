package planner_test

import (
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/internal/wire"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/custom"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
	"github.com/sagres-go/sagres/payload/daily/internal/planner"
)

// scenario compares rows with records. Each is written as "a=1:x": the Ref a, the key 1 and the
// value x. The Ref or the key may be empty. A row that ends in ! has an error.
type scenario struct {
	name, records, rows string
	blocked             string // the key of a change that the caller makes wait
	isNeeded            bool
	// want has the changes that go, as +create, ~update and -delete. A key in brackets has one that waits.
	want string
}

var scenarios = []scenario{
	{name: "equal rows ask for nothing", records: "a=1:x b=2:y", rows: "b=2:y a=1:x", want: ""},
	{name: "deletes go first", records: "a=1:x b=2:y", rows: "c=3:z a=1:z", want: "-2 ~1 +3"},
	{name: "a corrected key is a delete and a create", records: "a=1:x", rows: "a=2:x", want: "-1 +2"},
	{name: "rows with one key are all held", records: "a=1:x", rows: "a=1:y b=1:z c=2:x", want: "+2"},

	{name: "Own record: a held row keeps the record with its key", records: "a=1:x", rows: "a=1:y!", want: ""},
	{name: "Own record: and the one with its Ref", records: "a=1:x b=2:y", rows: "a=3:x!", want: "-2 (1)"},
	{name: "Own record: which no other row overwrites", records: "a=1:x", rows: "a=3:x! b=1:y", want: "(1)"},
	{name: "Own record: even if two equal rows have moved", records: "a=1:x b=2:x", rows: "a=2:x b=3:x!", want: "(1)"},
	{name: "Possible owner: a held row with no record keeps an orphan", records: "=1:x", rows: "b=2:y!", want: "(1)"},
	{name: "Possible owner: unless both have Refs", records: "a=1:x", rows: "b=2:y!", want: "-1"},
	{name: "Unreadable key: an unreadable key keeps every orphan", records: "a=1:x", rows: "b=:y", want: "(1)"},
	{name: "Old record first: a create waits for the row's old record", records: "a=1:x", rows: "a=2:x b=3:y", blocked: "1", want: "+3 (2) (1)"},
	{name: "Old record first: with no Refs, every create does", records: "=1:x", rows: "=2:x =3:y", blocked: "1", want: "(2) (3) (1)"},
	{name: "Old record first: but not in an entity that is needed", records: "a=1:x", rows: "a=2:x", blocked: "1", isNeeded: true, want: "+2 (1)"},
	{name: "a row that waits keeps its old record", records: "a=1:x", rows: "a=2:x", blocked: "2", isNeeded: true, want: "(2) (1)"},
}

func TestPlan(t *testing.T) {
	signs := map[payload.Action]string{payload.ActionCreate: "+", payload.ActionUpdate: "~", payload.ActionDelete: "-"}
	for _, s := range scenarios {
		diff, blocks := diffOf(t, s.rows, accepted(t, s.records), planner.Basis{IsNeeded: s.isNeeded}), planner.Blocks{}
		if s.blocked != "" {
			blocks[diff.At(s.blocked)] = planner.Waits(nil, planner.NoticeOnly)
		}
		var got []string
		plan := diff.Plan(blocks)
		for _, c := range plan.Changes {
			got = append(got, signs[c.Action]+c.Key)
		}
		for _, f := range plan.Faults {
			if f.Code == payload.CodeChangeWaits {
				got = append(got, "("+f.Key+")")
			}
		}
		assert.Equal(t, s.want, strings.Join(got, " "), s.name)
	}
}

func TestLostRows(t *testing.T) {
	for _, s := range []struct {
		name    string
		records []string // what each envio created
		rows    string
		want    int
	}{
		{"each record with no row is one", []string{"a=1:x b=2:x =3:x"}, "", 3},
		{"the old keys of one row are one", []string{"a=1:x", "a=2:x"}, "a=3:x", 1},
		{"and none once the court has its new key", []string{"a=1:x", "a=2:x", "a=3:x"}, "a=3:x", 0},
		{"unless the record there is another row's", []string{"a=1:x b=3:x"}, "a=3:x", 1},
	} {
		var entries []*journal.Entry
		for _, records := range s.records {
			entries = append(entries, accepted(t, records)...)
		}
		diff := diffOf(t, s.rows, entries, planner.Basis{IsNeeded: true})
		deletes := slices.DeleteFunc(slices.Clone(diff.Changes), func(c *planner.Change) bool { return c.Action != payload.ActionDelete })
		assert.Equal(t, s.want, diff.LostRows(deletes), s.name)
	}
}

func TestOnlyTheCurrentRecordsOfAnotherYearAreUses(t *testing.T) {
	entries := accepted(t, "a=1:x b=2:y c=3:z")
	entries = append(entries, entriesOf(diffOf(t, "a=1:x c=3:w", entries, planner.Basis{}))...)
	assert.Equal(t, []map[string]string{{"x": "1", "w": "3"}}, testkit.Must(tableOf("").UsesIn(entries)))
}

var day = payload.NewDate(2026, time.March, 2)

// tableOf returns the table of an entity whose value names a credor.
func tableOf(rows string) *planner.Table[custom.Element] {
	scope := planner.Scope{Mode: planner.ForReporter, Settings: wire.Settings{MaxBytes: 1000}, Exercicio: 2026, Day: day, Now: day.Time()}
	scope.Settings.Policy.Notices = true
	needs := []planner.Need{{Entity: "credor", Fields: []string{"value"}}}
	codec := testkit.Must(custom.New(custom.Description{Name: "coisa", Key: []string{"k"}, Needs: needs, Type: reflect.TypeFor[map[string]string]()}, scope))
	return planner.NewTable(codec, scope, 0, func(sent func(*custom.Element) *custom.Element) []planner.Row[custom.Element] {
		screen := codec.Screen(0, sent)
		for row := range strings.FieldsSeq(rows) {
			row, isFaulty := strings.CutSuffix(row, "!")
			ref, rest, _ := strings.Cut(row, "=")
			key, value, _ := strings.Cut(rest, ":")
			screen.Add(ref, day, map[string]string{"k": key, "value": value}, map[bool]error{true: errors.New("faulty")}[isFaulty])
		}
		return screen.Rows()
	})
}

func diffOf(t *testing.T, rows string, accepted []*journal.Entry, basis planner.Basis) *planner.Diff {
	t.Helper()
	table := tableOf(rows)
	require.NoError(t, table.Accept(accepted))
	table.Screen()
	return table.Diff(basis)
}

// accepted returns the journal's entries for some records.
func accepted(t *testing.T, records string) []*journal.Entry {
	t.Helper()
	return entriesOf(diffOf(t, records, nil, planner.Basis{}))
}

func entriesOf(diff *planner.Diff) (entries []*journal.Entry) {
	for _, batch := range planner.Pack(diff.Changes, 1000) {
		entry := batch.Entry(journal.Part, payload.TimestampOf(day.Time()))
		entry.KeyFields = []string{"k"}
		entries = append(entries, &entry)
	}
	return entries
}
