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

// outcome is what a call of Run or Plan has to report so far.
type outcome struct {
	envios         []Envio
	failedThisCall []*envios.Envio   // those whose day the call does not send again
	decision       schedule.Decision // the latest
	accepted       []schedule.Draft  // of that decision
	ofAccepted     []Finding         // of changes that were accepted, which later plans do not have
	notices        payload.Faults    // about the whole call
}

// setDecision takes a new decision, and keeps the notices of what the last one sent.
func (o *outcome) setDecision(next schedule.Decision) {
	for i, plan := range o.decision.Plans {
		sent := map[string]bool{}
		for _, d := range o.accepted {
			for _, c := range d.Changes[i] {
				sent[c.Key] = true
			}
		}
		for _, f := range plan.Faults {
			if f.OfChange && sent[f.Key] {
				o.ofAccepted = append(o.ofAccepted, Finding{plan.Kind.Name, f.Ref, f.Fault})
			}
		}
	}
	o.decision, o.accepted = next, nil
}

// add takes an envio that the call settled or sent, with the Court's answer about it.
func (o *outcome) add(e Envio, answer Verdict) {
	o.envios = append(o.envios, e)
	if answer.Status != Accepted || len(answer.Records) == 0 {
		return
	}
	type record struct{ entity, key string }
	refs := map[record]string{}
	for _, out := range e.Payloads {
		for i, key := range out.Keys {
			refs[record{out.Entity, key}] = out.Refs[i]
		}
	}
	for _, r := range answer.Records {
		f := planner.Public(fault.CourtRemarked(e.Number, r.Message).Rule(fault.Words(r.Rule)).Key(fault.Words(r.Key)).Faults())[0]
		f.Severity = payload.SeverityWarning // it holds no row
		o.ofAccepted = append(o.ofAccepted, Finding{fault.Words(r.Entity), refs[record{r.Entity, r.Key}], f})
	}
}

// finish returns the call's report. If the call stopped before it had a plan, finish
// screens the rows, so that the report has their findings.
func (c *call) finish(o *outcome) Report {
	report, plans := Report{Envios: o.envios}, o.decision.Plans
	if plans == nil {
		for _, e := range c.entities {
			e.Screen()
			plans = append(plans, e.Screened())
		}
	}
	for _, plan := range plans {
		report.Findings, report.Held = append(report.Findings, findingsOf(plan)...), report.Held+plan.Held
	}
	for _, f := range slices.Concat(o.decision.Warnings, o.notices) {
		report.Findings = append(report.Findings, Finding{Fault: f})
	}
	report.Findings = slices.Concat(report.Findings, c.ofNeeds, o.ofAccepted)
	return report
}

func faultsOf(findings []Finding) payload.Faults {
	return convert(findings, func(f Finding) payload.Fault { return f.Fault })
}

func findingsOf(plan *planner.Plan) []Finding {
	return convert(plan.Faults, func(f planner.RowFault) Finding { return Finding{plan.Kind.Name, f.Ref, f.Fault} })
}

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
		return c.errorf("%s was %w, which named none of its changes; correct the cause, and %s; %sthe court's reason: %s",
			e, ErrRefused, next, c.likelyCause(e, findings), words)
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
