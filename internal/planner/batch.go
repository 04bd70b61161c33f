package planner

import (
	"slices"

	"github.com/sagres-go/sagres/internal/journal"
	"github.com/sagres-go/sagres/payload"
)

// Batch is a payload that has no timestamp yet.
type Batch struct {
	changes []*Change
	layout  string
	day     string
	encode  func(timestamp string) []byte
}

// Keys returns the key of each element.
func (b Batch) Keys() []string {
	keys := make([]string, len(b.changes))
	for i, c := range b.changes {
		keys[i] = c.Key
	}
	return keys
}

// Record returns the payload as a journal keeps it.
func (b Batch) Record(event journal.Event, stamp payload.Timestamp) journal.Record {
	day, _ := payload.ParseDate(b.day) // valid or empty
	r := journal.Record{Event: event, Timestamp: stamp, Layout: payload.Layout(b.layout), Day: day, Body: b.encode(stamp.String())}
	if event == journal.Part {
		r.Keys = journal.JoinKeys(b.Keys())
	}
	if slices.ContainsFunc(b.changes, func(c *Change) bool { return c.newRef != "" }) {
		for _, c := range b.changes {
			r.Refs = append(r.Refs, journal.Text(c.newRef))
		}
	}
	return r
}

// Pack puts some of the plan's changes, in their order, into as few payloads as possible.
func (p *Plan[T]) Pack(changes []*Change) []Batch {
	var batches []Batch
	for len(changes) > 0 {
		first := changes[0]
		var elements []T
		for i := 0; i < len(changes) && changes[i].Layout == first.Layout && changes[i].Day == first.Day; i++ {
			elements = append(elements, *p.elements[changes[i]])
		}
		view, _ := View[T](first.Layout) // a change has a layout of its entity
		for len(elements) > 0 {
			n, size := view.Pack(elements, p.planner.Settings.MaxBytes)
			n = max(n, 1) // a record that was sent under a higher limit is deleted alone
			packed := elements[:n]
			batches = append(batches, Batch{changes[:n], first.Layout, first.Day, func(stamp string) []byte { return view.Encode(stamp, packed, size) }})
			changes, elements = changes[n:], elements[n:]
		}
	}
	return batches
}
