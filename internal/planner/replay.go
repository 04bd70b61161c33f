package planner

import (
	"errors"
	"fmt"
	"math"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/journal"
	"github.com/sagres-go/sagres/internal/wire"
	"github.com/sagres-go/sagres/payload"
)

// Records are what the court has accepted of one entity: the last element that was
// sent with each key, deletes included.
type Records[T any] struct {
	ledger *wire.Ledger[T]
	notes  []note // one for each element of the ledger
}

// note is what the journal knows of a record besides its element. Either may be empty.
type note struct{ ref, day string }

// Replay applies journal records in order. They have about n keys.
func (p Planner[T]) Replay(accepted []*journal.Record, n int) (*Records[T], error) {
	records := &Records[T]{p.View.FullKey.NewLedger(n), make([]note, 0, n)}
	for _, r := range accepted {
		apply := p.applyPayload
		if len(r.Body) == 0 && r.Event != journal.Sending && r.Event != journal.Imported {
			apply = p.applyRefs
		}
		if err := apply(records, r); err != nil {
			return nil, fmt.Errorf("sagres: %s: %w", r.Journal, err)
		}
	}
	return records, nil
}

func (p Planner[T]) applyPayload(records *Records[T], r *journal.Record) error {
	elements, err := p.Decode(r)
	if err != nil {
		return err
	}
	for n := range elements {
		e := &elements[n]
		i, _ := records.ledger.Put(e)
		if i == len(records.notes) {
			records.notes = append(records.notes, note{})
		}
		note := &records.notes[i]
		if note.day = p.date(e); r.Event == journal.Part {
			note.day = r.Day.String()
		}
		if len(r.Refs) > 0 && r.Refs[n] != "" {
			note.ref = string(r.Refs[n])
		} else if p.action(e) != payload.ActionUpdate {
			note.ref = ""
		}
	}
	return nil
}

func (p Planner[T]) applyRefs(records *Records[T], r *journal.Record) error {
	keys, e := r.Keys.Split(), new(T)
	if len(keys) != len(r.Refs) {
		return journal.Damaged(r.Number, errors.New("it does not have one Ref for each key"))
	}
	for n, key := range keys {
		if !p.View.FullKey.Set(e, key) {
			return journal.Damaged(r.Number, fmt.Errorf("%.64q is not a key", key))
		}
		if i := records.ledger.Find(e); i != none {
			records.notes[i].ref = string(r.Refs[n])
		}
	}
	return nil
}

// Decode returns the elements of a recorded payload, with its day where its layout
// has no date. The options do not apply, since they may have changed after it was sent.
func (p Planner[T]) Decode(r *journal.Record) ([]T, error) {
	view, err := View[T](string(r.Layout))
	if err != nil {
		return nil, fmt.Errorf("record %d needs a newer library: %w", r.Number, err)
	}
	report := fault.Report{Policy: lenient}
	_, elements := view.Decode(&report, r.Body, math.MaxInt)
	if err := asError(report.Errors()); err != nil {
		return nil, journal.Damaged(r.Number, err)
	}
	if len(r.Refs) > 0 && len(r.Refs) != len(elements) {
		return nil, journal.Damaged(r.Number, errors.New("it does not have one Ref for each element"))
	}
	for i := 0; i < len(elements) && view.DropsDay(); i++ {
		_, date := view.Day(&elements[i])
		*date = r.Day.String()
	}
	return elements, nil
}

var lenient = fault.Lenient()

// LatestDay returns the latest day of a record that is not after limit, or "".
func (r *Records[T]) LatestDay(limit string) (latest string) {
	for _, n := range r.notes {
		if n.day <= limit {
			latest = max(latest, n.day)
		}
	}
	return latest
}

// State returns the current records, ordered by key and with every action CREATE.
func (p Planner[T]) State(records *Records[T]) []T { return p.state(records.ledger.Last) }

func (p Planner[T]) state(elements []*T) []T {
	current := make([]*T, 0, len(elements))
	for _, e := range elements {
		if p.action(e) != payload.ActionDelete {
			current = append(current, e)
		}
	}
	if len(current) == 0 {
		return nil
	}
	p.View.FullKey.Sort(current)
	state := make([]T, len(current))
	for i, e := range current {
		state[i] = *e
		*p.View.Action(&state[i]) = string(payload.ActionCreate)
	}
	return state
}
