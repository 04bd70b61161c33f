package payload

import (
	"slices"

	"github.com/sagres-go/sagres/internal/fault"
)

// Replay applies payloads in timestamp order, as the court does, and returns the
// resulting state, ordered by key and with every action CREATE. Given the
// archive of what the court accepted, that is the first argument of [Diff].
//
// The elements are checked as by [Check], except that they may mix dates. Three
// more errors are this library's choice, since the court does not say what it
// does. [Allow] turns each into a warning:
//
//   - [CodeKeyExists], creating a key that exists: the later element then replaces it.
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
		c.checkElements(p.Timestamp, firstElement(i), p.Elementos)
	}
	if err := c.err(); err != nil {
		return nil, err
	}
	slices.SortStableFunc(order, func(i, j int) int { return history[i].Timestamp.Compare(history[j].Timestamp) })

	state := c.view.Key.NewLedger(0)
	for n, i := range order {
		p := history[i]
		if previous := order[max(0, n-1)]; n > 0 && history[previous].Timestamp == p.Timestamp {
			c.report.Add(inHistory(i).Field("timestamp"), fault.Tie(p.Timestamp.String(), inHistory(previous)))
		}
		at := firstElement(i)
		for j := 0; j < len(p.Elementos) && !c.report.Full(); j++ {
			e := &p.Elementos[j]
			if _, previous := state.Put(e); !c.view.Follows(previous, e) {
				c.report.Add(at.Plus(j), c.outOfOrder(e).Hint(fault.InPayload(p.Timestamp.String())))
			}
		}
	}
	if err := c.err(); err != nil {
		return nil, err
	}
	live := slices.DeleteFunc(state.Last, func(e *T) bool { return c.action(e) == ActionDelete })
	return c.appendByKey(slices.Grow([]T(nil), len(live)), live, ActionCreate), nil
}

func inHistory(i int) fault.Location { return fault.Item("/history", i) }

func firstElement(i int) fault.Location {
	return fault.Item(inHistory(i).String()+fault.Elementos, 0)
}

func (c *call[T]) action(e *T) Action { return Action(*c.view.Action(e)) }

// outOfOrder is the fault of an action that does not follow.
func (c *call[T]) outOfOrder(e *T) *fault.Problem {
	key, whole := c.view.Key.Excerpt(e), c.view.FullKey.String(e)
	if c.action(e) == ActionCreate {
		return fault.Exists(key).Rule(c.view.RuleIDs.RepeatedKey).Key(whole)
	}
	return fault.NotFound(string(c.action(e)), key).Key(whole)
}
