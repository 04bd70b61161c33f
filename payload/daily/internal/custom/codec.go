// Package custom gives the planner the ERP's own entities. Their elements are the
// JSON that the ERP's types write.
package custom

import (
	"errors"
	"fmt"
	"reflect"
	"slices"

	"github.com/go-json-experiment/json/jsontext"
	"github.com/shopspring/decimal"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/scalar"
	"github.com/sagres-go/sagres/internal/wire"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
	"github.com/sagres-go/sagres/payload/daily/internal/planner"
)

// Element is a row or a record.
type Element struct {
	key        string
	members    members
	action     payload.Action // in a row, whatever the ERP gave
	hasFloat32 bool           // as its amount; it is set only in a row that differs from its record
}

// Codec is the [planner.Codec] of one custom entity.
type Codec struct {
	kind   planner.Kind
	amount string // a JSON name, or ""
	scope  planner.Scope
}

// Description has the fields of a daily.Custom.
type Description struct {
	Name             string
	Key, OptionalKey []string
	Amount           string
	Undated          bool
	Needs            []planner.Need
	Type             reflect.Type // of the rows' elements; it may be nil if there are no needs
}

// New returns the codec of an entity. It does not link the needs, which depend on the call.
func New(d Description, scope planner.Scope) (*Codec, error) {
	kind := planner.Kind{Name: d.Name, Custom: true, Undated: d.Undated, KeyFields: slices.Clone(d.Key), Needs: d.Needs}
	for n, field := range d.Key {
		if slices.Contains(d.OptionalKey, field) {
			kind.Optional = append(kind.Optional, n)
		}
	}
	for _, n := range d.Needs {
		for _, field := range n.Fields {
			if field != "" && lacks(d.Type, field) {
				kind.UnknownFields = append(kind.UnknownFields, field)
			}
		}
	}
	if d.Amount != "" {
		kind.Document = kind.KeyFields
	}
	for _, err := range []error{CheckName(d.Name), checkKey(d.Key, d.OptionalKey), checkAmount(d.Amount, d.Key)} {
		if err != nil {
			return nil, fmt.Errorf("sagres: the custom entity %.64q cannot be used: %w", d.Name, err)
		}
	}
	return &Codec{kind, d.Amount, scope}, nil
}

func checkKey(key, optional []string) error {
	for n, field := range key {
		if !isFieldName(field) {
			return fmt.Errorf("its Key has %.64q, which cannot be the JSON name of a part of a key", field)
		}
		if slices.Contains(key[:n], field) {
			return fmt.Errorf("its Key has %.64q twice", field)
		}
	}
	for _, field := range optional {
		if !slices.Contains(key, field) {
			return fmt.Errorf("its OptionalKey has %.64q, which is not in its Key", field)
		}
	}
	if !slices.ContainsFunc(key, func(field string) bool { return !slices.Contains(optional, field) }) {
		return errors.New("its Key needs the JSON name of at least one field that is not in OptionalKey")
	}
	return nil
}

func checkAmount(amount string, key []string) error {
	if amount != "" && (!isFieldName(amount) || slices.Contains(key, amount)) {
		return fmt.Errorf("its Amount is %.64q; it must be the JSON name of a field that is not in its Key", amount)
	}
	return nil
}

func isFieldName(name string) bool {
	return name != "" && name != actionField && fault.Printable(name) == name
}

// Kind implements [planner.Codec].
func (c *Codec) Kind() planner.Kind { return c.kind }

var identity = wire.WholeKey(func(e *Element) *string { return &e.key })

// Identity implements [planner.Codec].
func (c *Codec) Identity() wire.Key[Element] { return identity }

// Key implements [planner.Codec].
func (c *Codec) Key(e *Element) string { return e.key }

// Date implements [planner.Codec]. The library does not know a custom entity's dates.
func (c *Codec) Date(*Element) payload.Date { return payload.Date{} }

// Action implements [planner.Codec].
func (c *Codec) Action(e *Element) payload.Action { return e.action }

