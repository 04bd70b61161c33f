package reporter

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/sagres-go/sagres/internal/journal"
	"github.com/sagres-go/sagres/internal/planner"
	"github.com/sagres-go/sagres/internal/scalar"
	"github.com/sagres-go/sagres/internal/wire"
	"github.com/sagres-go/sagres/payload"
)

// session holds a validated Reporter and the journals that it has read, for one call.
// Each journal is read once.
type session struct {
	Reporter
	settings   wire.Settings
	log        envioLog
	version    int // of the log, as far as this call has written it
	journals   map[string]*journal.Journal
	unreadable map[string]error // the journals that could not be loaded
	clock      payload.Clock

	// Set for a call that has rows.
	day      payload.Date
	entities []*entity
}

// validate refuses a reporter that is not filled in. It reads nothing.
func (r Reporter) validate() (*session, error) {
	settings, errLayout := planner.Settings("Reporter", r.Layout, r.Options)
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
	s := &session{Reporter: r, settings: settings, journals: map[string]*journal.Journal{}, unreadable: map[string]error{}}
	s.log.Store, s.log.Name, s.clock.Now = r.Store, "envios-"+code, r.Now
	return s, nil
}

// screen validates the reporter and the day, and screens the rows. It reads nothing.
func (r Reporter) screen(day payload.Date, sources []Source) (*session, error) {
	s, err := r.validate()
	if err != nil {
		return nil, err
	}
	switch today := payload.CourtDate(s.Now()); {
	case !scalar.IsDay(day.String()) || yearOf(day) < 1000:
		return nil, s.errorf("the day is %q; give the last day that the ERP has closed", day)
	case day.Compare(today) > 0:
		return nil, s.errorf("the day %s is after today in Paraíba, %s; check the day and the server's clock", day, today)
	case len(sources) == 0:
		return nil, s.errorf("no source was given; pass daily.Rows for each entity, even if it has no rows")
	}
	s.day = day
	for i, source := range sources {
		if source == nil {
			return nil, s.errorf("source %d is the zero Source; make it with daily.Rows", i+1)
		}
		e, err := source(s)
		if err != nil {
			return nil, err
		}
		if s.entity(e.name) != nil {
			return nil, s.errorf("two sources are of %s; put all its rows in one", e.name)
		}
		s.entities = append(s.entities, e)
	}
	return s, nil
}

func (s *session) errorf(format string, args ...any) error {
	return fmt.Errorf("sagres: unidade gestora %s: %w", s.UnidadeGestora, fmt.Errorf(format, args...))
}

// entity returns the entity with that name, or nil if the call does not give it.
func (s *session) entity(name string) *entity {
	if i := slices.IndexFunc(s.entities, func(e *entity) bool { return e.name == name }); i >= 0 {
		return s.entities[i]
	}
	return nil
}

// hasPassed reports whether d has passed since a time in the journal. A time far
// ahead came from a wrong clock, and waiting for it would stop the reports.
func (s *session) hasPassed(d time.Duration, since payload.Timestamp) bool {
	now := s.Now()
	return now.Sub(since.Time()) >= d || planner.FarAhead(since, now)
}
