// Package planner compares the ERP's rows of one entity with the records that the
// court has accepted, and works out the changes to send. Job and Reporter share it.
//
// It reads no store and no clock. The steps are [Planner.Screen] for the rows,
// [Planner.Replay] for the journal and [Planner.Compare] for both. No step changes
// its input, so Compare can run again after a refusal.
package planner

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/wire"
	"github.com/sagres-go/sagres/payload"
)

// Planner has the settings for one entity.
type Planner[T payload.Element[T]] struct {
	View      *wire.View[T]
	Settings  wire.Settings
	Exercicio int
	// Day is the day of a Reporter's run, which gives every change a day. It is
	// zero for a Job.
	Day payload.Date
}

// Row is daily.Row.
type Row[T any] struct {
	Ref     string
	Day     payload.Date
	Element T
	Err     error
}

// Finding is daily.Finding.
type Finding struct {
	Entity string
	Ref    string
	payload.Fault
}

func (f Finding) String() string {
	var about []string
	if f.Entity != "" {
		about = append(about, f.Entity)
	}
	if f.Ref != "" {
		about = append(about, fmt.Sprintf("row %.64q", f.Ref))
	}
	if f.Key != "" {
		about = append(about, "key "+f.Key)
	}
	return strings.TrimPrefix(fmt.Sprintf("%s: %s: %s", strings.Join(about, ", "), f.Severity, f.Fault), ": ")
}

// Settings applies the options and the Layout field of a Job or a Reporter, which
// owner names.
func Settings(owner string, layout payload.Layout, options []payload.Option) (wire.Settings, error) {
	s := wire.Apply(wire.Settings{MaxBytes: wire.UsualMaxBytes}, options)
	if layout != "" && s.Layout != "" && s.Layout != string(layout) {
		return s, fmt.Errorf("sagres: %s.Layout is %.64q and %[1]s.Options has the layout %.64[3]q; give only one", owner, layout, s.Layout)
	}
	s.Layout, s.Policy.Notices = cmp.Or(string(layout), s.Layout), true
	return s, nil
}

// View returns the entity in a layout, or in its default layout for "".
func View[T payload.Element[T]](layout string) (*wire.View[T], error) {
	var element T
	view, p := wire.Open(element.Descriptor(), layout)
	return view, asError(p.Faults())
}

// Faults returns a problem in its public form, with the severity that the settings give it.
func Faults(s wire.Settings, at fault.Location, p *fault.Problem) payload.Faults {
	report := fault.Report{Policy: s.Policy}
	report.Add(at, p)
	return asFaults(report.Faults())
}

// FarAhead reports whether a time in a journal can only come from a wrong clock.
func FarAhead(t payload.Timestamp, now time.Time) bool { return t.Time().Sub(now) > 24*time.Hour }

// CheckClock reports a journal whose last timestamp is far ahead of the clock.
func CheckClock(s wire.Settings, last payload.Timestamp, now time.Time) payload.Faults {
	if !FarAhead(last, now) {
		return nil
	}
	return Faults(s, fault.Location{}, fault.ClockBehind(last.String(), payload.TimestampOf(now).String()))
}

func isError(f payload.Fault) bool { return f.Severity == payload.SeverityError }

func hasError(faults payload.Faults) bool { return slices.ContainsFunc(faults, isError) }

func (p Planner[T]) action(e *T) payload.Action { return payload.Action(*p.View.Action(e)) }

// withAction returns a copy of e with that action.
func (p Planner[T]) withAction(e *T, action payload.Action) *T {
	e = new(*e)
	*p.View.Action(e) = string(action)
	return e
}

// date returns the text of e's own date, or "" if it has none.
func (p Planner[T]) date(e *T) string {
	if _, text := p.View.Day(e); text != nil {
		return *text
	}
	return ""
}

// withDate returns a copy of e with that date. The entity must have one.
func (p Planner[T]) withDate(e *T, date string) *T {
	e = new(*e)
	_, text := p.View.Day(e)
	*text = date
	return e
}
