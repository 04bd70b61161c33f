package schedule

import (
	"maps"
	"slices"
	"sync"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/planner"
)

// need links two entities of a call: the records of one name those of an undated one.
type need struct {
	planner.Need
	position     int // among the user's Kind.Needs
	user, needed *planner.Diff
	creates      map[string][]*planner.Change // of the needed entity, by name
	partialKeys  func() map[string][]string   // of its records, by name; only a partial need calls it
}

// needs has the needs of each entity of a call.
type needs [][]need

// needsOf leaves out a need that no entity of the call can meet.
func needsOf(entities []Entity) needs {
	all := make(needs, len(entities))
	for i, e := range entities {
		for position, n := range e.Kind.Needs {
			if j := slices.IndexFunc(entities, func(other Entity) bool { return n.IsOf(other.Kind) }); j >= 0 {
				all[i] = append(all[i], newNeed(e.Diff, position, entities[j].Diff))
			}
		}
	}
	return all
}

func newNeed(user *planner.Diff, position int, needed *planner.Diff) need {
	n := need{Need: user.Kind.Needs[position], position: position, user: user, needed: needed, creates: map[string][]*planner.Change{}}
	for _, c := range needed.Changes {
		if c.Action == payload.ActionCreate {
			name := n.NameOf(c.Key)
			n.creates[name] = append(n.creates[name], c)
		}
	}
	n.partialKeys = sync.OnceValue(func() map[string][]string {
		keys := map[string][]string{}
		for key := range needed.Keys() {
			name := n.NameOf(key)
			keys[name] = append(keys[name], key)
		}
		return keys
	})
	return n
}

// atCourt returns the keys of the court's records that have a name.
func (n need) atCourt(name string) []string {
	switch {
	case n.IsPartial():
		return n.partialKeys()[name]
	case n.needed.Has(name):
		return []string{name}
	default:
		return nil
	}
}

// lacking returns the name of a record that a change needs and the court does not have, or "".
func (n need) lacking(c *planner.Change) string {
	if c.Action == payload.ActionDelete {
		return ""
	}
	if name := n.user.Names(c, n.Need); name != "" && len(n.atCourt(name)) == 0 {
		return name
	}
	return ""
}

// create returns a planned create of a record with that name, or nil.
func (n need) create(name string, isPlanned func(*planner.Change) bool) *planner.Change {
	if i := slices.IndexFunc(n.creates[name], isPlanned); i >= 0 {
		return n.creates[name][i]
	}
	return nil
}

// unmet returns a block for each planned change that needs a record which the court would lack.
func (all needs) unmet(plans []*planner.Plan, planned changeSet) planner.Blocks {
	blocks := planner.Blocks{}
	for i, plan := range plans {
		for _, n := range slices.Backward(all[i]) { // the first need has the last word
			for _, c := range plan.Changes {
				if name := n.lacking(c); name != "" && n.create(name, planned.has) == nil {
					blocks[c] = planner.Waits(fault.ForRecord(n.Entity, name), planner.AlwaysFails)
				}
			}
		}
	}
	return blocks
}

// inUse returns a block for each delete of a record that is still needed.
func (all needs) inUse() planner.Blocks {
	blocks := planner.Blocks{}
	for _, n := range slices.Concat(all...) {
		maps.Copy(blocks, n.inUse())
	}
	return blocks
}

func (n need) inUse() planner.Blocks {
	stays := func(key string) bool {
		c := n.needed.At(key)
		return c == nil || c.Action != payload.ActionDelete
	}
	blocks := planner.Blocks{}
	for _, c := range n.needed.Changes {
		if c.Action != payload.ActionDelete {
			continue
		}
		name := n.NameOf(c.Key)
		if user := n.user.UsedBy(n.position, name); user != "" && !slices.ContainsFunc(n.atCourt(name), stays) {
			blocks[c] = planner.Waits(fault.ForUser(n.user.Kind.Name, user), planner.NoticeOnly)
		}
	}
	return blocks
}

// undatedAlone returns a block for each planned change if no day is new and none of them
// is dated, since they would reopen a day by themselves.
func (c *chooser) undatedAlone(plans []*planner.Plan) planner.Blocks {
	hasDatedChange := slices.ContainsFunc(plans, func(p *planner.Plan) bool { return !p.Kind.Undated && len(p.Changes) > 0 })
	if c.isNew(c.Day) || hasDatedChange {
		return nil
	}
	blocks, wait := planner.Blocks{}, planner.Waits(fault.ForNewDay(c.Accepted.String()), planner.NoticeOnly)
	for _, change := range slices.Concat(changesOf(plans)...) {
		blocks[change] = wait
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
