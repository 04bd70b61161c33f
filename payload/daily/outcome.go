package daily

import (
	"slices"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/envios"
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

// setStopped takes the plans that the guard stopped. The days that were in a pause still are.
func (o *outcome) setStopped(plans []*planner.Plan) {
	o.setDecision(schedule.Decision{Plans: plans, Pauses: o.decision.Pauses})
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
		o.ofAccepted = append(o.ofAccepted, warningOf(r, refs[record{r.Entity, r.Key}], fault.CourtRemarked(e.Number, r.Message)))
	}
}

// warningOf returns what the court said of a record, as a finding that holds no row.
func warningOf(r Refusal, ref string, p *fault.Problem) Finding {
	f := planner.Public(p.Rule(fault.Words(r.Rule)).Key(fault.Words(r.Key)).Faults())[0]
	f.Severity = payload.SeverityWarning
	return Finding{fault.Words(r.Entity), ref, f}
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
	report.Findings = slices.Concat(report.Findings, c.ofNeeds, o.ofAccepted, c.warningsOfUnmatched(o))
	return report
}

func faultsOf(findings []Finding) payload.Faults {
	return convert(findings, func(f Finding) payload.Fault { return f.Fault })
}

func findingsOf(plan *planner.Plan) []Finding {
	return convert(plan.Faults, func(f planner.RowFault) Finding { return Finding{plan.Kind.Name, f.Ref, f.Fault} })
}
