package planner

import (
	"slices"

	"github.com/sagres-go/sagres/internal/wire"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
)

// Batch is the changes of one payload. They have one layout and one day.
type Batch []*Change

// Pack puts changes of one entity, in their order, into as few payloads as possible.
// A record that was sent under a higher limit is deleted alone.
func Pack(changes []*Change, maxBytes int) (batches []Batch) {
	for len(changes) > 0 {
		first, n := changes[0], 1
		for size := wire.EnvelopeSize + len(first.json); n < len(changes); n++ {
			c := changes[n]
			size += len(",") + len(c.json)
			if size > maxBytes || c.Layout != first.Layout || c.Day != first.Day {
				break
			}
		}
		batches, changes = append(batches, changes[:n]), changes[n:]
	}
	return batches
}

// Keys returns the key of each element.
func (b Batch) Keys() []string {
	keys := make([]string, len(b))
	for i, c := range b {
		keys[i] = c.Key
	}
	return keys
}

// Entry returns the payload as a journal keeps it.
func (b Batch) Entry(event journal.Event, stamp payload.Timestamp) journal.Entry {
	elements := make([][]byte, len(b))
	for i, c := range b {
		elements[i] = c.json
	}
	entry := journal.Entry{Event: event, Timestamp: stamp, Layout: b[0].Layout, Day: b[0].Day, Body: wire.Envelope(stamp.String(), elements)}
	if event == journal.Part {
		entry.Keys = journal.JoinKeys(b.Keys())
	}
	if slices.ContainsFunc(b, func(c *Change) bool { return c.recordedRef != "" }) {
		for _, c := range b {
			entry.Refs = append(entry.Refs, journal.Text(c.recordedRef))
		}
	}
	return entry
}
