package reporter

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/sagres-go/sagres/internal/journal"
	"github.com/sagres-go/sagres/payload"
)

// envio is what the journal says of one envio.
type envio struct {
	*journal.Record               // the one written before Submit
	submit          journal.Event // how Submit returned, if that is recorded
	protocol        string
	verdict         *journal.Record // nil while it is pending
}

func (e *envio) status() Status {
	if e.verdict == nil {
		return Awaiting
	}
	return Status(slices.Index(StatusEvents, e.verdict.Event))
}

func (e *envio) String() string { return fmt.Sprintf("envio %d, of %s,", e.Envio, e.Day) }

// envioLog is the journal of a unidade gestora's envios.
type envioLog struct {
	journal.Journal
	envios   []*envio
	commits  []*journal.Record // those whose parts count, oldest first
	starts   []*journal.Record // the commits that start an entity
	accepted payload.Date      // the latest day that the court has
	version  int               // counts the records that make an earlier plan wrong
	indexed  int               // how many records the fields above cover
}

func (l *envioLog) load(ctx context.Context) error {
	if err := l.Load(ctx); err != nil {
		return l.Errorf("%w", err)
	}
	return l.index()
}

// appendIf is journal.Journal.AppendIf, with the fields kept up to date.
func (l *envioLog) appendIf(ctx context.Context, r journal.Record, wanted func() (bool, error)) error {
	err := l.AppendIf(ctx, r, func() (bool, error) {
		if err := l.index(); err != nil {
			return false, err
		}
		return wanted()
	})
	if err != nil {
		return err
	}
	return l.index()
}

func (l *envioLog) index() error {
	for ; l.indexed < len(l.Records); l.indexed++ {
		if r := &l.Records[l.indexed]; !l.add(r) {
			return l.Errorf("%w", journal.Damaged(r.Number, errors.New("it cannot follow the records before it")))
		}
	}
	return nil
}

// add applies a record to the fields, and returns whether it makes sense.
func (l *envioLog) add(r *journal.Record) bool {
	switch r.Event {
	case journal.Start, journal.Restate, journal.Adopt:
		l.starts = append(l.starts, r)
		fallthrough
	case journal.Refs:
		l.version++
		l.commit(r)
		return true
	case journal.Envio:
		if r.Envio != len(l.envios)+1 || l.pending() != nil {
			return false
		}
		l.version++
		l.envios = append(l.envios, &envio{Record: r})
		return true
	default:
		e := l.envio(r.Envio)
		return e != nil && l.addTo(e, r)
	}
}

// addTo is add for a record about an envio that exists.
func (l *envioLog) addTo(e *envio, r *journal.Record) bool {
	if e.protocol == "" {
		e.protocol = string(r.Protocol)
	}
	switch r.Event {
	case journal.Submitted, journal.SubmitFailed:
		e.submit = r.Event
	case journal.Accepted, journal.Refused, journal.NotReceived:
		if e.verdict != nil {
			return false
		}
		if e.verdict = r; r.Event == journal.Accepted {
			l.commit(e.Record)
		}
	default:
		return r.Event == journal.Protocol
	}
	return true
}

func (l *envioLog) commit(r *journal.Record) {
	l.commits, l.accepted = append(l.commits, r), latest(l.accepted, r.Day)
}

// envio returns the envio with that number, or nil.
func (l *envioLog) envio(number int) *envio {
	if number < 1 || number > len(l.envios) {
		return nil
	}
	return l.envios[number-1]
}

// pending returns the envio that has no verdict, or nil.
func (l *envioLog) pending() *envio {
	if last := l.envio(len(l.envios)); last != nil && last.verdict == nil {
		return last
	}
	return nil
}

// parts returns the parts of a journal that count, oldest first. If a Start or a
// Restate is the first of them, nothing before it counts, and replaced is true.
func (l *envioLog) parts(name string) (ids []journal.PartID, replaced bool) {
	inJournal := func(id journal.PartID) bool { return id.Journal == name }
	for _, r := range l.commits {
		if (r.Event == journal.Start || r.Event == journal.Restate) && slices.ContainsFunc(r.Uses, inJournal) {
			ids, replaced = nil, true
		}
		for _, id := range r.Uses {
			if inJournal(id) {
				ids = append(ids, id)
			}
		}
	}
	return ids, replaced
}

// isStarted reports whether the log has a start of the entity that covers a year.
// The first start covers its year and all later ones. Any other covers only its
// own, since the years between the two may have been reported some other way.
// Accounts have no year, so they are started in any year that the log covers.
func (l *envioLog) isStarted(e *entity, year int) bool {
	var own, covered, anyCovers bool
	for _, r := range l.starts {
		anyCovers = anyCovers || r.Exercicio <= year
		if slices.ContainsFunc(r.Uses, func(id journal.PartID) bool { return id.Entity() == e.name }) {
			covered = covered || r.Exercicio == year || !own && r.Exercicio < year
			own = true
		}
	}
	return covered || own && anyCovers && !e.reversal
}
