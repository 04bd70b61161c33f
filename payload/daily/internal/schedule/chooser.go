package schedule

import (
	"maps"
	"slices"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/calendar"
	"github.com/sagres-go/sagres/payload/daily/internal/planner"
)

// chooser has what one choice works out once.
type chooser struct {
	Situation
	past    past
	family  family
	needs   needs
	inUse   planner.Blocks // deletes of records that are still needed
	base    planner.Blocks // in every plan
	leftOut planner.Blocks // named changes that stay out only for their day's next envio
}

func newChooser(s Situation) *chooser {
	c := &chooser{Situation: s, past: readPast(s), family: familyOf(s.Entities), needs: needsOf(s.Entities)}
	c.inUse = c.needs.inUse()
	c.base, c.leftOut = maps.Clone(c.inUse), planner.Blocks{}
	for _, e := range s.Entities {
		for _, change := range e.Changes {
			switch n := c.past.named[change]; {
			case c.inUse[change].Stops():
				continue
			case n != nil && c.isInForce(n):
				c.base[change] = c.refused(change, n)
				continue
			case n != nil && c.endsInNaming(change.Day):
				c.leftOut[change] = c.refused(change, n)
			}
			if !e.Kind.Undated && !c.isNew(change.Day) { // an undated change may wait for a new day instead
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

// separate parts the envios that rule 2 sends first from those that it sets aside.
// Before that, it takes out of leftOut the changes of days that have nothing else.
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

// decide plans with some envios set aside. It adds blocks until no rule asks for more.
//
// It ends because each round either stops a planned change, which no later round plans
// again, or gives a change its first block. So there are at most two rounds for each change.
func (c *chooser) decide(aside []*repeat) (d Decision, err error) {
	blocks := maps.Clone(c.base)
	maps.Copy(blocks, c.leftOut)
	through := c.setAside(aside, blocks)
	for {
		d = Decision{Plans: c.plans(blocks), More: d.More}
		more := c.unmet(d.Plans)
		if len(more) == 0 {
			if more, d.Warnings, err = c.overdrawn(c.Day, changesOf(d.Plans)); err != nil {
				return d, err
			}
		}
		if len(more) == 0 {
			d.Drafts, more = c.order(d.Plans, through)
		}
		if len(more) == 0 {
			more = c.reopened(d.Drafts, blocks)
		}
		if len(more) == 0 {
			if more, err = c.overdrawnOnFailedDay(d.Drafts); err != nil {
				return d, err
			}
			d.More = d.More || len(more) > 0 // they may fit once the later days are accepted
		}
		if len(more) == 0 {
			return d, nil
		}
		maps.Copy(blocks, more)
	}
}

// unmet returns blocks for planned changes that wait for other records, or for a new day.
func (c *chooser) unmet(plans []*planner.Plan) planner.Blocks {
	planned := setOf(changesOf(plans))
	blocks := c.needs.unmet(plans, planned)
	maps.Copy(blocks, c.family.unmet(plans, planned))
	if len(blocks) > 0 {
		return blocks
	}
	return c.undatedAlone(plans)
}

func (c *chooser) plans(blocks planner.Blocks) []*planner.Plan {
	plans := make([]*planner.Plan, len(c.Entities))
	for i, e := range c.Entities {
		plans[i] = e.Plan(blocks)
	}
	return plans
}

// reopened returns a block for each change that reopens a day and does not say so yet: an
// undated one, or one in a further envio of a day that is new now.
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
