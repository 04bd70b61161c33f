package daily

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/planner"
	"github.com/sagres-go/sagres/payload/daily/internal/schedule"
	"github.com/sagres-go/sagres/payload/daily/internal/typed"
)

// State is the records that Reporter.Check checks. It is valid during that call.
type State struct{ checking *checking }

// Day returns the day through which to read your documents. It is the day that was given to
// the run. But before a new day that has failed is sent again, Check is also called with
// that day, and with the records that the court would have without the later days.
func (s State) Day() payload.Date {
	if s.checking == nil {
		return payload.Date{}
	}
	return s.checking.day
}

// Standing returns the records of one entity that the court would have after the
// run, ordered by key and with every action CREATE. For an entity that the run was
// not given, they are what the court has now. If that cannot be read, Standing
// returns nil and the run stops with the error.
func Standing[T payload.Element[T]](s State) []T {
	return read(s, func(k *checking) ([]T, error) {
		codec, err := typed.New[T](planner.Scope{}) // every entity has a default layout, and any will do
		if err != nil {
			return nil, err
		}
		records, err := standing(k, codec)
		return codec.Values(records), err
	})
}

// checking is one call of Check.
type checking struct {
	ctx     context.Context // of the run, for reading an entity that it does not give
	call    *call
	day     payload.Date
	changes [][]*planner.Change // parallel to the call's entities

	mu      sync.Mutex
	decoded map[string]any // a custom.Decoded for each custom entity; it lasts for the run
	kinds   []planner.Kind // of the entities that were read
	err     error          // of the first read that failed
}

// read calls f, and keeps its error for the run.
func read[T any](s State, f func(*checking) ([]T, error)) []T {
	k := s.checking
	if k == nil {
		return nil
	}
	k.mu.Lock()
	defer k.mu.Unlock()
	values, err := f(k)
	if k.err == nil {
		k.err = err
	}
	return values
}

// standing returns an entity's records as the changes would leave them.
func standing[T any](k *checking, codec planner.Codec[T]) ([]*T, error) {
	kind := codec.Kind()
	k.kinds = append(k.kinds, kind)
	if i := slices.Index(k.call.entities, k.call.entity(kind.Name)); i >= 0 {
		table, ok := k.call.entities[i].table.(*planner.Table[T])
		if !ok {
			return nil, k.call.errorf("nothing more was sent, because %s is both a custom entity and one of the library's; let Check read the one that the run is given", kind.Name)
		}
		return table.After(k.changes[i]), nil
	}
	accepted, err := k.call.journals.accepted(k.ctx, k.call.journalOf(kind))
	if err != nil {
		return nil, err
	}
	table := planner.NewTable(codec, k.call.scope, 0, nil)
	if err := table.Accept(accepted); err != nil {
		return nil, err
	}
	return table.After(nil), nil
}

// checker returns Reporter.Check in the form that package schedule calls, or nil.
func (c *call) checker(ctx context.Context) schedule.Check {
	if c.reporter.Check == nil {
		return nil
	}
	decoded := map[string]any{}
	return func(day payload.Date, changes [][]*planner.Change) (schedule.Balances, error) {
		k := &checking{ctx: ctx, call: c, day: day, changes: changes, decoded: decoded}
		found := c.reporter.Check(State{k})
		balances := schedule.Balances{Read: k.kinds}
		if k.err != nil || found == nil {
			return balances, k.err
		}
		stop := c.errorf("nothing more was sent, because Check failed; correct the cause and call Run again: %w", safeToLog(found))
		for _, f := range planner.FaultsIn(found) {
			switch {
			case f.Severity == payload.SeverityWarning || f.Severity == payload.SeverityNotice:
			case f.Code == payload.CodeTruncated:
				balances.Cut = fmt.Errorf("%w; it found more faults than one error can list", stop)
			case planner.IsBalanceFault(f) && f.Key != "":
				balances.Faults = append(balances.Faults, f)
			default:
				return balances, stop
			}
		}
		return balances, nil
	}
}
