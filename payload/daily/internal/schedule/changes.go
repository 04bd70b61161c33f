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

// filter returns a new list of the items that pass a test.
func filter[T any](items []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return !keep(item) })
}

func isDelete(c *planner.Change) bool { return c.Action == payload.ActionDelete }

func isCreate(c *planner.Change) bool { return c.Action == payload.ActionCreate }
