package payload

import (
	"slices"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/wire"
)

// Replay applies payloads in timestamp order, as the court does, and returns the
// resulting state, ordered by key and with every action CREATE. Given the
// archive of what the court accepted, that is the first argument of [Diff].
//
// The elements are checked as by [Check], except that they may mix dates. Three
// more errors are this library's reading, since the court does not say what it
// does. Each can be lifted with [Allow]:
//
//   - [CodeKeyExists], creating a key that exists: the later element then stands.
//   - [CodeKeyNotFound], updating or deleting a key that does not: an update then
//     creates it, and a delete does nothing.
//   - [CodeTiedTimestamps]: the payloads are then applied in the order given.
//
// A fault's path is /history/P/elementos/N, where P is the position in history.
func Replay[T Element[T]](history []Payload[T], opts ...Option) ([]T, error) {
	c := begin[T](append([]Option{Allow(CodeMixedDates)}, opts...))
	if err := c.err(); err != nil {
		return nil, err
	}
	order := make([]int, len(history))
	for i, p := range history {
		order[i] = i
		c.report.Add(inHistory(i).Field("timestamp"), p.Timestamp.problem())
		c.view.Check(&c.report, firstElement(i), p.Elementos)
	}
	if err := c.err(); err != nil {
		return nil, err
	}
	slices.SortStableFunc(order, func(i, j int) int { return history[i].Timestamp.Compare(history[j].Timestamp) })

	state := ledger[T]{view: c.view}
	state.index = c.view.NewIndex(func(i int) *T { return state.last[i] }, 0)
	for n, i := range order {
		p := history[i]
		if previous := order[max(0, n-1)]; n > 0 && history[previous].Timestamp == p.Timestamp {
			c.report.Add(inHistory(i).Field("timestamp"), fault.Tie(p.Timestamp.String(), inHistory(previous)))
		}
		at := firstElement(i)
		for j := 0; j < len(p.Elementos) && !c.report.Full(); j++ {
			c.report.Add(at.Plus(j), state.apply(p.Timestamp, &p.Elementos[j]))
		}
	}
	if err := c.err(); err != nil {
		return nil, err
	}
	live := slices.DeleteFunc(state.last, state.deleted)
	return c.appendByKey(slices.Grow([]T(nil), len(live)), live, ActionCreate), nil
}

func inHistory(i int) fault.Location { return fault.Item("/history", i) }

func firstElement(i int) fault.Location {
	return fault.Item(inHistory(i).String()+fault.Elementos, 0)
}

// ledger holds the last action on each key.
type ledger[T any] struct {
	view  *wire.View[T]
	index wire.Index[T]
	last  []*T
}

func (l *ledger[T]) apply(ts Timestamp, e *T) *fault.Problem {
	i := l.index.Find(e)
	exists := i >= 0 && !l.deleted(l.last[i])
	if i >= 0 {
		l.last[i] = e
	} else {
		l.last = append(l.last, e)
		l.index.Add(len(l.last) - 1)
	}
	switch action := Action(*l.view.Action(e)); {
	case action == ActionCreate && exists:
		return fault.Exists(ts.String(), l.view.KeyExcerpt(e))
	case action != ActionCreate && !exists:
		return fault.NotFound(ts.String(), string(action), l.view.KeyExcerpt(e))
	}
	return nil
}

func (l *ledger[T]) deleted(e *T) bool { return Action(*l.view.Action(e)) == ActionDelete }
