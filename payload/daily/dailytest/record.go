package dailytest

import (
	"cmp"
	"fmt"
	"math"

	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
	"github.com/sagres-go/sagres/payload/daily/internal/typed"
)

// Record is one record that a Court has. [Elements] and [Record.JSON] return its values.
type Record struct {
	UnidadeGestora string
	// Entity is as in [daily.Outgoing].
	Entity string
	// Exercicio is zero for an account, and for an undated custom entity.
	Exercicio int
	// Key is the key string.
	Key string
	// Day is the day of the envio that created it. After [Court.Send], it is the
	// payload's day or else the record's date, and may be zero.
	Day payload.Date

	element any // of one of the library's entities
	json    string
}

// JSON returns the record's element as it was last sent, with the action CREATE.
func (r Record) JSON() []byte { return []byte(r.json) }

func compareRecords(a, b Record) int {
	return cmp.Or(cmp.Compare(a.UnidadeGestora, b.UnidadeGestora), cmp.Compare(a.Entity, b.Entity),
		cmp.Compare(a.Exercicio, b.Exercicio), cmp.Compare(a.Key, b.Key))
}

// Elements returns the values of those records that are of the entity T, in their
// order and with every action CREATE. If a layout has no date, an element has the
// day of its envio.
func Elements[T payload.Element[T]](records []Record) []T {
	var elements []T
	for _, r := range records {
		if e, ok := r.element.(T); ok {
			elements = append(elements, e)
		}
	}
	return elements
}

// change is an element of a payload.
type change struct {
	Record
	action payload.Action
	date   payload.Date // its own, if the layout has one
}

// entity reads the payloads of one entity.
type entity interface {
	name() string
	repeatedKeyRule() string
	read(daily.Outgoing) ([]change, error)
}

type entityOf[T payload.Element[T]] struct{}

func (entityOf[T]) name() string {
	view, _ := typed.View[T]("")
	return view.Entity
}

func (entityOf[T]) repeatedKeyRule() string {
	view, _ := typed.View[T]("")
	return view.RuleIDs.RepeatedKey
}

func (entityOf[T]) read(out daily.Outgoing) ([]change, error) {
	// These two are not in the schema. A repeated key is refused later, by its key.
	lenient := payload.Allow(payload.CodeCentavoFraction, payload.CodeRepeatedKey)
	p, err := payload.Unmarshal[T](out.Body, payload.WithLayout(out.Layout), lenient, payload.MaxBytes(math.MaxInt), payload.Deny(payload.CodeLargePayload))
	if err != nil {
		return nil, err
	}
	if p.Timestamp != out.Timestamp {
		return nil, fmt.Errorf("its body has the timestamp %s", p.Timestamp)
	}
	view, _ := typed.View[T](out.Layout)
	changes := make([]change, len(p.Elementos))
	for i := range p.Elementos {
		element, c := &p.Elementos[i], &changes[i]
		c.action, *view.Action(element) = payload.Action(*view.Action(element)), string(payload.ActionCreate)
		if _, date := view.Day(element); view.DropsDay() {
			*date = out.Day.String()
		} else if date != nil {
			c.date, _ = payload.ParseDate(*date) // Unmarshal has checked it
		}
		c.Record = Record{out.UnidadeGestora, out.Entity, 0, view.FullKey.String(element), out.Day, *element, string(view.AppendElement(nil, element))}
		if view.Reversal {
			c.Exercicio = out.Exercicio
		}
	}
	return changes, nil
}
