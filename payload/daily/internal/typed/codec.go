// Package typed gives the planner the library's own entities, whose types are generated.
package typed

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/scalar"
	"github.com/sagres-go/sagres/internal/wire"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
	"github.com/sagres-go/sagres/payload/daily/internal/planner"
)

// Codec is the [planner.Codec] of the entity T in one layout.
type Codec[T payload.Element[T]] struct {
	view  *wire.View[T]
	kind  planner.Kind
	scope planner.Scope
}

// New returns the codec for the scope's layout.
func New[T payload.Element[T]](scope planner.Scope) (*Codec[T], error) {
	view, err := View[T](payload.Layout(scope.Settings.Layout))
	if err != nil {
		return nil, err
	}
	kind := planner.Kind{Name: view.Entity, Undated: !view.Reversal, Optional: view.OptionalParts, Rules: view.RuleIDs}
	for _, part := range view.FullKey {
		kind.KeyFields = append(kind.KeyFields, part.Name)
	}
	kind.Document = kind.KeyFields[:len(view.Root)]
	for _, entity := range slices.Sorted(maps.Keys(view.Needs)) {
		kind.Needs = append(kind.Needs, planner.Need{Entity: entity, Fields: view.Needs[entity]})
	}
	kind.DateField, _ = view.Day(new(T))
	return &Codec[T]{view, kind, scope}, nil
}

// View returns the entity in a layout, or in its default layout for "".
func View[T payload.Element[T]](layout payload.Layout) (*wire.View[T], error) {
	var element T
	view, p := wire.Open(element.Descriptor(), string(layout))
	return view, planner.PublicError(p.Faults())
}

// Kind implements [planner.Codec].
func (c *Codec[T]) Kind() planner.Kind { return c.kind }

// Identity implements [planner.Codec].
func (c *Codec[T]) Identity() wire.Key[T] { return c.view.FullKey }

// Key implements [planner.Codec].
func (c *Codec[T]) Key(e *T) string { return c.view.FullKey.Excerpt(e) }

// KeyParts implements [planner.Codec]. The generator allows only the fields of the key in a need.
func (c *Codec[T]) KeyParts(e *T, fields []string) []string {
	parts := make([]string, len(fields))
	for i, field := range fields {
		parts[i] = *c.view.FullKey[slices.Index(c.kind.KeyFields, field)].Text(e)
	}
	return parts
}

// Action implements [planner.Codec].
func (c *Codec[T]) Action(e *T) payload.Action { return payload.Action(*c.view.Action(e)) }

// Equal implements [planner.Codec].
func (c *Codec[T]) Equal(a, b *T) bool { return c.view.SameValues(a, b) }

// EqualOutsideKey implements [planner.Codec].
func (c *Codec[T]) EqualOutsideKey(a, b *T) bool { return c.view.SameOutsideKey(a, b) }

// Date implements [planner.Codec].
func (c *Codec[T]) Date(e *T) (date payload.Date) {
	if _, text := c.view.Day(e); text != nil {
		*scalar.Text(&date) = *text
	}
	return date
}

// Amount implements [planner.Codec].
func (c *Codec[T]) Amount(e *T) decimal.Decimal {
	_, amount, _ := c.view.Amount(e)
	return amount.Decimal()
}

// Update implements [planner.Codec].
func (c *Codec[T]) Update(record *T, recordDay payload.Date, row *planner.Row[T]) (wanted *T, faults payload.Faults) {
	wanted = &row.Element
	date, sentDate := c.Date(wanted), c.Date(record)
	notSent := func(at fault.Location, date, sent payload.Date) payload.Faults {
		if date.IsZero() || sent.IsZero() || date == sent {
			return nil
		}
		return c.scope.Faults(at, fault.DayNotSent(date.String(), sent.String(), c.view.Layout().Name))
	}
	switch {
	case c.kind.DateField == "":
		faults = notSent(fault.Location{}, row.Day, recordDay)
	case date == sentDate:
	case sentDate.IsZero(): // it is unknown, which is no reason to send
		record = c.withDate(record, date)
	case c.view.DropsDay(): // the record keeps its day
		faults, wanted = notSent(fault.Field(c.kind.DateField), date, sentDate), c.withDate(wanted, sentDate)
	}
	if c.Equal(record, wanted) {
		return nil, faults
	}
	return wanted, faults
}

// withDate returns a copy of e with that date. The entity must have one.
func (c *Codec[T]) withDate(e *T, date payload.Date) *T {
	e = new(*e)
	_, text := c.view.Day(e)
	*text = date.String()
	return e
}

// WithAction returns a copy of e with that action.
func (c *Codec[T]) WithAction(e *T, action payload.Action) *T {
	e = new(*e)
	*c.view.Action(e) = string(action)
	return e
}

// Values returns copies of some records, with every action CREATE.
func (c *Codec[T]) Values(records []*T) []T {
	if len(records) == 0 {
		return nil
	}
	values := make([]T, len(records))
	for i, e := range records {
		values[i] = *e
		*c.view.Action(&values[i]) = string(payload.ActionCreate)
	}
	return values
}

// CheckValues implements [planner.Codec]. The screen has checked every row's.
func (c *Codec[T]) CheckValues(*T) payload.Faults { return nil }

// Encode implements [planner.Codec].
func (c *Codec[T]) Encode(e *T, action payload.Action) planner.Encoded {
	e = c.WithAction(e, action)
	view := c.carrier(e)
	encoded := planner.Encoded{JSON: view.AppendElement(make([]byte, 0, view.ElementSize(e, math.MaxInt)), e), Layout: payload.Layout(view.Layout().Name)}
	if view.DropsDay() {
		encoded.LeftOut = c.Date(e)
	}
	return encoded
}

// carrier returns the layout for a change. It is the codec's, unless that cannot carry a record
// to delete, which the layout that it was sent in always can. It is then the nearest earlier
// layout that can, or else the nearest later one.
func (c *Codec[T]) carrier(e *T) *wire.View[T] {
	if c.Action(e) != payload.ActionDelete || c.view.Carries(e) {
		return c.view
	}
	views := slices.Clone(wire.Views((*e).Descriptor()))
	slices.Reverse(views[:slices.Index(views, c.view)])
	for _, view := range views {
		if view.Carries(e) {
			return view
		}
	}
	return c.view
}

// Decode implements [planner.Codec]. Where the layout has no date, an element gets the
// payload's day. The options do not apply, since they may have changed after it was sent.
func (c *Codec[T]) Decode(entry *journal.Entry) ([]T, error) {
	view, err := View[T](entry.Layout)
	if err != nil {
		return nil, fmt.Errorf("record %d needs a newer library: %w", entry.Number, err)
	}
	report := fault.Report{Policy: lenient}
	_, elements := view.Decode(&report, entry.Body, math.MaxInt)
	if err := planner.PublicError(report.Errors()); err != nil {
		return nil, journal.Damaged(entry.Number, err)
	}
	for i := 0; i < len(elements) && view.DropsDay(); i++ {
		_, date := view.Day(&elements[i])
		*date = entry.Day.String()
	}
	return elements, nil
}

var lenient = fault.Lenient()
