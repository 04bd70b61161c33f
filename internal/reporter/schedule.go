package reporter

import (
	"maps"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/sagres-go/sagres/internal/planner"
	"github.com/sagres-go/sagres/payload"
)

// draft is an envio that is not recorded yet.
type draft struct {
	day   payload.Date
	steps []*step // by entity, each in its sending order
}

// step is a change, and how far the schedule has got with it.
type step struct {
	*planner.Change
	entity *entity
	group  group
	state  stepState
}

type stepState uint8

const (
	unscheduled stepState = iota
	inDraft               // in the envio that is being drafted
	scheduled             // in an earlier envio
)

// document returns the entity and the key of the document that the step reverses.
func (s *step) document() string { return s.entity.name + s.Key[:strings.LastIndex(s.Key, "/")] }

type scheduler struct {
	byChange map[*planner.Change]*step
	byGroup  map[group][]*step
}

// schedule puts the entities' changes in envios, oldest day first. Each day after
// accepted, through last, gets one even if it has no change. A change that has to
// wait for another day's goes in a further envio of its own day.
func schedule(entities []*entity, accepted, last payload.Date) []draft {
	s := scheduler{map[*planner.Change]*step{}, map[group][]*step{}}
	left, needed := map[string][]*step{}, map[string]bool{}
	for d := addDays(accepted, 1); d.Compare(last) <= 0; d = addDays(d, 1) {
		left[d.String()], needed[d.String()] = nil, true
	}
	for _, e := range entities {
		for _, c := range e.summary.Changes {
			st := &step{Change: c, entity: e, group: e.groupOf(c.Key)}
			s.byChange[c], s.byGroup[st.group], left[c.Day] = st, append(s.byGroup[st.group], st), append(left[c.Day], st)
		}
	}

	var drafts []draft
	for days := slices.Sorted(maps.Keys(left)); len(days) > 0; {
		// If changes wait for each other in a circle, the oldest day goes whole.
		day, steps := days[0], left[days[0]]
		for _, d := range days {
			if ready := s.ready(d, left[d]); len(ready) > 0 || needed[d] {
				day, steps = d, ready
				break
			}
		}
		for _, st := range steps {
			st.state = scheduled
		}
		drafts, needed[day] = append(drafts, draft{dateOf(day), slices.Clone(steps)}), false
		if left[day] = slices.DeleteFunc(left[day], func(st *step) bool { return st.state == scheduled }); len(left[day]) == 0 {
			days = slices.DeleteFunc(days, func(d string) bool { return d == day })
		}
	}
	return drafts
}

// ready returns those of a day's steps that can go in the next envio.
func (s *scheduler) ready(day string, steps []*step) []*step {
	for _, st := range steps {
		st.state = inDraft
	}
	for ready := steps; ; {
		var stay, wait []*step
		outlooks := map[group]*outlook{}
		for _, st := range ready {
			if st.group != "" && outlooks[st.group] == nil {
				outlooks[st.group] = outlookOf(s.byGroup[st.group], day)
			}
			if s.waitsForOldRecord(st) || st.group != "" && outlooks[st.group].delays(st) {
				wait = append(wait, st)
			} else {
				stay = append(stay, st)
			}
		}
		if wait == nil {
			for _, st := range stay {
				st.state = unscheduled
			}
			return stay
		}
		for _, st := range wait {
			st.state = unscheduled
		}
		ready = stay
	}
}

// waitsForOldRecord reports whether a row's old record would still be at the court.
// A step that frees a balance does not wait for that, since the delete may wait for it.
func (s *scheduler) waitsForOldRecord(st *step) bool {
	return !st.Frees() && slices.ContainsFunc(st.Replaces, func(c *planner.Change) bool { return s.byChange[c].state == unscheduled })
}

// outlook is what a draft leaves unsent under one empenho.
type outlook struct {
	laterFrees bool                       // a later day frees a balance
	behind     map[*entity]bool           // entities with a step of this day or earlier, and whether one frees a balance
	growth     map[string]decimal.Decimal // what the draft adds to each document's reversals
}

func outlookOf(steps []*step, day string) *outlook {
	o := &outlook{}
	for _, st := range steps {
		switch {
		case st.state != unscheduled:
		case st.Day > day:
			o.laterFrees = o.laterFrees || st.Frees()
		case o.behind == nil:
			o.behind = map[*entity]bool{st.entity: st.Frees()}
		default:
			o.behind[st.entity] = o.behind[st.entity] || st.Frees()
		}
	}
	if o.behind != nil {
		o.growth = map[string]decimal.Decimal{}
		for _, st := range steps {
			if st.state == inDraft {
				o.growth[st.document()] = o.growth[st.document()].Add(st.Delta)
			}
		}
	}
	return o
}

// delays reports whether a step could exceed a balance if it went now. Every step
// waits for a later day's deletes and lower amounts, because a later reversal may
// rest on an earlier one. A step that adds to a document's reversals also waits for
// earlier ones that are left behind, and for those of the chain's other levels.
func (o *outlook) delays(st *step) bool {
	if o.laterFrees {
		return true
	}
	for e, frees := range o.behind {
		if (frees || e != st.entity) && st.Delta.IsPositive() && o.growth[st.document()].IsPositive() {
			return true
		}
	}
	return false
}
