package schedule

import (
	"slices"

	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/planner"
)

// changeSet is a set of changes, of any entities.
type changeSet map[*planner.Change]bool

// setOf takes the changes of each entity.
func setOf(changes [][]*planner.Change) changeSet {
	set := changeSet{}
	for _, c := range slices.Concat(changes...) {
		set[c] = true
	}
	return set
}

func (s changeSet) has(c *planner.Change) bool { return s[c] }

// changesOf returns the planned changes of each entity.
func changesOf(plans []*planner.Plan) [][]*planner.Change {
	changes := make([][]*planner.Change, len(plans))
	for i, plan := range plans {
		changes[i] = plan.Changes
	}
	return changes
}

// filter returns a new list of the changes that pass a test.
func filter(changes []*planner.Change, keep func(*planner.Change) bool) []*planner.Change {
	return slices.DeleteFunc(slices.Clone(changes), func(c *planner.Change) bool { return !keep(c) })
}

func isDelete(c *planner.Change) bool { return c.Action == payload.ActionDelete }

func isCreate(c *planner.Change) bool { return c.Action == payload.ActionCreate }
