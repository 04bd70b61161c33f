package daily

import (
	"context"
	"math"
	"slices"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/wire"
	"github.com/sagres-go/sagres/payload"
)

// State returns the records that stand in the payloads that the court has
// accepted, ordered by key and with every action CREATE. A record has what its
// layout carried and, where that dropped the date, the day of its payload.
func (j Job[T]) State(ctx context.Context) ([]T, error) {
	r, err := j.open(ctx)
	if err != nil {
		return nil, err
	}
	taken, _ := r.payloads()
	court, err := r.replay(taken, 0)
	if err != nil {
		return nil, err
	}
	return r.state(court.Last), nil
}

// replay returns the last element sent with each key, of which there are about n.
// What the court has accepted is beyond the job's options, which may have changed.
func (r *run[T]) replay(taken []record, n int) (*wire.Ledger[T], error) {
	court, lenient := r.view.FullKey.NewLedger(n), fault.Lenient()
	for _, sent := range taken {
		view, err := viewOf[T](sent.Layout)
		if err != nil {
			return nil, r.errorf("record %d needs a newer library: %w", sent.Number, err)
		}
		report := fault.Report{Policy: lenient}
		_, elements := view.Decode(&report, sent.body, math.MaxInt)
		if err := asError(report.Errors()); err != nil {
			return nil, r.errorf("record %d is damaged: %w", sent.Number, err)
		}
		for i := range elements {
			if view.DropsDay() {
				_, day := view.Day(&elements[i])
				*day = sent.Day.String()
			}
			court.Put(&elements[i])
		}
	}
	return court, nil
}

func (r *run[T]) stands(e *T) bool { return *r.view.Action(e) != string(payload.ActionDelete) }

// state copies those of the elements that stand. It reorders the pointers.
func (r *run[T]) state(elements []*T) []T {
	elements = slices.DeleteFunc(elements, func(e *T) bool { return !r.stands(e) })
	r.view.FullKey.Sort(elements)
	state := slices.Grow([]T(nil), len(elements))
	for i, e := range elements {
		state = append(state, *e)
		*r.view.Action(&state[i]) = string(payload.ActionCreate)
	}
	return state
}
