package daily

import (
	"context"
	"slices"

	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/calendar"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
)

// adoption is what a run takes over from Jobs.
type adoption struct {
	parts []part       // an empty one for each entity, which makes its Job stop
	day   payload.Date // the latest of their records
}

func (c *call) findAdoption(ctx context.Context) (adoption, error) {
	var a adoption
	for _, e := range c.entities {
		name, err := c.jobJournal(ctx, e)
		if err != nil {
			return a, err
		}
		if name == "" {
			continue
		}
		accepted, _ := c.journals.ofEntities[name].JobEntries()
		day, err := e.LatestDay(accepted, payload.CourtDate(c.scope.Now))
		if err != nil {
			return a, err
		}
		a.parts, a.day = append(a.parts, e.part(journal.Entry{})), calendar.Latest(a.day, day)
	}
	if a.day.IsZero() && c.journals.log.Accepted.IsZero() {
		// Nothing says how far the Jobs came, and the court may have every earlier day.
		a.day = calendar.Add(c.scope.Day, -1)
	}
	return a, nil
}

// jobJournal returns the name of the journal in which a Job left records of the
// entity that no Reporter has taken over, or "". It is of the call's year or, if the
// entity is not started, of the year before.
func (c *call) jobJournal(ctx context.Context, e *entity) (string, error) {
	names := []string{e.journal}
	if kind := e.Kind(); !kind.Undated && !c.isStartedInLog(kind) {
		names = append(names, journal.Name(kind.Name, c.reporter.UnidadeGestora, kind.Undated, c.scope.Exercicio-1))
	}
	var found string
	for _, name := range slices.Backward(names) {
		j, err := c.journals.load(ctx, name)
		if err != nil {
			return "", err
		}
		if err := j.CheckImport(); err != nil {
			return "", err
		}
		if err := j.CheckPending(); err != nil {
			return "", err
		}
		accepted, _ := j.JobEntries()
		if ids, _ := c.journals.log.Parts(name); len(accepted) > 0 && len(ids) == 0 {
			found = name
		}
	}
	return found, nil
}
