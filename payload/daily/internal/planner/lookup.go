package planner

import (
	"iter"
	"slices"

	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
)

// Has reports whether the court has a record with that key.
func (d *Diff) Has(key string) bool {
	i := d.table.recordAt(key)
	return i != none && !d.records[i].deleted
}

// Keys yields the key of each record that the court has.
func (d *Diff) Keys() iter.Seq[string] {
	return func(yield func(string) bool) {
		for i := range d.records {
			if !d.records[i].deleted && !yield(d.table.recordKey(i)) {
				return
			}
		}
	}
}

// At returns the one of Changes that has a key, or nil.
func (d *Diff) At(key string) *Change { return d.byKey[key] }

// Carried returns, for each element of a part, the one of Changes that is exactly
// that element, or nil.
func (d *Diff) Carried(part *journal.Entry) []*Change {
	var changes []*Change
	for _, key := range part.Keys.Split() {
		changes = append(changes, d.byKey[key])
	}
	if !slices.ContainsFunc(changes, func(c *Change) bool { return c != nil }) {
		return changes
	}
	return d.table.carried(part, changes)
}

// carried returns those of the changes at a part's keys that are its elements.
func (t *Table[T]) carried(part *journal.Entry, changes []*Change) []*Change {
	same := make([]*Change, len(changes))
	elements, err := t.codec.Decode(part)
	if err != nil || len(elements) != len(changes) {
		return same // the part does not count, so it stops nothing
	}
	for n, c := range changes {
		switch {
		case c == nil || c.Action != t.codec.Action(&elements[n]):
		case c.Action == payload.ActionCreate && !t.kind.Undated && c.Day != part.Day:
		case c.Action == payload.ActionDelete || t.codec.Equal(Element[T](c), &elements[n]):
			same[n] = c
		}
	}
	return same
}

func (t *Table[T]) recordKey(i int) string { return t.codec.Key(t.records.ledger.Last[i]) }

func (t *Table[T]) recordAt(key string) int {
	i, _ := t.records.find(key)
	return i
}

func (t *Table[T]) alike(a, b int) bool {
	return t.codec.EqualOutsideKey(t.records.ledger.Last[a], t.records.ledger.Last[b])
}
