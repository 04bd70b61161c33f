package reporter

import (
	"context"
	"slices"

	"github.com/sagres-go/sagres/internal/journal"
	"github.com/sagres-go/sagres/payload"
)

// jobJournal returns the name of the journal in which a Job left records of the
// entity that no Reporter has taken over, or "". It is of the day's year or, if the
// entity is not started, of the year before.
func (s *session) jobJournal(ctx context.Context, e *entity) (string, error) {
	names := []string{e.journal}
	if e.reversal && !s.log.isStarted(e, yearOf(s.day)) {
		names = append(names, journal.Name(e.name, s.UnidadeGestora, true, yearOf(s.day)-1))
	}
	var found string
	for _, name := range slices.Backward(names) {
		j, err := s.journal(ctx, name)
		if err != nil {
			return "", err
		}
		if err := j.CheckImport(); err != nil {
			return "", err
		}
		if err := j.CheckPending(); err != nil {
			return "", err
		}
		accepted, _ := j.JobRecords()
		if ids, _ := s.log.parts(name); len(accepted) > 0 && len(ids) == 0 {
			found = name
		}
	}
	return found, nil
}

// adoption is what a run takes over from Jobs.
type adoption struct {
	parts []part       // an empty one for each entity, which makes its Job stop
	day   payload.Date // the latest of their records
}

func (s *session) findAdoption(ctx context.Context) (adoption, error) {
	var a adoption
	for _, e := range s.entities {
		name, err := s.jobJournal(ctx, e)
		if err != nil {
			return a, err
		}
		if name == "" {
			continue
		}
		accepted, _ := s.journals[name].JobRecords()
		if err := e.replay(accepted); err != nil {
			return a, err
		}
		a.parts, a.day = append(a.parts, part{entity: e}), latest(a.day, e.latestDay(payload.CourtDate(s.Now())))
	}
	if a.day.IsZero() && s.log.accepted.IsZero() {
		// Nothing says how far the Jobs came. An envio for an earlier day would
		// have the ERP's other entities a second time.
		a.day = addDays(s.day, -1)
	}
	return a, nil
}
