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
	past          past
	family        family
	needs         needs
	inUse         planner.Blocks // deletes of records that are still needed
	alwaysBlocked planner.Blocks // in every plan
	skippedOnce   planner.Blocks // named changes that stay out only for their day's next envio
	outOfTurn     planner.Blocks // suspects that a new day could carry
}

func newChooser(s Situation) *chooser {
	c := &chooser{Situation: s, past: readPast(s), family: familyOf(s.Entities), needs: needsOf(s)}
	c.inUse = c.needs.inUse()
	c.alwaysBlocked, c.skippedOnce, c.outOfTurn = maps.Clone(c.inUse), planner.Blocks{}, planner.Blocks{}
	for _, e := range s.Entities {
		for _, change := range e.Changes {
			if !c.inUse[change].Stops() {
				c.addFirstBlocks(change, e.Kind.Undated)
			}
		}
	}
	return c
}

// addFirstBlocks adds the blocks that a change has before anything is planned.
func (c *chooser) addFirstBlocks(change *planner.Change, undated bool) {
	n, isSuspect, isNew := c.past.named[change], c.past.isSuspect(change), c.isNew(change.Day)
	switch {
	case n != nil && c.stillHolds(n):
		c.alwaysBlocked[change] = c.refused(change, n, nil)
		return
	case undated && c.isBehind(), isSuspect && !isNew:
		c.alwaysBlocked[change] = c.untilNewDay(change)
	case n != nil && c.lastFailureNamedChanges(change.Day):
		c.skippedOnce[change] = c.refused(change, n, nil)
	case isSuspect:
		c.outOfTurn[change] = c.untilNewDay(change)
	}
	if !undated && !isNew { // an undated change may wait for a new day instead
		c.alwaysBlocked[change] = c.reopens(change)
	}
}

func (c *chooser) isNew(day payload.Date) bool { return calendar.After(day, c.Accepted) }

func (c *chooser) reopens(change *planner.Change) planner.Block {
	return planner.Block{Faults: c.Faults(fault.Location{}, fault.Reopens(change.Day.String()))}
}

// planFirstTries returns the decision for the first tries, and the retries that it leaves out.
// On the way it updates c.outOfTurn and c.skippedOnce, for this and later decisions.
func (c *chooser) planFirstTries() (firstTries Decision, retries []*retry, err error) {
	if firstTries, err = c.decideTurn(); err != nil {
		return firstTries, nil, err
	}
	skipped := len(c.skippedOnce)
	c.stopSkippingLoneChanges(firstTries.Drafts)
	if len(c.skippedOnce) < skipped {
		firstTries, err = c.decide(nil)
	}

	// Without the retries, another day's envio may lose changes and become a retry too.
	for err == nil {
		found := c.retriesIn(firstTries.Drafts)
		if len(found) == 0 {
			break
		}
		retries = append(retries, found...)
		firstTries, err = c.decide(retries)
	}
	for _, r := range retries {
		if !r.until.IsZero() {
			firstTries.Pauses = append(firstTries.Pauses, Pause{r.last, r.until})
		}
	}
	return firstTries, retries, err
}

// stopSkippingLoneChanges takes out of skippedOnce the changes of accepted days that have no
// draft. There is nothing else to send first on such a day.
func (c *chooser) stopSkippingLoneChanges(drafts []Draft) {
	maps.DeleteFunc(c.skippedOnce, func(change *planner.Change, _ planner.Block) bool {
		hasDraft := slices.ContainsFunc(drafts, func(d Draft) bool { return d.Day == change.Day })
		return !c.isNew(change.Day) && !hasDraft
	})
}

// decide plans without some retries. It adds blocks until no rule asks for more.
//
// It ends because each round either stops a planned change, which no later round plans
// again, or gives a change its first block. So there are at most two rounds for each change.
func (c *chooser) decide(retries []*retry) (Decision, error) {
	blocks := maps.Clone(c.alwaysBlocked)
	maps.Copy(blocks, c.skippedOnce)
	maps.Copy(blocks, c.outOfTurn)
	lastDay := c.blockRetries(retries, blocks)
	var d Decision
	for {
		d = Decision{Plans: c.plans(blocks), More: d.More}
		added, err := c.fillIn(&d, blocks, lastDay)
		if err != nil || len(added) == 0 {
			return d, err
		}
		maps.Copy(blocks, added)
	}
}

// fillIn completes a decision from its plans, one rule at a time. It stops at the first rule
// that asks for new blocks, and returns those.
func (c *chooser) fillIn(d *Decision, blocks planner.Blocks, lastDay payload.Date) (added planner.Blocks, err error) {
	if added = c.unmet(d.Plans); len(added) > 0 {
		return added, nil
	}
	added, d.Warnings, err = c.overdrawn(c.Day, changesOf(d.Plans))
	if err != nil || len(added) > 0 {
		return added, err
	}
	d.Drafts, added = c.order(d.Plans, lastDay)
	if len(added) > 0 {
		return added, nil
	}
	if added = c.reopened(d.Drafts, blocks); len(added) > 0 {
		return added, nil
	}
	added, err = c.overdrawnOnFailedDay(d.Drafts)
	if len(added) > 0 {
		d.More = true // they may fit once the later days are accepted
	}
	return added, err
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
