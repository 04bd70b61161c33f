package schedule

import (
	"slices"

	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/planner"
)

// Check checks the records through a day, as some changes of each entity would leave them.
type Check func(day payload.Date, changes [][]*planner.Change) (Balances, error)

// Balances is what one call of Check found.
type Balances struct {
	// Faults are exceeded balances and unknown documents. Each has a key.
	Faults payload.Faults
	// Read has the entities that Check read, which the call may not give.
	Read []planner.Kind
	// Cut is set if there were more faults than the list has. It stops the run unless
	// the list holds some change, since the others may be where changes are.
	Cut error
}

// overdrawn calls Check. It returns a block for every change of each group that has
// a fault and a planned change, and the other faults as warnings.
func (c *chooser) overdrawn(day payload.Date, changes [][]*planner.Change) (blocks planner.Blocks, warnings payload.Faults, err error) {
	if c.Check == nil {
		return nil, nil, nil
	}
	found, err := c.Check(day, changes)
	if err != nil {
		return nil, nil, err
	}
	if len(found.Faults) == 0 {
		return nil, nil, found.Cut
	}
	changed := map[group]bool{}
	for i := range changes {
		for _, change := range changes[i] {
			changed[c.family[i].groupOf(change.Key)] = true
		}
	}
	byGroup := map[group]payload.Faults{}
	for _, f := range found.Faults {
		groups := slices.DeleteFunc(c.groupsOf(f, found.Read), func(g group) bool { return g == "" || !changed[g] })
		if len(groups) == 0 {
			f.Severity = payload.SeverityWarning // it holds no row
			warnings = append(warnings, f)
		}
		// Its message names the document, and each row's finding gets that row's key.
		f.Key, f.Path, f.Field, f.Severity = "", "", "", payload.SeverityError
		for _, g := range groups {
			if !slices.Contains(byGroup[g], f) {
				byGroup[g] = append(byGroup[g], f)
			}
		}
	}
	if len(byGroup) == 0 {
		return nil, warnings, found.Cut
	}
	blocks = planner.Blocks{}
	for i := range changes {
		for _, change := range changes[i] {
			if faults := byGroup[c.family[i].groupOf(change.Key)]; faults != nil {
				blocks[change] = planner.Block{Faults: faults}
			}
		}
	}
	return blocks, warnings, nil
}

// overdrawnOnFailedDay is overdrawn for the first new day, if that has failed, without the
// envios after it. They cannot go before that day, so a balance that they free is of no use to it.
func (c *chooser) overdrawnOnFailedDay(drafts []Draft) (planner.Blocks, error) {
	first := slices.IndexFunc(drafts, func(d Draft) bool { return !d.DayAccepted })
	if first < 0 || first == len(drafts)-1 || len(c.Log.Failures(drafts[first].Day)) == 0 {
		return nil, nil
	}
	changes := make([][]*planner.Change, len(c.Entities))
	for _, d := range drafts[:first+1] {
		for i := range changes {
			changes[i] = append(changes[i], d.Changes[i]...)
		}
	}
	blocks, _, err := c.overdrawn(drafts[first].Day, changes)
	return blocks, err
}

// groupsOf returns the groups that a fault may be about. If its rule does not tell
// the entity, the key is read as each given entity's. The parts of an empenho's key
// and of a resto's have other widths, so only the right reading finds a change.
func (c *chooser) groupsOf(f payload.Fault, read []planner.Kind) (groups []group) {
	kinds := slices.Clone(read)
	for _, r := range c.family {
		kinds, groups = append(kinds, r.Kind), append(groups, r.groupOf(f.Key))
	}
	for _, kind := range kinds {
		if f.Rule != "" && (f.Rule == kind.Rules.BalanceExceeded || f.Rule == kind.Rules.UnknownDocument) {
			return []group{c.family.groupingOf(kind).groupOf(f.Key)}
		}
	}
	return groups
}
