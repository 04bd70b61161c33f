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
		count, inUse := plan.Count(exempt), c.lostInUse(i, plan.Rows, exempt)
		// Deletes of records in use may wait for years, and must not add up to a tripped guard.
		// But only a wrong query loses most of an entity's rows.
		if !c.isBehind() && count.Deletes+inUse > count.Records/2 {
			count.Deletes += inUse
		}
		counts = append(counts, count)
	}
	return counts, plans
}

// lostInUse counts the lost rows of an entity whose records are in use. It leaves out a few that
// only other years use, if some row is left: after some years, most ordenadores are former ones.
func (c *chooser) lostInUse(entity, rows int, exempt changeSet) int {
	e := c.Entities[entity]
	waiting := filter(e.Changes, func(change *planner.Change) bool { return c.inUse[change].Stops() && !exempt[change] })
	ofThisYear := filter(waiting, func(change *planner.Change) bool { return c.needs.isUsedThisYear(entity, change.Key) })
	all, recent := e.LostRows(waiting), e.LostRows(ofThisYear)
	if rows > 0 && all-recent <= planner.Few {
		return recent
	}
	return all
}

// exempt returns the changes that a failed envio has carried, and each delete above such a
// delete, which waits for it.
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
