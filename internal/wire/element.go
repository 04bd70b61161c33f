package wire

import (
	"slices"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/scalar"
)

// Action gives access to e's action.
func (v *View[T]) Action(e *T) *string { return v.action(e) }

// Follows reports whether e's action can come after previous, the last on its key or nil.
func (v *View[T]) Follows(previous, e *T) bool {
	exists := previous != nil && *v.action(previous) != "DELETE"
	return exists != (*v.action(e) == "CREATE")
}

// hasAction reports whether the schema accepts e's action.
func (v *View[T]) hasAction(e *T) bool {
	n := slices.IndexFunc(v.columns, func(c column[T]) bool { return c.GoName == actionField })
	return v.columns[n].Rule.quicklyValid(*v.action(e))
}

// Day returns the JSON name of e's date and gives access to its text, which is
// nil if the entity has no date in any layout.
func (v *View[T]) Day(e *T) (name string, text *string) {
	if v.day == nil {
		return "", nil
	}
	return v.day.Name, v.day.Text(e)
}

// DropsDay reports whether the entity has a date that the layout leaves out.
func (v *View[T]) DropsDay() bool { return v.dropsDay }

// Amount returns the JSON name and the value of e's first amount, and what the
// schema has against it.
func (v *View[T]) Amount(e *T) (name string, amount scalar.Amount, p *fault.Problem) {
	for n := range v.columns {
		if c := &v.columns[n]; c.Rule.Kind == Amount {
			*scalar.Text(&amount) = *c.Text(e)
			return c.Name, amount, c.Rule.check(*c.Text(e))
		}
	}
	return "", amount, fault.Empty()
}

// SameValues reports whether a and b are written alike, apart from their actions.
func (v *View[T]) SameValues(a, b *T) bool {
	for n := range v.columns {
		if c := &v.columns[n]; *c.Text(a) != *c.Text(b) && c.GoName != actionField {
			return false
		}
	}
	return true
}

// SameOutsideKey is like [View.SameValues], and ignores the key too.
func (v *View[T]) SameOutsideKey(a, b *T) bool {
	return !slices.ContainsFunc(v.columns, func(c column[T]) bool {
		return !c.inKey() && c.GoName != actionField && *c.Text(a) != *c.Text(b)
	})
}

// LeftOut names the fields that have a value in some element and that the layout lacks.
func (v *View[T]) LeftOut(elements []T) []string {
	var names []string
	for _, c := range v.lacks {
		for i := range elements {
			if *c.Text(&elements[i]) != "" {
				names = append(names, c.Name)
				break
			}
		}
	}
	return names
}

// Project empties the fields that the layout leaves out, apart from e's date.
func (v *View[T]) Project(e *T) {
	for n := range v.lacks {
		if c := &v.lacks[n]; c.Rule.Kind != Date {
			*c.Text(e) = ""
		}
	}
}

// Carries reports whether the layout's schema accepts e with the whole of its key.
func (v *View[T]) Carries(e *T) bool {
	return !slices.ContainsFunc(v.lacks, func(c column[T]) bool { return c.inKey() && *c.Text(e) != "" }) &&
		!slices.ContainsFunc(v.columns, func(c column[T]) bool { return !c.accepts(*c.Text(e)) })
}

// OutsideKey reports whether name is that of a field that is no part of the key.
func (v *View[T]) OutsideKey(name string) bool {
	named := func(c column[T]) bool { return c.Name == name && !c.inKey() }
	return slices.ContainsFunc(v.columns, named) || slices.ContainsFunc(v.lacks, named)
}
