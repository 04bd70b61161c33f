package schedule

import (
	"github.com/sagres-go/sagres/payload/daily/internal/calendar"
	"github.com/sagres-go/sagres/payload/daily/internal/planner"
)

// A create of an old day is late if it needs a credor or an account that goes with a new day. The
// new day then goes first, so it must leave out the steps that depend on that create. They are:
//
//   - the records under it;
//   - if one of those is a reversal, the creates and higher amounts that may use the balance which
//     it gives back. Those have the same parent as the reversed document, and the reversal's day
//     or a later one.
//
// Say that the 5th is new. Pagamento 1, of the 3rd, needs a new account, and is reversed on the 4th.
// Pagamento 2, of the 5th, pays the same liquidação again. If it went with the account, it would take
// the balance that pagamento 1 needs. So the envios are: the 5th, with the account; the 3rd, with
// pagamento 1; the 4th, with the reversal; and the 5th again, with pagamento 2. That last one reopens
// its day. A pagamento of another liquidação stays in the first.

// isLate reports whether a step must stay out of the envio that is being drafted, for that reason.
func (s *step) isLate() bool { return s.awaits != nil && s.awaits.state != placed }

// spreadLateness makes a step late if it depends on a late one. That is so if it is under that
// one, or if it may use the balance that a late reversal gives back.
func (o orderer) spreadLateness(f family) {
	late := filter(o.steps, func(s *step) bool { return s.awaits != nil })
	if len(late) == 0 {
		return
	}
	under := map[record][]*step{} // the creates and the higher amounts directly under each record
	for _, s := range o.steps {
		if parent, ok := f.parentOf(s.record()); ok && isIncrease(s.Change) {
			under[parent] = append(under[parent], s)
		}
	}
	for i := 0; i < len(late); i++ { // the list grows
		for _, s := range dependents(f, late[i], under) {
			if s.awaits == nil {
				s.awaits = late[i].awaits
				s.awaits.delayed = append(s.awaits.delayed, s.Change)
				late = append(late, s)
			}
		}
	}
}

// dependents returns the steps that depend directly on a late one.
func dependents(f family, late *step, under map[record][]*step) []*step {
	if !isReversal(f[late.entity].Kind) {
		return under[late.record()]
	}
	reversed, _ := f.parentOf(late.record())
	parent, ok := f.parentOf(reversed)
	if !ok {
		return nil
	}
	return filter(under[parent], func(s *step) bool { return s.Delta.IsPositive() && !calendar.After(late.Day, s.Day) })
}

func isIncrease(c *planner.Change) bool { return isCreate(c) || c.Delta.IsPositive() }

// isReversal reports whether an entity is one of the library's dated ones, which are all reversals.
func isReversal(kind planner.Kind) bool { return !kind.Custom && !kind.Undated }
