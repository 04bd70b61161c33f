package daily

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/calendar"
	"github.com/sagres-go/sagres/payload/daily/internal/envios"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
	"github.com/sagres-go/sagres/payload/daily/internal/planner"
	"github.com/sagres-go/sagres/payload/daily/internal/schedule"
)

// prepare reads the entities' journals, applies the guards that do not depend on the
// rows, and returns the call's first situation, with the notices about the clock.
func (c *call) prepare(ctx context.Context) (s schedule.Situation, notices payload.Faults, err error) {
	if err := c.checkStarted(ctx); err != nil {
		return s, nil, err
	}
	if c.adoption, err = c.findAdoption(ctx); err != nil {
		return s, nil, err
	}
	if next := calendar.Add(c.lastAccepted(), 1); calendar.Year(next) < c.scope.Exercicio {
		return s, nil, c.errorf("nothing was sent, because the court has not accepted %s; first call Run for %d-12-31, with the rows of %[2]d", next, calendar.Year(next))
	}
	notices = c.scope.CheckClock(c.journals.lastTimestamp(), c.reporter.Now())
	if err := cmp.Or(notices.Err(), faultsOf(c.ofNeeds).Err()); err != nil {
		return s, notices, c.errorf("%w", err)
	}
	s = schedule.Situation{
		Scope: c.scope, Log: &c.journals.log, Links: c.links,
		RetryAfter: c.reporter.RetryAfter, FirstOfCall: len(c.journals.log.Envios) + 1, Check: c.checker(ctx),
	}
	if s, err = c.bringUpToDate(s); err != nil {
		return s, notices, err
	}
	s, err = c.compareRows(ctx, s)
	return s, notices, err
}

// lastAccepted returns the latest day that the court has.
func (c *call) lastAccepted() payload.Date {
	return calendar.Latest(c.journals.log.Accepted, c.adoption.day)
}

// bringUpToDate returns a situation with the time, the accepted day and the journals' entries
// as they are now. It fails if another run has sent something.
func (c *call) bringUpToDate(s schedule.Situation) (schedule.Situation, error) {
	if err := c.journals.checkCurrent(); err != nil {
		return s, c.errorf("%w", err)
	}
	entities := make([]schedule.Entity, len(c.entities))
	copy(entities, s.Entities)
	for i, e := range c.entities {
		entities[i].Journal, entities[i].Entries = e.journal, c.journals.ofEntities[e.journal].Entries
	}
	s.Now, s.Accepted, s.Entities = c.reporter.Now(), c.lastAccepted(), entities
	return s, nil
}

// compareRows returns a situation in which each entity's rows are compared with the records
// that the court has now. It may add to the links' other years.
func (c *call) compareRows(ctx context.Context, s schedule.Situation) (schedule.Situation, error) {
	s.Entities = slices.Clone(s.Entities)
	for i, e := range c.entities {
		accepted, err := c.journals.accepted(ctx, e.journal)
		if err != nil {
			return s, err
		}
		if err := e.Accept(accepted); err != nil {
			return s, err
		}
		e.Screen()
		s.Entities[i].Diff = e.Diff(planner.Basis{LastAccepted: s.Accepted, IsNeeded: e.isNeeded})
	}
	return s, c.searchOtherYears(ctx, s)
}

// checkLimits applies MaxDeletes and MaxUpdates to the count of each entity.
func (c *call) checkLimits(counts []planner.Count, plans []*planner.Plan) error {
	limits := planner.Limits{Deletes: c.reporter.MaxDeletes, Updates: c.reporter.MaxUpdates}
	if err := limits.Check(counts, plans); err != nil {
		return c.errorf("%w", err)
	}
	return nil
}

// checkFreedDeletes applies MaxDeletes to a later situation, and returns the plans that it counted. The
// run may have ended the last use of some needed records, whose deletes did not count while they waited.
func (c *call) checkFreedDeletes(s schedule.Situation) ([]*planner.Plan, error) {
	if len(c.links) == 0 {
		return nil, nil
	}
	counts, plans := schedule.Counts(s)
	for i := range counts {
		counts[i].Updates = 0 // the first check has allowed them
	}
	return plans, c.checkLimits(counts, plans)
}

// checkAgreed fails while the journal has a contradiction.
func (c *call) checkAgreed() error {
	if len(c.journals.log.Contradictions) == 0 {
		return nil
	}
	first := c.journals.log.Contradictions[0]
	return c.errorf("nothing more is sent, because the court and the journal disagree on %s as %s; %s",
		first.Envio, fault.Words(first.Reason), c.adviseRestate(first.Envio, first.Left))
}

// adviseRestate says how to end a contradiction about some parts of an envio. Restate ignores
// the rows after its day, so that day must cover the envio's and every accepted one of its year.
func (c *call) adviseRestate(e *envios.Envio, parts []journal.PartID) string {
	log := &c.journals.log
	entities := slices.Compact(convert(parts, journal.PartID.Entity))
	if log.IsNew(e.Day) || len(entities) == 0 { // a new day needs every started entity
		others := slices.DeleteFunc(log.Started(), func(name string) bool { return slices.Contains(entities, name) })
		entities = append(entities, others...)
	}
	day := log.Accepted.String()
	if year := calendar.Year(e.Day); log.IsNew(e.Day) {
		day = e.Day.String() + ", or for the day before if the court does not have that day"
	} else if calendar.Year(log.Accepted) > year {
		day = payload.NewDate(year, time.December, 31).String()
	}
	return fmt.Sprintf("find out which records the court has, and call Restate with those of %s, for %s", strings.Join(entities, ", "), day)
}
