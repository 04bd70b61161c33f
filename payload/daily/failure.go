package daily

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/envios"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
	"github.com/sagres-go/sagres/payload/daily/internal/planner"
	"github.com/sagres-go/sagres/payload/daily/internal/schedule"
)

// This file has what a call says of the envios that failed.

// checkFailures returns the error for the days that failed in the call or are in a pause.
// Its text has only the first few, with a new day first.
func (c *call) checkFailures(o *outcome, findings []Finding) error {
	const shown = 3
	failures := slices.Clone(o.decision.Pauses)
	for _, e := range o.failedThisCall {
		if !slices.ContainsFunc(failures, func(p schedule.Pause) bool { return p.Last == e }) {
			failures = append(failures, schedule.Pause{Last: e})
		}
	}
	if i := slices.IndexFunc(failures, func(p schedule.Pause) bool { return c.journals.log.IsNew(p.Last.Day) }); i > 0 {
		failures[0], failures[i] = failures[i], failures[0]
	}
	all := convert(failures, func(p schedule.Pause) error { return c.explainFailure(p, findings) })
	var text error
	for _, err := range all[:min(shown, len(all))] {
		text = both(text, err)
	}
	if len(all) <= shown {
		return text
	}
	return &rewordedError{errors.Join(all...), fmt.Sprintf("%v; and %d more envios failed, which History shows", text, len(all)-shown)}
}

// explainFailure says why an envio failed, and when its day is sent again.
func (c *call) explainFailure(p schedule.Pause, findings []Finding) error {
	e, isPaused := p.Last, !p.Until.IsZero()
	next := "the next Run tries that day again"
	if isPaused {
		next = fmt.Sprintf("a Run from %s on tries that day again, or sooner if its rows change", p.Until.Format(time.RFC3339))
	}
	words := fault.Words(e.Reason())
	if e.Is(journal.Refused) {
		return c.errorf("%s was %w, which %s; correct the cause, and %s; %sthe court's reason: %s",
			e, ErrRefused, c.whatWasNamed(e), next, c.likelyCause(e, findings), words)
	}
	if words != "" {
		next += "; the reason: " + words
	}
	switch {
	case isPaused && c.journals.log.IsNew(e.Day):
		return c.errorf("%w for %s, because the court did not receive envio %d; check the Court, and %s", ErrPending, e.Day, e.Number, next)
	case e.Submit == journal.Submitted:
		return c.errorf("the court did not receive %s although Submit succeeded; check the Court, and %s", e, next)
	default:
		return c.errorf("the court did not receive %s so check the Court, and %s", e, next)
	}
}

// whatWasNamed describes a refusal that names no change of its envio.
func (c *call) whatWasNamed(refused *envios.Envio) string {
	unmatched := c.unmatched(refused)
	if len(unmatched) == 0 {
		return "named none of its changes"
	}
	first := unmatched[0]
	return fmt.Sprintf("named the %.64q with the key %.128q and said: %s; no row is held for it, because the envio has no such change; %s",
		first.Entity, first.Key, fault.Words(string(first.Message)), fault.SpellAsOutgoing)
}

// likelyCause names the first held row, if a refused envio is of a new day: that day's records
// may need it. It passes over the undated changes that the court refused, which the day went without.
func (c *call) likelyCause(refused *envios.Envio, findings []Finding) string {
	if !c.journals.log.IsNew(refused.Day) {
		return ""
	}
	for _, f := range findings {
		if f.Entity == "" || !planner.IsError(f.Fault) {
			continue
		}
		if isSuspect := f.Code == payload.CodeRefused && c.entity(f.Entity).Kind().Undated; !isSuspect {
			return fmt.Sprintf("the likely cause is the held %s; ", f)
		}
	}
	return ""
}

func (c *call) noticesOfPauses(pauses []schedule.Pause) (notices payload.Faults) {
	for _, p := range pauses {
		notices = append(notices, c.scope.Faults(fault.Location{}, fault.Paused(p.Last.Day.String(), p.Until.Format(time.RFC3339)))...)
	}
	return notices
}

// warningsOfUnmatched returns a warning for each record that a refusal names and its envio does not
// have. It covers the envios that the call saw refused, and the last one of each day in a pause.
func (c *call) warningsOfUnmatched(o *outcome) (warnings []Finding) {
	var failed []*envios.Envio
	for _, e := range o.envios {
		if e.Verdict.Status == Refused {
			failed = append(failed, c.journals.log.Envio(e.Number))
		}
	}
	for _, p := range o.decision.Pauses {
		if !slices.Contains(failed, p.Last) {
			failed = append(failed, p.Last)
		}
	}
	for _, e := range failed {
		for _, r := range c.unmatched(e) {
			problem := fault.NoSuchChange(e.Number, string(r.Entity), string(r.Key), string(r.Message))
			warnings = append(warnings, warningOf(refusalOf(r), "", problem))
		}
	}
	return warnings
}

// unmatched returns the records that a refusal names and its envio does not have.
func (c *call) unmatched(e *envios.Envio) []journal.Refusal {
	return e.Unmatched(c.journals.loadedParts(e.Uses))
}
