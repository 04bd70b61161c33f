package schedule

import (
	"cmp"
	"maps"
	"slices"

	"github.com/sagres-go/sagres/payload/daily/internal/envios"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
	"github.com/sagres-go/sagres/payload/daily/internal/planner"
)

// This file has the rules Suspects and Turns. A suspect is an update or a delete of an undated
// record that counts as named, because the court refused its new day and named nothing.

// compareTurns orders suspects, starting with those that have waited longest. Equal ones are a group.
func (p past) compareTurns(a, b *planner.Change) int {
	x, y := p.refused[a], p.refused[b]
	return cmp.Or(cmp.Compare(x.envio.Number, y.envio.Number), cmp.Compare(x.half, y.half))
}

func (p past) isSuspect(c *planner.Change) bool {
	return p.refused[c] != nil && p.refused[c].words == nil
}

// nameSuspects makes some changes of a refusal count as named, if the court named none. If it
// had suspects of an earlier refusal, those are the likely cause, and above all their deletes.
func (p past) nameSuspects(log *envios.Log, envio *envios.Envio) {
	f := p.failures[envio]
	if f.hasNamed || f.parts != len(envio.Uses) {
		return
	}
	group, isRepeated := f.candidates, false
	if earlier := filter(group, p.isSuspect); len(earlier) > 0 {
		group, isRepeated = earlier, true
		if deletes := filter(group, isDelete); len(deletes) > 0 {
			group = deletes
		}
	}
	// Without the split, one change that the court always refuses would keep its group out for ever.
	splits := isRepeated && isAcceptedNext(log, envio)
	for i, c := range group {
		n := &naming{envio: envio}
		if splits && i >= len(group)/2 {
			n.half = 1
		}
		p.name(c, n)
		f.hasNamed = true
	}
}

// isAcceptedNext reports whether the court's next verdict on a refused envio's day accepted it.
// If not, the day has some other fault, and the refusal says nothing of its suspects.
func isAcceptedNext(log *envios.Log, refused *envios.Envio) bool {
	for _, e := range log.OfDay(refused.Day) {
		if e.Number > refused.Number && !e.Is(journal.NotReceived) {
			return e.Is(journal.Accepted)
		}
	}
	return false
}

// decideTurn is decide with no retry, and with the group of suspects that has waited longest. It
// takes that group out of c.outOfTurn. Groups may need each other, so for as long as none of
// the suspects is planned, it takes out the next group too.
func (c *chooser) decideTurn() (Decision, error) {
	for {
		c.takeOutNextGroup()
		d, err := c.decide(nil)
		if err != nil || len(c.outOfTurn) == 0 {
			return d, err
		}
		if slices.ContainsFunc(slices.Concat(changesOf(d.Plans)...), c.past.isSuspect) {
			return d, nil
		}
	}
}

// takeOutNextGroup removes from c.outOfTurn the group that has waited longest, if there is any.
func (c *chooser) takeOutNextGroup() {
	if len(c.outOfTurn) == 0 {
		return
	}
	first := slices.MinFunc(slices.Collect(maps.Keys(c.outOfTurn)), c.past.compareTurns)
	maps.DeleteFunc(c.outOfTurn, func(change *planner.Change, _ planner.Block) bool {
		return c.past.compareTurns(change, first) == 0
	})
}
