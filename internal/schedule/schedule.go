// Package schedule chooses the envios that a Reporter sends next. It decides from
// the journals, the rows and the time that it is given, and uses no store or court.
//
// An envio fails if it is refused or not received. A repeat has the day and the
// changes of an envio that has failed since that day was last accepted.
// docs/daily-run.md has the rules under the same numbers:
//
//  1. A call does not send again what it saw fail.
//  2. Envios that are not repeats go first, oldest day first, and then the repeats,
//     the least recently sent first. A new day waits for earlier new days.
//  3. A repeat that has failed three times pauses.
//  4. A change that the court named stays out for a time.
//  5. The guards do not count a change that an envio has carried.
package schedule

import (
	"cmp"
	"maps"
	"slices"
	"time"

	"github.com/sagres-go/sagres/internal/calendar"
	"github.com/sagres-go/sagres/internal/envios"
	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/journal"
	"github.com/sagres-go/sagres/internal/planner"
	"github.com/sagres-go/sagres/payload"
)

// Situation is all that the choice depends on.
type Situation struct {
	// Scope has the run's day, and the time now.
	planner.Scope
	Log      *envios.Log // with no envio pending
	Entities []Entity    // in the order of the sources
	// Accepted is the latest day that the court has. It is the log's, unless the call
	// takes over from a Job.
	Accepted   payload.Date
	RetryAfter time.Duration
	// FirstSeen is the number of the first envio whose verdict the call learnt or will learn.
	FirstSeen int
	// Barred has the days that the call saw refused whole, or submitted and saw not received.
	Barred []payload.Date
	// Check, if set, checks the records as some plans would leave them.
	Check func([]*planner.Plan) (Balances, error)
}

// Entity is one source of the call.
type Entity struct {
	*planner.Diff
	Journal string // its name
	Entries []journal.Entry
}

// Draft is an envio that is not recorded yet.
type Draft struct {
	Day         payload.Date
	DayAccepted bool
	Changes     [][]*planner.Change // for each entity, in its sending order
}

// Decision is what to send, and what is said of the rest.
type Decision struct {
	// Drafts can be sent in this order, for as long as the court accepts each.
	Drafts []Draft
	// More says that there may be others to send once all of those are accepted.
	More   bool
	Pauses []Pause
	Plans  []*planner.Plan // for each entity
	// Warnings are the faults that Check found where nothing changes.
	Warnings payload.Faults
}

// Pause is a repeat that may not be sent yet.
type Pause struct {
	Last  *envios.Envio // its last failure
	Until time.Time
}

// Counts returns what the guards look at in each entity, under rule 5.
func Counts(s Situation) []planner.Count {
	c := newChooser(s)
	counts := make([]planner.Count, len(s.Entities))
	for i, plan := range c.plans(c.base) {
		counts[i] = plan.Count(c.past.carried)
	}
	return counts
}

// Unchecked returns the plans that [Counts] counts. Check and the parents do not apply to them.
func Unchecked(s Situation) []*planner.Plan {
	c := newChooser(s)
	return c.plans(c.base)
}

// Next chooses the envios to send now. If Check fails, the decision still has the plans.
func Next(s Situation) (Decision, error) {
	c := newChooser(s)
	others, aside, err := c.separate()
	if err != nil {
		return others, err
	}
	due := slices.DeleteFunc(slices.Clone(aside), func(r *repeat) bool { return !r.isDue })
	if len(others.Drafts) > 0 {
		others.More = len(due) > 0 || len(c.leftOut) > 0
		return others, nil
	}

	// A repeat may need another one, so each that gives no envio alone stays in the plan.
	slices.SortStableFunc(due, func(a, b *repeat) int { return cmp.Compare(a.last.Number, b.last.Number) })
	for _, next := range due {
		aside = slices.DeleteFunc(aside, func(r *repeat) bool { return r == next })
		d, err := c.decide(aside)
		if err != nil {
			return d, err
		}
		if len(d.Drafts) == 0 {
			continue
		}
		if r := c.asRepeat(d.Drafts[0]); r != nil && !r.isDue {
			aside = append(aside, r)
			continue
		}
		d.Drafts, d.More, d.Pauses = d.Drafts[:1], true, others.Pauses
		return d, nil
	}
	return others, nil
}

