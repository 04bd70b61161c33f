package daily

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/sagres-go/sagres/internal/scalar"
	"github.com/sagres-go/sagres/internal/wire"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/calendar"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
	"github.com/sagres-go/sagres/payload/daily/internal/planner"
	"github.com/sagres-go/sagres/payload/daily/internal/schedule"
)

// call is one call of a Reporter's method.
type call struct {
	reporter Reporter // with its defaults filled in
	scope    planner.Scope
	journals *journals
	entities []*entity       // in the order of the sources
	links    []schedule.Link // of their needs, in Run and Plan
	ofNeeds  []Finding       // about those needs
	adoption adoption
}

// settingsOf applies the options and the Layout field of a Job or a Reporter, which owner names.
func settingsOf(owner string, layout payload.Layout, options []payload.Option) (wire.Settings, error) {
	s := wire.Apply(wire.Settings{MaxBytes: wire.UsualMaxBytes}, options)
	if layout != "" && s.Layout != "" && s.Layout != string(layout) {
		return s, fmt.Errorf("sagres: %s.Layout is %.64q and %[1]s.Options has the layout %.64[3]q; give only one", owner, layout, s.Layout)
	}
	s.Layout, s.Policy.Notices = cmp.Or(string(layout), s.Layout), true
	return s, nil
}

// begin refuses a reporter that is not filled in. It reads nothing.
func (r Reporter) begin() (*call, error) {
	settings, errLayout := settingsOf("Reporter", r.Layout, r.Options)
	code, errCode := journal.UnidadeGestora("Reporter.UnidadeGestora", r.UnidadeGestora)
	switch {
	case r.Store == nil:
		return nil, errors.New("sagres: Reporter.Store is nil; the reporter needs a store for its journals, such as daily.PostgreSQL")
	case errCode != nil || errLayout != nil:
		return nil, cmp.Or(errCode, errLayout)
	case r.Timeout < 0 || r.RetryAfter < 0:
		return nil, fmt.Errorf("sagres: Reporter.Timeout is %v and Reporter.RetryAfter is %v; neither may be negative", r.Timeout, r.RetryAfter)
	}
	r.UnidadeGestora, r.Timeout, r.RetryAfter = code, cmp.Or(r.Timeout, 10*time.Minute), cmp.Or(r.RetryAfter, 12*time.Hour)
	if r.Now == nil {
		r.Now = time.Now
	}
	// A row of another year has no envio to go in, so no option allows it.
	settings = wire.Apply(settings, []payload.Option{payload.Deny(payload.CodeOutsideExercicio)})
	return &call{reporter: r, scope: planner.Scope{Mode: planner.ForReporter, Settings: settings}, journals: newJournals(r)}, nil
}

// beginDay is like begin, and also checks the day and the sources.
func (r Reporter) beginDay(day payload.Date, sources []Source) (*call, error) {
	c, err := r.begin()
	if err != nil {
		return nil, err
	}
	now := c.reporter.Now()
	switch today := payload.CourtDate(now); {
	case !scalar.IsDay(day.String()) || calendar.Year(day) < 1000:
		return nil, c.errorf("the day is %q; give the last day that the ERP has closed", day)
	case calendar.After(day, today):
		return nil, c.errorf("the day %s is after today in Paraíba, %s; check the day and the server's clock", day, today)
	case len(sources) == 0:
		return nil, c.errorf("no source was given; pass daily.Rows for each entity, even if it has no rows")
	}
	c.scope.Day, c.scope.Exercicio, c.scope.Now = day, calendar.Year(day), now
	for i, source := range sources {
		if source.open == nil {
			return nil, c.errorf("source %d is the zero Source; make it with daily.Rows", i+1)
		}
		t, err := source.open(c.scope)
		if err != nil {
			return nil, err
		}
		if c.entity(t.Kind().Name) != nil {
			return nil, c.errorf("two sources are of %s; put all its rows in one", t.Kind().Name)
		}
		c.entities = append(c.entities, &entity{table: t, journal: c.journalOf(t.Kind())})
	}
	return c, nil
}

// beginRun is like beginDay, and also links the needs.
func (r Reporter) beginRun(day payload.Date, sources []Source) (*call, error) {
	c, err := r.beginDay(day, sources)
	if err != nil {
		return nil, err
	}
	return c, c.linkNeeds()
}

// journalOf returns the name of an entity's journal in the call's year.
func (c *call) journalOf(kind planner.Kind) string {
	return journal.Name(kind.Name, c.reporter.UnidadeGestora, kind.Undated, c.scope.Exercicio)
}

// entity returns the entity with that name, or nil if the call does not give it.
func (c *call) entity(name string) *entity {
	if i := slices.IndexFunc(c.entities, func(e *entity) bool { return e.Kind().Name == name }); i >= 0 {
		return c.entities[i]
	}
	return nil
}

func (c *call) errorf(format string, args ...any) error {
	return fmt.Errorf("sagres: unidade gestora %s: %w", c.reporter.UnidadeGestora, fmt.Errorf(format, args...))
}
