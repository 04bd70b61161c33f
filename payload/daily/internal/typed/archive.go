package typed

import (
	"maps"
	"slices"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/wire"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
	"github.com/sagres-go/sagres/payload/daily/internal/planner"
)

// Archive checks the payloads given to Job.Import and returns their entries, oldest first.
func (c *Codec[T]) Archive(history []payload.Payload[T]) ([]journal.Entry, error) {
	// The court has accepted these values, even if the library would not send them.
	allowed := []payload.Code{payload.CodeNotInTable, payload.CodeCentavoFraction}
	for _, code := range c.scope.Settings.Policy.Allowed {
		allowed = append(allowed, payload.Code(code))
	}
	opts := []payload.Option{payload.WithLayout(payload.Layout(c.view.Layout().Name)), payload.Allow(allowed...)}
	state, err := payload.Replay(history, opts...)
	if err != nil {
		return nil, err
	}
	report := fault.Report{Policy: wire.Apply(wire.Settings{}, opts).Policy}
	for i := range state {
		mark := report.Mark()
		if c.view.CheckExercicio(&report, fault.Location{}, &state[i], c.scope.Exercicio) {
			report.Name(mark, c.view.FullKey.String(&state[i]))
		}
	}
	if err := planner.PublicError(report.Errors()); err != nil {
		return nil, err
	}

	var entries []journal.Entry
	for _, sent := range history {
		entries = append(entries, c.imported(sent)...)
	}
	slices.SortStableFunc(entries, func(a, b journal.Entry) int { return a.Timestamp.Compare(b.Timestamp) })
	return entries, nil
}

// imported returns an archived payload in the codec's layout. If that has no date,
// a payload of several days is split, so that each element keeps its day.
func (c *Codec[T]) imported(sent payload.Payload[T]) (entries []journal.Entry) {
	add := func(day payload.Date, elements []T, size int) {
		entries = append(entries, journal.Entry{
			Event: journal.Imported, Timestamp: sent.Timestamp, Layout: payload.Layout(c.view.Layout().Name), Day: day,
			Body: c.view.Encode(sent.Timestamp.String(), elements, size),
		})
	}
	if len(sent.Elementos) == 0 { // it still has a timestamp that later ones must follow
		add(payload.Date{}, nil, 0)
	}
	byDay := map[payload.Date][]T{}
	for i := range sent.Elementos {
		var day payload.Date
		if c.view.DropsDay() {
			day = c.Date(&sent.Elementos[i])
		}
		byDay[day] = append(byDay[day], sent.Elementos[i])
	}
	for _, day := range slices.SortedFunc(maps.Keys(byDay), payload.Date.Compare) {
		for elements := byDay[day]; len(elements) > 0; {
			n, size := c.view.Pack(elements, c.scope.Settings.MaxBytes)
			n = max(n, 1) // the court took it, whatever the limit is now
			add(day, elements[:n], size)
			elements = elements[n:]
		}
	}
	return entries
}
