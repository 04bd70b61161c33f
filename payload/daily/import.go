package daily

import (
	"context"
	"slices"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/wire"
	"github.com/sagres-go/sagres/payload"
)

// Import starts an empty journal from an older archive: every payload that the
// court has accepted in the job's scope, in any order, as [payload.Unmarshal]
// read it. It sends nothing. If it is interrupted, the job refuses to run until
// Import is called again.
//
// The history must pass [payload.Replay] in the job's layout, with the job's
// [payload.Allow] options, and its reversals must be dated in the exercício. A
// part of a key that the layout lacks is taken as never sent.
//
// A payload in a layout with no date does not say its day. Set the date of its
// elements first, or a later delete of one will have no [Outgoing.Day].
func (j Job[T]) Import(ctx context.Context, history []payload.Payload[T]) error {
	r, err := j.check()
	if err != nil {
		return err
	}
	records, err := r.archive(history)
	if err != nil {
		return r.errorf("nothing was imported: %w", err)
	}
	if err := r.load(ctx); err != nil {
		return r.errorf("%w", err)
	}
	if len(r.records) > 0 && (!r.importing() || len(records) == 0) {
		return r.errorf("nothing was imported: the journal is not empty")
	}
	for i, sent := range records {
		sent.Part, sent.Parts = i+1, len(records)
		if err := r.append(ctx, sent); err != nil {
			return r.errorf("the import stopped after %d of %d payloads; call Import again: %w", i, len(records), err)
		}
	}
	return nil
}

// archive checks a history and returns its records, oldest first.
func (r *run[T]) archive(history []payload.Payload[T]) ([]record, error) {
	// The court has accepted these values, whatever the library thinks of them.
	allowed := []payload.Code{payload.CodeNotInTable, payload.CodeCentavoFraction}
	for _, code := range r.settings.Policy.Allowed {
		allowed = append(allowed, payload.Code(code))
	}
	opts := []payload.Option{payload.WithLayout(payload.Layout(r.view.Layout().Name)), payload.Allow(allowed...)}
	state, err := payload.Replay(history, opts...)
	if err != nil {
		return nil, err
	}
	report := fault.Report{Policy: wire.Apply(wire.Settings{}, opts).Policy}
	for i := range state {
		mark := report.Mark()
		if r.view.CheckExercicio(&report, fault.Location{}, &state[i], r.job.Exercicio) {
			report.Name(mark, r.view.FullKey.String(&state[i]))
		}
	}
	if err := asError(report.Errors()); err != nil {
		return nil, err
	}

	var records []record
	for _, p := range history {
		for _, b := range r.asSent(p.Elementos) {
			records = append(records, b.record(imported, p.Timestamp))
		}
	}
	slices.SortStableFunc(records, func(a, b record) int { return a.Timestamp.Compare(b.Timestamp) })
	return records, nil
}

// asSent returns an archived payload in the job's layout. Where that drops the
// date, one of several days is recorded in parts, so that each keeps its day.
func (r *run[T]) asSent(elements []T) []batch[T] {
	if len(elements) == 0 { // it still has a timestamp that later ones must follow
		return []batch[T]{{envelope: envelope[T]{view: r.view}}}
	}
	changes := make([]change[T], len(elements))
	for i := range elements {
		changes[i] = change[T]{envelopeOf(r.view, &elements[i]), &elements[i]}
	}
	sortByEnvelope(changes)
	return r.pack(changes)
}
