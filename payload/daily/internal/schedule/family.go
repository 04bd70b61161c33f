package schedule

import (
	"iter"
	"slices"
	"strings"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/planner"
)

// family says how the entities of a call are related. It is parallel to them.
//
// A record is under another if the other's key fields are the first of its own, by
// name and value.
type family []relative

type relative struct {
	*planner.Diff
	grouping
	above []int // the entities that it is under
}

// group names a top document, such as an empenho, alike in every entity. It is ""
// for a record that is under none.
type group string

// grouping finds the groups of one entity's keys.
type grouping struct {
	name  string // the top document's key fields
	parts int
	isTop bool // the entity's records are top documents themselves
}

func familyOf(entities []Entity) family {
	f := make(family, len(entities))
	for i, e := range entities {
		f[i].Diff = e.Diff
		for j, other := range entities {
			if len(other.Kind.KeyFields) < len(e.Kind.KeyFields) && hasPrefix(e.Kind.KeyFields, other.Kind.KeyFields) {
				f[i].above = append(f[i].above, j)
			}
		}
	}
	for i := range f {
		f[i].grouping = f.groupingOf(f[i].Kind)
	}
	return f
}

func hasPrefix(fields, prefix []string) bool {
	return len(prefix) <= len(fields) && slices.Equal(fields[:len(prefix)], prefix)
}

// groupingOf groups an entity by the highest document that its key names.
func (f family) groupingOf(kind planner.Kind) grouping {
	top := kind.Document
	for _, r := range f {
		other := r.Kind.Document
		isHigher := len(top) == 0 || len(other) < len(top)
		if len(other) > 0 && isHigher && hasPrefix(kind.KeyFields, other) {
			top = other
		}
	}
	return grouping{strings.Join(top, " ") + " ", len(top), len(top) == len(kind.KeyFields)}
}

// groupOf returns the group of a record's key or a document's.
func (g grouping) groupOf(key string) group {
	prefix, ok := planner.KeyPrefix(key, g.parts)
	if !ok {
		return ""
	}
	return group(g.name + prefix)
}

// needsBalance reports whether a change could exceed a balance, or leave one exceeded.
// A top document that is created or raised cannot.
func (g grouping) needsBalance(c *planner.Change) bool { return g.parts > 0 && (!g.isTop || c.Frees()) }

// parents yields the entity and the key of each record that a key of entity i is under.
func (f family) parents(i int, key string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for _, j := range f[i].above {
			prefix, _ := planner.KeyPrefix(key, len(f[j].Kind.KeyFields))
			if !yield(j, prefix) {
				return
			}
		}
	}
}

// record names a record of one of the call's entities. The zero record names none.
type record struct {
	entity int
	key    string
}

// parentOf returns the nearest record that r is under, if there is any.
func (f family) parentOf(r record) (parent record, ok bool) {
	for j, key := range f.parents(r.entity, r.key) {
		if len(key) > len(parent.key) {
			parent = record{j, key}
		}
	}
	return parent, parent.key != ""
}

// unmet returns a block for each planned create with a parent that the court would
// lack, and for each planned delete with a child that the court would still have.
func (f family) unmet(plans []*planner.Plan, planned changeSet) planner.Blocks {
	if !slices.ContainsFunc(f, func(r relative) bool { return len(r.above) > 0 }) {
		return nil
	}
	blocks := planner.Blocks{}
	// goes returns the planned change of a key, if it has that action.
	goes := func(i int, key string, action payload.Action) *planner.Change {
		if c := f[i].At(key); planned[c] && c.Action == action {
			return c
		}
		return nil
	}
	block := func(c *planner.Change, hint *fault.Problem) {
		if _, known := blocks[c]; !known {
			blocks[c] = planner.Waits(hint, planner.AlwaysFails)
		}
	}
	keepParents := func(i int, key string) {
		for j, parent := range f.parents(i, key) {
			if c := goes(j, parent, payload.ActionDelete); c != nil {
				block(c, fault.ForChild(f[i].Kind.Name, key))
			}
		}
	}

	for i, plan := range plans {
		for _, c := range plan.Changes {
			if !isCreate(c) {
				continue
			}
			for j, parent := range f.parents(i, c.Key) {
				if !f[j].Has(parent) && goes(j, parent, payload.ActionCreate) == nil {
					block(c, fault.ForRecord(f[j].Kind.Name, parent))
				}
			}
			if !blocks[c].Stops() {
				keepParents(i, c.Key)
			}
		}
		if !slices.ContainsFunc(f[i].above, func(j int) bool { return hasDelete(plans[j]) }) {
			continue
		}
		for key := range f[i].Keys() {
			if goes(i, key, payload.ActionDelete) == nil {
				keepParents(i, key)
			}
		}
	}
	return blocks
}

func hasDelete(p *planner.Plan) bool {
	return len(p.Changes) > 0 && isDelete(p.Changes[0]) // they come first
}