// Amount implements [planner.Codec]. A record from before Custom.Amount was set may have none.
func (c *Codec) Amount(e *Element) decimal.Decimal {
	for m := range e.members.all() {
		if c.amount != "" && string(m.name) == c.amount {
			amount, _ := scalar.AmountFromJSON(m.value)
			return amount.Decimal()
		}
	}
	return decimal.Zero
}

// Equal implements [planner.Codec].
func (c *Codec) Equal(a, b *Element) bool { return equal(a.members, b.members) }

// EqualOutsideKey implements [planner.Codec].
func (c *Codec) EqualOutsideKey(a, b *Element) bool {
	return equal(a.members.appendWithout(nil, c.kind.KeyFields...), b.members.appendWithout(nil, c.kind.KeyFields...))
}

// Update implements [planner.Codec].
func (c *Codec) Update(record *Element, recordDay payload.Date, row *planner.Row[Element]) (wanted *Element, faults payload.Faults) {
	if !c.kind.Undated && row.Day != recordDay {
		faults = c.scope.Faults(fault.Location{}, fault.DayStays(row.Day.String(), recordDay.String()))
	}
	if !c.Equal(record, &row.Element) {
		return &row.Element, faults
	}
	if action := row.Element.action; isMisspeltDelete(action) { // with no change, CheckValues is not called
		faults = append(faults, c.fieldFaults(actionField, fault.IgnoredAction(string(action)))...)
	}
	return nil, faults
}

// Encode implements [planner.Codec]. It has the checks that are too slow for every
// row, and that a row which equals its record has already passed.
func (c *Codec) Encode(e *Element, action payload.Action) planner.Encoded {
	encoded := planner.Encoded{JSON: e.members.object(action)}
	limit := c.scope.Settings.MaxBytes
	if action != payload.ActionDelete && wire.EnvelopeSize+len(encoded.JSON) > limit {
		encoded.Faults = c.fieldFaults(e.members.largest(), fault.ElementTooLarge(limit))
	} else if !jsontext.Value(encoded.JSON).IsValid() {
		encoded.Faults = c.whyInvalid(e.members)
	}
	return encoded
}

// whyInvalid returns the faults of members that encoding/json takes and strict JSON does not.
func (c *Codec) whyInvalid(all members) (faults payload.Faults) {
	seen := map[string]bool{}
	for m := range all.all() {
		name, alone := string(m.name), jsontext.Value(members(m.text).object(payload.ActionCreate))
		switch {
		case !alone.IsValid(jsontext.AllowDuplicateNames(true)):
			faults = append(faults, c.fieldFaults(name, fault.InvalidUTF8(string(m.value)))...)
		case seen[name] || !alone.IsValid():
			faults = append(faults, c.scope.Faults(fault.Field(name), fault.FieldTwice(name))...)
		}
		seen[name] = true
	}
	if faults == nil {
		return c.scope.Faults(fault.Location{}, fault.Unwritable(errors.New("it is not valid JSON")))
	}
	return faults
}

func (c *Codec) fieldFaults(name string, p *fault.Problem) payload.Faults {
	return c.scope.Faults(fault.Field(name), p.Hint(fault.InField(name)))
}

// Decode implements [planner.Codec]. It takes the keys from the entry's header, and
// parses no element.
func (c *Codec) Decode(entry *journal.Entry) ([]Element, error) {
	keys := entry.Keys.Split()
	elements := make([]Element, 0, len(keys))
	for object := range elementsOf(entry.Body) {
		all, action := cutAction(object)
		if action == "" || len(elements) == len(keys) {
			return nil, journal.Damaged(entry.Number, errNotItsKeys)
		}
		elements = append(elements, Element{key: keys[len(elements)], members: all, action: action})
	}
	if len(elements) != len(keys) {
		return nil, journal.Damaged(entry.Number, errNotItsKeys)
	}
	return elements, nil
}

var errNotItsKeys = errors.New("it does not have one element for each key")
