package schedule

import (
	"strings"

	"github.com/shopspring/decimal"

	"github.com/sagres-go/sagres/internal/wire"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/calendar"
)

// document names the record that the step is directly under, in the step's entity.
type document struct {
	entity int
	key    string
}

func (s *step) document() document {
	return document{s.entity, s.Key[:max(0, strings.LastIndex(s.Key, wire.KeySeparator))]}
}

// unsent is what a draft leaves unsent under one top document.
type unsent struct {
	laterFrees bool                         // a later day frees a balance
	earlier    map[int]bool                 // entities with a step of this day or earlier, and whether one frees a balance
	growth     map[document]decimal.Decimal // what the draft adds under each document
}

func unsentOf(steps []*step, day payload.Date) *unsent {
	u := &unsent{}
	for _, s := range steps {
		switch {
		case s.state != unplaced:
		case s.Action == payload.ActionUpdate && s.Delta.IsZero(): // no balance depends on it
		case s.isLate(): // the steps that may need its balance are late too, and the others keep their day
		case calendar.After(s.Day, day):
			u.laterFrees = u.laterFrees || s.Frees()
		case u.earlier == nil:
			u.earlier = map[int]bool{s.entity: s.Frees()}
		default:
			u.earlier[s.entity] = u.earlier[s.entity] || s.Frees()
		}
	}
	if u.earlier != nil {
		u.growth = map[document]decimal.Decimal{}
		for _, s := range steps {
			if s.state == inDraft {
				u.growth[s.document()] = u.growth[s.document()].Add(s.Delta)
			}
		}
	}
	return u
}

// delays reports whether a step could exceed a balance if it went now. Every step
// waits for a later day's deletes and lower amounts, because a later record may rest
// on an earlier one. A step that adds to what is under a document also waits for
// earlier ones that stay unsent, and for those of the other entities.
func (u *unsent) delays(s *step) bool {
	if u.laterFrees {
		return true
	}
	if !s.Delta.IsPositive() || !u.growth[s.document()].IsPositive() {
		return false
	}
	for entity, frees := range u.earlier {
		if frees || entity != s.entity {
			return true
		}
	}
	return false
}
