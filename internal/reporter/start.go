package reporter

import (
	"context"
	"slices"
	"strings"

	"github.com/sagres-go/sagres/internal/journal"
	"github.com/sagres-go/sagres/internal/planner"
	"github.com/sagres-go/sagres/payload"
)

// Start is daily.Reporter.Start.
func (r Reporter) Start(ctx context.Context, day payload.Date, sources []Source) error {
	s, err := r.screen(day, sources)
	if err != nil {
		return err
	}
	if err := s.loadLog(ctx); err != nil {
		return err
	}
	for _, e := range s.entities {
		started, err := s.isStarted(ctx, e)
		if err != nil {
			return err
		}
		// Accounts have one journal for all years, which a second start would replace.
		if ids, _ := s.log.parts(e.journal); started || len(ids) > 0 {
			return s.errorf("nothing was started: %s is already started; leave it out of Start, and give it to Run", e.name)
		}
	}
	return s.declare(ctx, journal.Record{Event: journal.Start})
}

// Restate is daily.Reporter.Restate.
func (r Reporter) Restate(ctx context.Context, day payload.Date, reason string, sources []Source) error {
	s, err := r.screen(day, sources)
	if err != nil {
		return err
	}
	if strings.TrimSpace(reason) == "" {
		return s.errorf("the reason given to Restate is empty; say why, for whoever reads the journal later")
	}
	if err := s.loadLog(ctx); err != nil {
		return err
	}
	if e := s.log.pending(); e != nil {
		return s.errorf("%w for %s so nothing was restated; find out its verdict, call Settle, and then Restate again", journal.ErrPending, e)
	}
	if err := s.checkStarted(ctx); err != nil {
		return err
	}
	return s.declare(ctx, journal.Record{Event: journal.Restate, Reason: new(textBudget).take(reason)})
}

// declare records that the court has exactly the rows, through the session's day.
func (s *session) declare(ctx context.Context, r journal.Record) error {
	var parts []part
	for _, e := range s.entities {
		if err := e.replay(nil); err != nil {
			return err
		}
		plan := e.compare(func(*planner.Change) planner.Block { return planner.Block{} })
		if i := slices.IndexFunc(plan.Findings, func(f planner.Finding) bool { return f.Severity == payload.SeverityError }); i >= 0 {
			var faults payload.Faults
			for _, f := range plan.Findings {
				faults = append(faults, f.Fault)
			}
			return &rewordedError{faults.Err(), s.errorf("nothing was recorded, because %d of the rows have errors; give each as the court has it, "+
				"or leave it out of this call if the court does not have it; the first is %s", plan.Held, plan.Findings[i]).Error()}
		}
		parts = append(parts, part{entity: e}) // it names the entity even if that has no rows
		for _, b := range e.pack(plan.Changes) {
			parts = append(parts, part{e, b.Record(journal.Part, s.clock.Next())})
		}
	}
	r.Day, r.Exercicio = s.day, yearOf(s.day)
	if err := s.commitParts(ctx, r, parts); err != nil {
		return s.errorf("the %s may not have been recorded; it is safe to repeat the call: %w", r.Event, err)
	}
	return nil
}

// checkStarted fails unless every entity is started in the day's year.
func (s *session) checkStarted(ctx context.Context) error {
	for _, e := range s.entities {
		if started, err := s.isStarted(ctx, e); err != nil {
			return err
		} else if !started {
			return s.errorf("%w for %s in %d, so nothing was sent; if it was ever reported from this program, the store, its prefix or the "+
				"unidade gestora is wrong: correct that, and do not call Start; otherwise call Start once, with only the rows that the court already has",
				journal.ErrNotStarted, e.name, yearOf(s.day))
		}
	}
	return nil
}

// isStarted reports whether the log starts an entity in the day's year, or a Job
// left records of it.
func (s *session) isStarted(ctx context.Context, e *entity) (bool, error) {
	name, err := s.jobJournal(ctx, e)
	return name != "" || s.log.isStarted(e, yearOf(s.day)), err
}
