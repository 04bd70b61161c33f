package reporter

import (
	"context"
	"slices"

	"github.com/sagres-go/sagres/internal/journal"
	"github.com/sagres-go/sagres/internal/planner"
	"github.com/sagres-go/sagres/payload"
)

// Plan is daily.Reporter.Plan.
func (r Reporter) Plan(ctx context.Context, day payload.Date, sources []Source) (Report, error) {
	s, err := r.screen(day, sources)
	if err != nil {
		return Report{}, err
	}
	p := &planning{session: s}
	envios, err := p.preview(ctx)
	return p.report(envios), err
}

// planning is a call of Plan or Run.
type planning struct {
	*session
	adoption     adoption
	firstRefusal int               // the number of the first envio whose refusal this call may learn
	notices      []planner.Finding // about the clock
	untouched    []planner.Finding // what Check found under empenhos that have no change
}

func (p *planning) preview(ctx context.Context) ([]Envio, error) {
	if err := p.loadLog(ctx); err != nil {
		return nil, err
	}
	if e := p.log.pending(); e != nil {
		return nil, p.errorf("%w for %s and Plan does not ask the court; call Run", journal.ErrPending, e)
	}
	p.firstRefusal = len(p.log.envios) + 1
	if err := p.prepare(ctx); err != nil {
		return nil, err
	}
	tooMany := p.checkLimits()
	drafts, err := p.drafts(ctx, nil)
	if err != nil {
		return nil, err
	}
	var envios []Envio
	for i, d := range drafts {
		e := Envio{Number: len(p.log.envios) + 1 + i, UnidadeGestora: p.UnidadeGestora, Day: d.day}
		e.Earlier = p.earlier(d.day, e.Number)
		for _, before := range envios {
			if before.Day == d.day {
				before.Payloads, before.Earlier = nil, nil
				e.Earlier = append(e.Earlier, before)
			}
		}
		for _, part := range p.pack(d) {
			e.Payloads = append(e.Payloads, p.outgoing(part.entity.name, &part.record))
		}
		envios = append(envios, e)
	}
	return envios, tooMany
}

// prepare applies the guards that do not depend on the rows, and makes the first plans.
func (p *planning) prepare(ctx context.Context) (err error) {
	if err := p.checkStarted(ctx); err != nil {
		return err
	}
	if p.adoption, err = p.findAdoption(ctx); err != nil {
		return err
	}
	if next := addDays(p.accepted(), 1); yearOf(next) < yearOf(p.day) {
		return p.errorf("nothing was sent, because the court has not accepted %s; first call Run for %d-12-31, with the rows of %[2]d", next, yearOf(next))
	}
	clock := planner.CheckClock(p.settings, p.lastTimestamp(), p.Now())
	for _, f := range clock {
		p.notices = append(p.notices, planner.Finding{Fault: f})
	}
	if err := clock.Err(); err != nil {
		return p.errorf("%w", err)
	}
	return p.replan(ctx)
}

// accepted returns the latest day that the court has.
func (p *planning) accepted() payload.Date { return latest(p.log.accepted, p.adoption.day) }

// replan compares the rows with what the court has now, holding the changes that it refused.
func (p *planning) replan(ctx context.Context) error {
	if _, err := p.isCurrent(); err != nil {
		return p.errorf("%w", err)
	}
	for _, e := range p.entities {
		accepted, err := p.acceptedRecords(ctx, e.journal)
		if err != nil {
			return err
		}
		if err := e.replay(accepted); err != nil {
			return err
		}
		if err := e.refuse(p.refusedChanges(e.journal, p.firstRefusal)); err != nil {
			return p.journals[e.journal].Errorf("%w", err)
		}
	}
	p.compare(new(blocks))
	return nil
}

// checkLimits applies MaxDeletes and MaxUpdates to the first plans, which have all
// that the run can send.
func (p *planning) checkLimits() error {
	for _, e := range p.entities {
		if err := both(e.summary.CheckDeletes(p.MaxDeletes), e.summary.CheckUpdates(p.MaxUpdates)); err != nil {
			return p.journals[e.journal].Errorf("%w", err)
		}
	}
	return nil
}

// drafts returns the envios for the latest plans, without the skipped days and the
// changes that Check holds.
func (p *planning) drafts(ctx context.Context, skipped []payload.Date) (_ []draft, err error) {
	var b blocks
	if len(skipped) > 0 {
		b.skip(skipped, p.entities)
		p.compare(&b)
	}
	if p.untouched, err = p.holdOverdrawn(ctx, &b); err != nil {
		return nil, err
	}
	return schedule(p.entities, p.accepted(), p.day), nil
}

// pack returns a draft's payloads, with their timestamps.
func (p *planning) pack(d draft) []part {
	var parts []part
	for _, e := range p.entities {
		var changes []*planner.Change
		for _, st := range d.steps {
			if st.entity == e {
				changes = append(changes, st.Change)
			}
		}
		for _, b := range e.pack(changes) {
			parts = append(parts, part{e, b.Record(journal.Part, p.clock.Next())})
		}
	}
	return parts
}

// total returns the findings and counts of all entities together.
func (p *planning) total() planner.Summary {
	var total planner.Summary
	for _, e := range p.entities {
		total.Findings = append(total.Findings, e.summary.Findings...)
		total.Rows, total.Held = total.Rows+e.summary.Rows, total.Held+e.summary.Held
		total.WaitingRows += e.summary.WaitingRows
		total.WaitingDeletes += e.summary.WaitingDeletes
	}
	return total
}

func (p *planning) report(envios []Envio) Report {
	total := p.total()
	return Report{envios, slices.Concat(total.Findings, p.untouched, p.notices), total.Held}
}
