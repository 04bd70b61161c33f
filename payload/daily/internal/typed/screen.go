package typed

import (
	"cmp"
	"slices"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/scalar"
	"github.com/sagres-go/sagres/internal/wire"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/calendar"
	"github.com/sagres-go/sagres/payload/daily/internal/planner"
)

// Screen finds the faults that rows have on their own, whatever the court has.
type Screen[T payload.Element[T]] struct {
	codec   *Codec[T]
	rows    []planner.Row[T]
	report  fault.Report
	checker wire.Checker
}

// Screen returns a screen with room for n rows.
func (c *Codec[T]) Screen(n int) *Screen[T] {
	s := &Screen[T]{codec: c, rows: make([]planner.Row[T], 0, n), report: fault.Report{Policy: c.scope.Settings.Policy}}
	s.checker = wire.NewChecker(&s.report, payload.TimestampOf(c.scope.Now).Time())
	return s
}

// Rows returns the rows that were added.
func (s *Screen[T]) Rows() []planner.Row[T] { return s.rows }

// Add takes the fields of a daily.Row. It leaves out a row with the action DELETE.
func (s *Screen[T]) Add(ref string, day payload.Date, element *T, err error) {
	view, scope := s.codec.view, s.codec.scope
	if err == nil && s.codec.Action(element) == payload.ActionDelete {
		return
	}
	s.rows = append(s.rows, planner.Row[T]{Element: *element, Ref: ref, FromError: err != nil})
	r := &s.rows[len(s.rows)-1]
	if err != nil {
		r.Faults = planner.FaultsIn(err)
		r.Key = s.keyDespite(r.Faults, &r.Element)
		if r.Key != "" {
			view.FullKey.Set(&r.Element, r.Key)
		}
	} else {
		action := view.Action(&r.Element)
		*action = cmp.Or(*action, string(payload.ActionCreate))
		view.CheckElement(&s.checker, &r.Element)
	}

	otherYear := view.CheckExercicio(&s.report, fault.Location{}, &r.Element, scope.Exercicio)
	if scope.Mode == planner.ForReporter && view.Reversal {
		s.setDay(r, day)
	}
	r.OtherYear = s.report.Failed() && (otherYear || r.OtherYear)
	if s.report.Mark() != 0 {
		r.Faults = append(r.Faults, planner.Public(s.report.Faults())...)
		s.report = fault.Report{Policy: scope.Settings.Policy}
	}
	if err == nil && len(r.Faults) > 0 { // a part of the key that the layout lacks has a notice
		r.Key = view.FullKey.String(&r.Element)
	}
	view.Project(&r.Element)
}

// setDay gives a reversal the day of its envio, and reports what is wrong with that.
func (s *Screen[T]) setDay(r *planner.Row[T], rowDay payload.Date) {
	view, exercicio := s.codec.view, s.codec.scope.Exercicio
	name, date := view.Day(&r.Element)
	own, at := s.codec.Date(&r.Element), fault.Location{}
	if date != nil {
		at = fault.Field(name)
	}
	r.Day = cmp.Or(own, rowDay)
	switch {
	case r.Day.IsZero() && !r.FromError && (date == nil || view.DropsDay()):
		s.report.Add(at, fault.NoDay("Row"))
	case rowDay.IsZero() || rowDay == own:
	case !scalar.IsDay(rowDay.String()):
		s.report.Add(at, scalar.NotADay(rowDay.String()))
	case scalar.IsDay(own.String()):
		s.report.Add(at, fault.TwoDays(own.String(), rowDay.String()))
		r.OtherYear = calendar.Year(rowDay) != exercicio
	case calendar.Year(rowDay) != exercicio:
		s.report.Add(at, fault.OtherYear(rowDay.String(), exercicio))
		r.OtherYear = true
	case own.IsZero() && view.DropsDay():
		*date = rowDay.String()
	}
}

// keyDespite returns the key string of a row that came with faults, or "" if it is
// not certain. The element's own key comes first, because the error may be about
// another row. A builder returns no element, so then its error has the key.
func (s *Screen[T]) keyDespite(faults payload.Faults, e *T) string {
	view := s.codec.view
	var named []string
	for _, f := range faults {
		switch {
		case f.Field == "" || planner.IsBalanceFault(f): // it may name a document
		case f.Key == "" && planner.IsError(f) && !view.OutsideKey(f.Field):
			return "" // a Scan that fails on a part of the key leaves an old value there
		case f.Key != "" && !slices.Contains(named, f.Key):
			named = append(named, f.Key)
		}
	}
	if own := view.FullKey.String(e); own != "" {
		return own
	}
	if len(named) == 1 && view.FullKey.Set(new(T), named[0]) {
		return named[0]
	}
	return ""
}
