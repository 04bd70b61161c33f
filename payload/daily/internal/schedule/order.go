package schedule

import (
	"maps"
	"slices"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/calendar"
	"github.com/sagres-go/sagres/payload/daily/internal/planner"
)

// step is a planned change, and how far the order has got with it.
type step struct {
	*planner.Change
	entity       int
	group        group
	needsBalance bool
	// These must be in its envio or an earlier one.
	replaces  []*planner.Change // they remove the row's old record
	relatives []*planner.Change // the creates that it needs or is under, or the deletes under a delete
	// awaits is set in a late step: it is the create that must be in an earlier envio. See late.go.
	awaits  *step
	delayed []*planner.Change // set in that create: the steps that await it only because they depend on a late one
	state   stepState
}

func (s *step) record() record { return record{s.entity, s.Key} }

type stepState uint8

const (
	unplaced stepState = iota
	inDraft            // in the envio that is being drafted
	placed             // in an earlier envio
)

// orderer has the steps of all plans.
type orderer struct {
	steps    []*step
	byChange map[*planner.Change]*step
	byGroup  map[group][]*step
	left     map[payload.Date][]*step // the unplaced steps of each day that needs an envio
}

// order puts the planned changes in envios, oldest day first. Each day after accepted,
// through last, gets one even if it has no change. A change that has to wait for
// another day's goes in a further envio of its own day. If some changes have no order, it
// returns blocks for them, and no drafts.
func (c *chooser) order(plans []*planner.Plan, last payload.Date) (drafts []Draft, unordered planner.Blocks) {
	o, accepted := newOrderer(c.family, plans), c.Accepted
	o.addNeeds(c.needs)
	o.spreadLateness(c.family)
	for d := calendar.Add(accepted, 1); !calendar.After(d, last); d = calendar.Add(d, 1) {
		if o.left[d] == nil {
			o.left[d] = []*step{}
		}
	}
	for days := slices.SortedFunc(maps.Keys(o.left), payload.Date.Compare); len(days) > 0; {
		day, steps := o.firstReady(days, accepted, o.byGroup)
		if day.IsZero() { // the balances wait for each other in a circle
			day, steps = o.firstReady(days, accepted, nil)
		}
		if day.IsZero() { // so do the records, as when an undated one is under a dated one that needs it
			return nil, o.blockUnplaced()
		}
		d := Draft{Day: day, DayAccepted: !calendar.After(day, accepted), Changes: make([][]*planner.Change, len(plans))}
		for _, s := range steps {
			s.state, d.Changes[s.entity] = placed, append(d.Changes[s.entity], s.Change)
			d.delayed = append(d.delayed, s.delayed...)
		}
		drafts, accepted = append(drafts, d), calendar.Latest(accepted, day)
		o.left[day] = slices.DeleteFunc(o.left[day], func(s *step) bool { return s.state == placed })
		if len(o.left[day]) == 0 {
			days = slices.DeleteFunc(days, func(d payload.Date) bool { return d == day })
		}
	}
	return drafts, nil
}

func (o orderer) blockUnplaced() planner.Blocks {
	blocks := planner.Blocks{}
	for change, s := range o.byChange {
		if s.state == unplaced {
			blocks[change] = planner.Waits(fault.ForCircle(), planner.AlwaysFails)
		}
	}
	return blocks
}

// addNeeds puts each change with or after the creates of the undated records that it names.
func (o orderer) addNeeds(all needs) {
	isPlanned := func(c *planner.Change) bool { return o.byChange[c] != nil }
	for _, s := range o.steps {
		for _, n := range all[s.entity] {
			name := n.lacking(s.Change)
			if name == "" {
				continue
			}
			create := n.create(name, isPlanned)
			s.relatives = append(s.relatives, create)
			if s.Action == payload.ActionCreate && calendar.After(create.Day, s.Day) {
				s.awaits = o.byChange[create]
			}
		}
	}
}

// newOrderer finds what each change waits for, apart from its needs. That makes no circle: a
// delete waits only for deletes under it, an update only for deletes, and only a create waits
// for a create above it.
func newOrderer(f family, plans []*planner.Plan) orderer {
	o := orderer{nil, map[*planner.Change]*step{}, map[group][]*step{}, map[payload.Date][]*step{}}
	for i, plan := range plans {
		for _, c := range plan.Changes {
			s := &step{Change: c, entity: i, group: f[i].groupOf(c.Key), needsBalance: f[i].needsBalance(c)}
			o.steps, o.byChange[c] = append(o.steps, s), s
			o.byGroup[s.group], o.left[c.Day] = append(o.byGroup[s.group], s), append(o.left[c.Day], s)
		}
	}
	for _, s := range o.steps {
		// A step that frees a balance does not wait for the row's old record to go,
		// since that delete may wait for it.
		if !s.Frees() {
			s.replaces = plans[s.entity].Replaces[s.Change]
		}
		for j, key := range f.parents(s.entity, s.Key) {
			switch parent := o.byChange[f[j].At(key)]; {
			case parent == nil || parent.Action != s.Action:
			case s.Action == payload.ActionCreate:
				s.relatives = append(s.relatives, parent.Change)
			case s.Action == payload.ActionDelete:
				parent.relatives = append(parent.relatives, s.Change)
			}
		}
	}
	return o
}

// firstReady returns the oldest day that is new or has steps that can go, and those
// steps. The day is zero if there is none. With no groups, balances do not count.
func (o orderer) firstReady(days []payload.Date, accepted payload.Date, byGroup map[group][]*step) (payload.Date, []*step) {
	for _, day := range days {
		if steps := o.ready(day, byGroup); len(steps) > 0 || calendar.After(day, accepted) {
			return day, steps
		}
	}
	return payload.Date{}, nil
}

// ready returns those of a day's steps that can go in the next envio. It leaves
// every step's state as it was.
func (o orderer) ready(day payload.Date, byGroup map[group][]*step) []*step {
	isUnplaced := func(c *planner.Change) bool { return o.byChange[c].state == unplaced }
	steps := o.left[day]
	setState(steps, inDraft)
	defer setState(steps, unplaced)
	for {
		var stay, wait []*step
		unsentByGroup := map[group]*unsent{}
		for _, s := range steps {
			if s.needsBalance && unsentByGroup[s.group] == nil {
				unsentByGroup[s.group] = unsentOf(byGroup[s.group], day)
			}
			needsOther := slices.ContainsFunc(s.replaces, isUnplaced) || slices.ContainsFunc(s.relatives, isUnplaced)
			mayOverdraw := s.needsBalance && unsentByGroup[s.group].delays(s)
			if needsOther || mayOverdraw || s.isLate() {
				wait = append(wait, s)
			} else {
				stay = append(stay, s)
			}
		}
		if wait == nil {
			return stay
		}
		setState(wait, unplaced)
		steps = stay
	}
}

func setState(steps []*step, state stepState) {
	for _, s := range steps {
		s.state = state
	}
}
