package reporter

import (
	"cmp"
	"context"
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
	settings wire.Settings
	log      envioLog
	version  int // of the log, as far as this call has written it
	journals map[string]*journal.Journal
	clock    payload.Clock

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
	s := &session{Reporter: r, settings: settings, journals: map[string]*journal.Journal{}}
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

func (s *session) loadLog(ctx context.Context) error {
	err := s.log.load(ctx)
	s.version = s.log.version
	s.clock.Resume(s.log.LastTimestamp())
	return err
}

// journal returns an entity's journal. The log must be loaded first, so that the
// journal has every part that the log uses.
func (s *session) journal(ctx context.Context, name string) (*journal.Journal, error) {
	if j := s.journals[name]; j != nil {
		return j, nil
	}
	j := &journal.Journal{Store: s.Store, Name: name}
	if err := j.Load(ctx); err != nil {
		return nil, j.Errorf("%w", err)
	}
	s.journals[name] = j
	s.clock.Resume(j.LastTimestamp())
	return j, nil
}

// lastTimestamp returns the latest timestamp in the journals that were read.
func (s *session) lastTimestamp() payload.Timestamp {
	last := s.log.LastTimestamp()
	for _, j := range s.journals {
		if stamp := j.LastTimestamp(); stamp.Compare(last) > 0 {
			last = stamp
		}
	}
	return last
}

// acceptedRecords returns the records of a journal that say what the court has.
func (s *session) acceptedRecords(ctx context.Context, name string) ([]*journal.Record, error) {
	j, err := s.journal(ctx, name)
	if err != nil {
		return nil, err
	}
	var records []*journal.Record
	ids, replaced := s.log.parts(name)
	since := 0
	if replaced {
		since = ids[0].Record
	} else {
		records, _ = j.JobRecords()
	}
	for _, id := range ids {
		part, err := j.Part(id)
		if err != nil {
			return nil, err
		}
		records = append(records, part)
	}
	if slices.ContainsFunc(j.Records[since:], func(r journal.Record) bool { return r.After > len(s.log.envios) }) {
		return nil, s.explainLaterPart(ctx, name)
	}
	return records, nil
}

// explainLaterPart returns the error for a part that follows an envio that the log
// lacks. Either another run has just sent it, or the log has lost its end.
func (s *session) explainLaterPart(ctx context.Context, name string) error {
	stored := journal.Journal{Store: s.Store, Name: s.log.Name}
	if err := stored.Load(ctx); err != nil {
		return stored.Errorf("%w", err)
	}
	if len(stored.Records) > len(s.log.Records) {
		return s.errorf("%w", errOtherRun)
	}
	return stored.Errorf("%w; if no backup has it, compare with the court and call Restate",
		journal.Missing(len(stored.Records)+1, fmt.Errorf("%s shows that there were more envios", name)))
}

var errOtherRun = fmt.Errorf("%w: another run is reporting; when it ends, read the rows again and repeat the call", journal.ErrConflict)

// isCurrent reports whether no other run has changed what this one would send.
func (s *session) isCurrent() (bool, error) {
	if s.log.version != s.version {
		return false, errOtherRun
	}
	return true, nil
}

// part is a record for an entity's journal.
type part struct {
	entity *entity
	record journal.Record
}

// writeParts appends parts to their journals, where they do not count yet.
func (s *session) writeParts(ctx context.Context, parts []part) ([]journal.PartID, error) {
	if _, err := s.isCurrent(); err != nil {
		return nil, err
	}
	ids := make([]journal.PartID, len(parts))
	for i, p := range parts {
		j := s.journals[p.entity.journal]
		p.record.Event, p.record.After = journal.Part, len(s.log.envios)
		if err := j.Append(ctx, p.record); errors.Is(err, journal.ErrConflict) {
			return nil, errOtherRun
		} else if err != nil {
			return nil, err
		}
		ids[i] = j.Last().ID()
	}
	return ids, nil
}

// commit appends a record that uses parts to the log.
func (s *session) commit(ctx context.Context, r journal.Record) error {
	if err := s.log.appendIf(ctx, r, s.isCurrent); err != nil {
		return err
	}
	s.version++
	return nil
}

// commitParts is writeParts and commit.
func (s *session) commitParts(ctx context.Context, r journal.Record, parts []part) (err error) {
	if r.Uses, err = s.writeParts(ctx, parts); err != nil {
		return err
	}
	r.Time, r.Timestamp = payload.TimestampOf(s.Now()), s.lastTimestamp()
	return s.commit(ctx, r)
}

// hasPassed reports whether d has passed since a time in the journal. A time far
// ahead came from a wrong clock, and waiting for it would stop the reports.
func (s *session) hasPassed(d time.Duration, since payload.Timestamp) bool {
	now := s.Now()
	return now.Sub(since.Time()) >= d || planner.FarAhead(since, now)
}
