package envios

import (
	"maps"
	"math"
	"slices"

	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/calendar"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
)

// starts are the years in which one entity was started, restated or taken over from a Job.
type starts struct {
	undated bool
	years   []int // in the journal's order
}

// Contradiction is an envio on which the court and the journal disagree.
type Contradiction struct {
	Envio  *Envio
	Reason string
	// Left has the envio's parts whose journals are not restated yet.
	Left []journal.PartID
}

func (l *Log) addStart(entry *journal.Entry) {
	for _, id := range entry.Uses {
		s := l.starts[id.Entity()]
		if s == nil || s.undated != id.Undated() { // the entity now has other journals
			s = &starts{undated: id.Undated()}
			l.starts[id.Entity()] = s
		}
		s.years = append(s.years, entry.Exercicio)
	}
	maps.DeleteFunc(l.failures, func(day payload.Date, _ []*Envio) bool { return l.IsNew(day) && !calendar.After(day, entry.Day) })
	l.commits = append(l.commits, entry)
	l.Accepted = calendar.Latest(l.Accepted, entry.Day)
	if entry.Event == journal.Restate {
		l.Contradictions = afterRestate(l.Contradictions, entry)
	}
}

// afterRestate returns the contradictions that still have a journal to restate.
func afterRestate(all []Contradiction, restate *journal.Entry) (left []Contradiction) {
	restated := func(id journal.PartID) bool {
		return slices.ContainsFunc(restate.Uses, func(used journal.PartID) bool { return used.Journal == id.Journal })
	}
	for _, c := range all {
		c.Left = slices.DeleteFunc(slices.Clone(c.Left), restated)
		if len(c.Left) > 0 {
			left = append(left, c)
		}
	}
	return left
}

// Started returns the names of the entities that were ever started, in order.
func (l *Log) Started() []string { return slices.Sorted(maps.Keys(l.starts)) }

// WasStarted reports whether an entity has a start in any year.
func (l *Log) WasStarted(entity string, undated bool) bool {
	return l.starts[entity] != nil && l.starts[entity].undated == undated
}

// IsStarted reports whether an entity has a start that covers a year. Its first
// start covers that year and all later ones. Any other covers only its own, since
// the years between the two may have been reported some other way. An undated entity
// is started from the first year in which any entity is.
func (l *Log) IsStarted(entity string, undated bool, year int) bool {
	if !l.WasStarted(entity, undated) {
		return false
	}
	if !undated {
		years := l.starts[entity].years
		return years[0] <= year || slices.Contains(years, year)
	}
	return l.FirstYear() <= year
}

// FirstYear returns the earliest year of any start. With no start, it is after every year.
func (l *Log) FirstYear() int {
	first := math.MaxInt
	for _, s := range l.starts {
		first = min(first, slices.Min(s.years))
	}
	return first
}
