package payload

import (
	"time"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/wire"
)

// Element is satisfied by the entity types, such as estorno.Empenho, and by no
// other. Use it to write code for every entity:
//
//	func send[T payload.Element[T]](p payload.Payload[T]) error
type Element[T any] interface {
	// Descriptor returns the library's private description of the entity. Do not call it.
	Descriptor() descriptor[T]
}

// Payload is one document for the court. Package encoding/json writes and reads
// it with all the checks, in the entity's default layout.
type Payload[T Element[T]] struct {
	// Timestamp orders the payloads of an entity: the court takes the oldest first.
	Timestamp Timestamp `json:"timestamp" validate:"required"`
	// Elementos may be empty.
	Elementos []T `json:"elementos" validate:"dive"`
}

// New returns a payload with the timestamp t. Give it [Now], so that no two payloads have the
// same timestamp. It neither checks nor copies the elements.
func New[T Element[T]](t time.Time, elements ...T) Payload[T] {
	return Payload[T]{Timestamp: TimestampOf(t), Elementos: elements}
}

// Marshal checks p and writes it as compact UTF-8, with the fields in the
// schema's order and no HTML escaping. A field that the layout does not have, or
// an optional one that is empty, is left out with no error. If that field is a part
// of the key, [Check] has a notice about it.
//
// If [Check] would find an error, Marshal returns no bytes and an *[Error].
// It looks for no notice, unless [Deny] names one.
//
// A payload takes one action on each key. For a record that was created and then edited, see
// [Split] and [Diff].
func Marshal[T Element[T]](p Payload[T], opts ...Option) ([]byte, error) {
	c := begin[T](opts)
	size := c.check(p)
	if err := c.err(); err != nil {
		return nil, err
	}
	return c.view.Encode(p.Timestamp.String(), p.Elementos, size), nil
}

// Check returns the errors, warnings and notices in p, in document order, or nil.
func Check[T Element[T]](p Payload[T], opts ...Option) Faults {
	c := begin[T](opts)
	c.report.Policy.Notices = true
	c.check(p)
	return asFaults(c.report.Faults())
}

// check returns the size of p once it is written.
func (c *call[T]) check(p Payload[T]) int {
	if c.view == nil {
		return 0
	}
	size := c.view.Size(p.Elementos, c.maxBytes)
	if wire.CheckSize(&c.report, fault.Location{}, size, c.maxBytes) {
		c.report.Add(fault.Field("timestamp"), p.Timestamp.problem())
		c.checkElements(p.Timestamp, fault.Item(fault.Elementos, 0), p.Elementos)
	}
	return size
}

// Unmarshal reads one payload from UTF-8 JSON. Like the court's schema, it
// refuses unknown, missing and null fields, names in the wrong case and quoted
// amounts. It also refuses a repeated field and whatever [Check] calls an error.
//
// On failure it returns the zero Payload and an *[Error].
func Unmarshal[T Element[T]](data []byte, opts ...Option) (Payload[T], error) {
	c := begin[T](opts)
	p := c.decode(data)
	if err := c.err(); err != nil {
		return Payload[T]{}, err
	}
	return p, nil
}

// CheckJSON returns the errors and warnings that Unmarshal finds in data, and
// the notices, or nil.
func CheckJSON[T Element[T]](data []byte, opts ...Option) Faults {
	c := begin[T](opts)
	c.report.Policy.Notices = true
	c.decode(data)
	return asFaults(c.report.Faults())
}

func (c *call[T]) decode(data []byte) Payload[T] {
	if c.view == nil {
		return Payload[T]{}
	}
	t, elements := c.view.Decode(&c.report, data, c.maxBytes)
	return Payload[T]{Timestamp{t}, elements}
}

// MarshalJSON is Marshal with no options.
func (p Payload[T]) MarshalJSON() ([]byte, error) { return Marshal(p) }

// UnmarshalJSON is Unmarshal with no options. On failure p is unchanged.
func (p *Payload[T]) UnmarshalJSON(data []byte) error {
	c := begin[T](nil)
	read := c.decode(data)
	return asError(wire.Store(p, read, c.report.Errors()))
}
