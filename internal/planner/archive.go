package planner

import (
	"cmp"
	"slices"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/journal"
	"github.com/sagres-go/sagres/internal/wire"
	"github.com/sagres-go/sagres/payload"
)

// Archive checks the payloads given to Job.Import and returns their records, oldest first.
func (p Planner[T]) Archive(history []payload.Payload[T]) ([]journal.Record, error) {
	// The court has accepted these values, even if the library would not send them.
	allowed := []payload.Code{payload.CodeNotInTable, payload.CodeCentavoFraction}
	for _, code := range p.Settings.Policy.Allowed {
		allowed = append(allowed, payload.Code(code))
	}
	opts := []payload.Option{payload.WithLayout(payload.Layout(p.View.Layout().Name)), payload.Allow(allowed...)}
	state, err := payload.Replay(history, opts...)
	if err != nil {
		return nil, err
	}
	report := fault.Report{Policy: wire.Apply(wire.Settings{}, opts).Policy}
	for i := range state {
		mark := report.Mark()
		if p.View.CheckExercicio(&report, fault.Location{}, &state[i], p.Exercicio) {
			report.Name(mark, p.View.FullKey.String(&state[i]))
		}
	}
	if err := asError(report.Errors()); err != nil {
		return nil, err
	}

	var records []journal.Record
	for _, sent := range history {
		for _, b := range p.asSent(sent.Elementos) {
			records = append(records, b.Record(journal.Imported, sent.Timestamp))
		}
	}
	slices.SortStableFunc(records, func(a, b journal.Record) int { return a.Timestamp.Compare(b.Timestamp) })
	return records, nil
}

// asSent returns an archived payload in the planner's layout. If that has no date,
// a payload of several days is split, so that each element keeps its day.
func (p Planner[T]) asSent(elements []T) []Batch {
	layout := p.View.Layout().Name
	if len(elements) == 0 { // it still has a timestamp that later ones must follow
		return []Batch{{layout: layout, encode: func(stamp string) []byte { return p.View.Encode(stamp, nil, 0) }}}
	}
	plan := Plan[T]{planner: p, elements: map[*Change]*T{}}
	for i := range elements {
		c := &Change{Layout: layout}
		if p.View.DropsDay() {
			c.Day = p.date(&elements[i])
		}
		plan.Changes, plan.elements[c] = append(plan.Changes, c), &elements[i]
	}
	slices.SortStableFunc(plan.Changes, func(a, b *Change) int { return cmp.Compare(a.Day, b.Day) })
	return plan.Pack(plan.Changes)
}
