package reporter

import (
	"slices"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/planner"
	"github.com/sagres-go/sagres/payload"
)

// blocks are the reasons, across entities, why a change cannot be sent in this run.
type blocks struct {
	skipped   []payload.Date           // days that the court refused
	notFreed  map[group]string         // the latest skipped day with a delete or a lower amount
	overdrawn map[group]payload.Faults // what Check found
}

func (b *blocks) isSkipped(day string) bool {
	return slices.ContainsFunc(b.skipped, func(d payload.Date) bool { return d.String() == day })
}

// skip blocks the changes of some days, and those that wait for them.
func (b *blocks) skip(days []payload.Date, entities []*entity) {
	b.skipped, b.notFreed = days, map[group]string{}
	for _, e := range entities {
		for _, c := range e.summary.Changes {
			if g := e.groupOf(c.Key); g != "" && c.Frees() && b.isSkipped(c.Day) {
				b.notFreed[g] = max(b.notFreed[g], c.Day)
			}
		}
	}
}

// addOverdrawn gives a fault to every change in a group. Its message names the
// document, and each row's finding gets that row's key.
func (b *blocks) addOverdrawn(g group, f payload.Fault) {
	if b.overdrawn == nil {
		b.overdrawn = map[group]payload.Faults{}
	}
	f.Key, f.Path, f.Field, f.Severity = "", "", "", payload.SeverityError
	if !slices.Contains(b.overdrawn[g], f) {
		b.overdrawn[g] = append(b.overdrawn[g], f)
	}
}

func (b *blocks) of(e *entity, c *planner.Change) planner.Block {
	if len(b.skipped) == 0 && len(b.overdrawn) == 0 {
		return planner.Block{}
	}
	switch g := e.groupOf(c.Key); {
	case b.isSkipped(c.Day):
		return planner.Block{Cause: fault.ForRefusedDay(c.Day)}
	case c.Day < b.notFreed[g]:
		return planner.Block{Cause: fault.ForRefusedDay(b.notFreed[g])}
	default:
		return planner.Block{Faults: b.overdrawn[g]}
	}
}

// compare plans every entity again.
func (s *session) compare(b *blocks) {
	for _, e := range s.entities {
		e.summary = e.compare(func(c *planner.Change) planner.Block { return b.of(e, c) })
	}
}
