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
	// refused has those of them that the court has named, or that have been suspects, with the last time.
	refused map[*planner.Change]*naming
	// named has those of refused that no later envio has carried.
	named map[*planner.Change]*naming
}

// failure is a failed envio, as far as it has entities of the call.
type failure struct {
	changes    []*planner.Change // for each element; nil where no row asks for it now
	candidates []*planner.Change // those of them that may be suspects if the refusal names none
	parts      int               // those that were read
	hasNamed   bool              // its refusal names one of its elements, or counts as if it did
}

// naming is what the court said of one change.
type naming struct {
	envio *envios.Envio
	words []journal.Refusal // nil if the change is only a suspect
	half  int               // 1 for a suspect in the second half of a split group
}

func readPast(s Situation) past {
	p := past{map[*envios.Envio]*failure{}, changeSet{}, map[*planner.Change]*naming{}, map[*planner.Change]*naming{}}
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
			p.nameSuspects(s.Log, envio)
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
			p.name(c, &naming{envio: envio, words: named[i]})
		}
		if envio.MaySuspect(e.Kind.Undated, c.Action) {
			f.candidates = append(f.candidates, c)
		}
	}
}

func (p past) name(c *planner.Change, n *naming) { p.named[c], p.refused[c] = n, n }

func (p past) addAccepted(e Entity, part *journal.Entry) {
	for _, key := range part.Keys.Split() {
		delete(p.carried, e.At(key))
		delete(p.refused, e.At(key))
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

// stillHolds reports whether a refusal still holds the change that it named, by the rules
// Once per run and Named changes.
func (c *chooser) stillHolds(n *naming) bool {
	return n.envio.Number >= c.FirstOfCall || !HasPassed(c.RetryAfter, n.envio.Verdict.Time, c.Now)
}

// lastFailureNamedChanges reports whether a day's last envio was a refusal that named changes. The
// rule Named changes leaves every named change out of the next one, however old its refusal is.
func (c *chooser) lastFailureNamedChanges(day payload.Date) bool {
	failed := c.Log.Failures(day)
	return len(failed) > 0 && c.past.failures[failed[len(failed)-1]].hasNamed
}

// refused returns the block of a change that the court named. hint may be nil.
func (c *chooser) refused(change *planner.Change, n *naming, hint *fault.Problem) (b planner.Block) {
	if n.words == nil {
		b.Faults = c.Faults(fault.Location{}, fault.Suspected(string(change.Action), n.envio.Number, n.envio.Reason()).Hint(hint))
	}
	for _, w := range n.words {
		p := fault.CourtRefused(string(change.Action), n.envio.Number, string(w.Message)).Rule(fault.Words(string(w.Rule)))
		b.Faults = append(b.Faults, c.Faults(fault.Location{}, p.Hint(hint))...)
	}
	return b
}