// Preview returns every envio that may be sent now, oldest day first.
func Preview(s Situation) (Decision, error) {
	c := newChooser(s)
	others, aside, err := c.separate()
	if err != nil || !slices.ContainsFunc(aside, func(r *repeat) bool { return r.isDue }) {
		return others, err
	}
	d, err := c.decide(slices.DeleteFunc(aside, func(r *repeat) bool { return r.isDue }))
	d.Pauses = others.Pauses
	return d, err
}

// chooser has what one choice works out once.
type chooser struct {
	Situation
	past    past
	family  family
	base    planner.Blocks // in every plan
	leftOut planner.Blocks // named changes that stay out only for their day's next envio
}

func newChooser(s Situation) *chooser {
	c := &chooser{Situation: s, past: readPast(s), family: familyOf(s.Entities), base: planner.Blocks{}, leftOut: planner.Blocks{}}
	for _, e := range s.Entities {
		for _, change := range e.Changes {
			switch n := c.past.named[change]; {
			case n != nil && c.isInForce(n):
				c.base[change] = c.refused(change, n)
			case n != nil && c.followsNaming(change, n):
				c.leftOut[change] = c.refused(change, n)
			}
			if _, isHeld := c.base[change]; !isHeld && !c.isNew(change.Day) {
				c.base[change] = c.reopens(change)
			}
		}
	}
	return c
}

func (c *chooser) isNew(day payload.Date) bool { return calendar.After(day, c.Accepted) }

func (c *chooser) reopens(change *planner.Change) planner.Block {
	return planner.Block{Faults: c.Faults(fault.Location{}, fault.Reopens(change.Day.String()))}
}

// separate returns the envios that rule 2 sends first, and those that it sets aside.
// It also takes out of leftOut the changes of days that have nothing else.
func (c *chooser) separate() (others Decision, aside []*repeat, err error) {
	if others, err = c.decide(nil); err != nil {
		return others, nil, err
	}
	before := len(c.leftOut)
	maps.DeleteFunc(c.leftOut, func(change *planner.Change, _ planner.Block) bool {
		return !c.isNew(change.Day) && !slices.ContainsFunc(others.Drafts, func(d Draft) bool { return d.Day == change.Day })
	})
	if len(c.leftOut) < before {
		others, err = c.decide(nil)
	}

	// Without the repeats, another day's envio may lose changes and become a repeat too.
	for err == nil {
		found := c.repeatsIn(others.Drafts)
		if len(found) == 0 {
			break
		}
		aside = append(aside, found...)
		others, err = c.decide(aside)
	}
	for _, r := range aside {
		if !r.until.IsZero() {
			others.Pauses = append(others.Pauses, Pause{r.last, r.until})
		}
	}
	return others, aside, err
}

// decide plans with some envios set aside. It adds blocks until the parents, the
// balances and the rule on accepted days ask for no more.
func (c *chooser) decide(aside []*repeat) (Decision, error) {
	blocks := maps.Clone(c.base)
	maps.Copy(blocks, c.leftOut)
	through := c.setAside(aside, blocks)
	for {
		d := Decision{Plans: c.plans(blocks)}
		more := c.family.unmet(d.Plans)
		if len(more) == 0 {
			var err error
			if more, d.Warnings, err = c.overdrawn(d.Plans); err != nil {
				return d, err
			}
		}
		if len(more) == 0 {
			d.Drafts = order(c.family, d.Plans, c.Accepted, through)
			more = c.reopened(d.Drafts, blocks)
		}
		if len(more) == 0 {
			return d, nil
		}
		maps.Copy(blocks, more)
	}
}

func (c *chooser) plans(blocks planner.Blocks) []*planner.Plan {
	plans := make([]*planner.Plan, len(c.Entities))
	for i, e := range c.Entities {
		plans[i] = e.Plan(blocks)
	}
	return plans
}

// reopened returns a block for each change that goes in a further envio of a day that is new now.
func (c *chooser) reopened(drafts []Draft, blocks planner.Blocks) planner.Blocks {
	more := planner.Blocks{}
	for _, d := range drafts {
		if !d.DayAccepted {
			continue
		}
		for _, change := range slices.Concat(d.Changes...) {
			if _, known := blocks[change]; !known {
				more[change] = c.reopens(change)
			}
		}
	}
	return more
}
