// Package envios reads a unidade gestora's journal of envios: what was sent, what
// the court answered, and which parts of the entities' journals count.
//
// It works on entries that are already loaded, and uses no store, court or clock.
package envios

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/calendar"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
)

// Envio is what the journal says of one envio.
type Envio struct {
	Number      int
	Day         payload.Date
	DayAccepted bool // the day was not new when it was sent
	Sent        payload.Timestamp
	Uses        []journal.PartID
	Submit      journal.Event // how Submit returned, if that is recorded
	Protocol    string
	Verdict     *journal.Entry // nil while it is pending
}

// Is reports whether the envio has that verdict.
func (e *Envio) Is(verdict journal.Event) bool { return e.Verdict != nil && e.Verdict.Event == verdict }

// Failed reports whether the envio was refused or not received.
func (e *Envio) Failed() bool { return e.Is(journal.Refused) || e.Is(journal.NotReceived) }

// String names the envio in the middle of a sentence.
func (e *Envio) String() string { return fmt.Sprintf("envio %d, of %s,", e.Number, e.Day) }

// Log is the meaning of a journal of envios. The zero Log is that of an empty one.
type Log struct {
	Envios []*Envio
	// Accepted is the latest day that the court has. A later day is new.
	Accepted payload.Date
	// Version counts the entries that make an earlier plan wrong.
	Version int
	// Contradictions are those that no Restate has ended, oldest first.
	Contradictions []Contradiction

	read     int // entries
	commits  []*journal.Entry
	byDay    map[payload.Date][]*Envio
	failures map[payload.Date][]*Envio
	starts   map[string]*starts // by entity
}

// Read continues with the entries that the log has not read yet. It takes the whole journal.
func (l *Log) Read(entries []journal.Entry) error {
	if l.byDay == nil {
		l.byDay, l.failures, l.starts = map[payload.Date][]*Envio{}, map[payload.Date][]*Envio{}, map[string]*starts{}
	}
	for ; l.read < len(entries); l.read++ {
		if err := l.add(&entries[l.read]); err != nil {
			return journal.Damaged(l.read+1, err)
		}
	}
	return nil
}

var errOutOfOrder = errors.New("it cannot follow the records before it")

func (l *Log) add(entry *journal.Entry) error {
	switch entry.Event {
	case journal.Start, journal.Restate, journal.Adopt:
		l.addStart(entry)
	case journal.Refs:
		l.commits = append(l.commits, entry)
	case journal.Envio:
		if entry.Envio != len(l.Envios)+1 || l.Pending() != nil {
			return errOutOfOrder
		}
		e := &Envio{Number: entry.Envio, Day: entry.Day, DayAccepted: !l.IsNew(entry.Day), Sent: entry.Time, Uses: entry.Uses}
		l.Envios, l.byDay[e.Day] = append(l.Envios, e), append(l.byDay[e.Day], e)
	default:
		return l.addAnswer(entry)
	}
	l.Version++
	return nil
}

// addAnswer takes an entry about an envio that was recorded before.
func (l *Log) addAnswer(entry *journal.Entry) error {
	e := l.Envio(entry.Envio)
	if e == nil {
		return errOutOfOrder
	}
	if e.Protocol == "" {
		e.Protocol = string(entry.Protocol)
	}
	switch entry.Event {
	case journal.Protocol:
	case journal.Submitted, journal.SubmitFailed:
		e.Submit = entry.Event
	case journal.Accepted, journal.Refused, journal.NotReceived:
		return l.addVerdict(e, entry)
	case journal.Contradicted:
		l.Contradictions = append(l.Contradictions, Contradiction{e, string(entry.Reason), e.Uses})
		l.Version++
	default:
		return errOutOfOrder
	}
	return nil
}

func (l *Log) addVerdict(e *Envio, verdict *journal.Entry) error {
	if e.Verdict != nil {
		return errOutOfOrder
	}
	e.Verdict = verdict
	if e.Failed() {
		l.failures[e.Day] = append(l.failures[e.Day], e)
		return nil
	}
	delete(l.failures, e.Day)
	l.commits = append(l.commits, &journal.Entry{Event: journal.Envio, Uses: e.Uses})
	l.Accepted = calendar.Latest(l.Accepted, e.Day)
	return nil
}

// IsNew reports whether the court has accepted neither that day nor a later one.
func (l *Log) IsNew(day payload.Date) bool { return calendar.After(day, l.Accepted) }

// Envio returns the envio with that number, or nil.
func (l *Log) Envio(number int) *Envio {
	if number < 1 || number > len(l.Envios) {
		return nil
	}
	return l.Envios[number-1]
}

// Pending returns the envio that has no verdict, or nil. Only the last can have none.
func (l *Log) Pending() *Envio {
	if last := l.Envio(len(l.Envios)); last != nil && last.Verdict == nil {
		return last
	}
	return nil
}

// OfDay returns the envios of a day, oldest first.
func (l *Log) OfDay(day payload.Date) []*Envio { return l.byDay[day] }

// Failures returns the envios of a day that have failed since it was last accepted, oldest first.
func (l *Log) Failures(day payload.Date) []*Envio { return l.failures[day] }

// Commits counts the entries that changed what the court is known to have.
func (l *Log) Commits() int { return len(l.commits) }

// Parts returns the parts of a journal that count, oldest first. If a Start or a
// Restate is the first of them, nothing before it counts, and replaced is true.
func (l *Log) Parts(name string) (ids []journal.PartID, replaced bool) {
	inJournal := func(id journal.PartID) bool { return id.Journal == name }
	for _, entry := range l.commits {
		replaces := entry.Event == journal.Start || entry.Event == journal.Restate
		if replaces && slices.ContainsFunc(entry.Uses, inJournal) {
			ids, replaced = nil, true
		}
		for _, id := range entry.Uses {
			if inJournal(id) {
				ids = append(ids, id)
			}
		}
	}
	return ids, replaced
}
