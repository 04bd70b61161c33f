package wire

import (
	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/scalar"
)

// Check reports the faults of elements that share a payload. The first is at first.
func (v *View[T]) Check(r *fault.Report, first fault.Location, elements []T) {
	repeats := v.newRepeats(first, ListOf(elements), len(elements))
	firstDay := make([]int, len(v.lacks)) // for each, 1 + where it first has a date
	for i := 0; i < len(elements) && !r.Full(); i++ {
		e, at := &elements[i], first.Plus(i)
		var faulty fieldSet
		for n := range v.columns {
			if c := &v.columns[n]; !c.checkField(r, at, *c.Text(e)) {
				faulty |= 1 << n
			}
		}
		for n := range v.lacks {
			c := &v.lacks[n]
			s := *c.Text(e)
			if s == "" || !c.checkValue(r, at, s) || c.Rule.Kind != Date {
				continue
			}
			// The submission's one date stands in for a date that is left out.
			if j := firstDay[n] - 1; j < 0 {
				firstDay[n] = i + 1
			} else if day := *c.Text(&elements[j]); day != s {
				r.Add(at.Field(c.Name), fault.OtherDay(s, day, first.Plus(j), v.layout.Name))
			}
		}
		repeats.check(r, i, faulty)
	}
}

// checkField is checkValue for a struct field, which is absent when it is empty.
func (c *column[T]) checkField(r *fault.Report, element fault.Location, s string) bool {
	return s == "" && c.Optional || c.checkValue(r, element, s)
}

// checkValue reports the faults of s and returns whether the schema accepts it.
func (c *column[T]) checkValue(r *fault.Report, element fault.Location, s string) bool {
	if p := c.Rule.check(s); p != nil {
		r.Add(element.Field(c.Name), p)
		return false
	}
	if c.Check != nil {
		if p := c.Check(s); p != nil {
			r.Add(element.Field(c.Name), p.Rule(c.RuleID))
		}
	}
	return true
}

// Amount returns the JSON name and the value of e's first amount, and what the
// schema has against it.
func (v *View[T]) Amount(e *T) (name string, amount scalar.Amount, p *fault.Problem) {
	for n := range v.columns {
		if c := &v.columns[n]; c.Rule.Kind == Amount {
			*amount.Text() = *c.Text(e)
			return c.Name, amount, c.Rule.check(*amount.Text())
		}
	}
	return "", amount, fault.Empty()
}

// repeats finds repeated keys and identical elements, one element at a time.
type repeats[T any] struct {
	view  *View[T]
	first fault.Location
	keys  Index[T]
	whole Index[T] // only of elements that share a key
}

func (v *View[T]) newRepeats(first fault.Location, list List[T], n int) repeats[T] {
	return repeats[T]{v, first, v.NewIndex(list, n), Index[T]{columns: v.columns, element: list}}
}

// check compares the element at i with those before it, unless its key is faulty.
func (s *repeats[T]) check(r *fault.Report, i int, faulty fieldSet) {
	if faulty&s.view.keySet != 0 {
		return
	}
	j := s.keys.Add(i)
	if j == i {
		return
	}
	at := s.first.Plus(i)
	if faulty == 0 {
		s.whole.Add(j)
		if twin := s.whole.Add(i); twin != i {
			r.Add(at, fault.Identical(at, s.first.Plus(twin)).Rule(s.view.RuleIDs.RepeatedKey))
			return
		}
	}
	s.view.ReportRepeat(r, s.keys.element(i), at, s.first.Plus(j))
}
