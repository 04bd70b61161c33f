package schedule

import (
	"slices"
	"sync"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/payload/daily/internal/planner"
)

// Link is a need between two entities of a call: the records of one name those of an undated one.
type Link struct {
	planner.Need
	Position     int // among the user's Kind.Needs
	User, Needed int // among the call's entities
	// OtherYears has, by name, a use in the other years that the call has read.
	OtherYears map[string]Use
	// Unread, if set, says which year could not be read. Its records may use any name.
	Unread *fault.Problem
}

// AddUses takes a user's key for each name that one year has. A name keeps the use that it already has.
func (l *Link) AddUses(exercicio int, keys map[string]string) {
	for name, key := range keys {
		if _, isKnown := l.OtherYears[name]; !isKnown {
			l.OtherYears[name] = Use{key, exercicio}
		}
	}
}

// Use is a record or a change that names a needed record.
type Use struct {
	Key       string
	Exercicio int
}

// UsersToSearch returns the dated entities that need one with a delete for which no use is
// known. Their records of another year may still name that record.
func UsersToSearch(s Situation) (users []int) {
	all := needsOf(s)
	inUse := all.inUse()
	isFree := func(c *planner.Change) bool { return isDelete(c) && !inUse[c].Stops() }
	for i, e := range s.Entities {
		hasFreeDelete := func(n need) bool { return slices.ContainsFunc(n.needed.Changes, isFree) }
		if !e.Kind.Undated && slices.ContainsFunc(all[i], hasFreeDelete) {
			users = append(users, i)
		}
	}
	return users
}

// need is a link with the changes and the records of its two entities.
type need struct {
	Link
	exercicio    int
	user, needed *planner.Diff
	creates      map[string][]*planner.Change // of the needed entity, by name
	partialKeys  func() map[string][]string   // of its records, by name; only a partial need calls it
}

// needs has the needs of each entity of a call.
type needs [][]need

func needsOf(s Situation) needs {
	all := make(needs, len(s.Entities))
	for _, link := range s.Links {
		all[link.User] = append(all[link.User], newNeed(s, link))
	}
	return all
}

func newNeed(s Situation, link Link) need {
	user, needed := s.Entities[link.User].Diff, s.Entities[link.Needed].Diff
	n := need{Link: link, exercicio: s.Exercicio, user: user, needed: needed, creates: map[string][]*planner.Change{}}
	for _, c := range needed.Changes {
		if isCreate(c) {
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
	if isDelete(c) {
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

// inUse returns a block for each delete of a record that is still needed, or may be.
func (all needs) inUse() planner.Blocks {
	blocks := planner.Blocks{}
	for _, n := range slices.Concat(all...) {
		for _, c := range filter(n.needed.Changes, isDelete) {
			name := n.NameOf(c.Key)
			switch use, isUsed := n.useOf(name); {
			case slices.ContainsFunc(n.atCourt(name), n.stays): // another record meets the need
			case isUsed:
				blocks[c] = planner.Waits(fault.ForUser(n.user.Kind.Name, use.Key, use.Exercicio), planner.NoticeOnly)
			case n.Unread != nil && !blocks[c].Stops():
				blocks[c] = planner.Waits(n.Unread, planner.NoticeOnly)
			}
		}
	}
	return blocks
}

func (n need) useOf(name string) (use Use, isUsed bool) {
	if key := n.user.UsedBy(n.Position, name); key != "" {
		return Use{key, n.exercicio}, true
	}
	use, isUsed = n.OtherYears[name]
	return use, isUsed
}

// stays reports whether no row asks for the delete of a needed record.
func (n need) stays(key string) bool {
	c := n.needed.At(key)
	return c == nil || !isDelete(c)
}
