package schedule

import (
	"slices"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/envios"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
	"github.com/sagres-go/sagres/payload/daily/internal/planner"
)

// past is what the failed envios say of the changes that the rows ask for now.
type past struct {
	failures map[*envios.Envio]*failure
	// carried has the changes that a failed envio had, unchanged, since the court last
	// accepted a change of their key.
	carried changeSet
	// named has those of them that the court named the last time, or that were suspects then.
	named map[*planner.Change]*naming
	// suspected has the changes that were suspects at any time.
	suspected changeSet
}

// failure is a failed envio, as far as it has entities of the call.
type failure struct {
	changes  []*planner.Change // for each element; nil where no row asks for it now
	suspects []*planner.Change // those of them that count as named if the refusal names none
	parts    int               // those that were read
	hasNamed bool              // its refusal names one of its elements, or counts as if it did
}

// naming is what the court said of one change.
type naming struct {
	envio *envios.Envio
	words []journal.Refusal // nil if the change is only a suspect
}

func readPast(s Situation) past {
	p := past{map[*envios.Envio]*failure{}, changeSet{}, map[*planner.Change]*naming{}, changeSet{}}
	for _, envio := range s.Log.Envios {
		if envio.Failed() {
			p.failures[envio] = &failure{}
		} else if len(p.carried) == 0 {
			continue
		}
		for n, id := range envio.Uses {
			i := slices.IndexFunc(s.Entities, func(e Entity) bool { return e.Journal == id.Journal })
			if i < 0 {
				continue
			}
			switch part := id.In(s.Entities[i].Entries); {
			case part == nil: // it was lost, and a Restate has replaced it
			case envio.Failed():
				p.addFailed(envio, s.Entities[i], part, envio.Named(n, part))
			default:
				p.addAccepted(s.Entities[i], part)
			}
		}
		if envio.Failed() {
			p.nameSuspects(envio)
		}
	}
	return p
}

// addFailed takes one part of a failed envio.
func (p past) addFailed(envio *envios.Envio, e Entity, part *journal.Entry, named map[int][]journal.Refusal) {
	f, changes := p.failures[envio], e.Carried(part)
	f.changes, f.hasNamed = append(f.changes, changes...), f.hasNamed || len(named) > 0
	f.parts++
	for i, c := range changes {
		if c == nil {
			continue
		}
		p.carried[c] = true
		delete(p.named, c)
		if named[i] != nil {
			p.named[c] = &naming{envio, named[i]}
		}
		if envio.MaySuspect(e.Kind.Undated, c.Action) {
			f.suspects = append(f.suspects, c)
		}
	}
}

// nameSuspects makes the suspects of a refusal count as named, if the court named no change.
// If some are deletes that were suspects before, only those count. Otherwise one record that
// the court never deletes would keep out every other change that is sent with it.
func (p past) nameSuspects(envio *envios.Envio) {
	f := p.failures[envio]
	if f.hasNamed || f.parts != len(envio.Uses) {
		return
	}
	suspects := slices.DeleteFunc(slices.Clone(f.suspects), func(c *planner.Change) bool {
		return c.Action != payload.ActionDelete || !p.suspected[c]
	})
	if len(suspects) == 0 {
		suspects = f.suspects
	}
	for _, c := range suspects {
		p.named[c], p.suspected[c], f.hasNamed = &naming{envio: envio}, true, true
	}
}

func (p past) addAccepted(e Entity, part *journal.Entry) {
	for _, key := range part.Keys.Split() {
		delete(p.carried, e.At(key))
		delete(p.named, e.At(key))
	}
}

// hadExactly reports whether a failed envio had exactly these changes.
func (p past) hadExactly(envio *envios.Envio, changes changeSet) bool {
	f := p.failures[envio]
	if f.parts != len(envio.Uses) || len(f.changes) != len(changes) {
		return false
	}
	return !slices.ContainsFunc(f.changes, func(c *planner.Change) bool { return !changes[c] })
}

// stillHolds reports whether a refusal still holds the change that it named: rules 1 and 4.
func (c *chooser) stillHolds(n *naming) bool {
	return n.envio.Number >= c.FirstOfCall || !HasPassed(c.RetryAfter, n.envio.Verdict.Time, c.Now)
}

// lastFailureNamedChanges reports whether a day's last envio was a refusal that named changes. Rule 4
// leaves every named change out of the next one, however old its refusal is.
func (c *chooser) lastFailureNamedChanges(day payload.Date) bool {
	failed := c.Log.Failures(day)
	return len(failed) > 0 && c.past.failures[failed[len(failed)-1]].hasNamed
}

func (c *chooser) refused(change *planner.Change, n *naming) (b planner.Block) {
	if n.words == nil {
		b.Faults = c.Faults(fault.Location{}, fault.Suspected(string(change.Action), n.envio.Number, n.envio.Reason()))
	}
	for _, w := range n.words {
		p := fault.CourtRefused(string(change.Action), n.envio.Number, string(w.Message)).Rule(fault.Words(string(w.Rule)))
		b.Faults = append(b.Faults, c.Faults(fault.Location{}, p)...)
	}
	return b
}
