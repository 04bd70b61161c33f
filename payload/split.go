package payload

import (
	"slices"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/wire"
)

// Split packs changes, in order, into payloads that Marshal accepts with the
// same options. Each takes the clock's next timestamp and is at most [MaxBytes]
// long once written (see its default). A second action on a key
// starts a new payload, since the court may refuse both in one.
//
// So give it the result of [Diff] rather than a log of edits. A log of 100 records, each
// created and then edited, makes 101 payloads. With Diff first, it makes one.
//
// An action that cannot follow the one before it on its key is an error, as in
// [Replay]: [CodeKeyExists] for a CREATE after a CREATE or an UPDATE, and
// [CodeKeyNotFound] for an UPDATE or DELETE after a DELETE.
//
// With no changes, or with any error, Split returns no payloads. An element that is
// too large on its own is an error. A fault's path has the element's position in changes.
func Split[T Element[T]](clock *Clock, changes []T, opts ...Option) ([]Payload[T], error) {
	c := begin[T](append([]Option{MaxBytes(wire.UsualMaxBytes)}, opts...))
	if clock == nil {
		c.report.Add(fault.Location{}, fault.Nil(clock))
	}
	if err := c.err(); err != nil {
		return nil, err
	}

	var soon Timestamp // for judging dates; no stamp is used up unless all is well
	if c.report.Policy.SeeksNotices() {
		soon = clock.peek()
	}
	var batch []Payload[T]
	for start := 0; start < len(changes) && !c.report.Full(); {
		at := fault.Item(fault.Elementos, start)
		n, size := c.view.Pack(changes[start:], c.maxBytes)
		if n == 0 {
			c.report.Add(at, fault.ElementTooLarge(c.maxBytes).Key(c.view.FullKey.String(&changes[start])))
			start++
			continue
		}
		elements := changes[start : start+n]
		wire.CheckSize(&c.report, at, size, c.maxBytes)
		c.checkElements(soon, at, elements)
		batch = append(batch, Payload[T]{Elementos: elements})
		start += n
	}
	if len(batch) > 1 { // or else no key is there twice
		seen := c.view.Key.NewLedger(len(changes))
		for i := 0; i < len(changes) && !c.report.Full(); i++ {
			c.checkOrder(seen, fault.Item(fault.Elementos, i), &changes[i])
		}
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

// checkOrder reports e if it cannot follow the last of the changes seen on its key.
func (c *call[T]) checkOrder(seen *wire.Ledger[T], at fault.Location, e *T) {
	_, previous := seen.Put(e)
	if previous != nil && !c.view.Follows(previous, e) && c.view.Key.Readable(e) {
		c.report.Add(at, c.outOfOrder(e).Hint(fault.AfterAction(string(c.action(previous)))))
	}
}
