package planner

import (
	"cmp"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/scalar"
	"github.com/sagres-go/sagres/internal/wire"
	"github.com/sagres-go/sagres/payload"
)

// Change is a create, an update or a delete, whatever the entity.
type Change struct {
	Action payload.Action
	Key    string
	Ref    string // the row's or, for a delete, the record's last
	Layout string
	// Day is the day of its envio. For a Job it is set only if the layout has no
	// date and the day is known.
	Day string
	// Delta is how much it adds to the amount that is reversed.
	Delta decimal.Decimal
	// Replaces has the changes that remove, or may remove, the row's old record. If
	// this one is accepted before them, the court has the row twice.
	Replaces []*Change

	newRef string // what the journal records with it; "" leaves an updated record's Ref as it is
}

// Frees reports whether the change leaves more of a document's balance to reverse.
func (c *Change) Frees() bool { return c.phase() < 2 }

func (c *Change) phase() int {
	switch {
	case c.Action == payload.ActionDelete:
		return 0
	case c.Delta.IsNegative():
		return 1
	default:
		return 2
	}
}

// sendingOrder puts deletes first, then updates that lower an amount. In this
// order, no balance is exceeded between two payloads.
func sendingOrder(a, b *Change) int {
	if order := cmp.Or(cmp.Compare(a.phase(), b.phase()), strings.Compare(a.Layout, b.Layout), strings.Compare(a.Day, b.Day)); order != 0 {
		return order
	}
	if a.Action != b.Action {
		return strings.Compare(string(b.Action), string(a.Action)) // UPDATE before CREATE
	}
	return strings.Compare(a.Key, b.Key)
}

// Block says why a change cannot be sent now. The zero Block lets it go.
type Block struct {
	Faults payload.Faults // errors, which hold its row
	Cause  *fault.Problem // or else a hint at what it waits for
}

func (b Block) stops() bool { return b.Cause != nil || hasError(b.Faults) }

// Blocker returns the Block of a change and its element.
type Blocker[T any] func(*Change, *T) Block

// proposal is the change that a row or a record asks for, before the identity rules.
type proposal[T any] struct {
	Change
	element *T // with its action
	block   Block
}

// propose returns the change from a record's element, before, to e. n is that
// record's note. For a create before is nil, and for a delete the row r is nil.
func (p Planner[T]) propose(action payload.Action, before, e *T, n note, r *row[T]) *proposal[T] {
	c := &proposal[T]{element: p.withAction(e, action)}
	view := p.carrier(c.element)
	c.Change = Change{Action: action, Key: p.View.FullKey.Excerpt(e), Ref: n.ref, Layout: view.Layout().Name}
	var rowDay string
	if r != nil {
		c.Ref, rowDay = r.ref, r.day
	}
	if p.View.Reversal {
		if _, amount, _ := p.View.Amount(e); action != payload.ActionDelete {
			c.Delta = amount.Decimal()
		}
		if before != nil {
			_, amount, _ := p.View.Amount(before)
			c.Delta = c.Delta.Sub(amount.Decimal())
		}
	}
	switch {
	case p.Day.IsZero() && view.DropsDay():
		c.Day = p.date(e)
	case p.Day.IsZero():
	case !p.View.Reversal:
		c.Day = p.Day.String()
	case n.day != "" && scalar.Year(n.day) == p.Exercicio:
		c.Day = n.day
	default:
		c.Day = cmp.Or(rowDay, p.Day.String())
	}
	return c
}

// carrier returns the layout for a change. It is the planner's, unless that cannot
// name a record to delete, which the layout that it was sent in always can.
func (p Planner[T]) carrier(e *T) *wire.View[T] {
	if p.action(e) == payload.ActionDelete && !p.View.Carries(e) {
		for _, view := range wire.Views((*e).Descriptor()) {
			if view.Carries(e) {
				return view
			}
		}
	}
	return p.View
}

// blockOf returns why a change cannot be sent, given the faults found so far.
func (p Planner[T]) blockOf(c *proposal[T], faults payload.Faults, blocker Blocker[T]) Block {
	limit := p.Settings.MaxBytes
	if c.Action != payload.ActionDelete && wire.EnvelopeSize+p.View.ElementSize(c.element, limit) > limit {
		faults = append(faults, Faults(p.Settings, fault.Location{}, fault.ElementTooLarge(limit))...)
	}
	switch {
	case hasError(faults):
		return Block{Faults: faults}
	case !p.Day.IsZero() && c.Day > p.Day.String():
		return Block{faults, fault.ForLaterDay(c.Ref, c.Day)}
	case blocker == nil:
		return Block{Faults: faults}
	}
	b := blocker(&c.Change, c.element)
	if b.stops() && c.Action == payload.ActionDelete {
		return b // without the notice that it is deleted
	}
	return Block{append(faults, b.Faults...), b.Cause}
}
