package wire

import (
	"time"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/scalar"
)

// Checker finds the faults of single values, for one report.
type Checker struct {
	*fault.Report
	notices bool
	stamp   time.Time // against which dates are judged; it may be zero
}

// NewChecker returns a checker for the values in a payload of the given time.
func NewChecker(r *fault.Report, stamp time.Time) Checker {
	return Checker{r, r.Policy.SeeksNotices(), stamp}
}

// Check reports the faults of elements that share a payload. The first is at first.
func (v *View[T]) Check(r *Checker, first fault.Location, elements []T) {
	repeats := v.newRepeats(first, ListOf(elements), len(elements))
	firstDated := -1
	for i := 0; i < len(elements) && !r.Full(); i++ {
		e, at, mark := &elements[i], first.Plus(i), r.Mark()
		faulty := v.checkElement(r, &at, e)
		// The envio's day replaces a date that is left out, so a payload can have only one.
		if v.dropsDay && scalar.IsDay(*v.day.Text(e)) {
			if firstDated < 0 {
				firstDated = i
			}
			if day, firstDay := *v.day.Text(e), *v.day.Text(&elements[firstDated]); day != firstDay {
				r.Add(at.Field(v.day.Name), fault.OtherDay(day, firstDay, first.Plus(firstDated), v.layout.Name))
			}
		}
		repeats.check(r.Report, i, faulty)
		if r.Mark() != mark {
			r.Name(mark, v.FullKey.String(e))
		}
	}
}

// CheckElement reports the faults that e has on its own, at a builder's paths.
func (v *View[T]) CheckElement(r *Checker, e *T) { v.checkElement(r, &fault.Location{}, e) }

// checkElement returns the members that the schema refuses.
func (v *View[T]) checkElement(r *Checker, at *fault.Location, e *T) (faulty fieldSet) {
	mark := r.Mark()
	for n := range v.columns {
		c := &v.columns[n]
		if s := *c.Text(e); !c.absent(s) && !c.checkValue(r, at, s) {
			faulty |= 1 << n
		}
	}
	for n := range v.lacks {
		c := &v.lacks[n]
		if s := *c.Text(e); s != "" && c.checkValue(r, at, s) && c.inKey() && r.notices {
			r.Add(at.Field(c.Name), fault.KeyPartLeftOut(s, v.layout.Name))
		}
	}
	v.withdrawExempt(r.Report, mark, e)
	return faulty
}

// withdrawExempt removes the faults, found in e since a mark, that do not apply to it.
func (v *View[T]) withdrawExempt(r *fault.Report, since fault.Mark, e *T) {
	if v.exempt != nil && r.Mark() != since {
		r.Withdraw(since, v.exempt(e))
	}
}

// CheckExercicio reports what e may not have in an exercício, and returns
// whether it is dated in another one.
func (v *View[T]) CheckExercicio(r *fault.Report, at fault.Location, e *T, exercicio int) (otherYear bool) {
	if !v.Reversal {
		return false
	}
	for n := range v.columns {
		if c := &v.columns[n]; c.Since != nil && c.Since[*c.Text(e)] > exercicio {
			r.Add(at.Field(c.Name), fault.NotYetListed(*c.Text(e), c.Since[*c.Text(e)], exercicio))
		}
	}
	if name, day := v.Day(e); day != nil && scalar.IsDay(*day) {
		if otherYear = scalar.Year(*day) != exercicio; otherYear {
			r.Add(at.Field(name), fault.OtherYear(*day, exercicio))
		}
	}
	return otherYear
}

// absent reports whether a struct field with this text is rightly left out.
func (c *column[T]) absent(s string) bool { return s == "" && c.Optional }

// accepts reports whether the schema takes s from a struct field.
func (c *column[T]) accepts(s string) bool { return c.absent(s) || c.Rule.check(s) == nil }

// checkValue reports the faults and notices of s, and returns whether the schema accepts it.
func (c *column[T]) checkValue(r *Checker, element *fault.Location, s string) bool {
	ok := c.checkRules(r.Report, element, s)
	if ok && r.notices && c.Notice != nil {
		r.Add(element.Field(c.Name), c.Notice(s, r.stamp))
	}
	return ok
}

// checkRules is checkValue without the notices.
func (c *column[T]) checkRules(r *fault.Report, element *fault.Location, s string) bool {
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
