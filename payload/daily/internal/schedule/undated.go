package schedule

import (
	"slices"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/payload/daily/internal/calendar"
	"github.com/sagres-go/sagres/payload/daily/internal/planner"
)

// isBehind reports whether the court has a later day than the run's. No undated change goes then.
func (c *chooser) isBehind() bool { return calendar.After(c.Accepted, c.Day) }

// untilNewDay returns the block of an undated change that only a new day can carry. One that
// the court has refused stays held meanwhile, so that the run goes on failing.
func (c *chooser) untilNewDay(change *planner.Change) planner.Block {
	if n := c.past.refused[change]; n != nil {
		return c.refused(change, n, fault.AgainWithNewDay(c.Accepted.String()))
	}
	return planner.Waits(fault.ForNewDay(c.Accepted.String()), planner.NoticeOnly)
}

// undatedAlone returns a block for each planned change if no day is new and none of them
// is dated, since they would reopen a day by themselves.
func (c *chooser) undatedAlone(plans []*planner.Plan) planner.Blocks {
	hasDatedChange := slices.ContainsFunc(plans, func(p *planner.Plan) bool { return !p.Kind.Undated && len(p.Changes) > 0 })
	if c.isNew(c.Day) || hasDatedChange {
		return nil
	}
	blocks := planner.Blocks{}
	for _, change := range slices.Concat(changesOf(plans)...) {
		blocks[change] = c.untilNewDay(change)
	}
	return blocks
}

// throughSkippedDay drops the drafts after the one that an undated change skips once. The
// next decision can then give that change to the following day, while that day is still new.
func (c *chooser) throughSkippedDay(drafts []Draft) []Draft {
	for i, d := range drafts {
		isSkipped := func(change *planner.Change) bool { return change.Day == d.Day && c.skippedOnce[change].Stops() }
		for _, e := range c.Entities {
			if e.Kind.Undated && slices.ContainsFunc(e.Changes, isSkipped) {
				return drafts[:i+1]
			}
		}
	}
	return drafts
}
