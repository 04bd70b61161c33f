package envios

import (
	"fmt"
	"slices"

	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
)

// A database refuses an entry that is too large, and a verdict could then never be
// recorded. So the court's words are limited.
const (
	maxText = 1 << 20
	// minText is what a text keeps even when the entry is full.
	minText = 512
	// refusalSize is what a refusal takes besides its words.
	refusalSize = len(`{"entity":"","key":"","rule":"","message":""},`)
)

// Cut returns s, or its start with a note, if it is longer than an entry may hold.
func Cut(s string) journal.Text { return cut(journal.Text(s), maxText) }

func cut(s journal.Text, room int) journal.Text {
	room = max(room, minText)
	if len(s) <= room {
		return s
	}
	return journal.Text(fmt.Sprintf("%s… (cut from %d bytes)", s[:room], len(s)))
}

// Limit returns a verdict with about 1 MiB of text at most. If it drops refusals, a
// last one says how many, and Named has every change that they all named among the
// envio's parts.
func Limit(verdict journal.Entry, parts []*journal.Entry) journal.Entry {
	room := maxText
	take := func(s journal.Text) journal.Text {
		s = cut(s, room)
		room -= len(s)
		return s
	}
	limited := verdict
	limited.Protocol = take(verdict.Protocol)
	limited.Reason = take(verdict.Reason)
	limited.Refusals = nil
	for i, r := range verdict.Refusals {
		size := refusalSize + len(r.Entity) + len(r.Key) + len(r.Rule) + len(r.Message)
		if i > 0 && size+minText > room {
			note := fmt.Sprintf("… (%d more were cut)", len(verdict.Refusals)-i)
			limited.Refusals = append(limited.Refusals, journal.Refusal{Message: journal.Text(note)})
			limited.Named = positions(verdict.Refusals, parts)
			break
		}
		room -= refusalSize
		limited.Refusals = append(limited.Refusals, journal.Refusal{Entity: take(r.Entity), Key: take(r.Key), Rule: take(r.Rule), Message: take(r.Message)})
	}
	return limited
}

func positions(refusals []journal.Refusal, parts []*journal.Entry) (all []journal.Positions) {
	for _, part := range parts {
		named := journal.NewPositions(len(part.Keys.Split()))
		for i := range byPosition(refusals, part) {
			named.Add(i)
		}
		all = append(all, named)
	}
	return all
}

// byPosition returns the refusals that name each element of a part.
func byPosition(refusals []journal.Refusal, part *journal.Entry) map[int][]journal.Refusal {
	entity, byKey := part.ID().Entity(), map[string][]journal.Refusal{}
	for _, r := range refusals {
		if string(r.Entity) == entity {
			byKey[string(r.Key)] = append(byKey[string(r.Key)], r)
		}
	}
	named := map[int][]journal.Refusal{}
	for i, key := range part.Keys.Split() {
		if byKey[key] != nil {
			named[i] = byKey[key]
		}
	}
	return named
}

// Named returns, by position, the elements that the court named when it refused the
// envio, with its words. part is the one that e.Uses[n] names.
func (e *Envio) Named(n int, part *journal.Entry) map[int][]journal.Refusal {
	if !e.Is(journal.Refused) {
		return nil
	}
	named := byPosition(e.Verdict.Refusals, part)
	if n >= len(e.Verdict.Named) {
		return named
	}
	for i := range part.Keys.Split() {
		if named[i] == nil && e.Verdict.Named[n].Has(i) {
			named[i] = []journal.Refusal{{Message: "…"}}
		}
	}
	return named
}

// Unmatched returns what the court said, when it refused the envio, of records that are in none of its parts.
func (e *Envio) Unmatched(parts []*journal.Entry) []journal.Refusal {
	if !e.Is(journal.Refused) || len(e.Verdict.Refusals) == 0 {
		return nil
	}
	type record struct{ entity, key string }
	sent := map[record]bool{}
	for _, part := range parts {
		entity := part.ID().Entity()
		for _, key := range part.Keys.Split() {
			sent[record{entity, key}] = true
		}
	}
	refusals := slices.Clone(e.Verdict.Refusals)
	if wasCut := len(e.Verdict.Named) > 0; wasCut { // the last is the note of Limit
		refusals = refusals[:len(refusals)-1]
	}
	return slices.DeleteFunc(refusals, func(r journal.Refusal) bool { return sent[record{string(r.Entity), string(r.Key)}] })
}

// MaySuspect reports whether a change of the envio is taken for the cause of a refusal that
// names none. Those are the updates and deletes of undated records on a new day: the court
// may know of a use that the run cannot see, and the day can go without them.
func (e *Envio) MaySuspect(undated bool, action payload.Action) bool {
	return e.Is(journal.Refused) && !e.DayAccepted && undated && action != payload.ActionCreate
}

// Reason returns the court's words on an envio that has a verdict.
func (e *Envio) Reason() string {
	if e.Verdict.Reason == "" && len(e.Verdict.Refusals) > 0 {
		return string(e.Verdict.Refusals[0].Message)
	}
	return string(e.Verdict.Reason)
}
