package reporter

import (
	"context"
	"maps"
	"slices"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/journal"
	"github.com/sagres-go/sagres/internal/planner"
	"github.com/sagres-go/sagres/internal/wire"
	"github.com/sagres-go/sagres/payload"
)

// refusedChange is an element of an envio that the court named in its refusal.
type refusedChange struct {
	envio    int
	part     *journal.Record
	position int
	words    []journal.Refusal
}

func (c refusedChange) faults(s wire.Settings, action payload.Action) payload.Faults {
	var faults payload.Faults
	for _, w := range c.words {
		p := fault.CourtRefused(string(action), c.envio, string(w.Message)).Rule(fault.Words(string(w.Rule)))
		faults = append(faults, planner.Faults(s, fault.Location{}, p)...)
	}
	return faults
}

// named returns, by key, the elements of one of its parts that an envio's refusal names.
func (e *envio) named(part *journal.Record) map[string]refusedChange {
	words := map[string][]journal.Refusal{}
	for _, r := range e.verdict.Refusals {
		if string(r.Entity) == part.ID().Entity() {
			words[string(r.Key)] = append(words[string(r.Key)], r)
		}
	}
	named := map[string]refusedChange{}
	for i, key := range part.Keys.Split() {
		if words[key] != nil {
			named[key] = refusedChange{e.Envio, part, i, words[key]}
		}
	}
	return named
}

// isRefusedWhole reports whether the court refused an envio and named none of its changes.
func (s *session) isRefusedWhole(ctx context.Context, e *envio) (bool, error) {
	if e.status() != Refused {
		return false, nil
	}
	parts, err := s.partsOf(ctx, e)
	return !slices.ContainsFunc(parts, func(part *journal.Record) bool { return len(e.named(part)) > 0 }), err
}

// refusedChanges returns, by key, the changes in a journal that are held after a
// refusal. A refusal from the envio numbered since on is in force whatever its age.
func (s *session) refusedChanges(name string, since int) map[string]refusedChange {
	refused := map[string]refusedChange{}
	for _, e := range s.log.envios {
		inForce := e.status() == Refused && (e.Envio >= since || !s.hasPassed(s.RetryAfter, e.verdict.Time))
		if !inForce && (e.status() != Accepted || len(refused) == 0) {
			continue
		}
		for _, id := range e.Uses {
			if id.Journal != name {
				continue
			}
			part, err := s.journals[name].Part(id)
			switch {
			case err != nil: // it was lost, and a Restate has replaced it
			case inForce:
				maps.Copy(refused, e.named(part))
			default:
				for _, key := range part.Keys.Split() {
					delete(refused, key)
				}
			}
		}
	}
	return refused
}
