package schedule

import (
	"maps"

	"github.com/sagres-go/sagres/payload/daily/internal/planner"
)

// Counts returns what the guards look at in each entity, and the plans that it counted.
func Counts(s Situation) (counts []planner.Count, plans []*planner.Plan) {
	c := newChooser(s)
	plans, exempt := c.plans(c.alwaysBlocked), c.exempt()
	for i, plan := range plans {
		count := plan.Count(exempt)
		count.InUse = c.countInUse(i, count, exempt)
		counts = append(counts, count)
	}
	return counts, plans
}

// countInUse returns how many of an entity's deletes that wait for a record in use count for
// the guard. They may wait for years, and no approval sends them. So they count only if more than
// half of the records have lost their rows, and the run also shows a sign of a wrong query:
//
//   - it would delete some other record of the entity;
//   - it would create at least two records, and more than half of its rows are new;
//   - it has no row of the entity.
//
// Say that 8 credores are in use. A run with 2 of them and 3 new ones counts 6 deletes. A run
// with 2 of them and 2 new ones counts none.
func (c *chooser) countInUse(entity int, count planner.Count, exempt changeSet) int {
	e := c.Entities[entity]
	waiting := filter(e.Changes, func(change *planner.Change) bool { return c.inUse[change].Stops() && !exempt[change] })
	lost := e.LostRows(waiting)
	lostMost := count.Deletes+lost > count.Records/2
	if lost == 0 || !lostMost || c.isBehind() {
		return 0
	}

	plan := c.sendable()[entity]
	sent := plan.Count(exempt)
	sendsDelete := sent.Deletes > sent.MaybeOwned
	createsMost := sent.Creates > 1 && sent.Creates > plan.Rows/2
	if sendsDelete || createsMost || count.NoRows {
		return lost
	}
	return 0
}

// sendable returns the plans without the changes that wait for other records, or for a new day.
func (c *chooser) sendable() []*planner.Plan {
	blocks := maps.Clone(c.alwaysBlocked)
	for {
		plans := c.plans(blocks)
		added := c.unmet(plans)
		if len(added) == 0 {
			return plans
		}
		maps.Copy(blocks, added)
	}
}

// exempt returns the changes that the guard does not count, because it has let them go before:
// those that a failed envio has carried. Otherwise one cancellation a day, at a court that reopens
// no day, would add up to a stop.
//
// A delete that waits for one of those is exempt too. If the court has refused the delete of a
// liquidação, the delete of its empenho cannot be tried, and does not count.
func (c *chooser) exempt() changeSet {
	exempt := maps.Clone(c.past.carried)
	for i, e := range c.Entities {
		for _, change := range e.Changes {
			if !isDelete(change) || !c.past.carried[change] {
				continue
			}
			for j, key := range c.family.parents(i, change.Key) {
				if parent := c.family[j].At(key); parent != nil && isDelete(parent) {
					exempt[parent] = true
				}
			}
		}
	}
	return exempt
}
