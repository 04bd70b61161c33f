package payload

import (
	"slices"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/wire"
)

// Split packs changes, in order, into payloads that [Marshal] accepts with the
// same options. Each takes the clock's next timestamp and is at most [MaxBytes]
// long once written; the default here is 2,000,000. A second action on a key
// starts a new payload, since the court may refuse both in one.
//
// No changes give no payloads. Any error gives none either; that includes an
// element too large on its own. A fault's path has the element's position in changes.
func Split[T Element[T]](clock *Clock, changes []T, opts ...Option) ([]Payload[T], error) {
	c := begin[T](append([]Option{MaxBytes(wire.UsualMaxBytes)}, opts...))
	if clock == nil {
		c.report.Add(fault.Location{}, fault.Nil(clock))
	}
	if err := c.err(); err != nil {
		return nil, err
	}

	var batch []Payload[T]
	for start := 0; start < len(changes) && !c.report.Full(); {
		at := fault.Item(fault.Elementos, start)
		n, size := c.fit(changes[start:])
		if n == 0 {
			c.report.Add(at, fault.ElementTooLarge(c.maxBytes))
			start++
			continue
		}
		elements := changes[start : start+n]
		wire.CheckSize(&c.report, at, size, c.maxBytes)
		c.view.Check(&c.report, at, elements)
		batch = append(batch, Payload[T]{Elementos: elements})
		start += n
	}
	for i := 0; i < len(batch) && !c.report.Failed(); i++ {
		batch[i] = Payload[T]{clock.Next(), slices.Clone(batch[i].Elementos)}
		c.report.Add(fault.Field("timestamp"), batch[i].Timestamp.problem())
	}
	if err := c.err(); err != nil {
		return nil, err
	}
	return batch, nil
}

// fit returns how many of the first changes can share a payload, and its size.
func (c *call[T]) fit(changes []T) (n, size int) {
	keys := c.view.NewIndex(wire.ListOf(changes), 0)
	for size = wire.EnvelopeSize; n < len(changes); n++ {
		comma := min(n, 1)
		next := size + comma + c.view.ElementSize(&changes[n], c.maxBytes)
		if next > c.maxBytes || keys.Add(n) != n {
			break
		}
		size = next
	}
	return n, size
}
