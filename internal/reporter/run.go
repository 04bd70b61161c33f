package reporter

import (
	"context"
	"errors"
	"slices"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/journal"
	"github.com/sagres-go/sagres/internal/planner"
	"github.com/sagres-go/sagres/payload"
)

// Run is daily.Reporter.Run.
func (r Reporter) Run(ctx context.Context, day payload.Date, sources []Source) (Report, error) {
	s, err := r.screen(day, sources)
	if err != nil {
		return Report{}, err
	}
	run := &run{planning: planning{session: s}}
	err = run.run(ctx)
	if err = both(err, run.refusal); err == nil {
		if held := new(run.total()).CheckHeld(); held != nil {
			err = s.errorf("%w", held)
		}
	}
	report := run.report(run.envios)
	report.Findings = append(report.Findings, run.deleted...)
	return report, err
}

// run is a call of Run.
type run struct {
	planning
	envios  []Envio
	deleted []planner.Finding // the notices of deletes that earlier plans of this run sent
	refusal error             // for the envios that were refused whole

	// Days that were accepted once, and whose further envio the court refused whole.
	skipped  []payload.Date // are left for the next run
	deferred []payload.Date // go after all the others
}

func (r *run) run(ctx context.Context) error {
	if r.Court == nil {
		return errors.New("sagres: Reporter.Court is nil; Run needs your client for the court, or a dailytest.Court")
	}
	if err := r.loadLog(ctx); err != nil {
		return err
	}
	if stop, err := r.resume(ctx); stop || err != nil {
		return err
	}
	if err := r.prepare(ctx); err != nil {
		return err
	}
	if err := r.checkLimits(); err != nil {
		return err
	}
	for {
		drafts, err := r.drafts(ctx, slices.Concat(r.skipped, r.deferred))
		if err != nil {
			return err
		}
		if err := r.recordRefs(ctx); err != nil {
			return r.errorf("nothing more was sent, because the journal could not be written; call Run again: %w", err)
		}
		sent, again, err := r.sendAll(ctx, drafts)
		if err != nil || !again {
			return err
		}
		deleted := r.noticesOfDeletes(sent)
		if err := r.replan(ctx); err != nil {
			return err
		}
		r.deleted = append(r.deleted, deleted...)
	}
}

// resume continues from the last envio: it asks for its verdict if that is not
// known, and notes a refusal. It returns whether the run must stop.
func (r *run) resume(ctx context.Context) (stop bool, err error) {
	last := r.log.envio(len(r.log.envios))
	r.firstRefusal = len(r.log.envios) + 1
	switch {
	case last == nil:
		return false, nil
	case last.verdict == nil:
		parts, err := r.partsOf(ctx, last)
		if err != nil {
			return true, both(err, r.errorf("%w for %s so first give Settle its verdict", journal.ErrPending, last))
		}
		if err := r.ask(ctx, last, parts); err != nil {
			return true, err
		}
		r.envios, r.firstRefusal = append(r.envios, r.describe(last, parts)), last.Envio
		whole, err := r.isRefusedWhole(ctx, last)
		if !whole || err != nil {
			return false, err
		}
		// Without the days that it left out, two refused days would take turns for ever.
		r.skipped = slices.Clone(last.Skipped)
		return r.noteRefusal(last), nil
	case last.verdict.BySettle && last.Day.Compare(r.log.accepted) <= 0:
		// If every verdict comes by Settle, each run sends one envio. A day that the
		// court will not reopen must not always be that one.
		if whole, _ := r.isRefusedWhole(ctx, last); whole {
			r.deferred = append(slices.Clone(last.Skipped), last.Day)
		}
	}
	return false, nil
}

// noteRefusal takes an envio that was refused whole, and returns whether later days must wait.
func (r *run) noteRefusal(e *envio) (stop bool) {
	words := string(e.verdict.Reason)
	if words == "" && len(e.verdict.Refusals) > 0 {
		words = string(e.verdict.Refusals[0].Message)
	}
	r.refusal = both(r.refusal, r.errorf("%s was %w, which named none of its changes; correct the cause, and the next Run tries that day again; the court's reason: %s",
		e, journal.ErrRefused, fault.Words(words)))
	r.skipped = append(r.skipped, e.Day)
	return e.Day.Compare(r.accepted()) > 0 && e.Day.Compare(r.day) <= 0
}

// recordRefs records what the run takes over from Jobs, and the Refs that changed.
func (r *run) recordRefs(ctx context.Context) error {
	if a := r.adoption; a.parts != nil {
		if err := r.commitParts(ctx, journal.Record{Event: journal.Adopt, Day: a.day, Exercicio: yearOf(r.day)}, a.parts); err != nil {
			return err
		}
		r.adoption.parts = nil
	}
	var parts []part
	for _, e := range r.entities {
		for _, refs := range e.summary.Refs {
			parts = append(parts, part{e, refs})
		}
	}
	if parts == nil {
		return nil
	}
	return r.commitParts(ctx, journal.Record{Event: journal.Refs}, parts)
}

// sendAll sends the drafts while the court accepts them. It returns those that it
// accepted, and whether the run must plan again.
func (r *run) sendAll(ctx context.Context, drafts []draft) (accepted []draft, again bool, err error) {
	for i, d := range drafts {
		e, err := r.send(ctx, d)
		if err != nil {
			return nil, false, err
		}
		switch e.status() {
		case Accepted:
		case Refused:
			whole, err := r.isRefusedWhole(ctx, e)
			return drafts[:i], !whole || !r.noteRefusal(e), err
		default:
			return nil, false, r.errorf("the court did not receive %s although Submit succeeded; check the Court, and the next Run sends its changes again", e)
		}
	}
	again, r.deferred = r.deferred != nil, nil
	return drafts, again, nil
}

// send records a draft and submits it. If the error is nil, the envio has a verdict.
func (r *run) send(ctx context.Context, d draft) (*envio, error) {
	notSent := func(err error) error {
		return r.errorf("the envio of %s was not sent, because it could not be recorded; call Run again: %w", d.day, err)
	}
	packed := r.pack(d)
	ids, err := r.writeParts(ctx, packed)
	if err != nil {
		return nil, notSent(err)
	}
	record := journal.Record{
		Event: journal.Envio, Envio: len(r.log.envios) + 1, Day: d.day, Time: payload.TimestampOf(r.Now()),
		Uses: ids, Skipped: slices.Concat(r.skipped, r.deferred),
	}
	if len(packed) > 0 {
		record.Timestamp = packed[len(packed)-1].record.Timestamp
	}
	limited, cancel := context.WithTimeout(ctx, r.Timeout) // from the recorded time, however long the append takes
	defer cancel()
	if err := r.commit(ctx, record); err != nil {
		return nil, notSent(err)
	}
	e := r.log.envio(record.Envio)
	parts, err := r.partsOf(ctx, e)
	if err != nil {
		return nil, err
	}
	err = r.submit(ctx, limited, e, parts)
	r.envios = append(r.envios, r.describe(e, parts))
	return e, err
}

// noticesOfDeletes returns the findings of the deletes in some drafts.
func (r *run) noticesOfDeletes(drafts []draft) []planner.Finding {
	deleted := map[[2]string]bool{}
	for _, d := range drafts {
		for _, st := range d.steps {
			if st.Action == payload.ActionDelete {
				deleted[[2]string{st.entity.name, st.Key}] = true
			}
		}
	}
	return slices.DeleteFunc(r.total().Findings, func(f planner.Finding) bool {
		return f.Code != payload.CodePlannedDelete || !deleted[[2]string{f.Entity, f.Key}]
	})
}
