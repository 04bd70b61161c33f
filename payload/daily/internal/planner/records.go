package planner

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sagres-go/sagres/internal/wire"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/calendar"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
)

// records are what the court has accepted of one entity: the last element that was
// sent with each key, deletes included.
type records[T any] struct {
	codec   Codec[T]
	ledger  *wire.Ledger[T]
	notes   []note // one for each element of the ledger
	applied int    // entries
}

// note is what the journal knows of a record besides its element. Either may be empty.
type note struct {
	ref string
	day payload.Date
}

func (t *Table[T]) newRecords() *records[T] {
	return &records[T]{codec: t.codec, ledger: t.codec.Identity().NewLedger(t.size), notes: make([]note, 0, t.size)}
}

// Accept takes every entry that counts, oldest first, and applies those that an
// earlier call did not give. A [Diff] from before the call must not be used again.
func (t *Table[T]) Accept(accepted []*journal.Entry) error {
	if t.records == nil {
		t.records = t.newRecords()
	}
	return t.records.apply(accepted)
}

// LatestDay returns the latest day of the records in some entries that is not after limit.
func (t *Table[T]) LatestDay(accepted []*journal.Entry, limit payload.Date) (latest payload.Date, err error) {
	r := t.newRecords()
	if err := r.apply(accepted); err != nil {
		return latest, err
	}
	for _, n := range r.notes {
		if !calendar.After(n.day, limit) {
			latest = calendar.Latest(latest, n.day)
		}
	}
	return latest, nil
}

func (r *records[T]) apply(accepted []*journal.Entry) error {
	for ; r.applied < len(accepted); r.applied++ {
		entry, apply := accepted[r.applied], r.applyPayload
		if len(entry.Body) == 0 && entry.Event != journal.Sending && entry.Event != journal.Imported {
			apply = r.applyRefs
		}
		if err := r.checkKeyFields(entry); err != nil {
			return fmt.Errorf("sagres: %s: %w", entry.Journal, err)
		}
		if err := apply(entry); err != nil {
			return fmt.Errorf("sagres: %s: %w", entry.Journal, err)
		}
	}
	return nil
}

func (r *records[T]) checkKeyFields(entry *journal.Entry) error {
	if kind := r.codec.Kind(); kind.Custom && !slices.Equal(entry.KeyFields, kind.KeyFields) {
		return fmt.Errorf("Custom.Key is %q and the journal has %q; "+
			"if the new one is right, call Restate with the rows that the court has", kind.KeyFields, entry.KeyFields)
	}
	return nil
}

func (r *records[T]) applyPayload(entry *journal.Entry) error {
	elements, err := r.codec.Decode(entry)
	if err != nil {
		return err
	}
	if len(entry.Refs) > 0 && len(entry.Refs) != len(elements) {
		return journal.Damaged(entry.Number, errors.New("it does not have one Ref for each element"))
	}
	for n := range elements {
		e := &elements[n]
		i, _ := r.ledger.Put(e)
		if i == len(r.notes) {
			r.notes = append(r.notes, note{})
		}
		note := &r.notes[i]
		if entry.Event == journal.Part {
			note.day = entry.Day
		} else {
			note.day = r.codec.Date(e)
		}
		if len(entry.Refs) > 0 && entry.Refs[n] != "" {
			note.ref = string(entry.Refs[n])
		} else if r.codec.Action(e) != payload.ActionUpdate {
			note.ref = ""
		}
	}
	return nil
}

func (r *records[T]) applyRefs(entry *journal.Entry) error {
	keys := entry.Keys.Split()
	if len(keys) != len(entry.Refs) {
		return journal.Damaged(entry.Number, errors.New("it does not have one Ref for each key"))
	}
	for n, key := range keys {
		i, isKey := r.find(key)
		if !isKey {
			return journal.Damaged(entry.Number, fmt.Errorf("%.64q is not a key", key))
		}
		if i != none {
			r.notes[i].ref = string(entry.Refs[n])
		}
	}
	return nil
}

// find returns the position of a key string, or none.
func (r *records[T]) find(key string) (i int, isKey bool) {
	e := new(T)
	if !r.codec.Identity().Set(e, key) {
		return none, false
	}
	return r.ledger.Find(e), true
}

func (r *records[T]) isDeleted(i int) bool {
	return r.codec.Action(r.ledger.Last[i]) == payload.ActionDelete
}

// After returns the records that the court has once some changes of the table's last
// [Diff] are accepted. They are ordered by key, and their actions mean nothing.
func (t *Table[T]) After(changes []*Change) []*T {
	current := slices.Clone(t.records.ledger.Last)
	for i := range current {
		if t.records.isDeleted(i) {
			current[i] = nil
		}
	}
	for _, c := range changes {
		switch c.Action {
		case payload.ActionCreate:
			current = append(current, Element[T](c))
		case payload.ActionUpdate:
			current[c.record] = Element[T](c)
		case payload.ActionDelete:
			current[c.record] = nil
		}
	}
	current = slices.DeleteFunc(current, func(e *T) bool { return e == nil })
	t.codec.Identity().Sort(current)
	return current
}
