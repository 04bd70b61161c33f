package custom

import (
	"bytes"
	"encoding/json"
	"reflect"
	"slices"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/scalar"
	"github.com/sagres-go/sagres/internal/wire"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/calendar"
	"github.com/sagres-go/sagres/payload/daily/internal/planner"
)

// Screen writes rows as JSON, and finds the faults that they have on their own.
type Screen struct {
	codec  *Codec
	sent   func(*Element) *Element
	rows   []planner.Row[Element]
	fields []string // the ones that the library reads: the key's, the action and the amount
	amount fieldFinder

	// These are reused for each row.
	buffer  bytes.Buffer
	encoder *json.Encoder
	values  []jsontext.Value // parallel to fields
	key     []byte
	rest    members
}

// Screen returns a screen with room for n rows. sent is as in [planner.Reader].
func (c *Codec) Screen(n int, sent func(*Element) *Element) *Screen {
	s := &Screen{codec: c, sent: sent, rows: make([]planner.Row[Element], 0, n), fields: append(slices.Clone(c.kind.KeyFields), actionField)}
	if c.amount != "" {
		s.fields, s.amount = append(s.fields, c.amount), fieldFinder{c.amount, map[reflect.Type][]int{}}
	}
	s.values, s.encoder = make([]jsontext.Value, len(s.fields)), json.NewEncoder(&s.buffer)
	s.encoder.SetEscapeHTML(false)
	return s
}

// Rows returns the rows that were added.
func (s *Screen) Rows() []planner.Row[Element] { return s.rows }

// Add takes the fields of a daily.CustomRow, with a pointer to its element. It leaves
// out a row with the action DELETE.
func (s *Screen) Add(ref string, day payload.Date, element any, err error) {
	all, faults := s.write(element)
	faults = slices.Concat(faults, s.checkEncoding(all, element), s.read(all))
	action := s.values[len(s.codec.kind.KeyFields)]
	given := Element{action: actionOf(action)}
	if err == nil && given.action == payload.ActionDelete {
		return
	}
	s.rows = append(s.rows, planner.Row[Element]{Element: given, Ref: ref, FromError: err != nil})
	r := &s.rows[len(s.rows)-1]
	if all != nil {
		key, keyFaults := s.readKey(faults)
		faults = slices.Concat(faults, keyFaults, s.checkAmount(faults))
		r.Key, r.Element.key = key, key
		if action != nil {
			s.rest = all.appendWithout(s.rest[:0], actionField)
			all = s.rest
		}
		if record := s.sent(&r.Element); record != nil && bytes.Equal(record.members, all) {
			r.Element.members = record.members
		} else {
			r.Element.members = slices.Clone(all)
			r.Element.hasFloat32 = s.codec.amount != "" && s.amount.in(element).Kind() == reflect.Float32
		}
	}
	if !s.codec.kind.Undated {
		r.Day = day
		faults = append(faults, s.checkDay(day)...)
		r.OtherYear = faults.Has(payload.CodeOutsideExercicio)
	}
	r.Faults = faults
	if err != nil { // the element may be half filled, so its own faults would only mislead
		r.Faults = planner.FaultsIn(err)
	}
}

// write returns an element's members, which are valid until the next call. They are
// nil if it is not an object.
func (s *Screen) write(element any) (all members, faults payload.Faults) {
	s.buffer.Reset()
	err := s.encoder.Encode(element)
	object := bytes.TrimSpace(s.buffer.Bytes())
	if err != nil {
		object, faults = s.codec.writeFieldByField(element, err)
	}
	if jsontext.Value(object).Kind() == '{' {
		return object[1 : len(object)-1], faults
	}
	if faults == nil {
		faults = s.codec.scope.Faults(fault.Location{}, fault.NotObject(fault.Excerpt(object)))
	}
	return nil, faults
}

// read fills s.values, and returns the faults that it meets on the way.
func (s *Screen) read(all members) (faults payload.Faults) {
	clear(s.values)
	for m := range all.all() {
		for n, field := range s.fields {
			if field != string(m.name) {
				continue
			}
			if s.values[n] != nil {
				faults = append(faults, s.codec.scope.Faults(fault.Field(field), fault.FieldTwice(field))...)
			}
			s.values[n] = m.value
		}
	}
	return faults
}

// checkEncoding returns a fault for each member that was written from text that is not UTF-8.
func (s *Screen) checkEncoding(all members, element any) (faults payload.Faults) {
	if !mayBeDamaged(all) {
		return nil
	}
	invalid := invalidTexts(element)
	for m := range all.all() {
		if text := notUTF8(m, invalid); text != "" {
			faults = append(faults, s.codec.fieldFaults(string(m.name), fault.InvalidUTF8(text))...)
		}
	}
	return faults
}

// actionOf returns the text of a row's action or, if that is not a string, its JSON.
func actionOf(value jsontext.Value) payload.Action { return payload.Action(textOrJSON(value)) }

// readKey returns the key string, which is "" if a part has a fault: one of found,
// or one that it returns.
func (s *Screen) readKey(found payload.Faults) (key string, faults payload.Faults) {
	kind, readable := &s.codec.kind, true
	s.key = s.key[:0]
	for n, field := range kind.KeyFields {
		part, p := keyPart(s.values[n])
		switch {
		case hasFaultIn(found, field):
			readable = false
		case p != nil:
			faults = append(faults, s.codec.fieldFaults(field, p)...)
		case len(part) == 0 && !slices.Contains(kind.Optional, n):
			faults = append(faults, s.missing(field, s.values[n])...)
		}
		if n > 0 {
			s.key = append(s.key, wire.KeySeparator...)
		}
		s.key = appendEscaped(s.key, part)
	}
	if !readable || faults != nil {
		return "", faults
	}
	return string(s.key), nil
}

func (s *Screen) checkAmount(found payload.Faults) payload.Faults {
	field, value := s.codec.amount, s.values[len(s.values)-1]
	if field == "" || hasFaultIn(found, field) {
		return nil
	}
	if value == nil || value.Kind() == 'n' {
		return s.missing(field, value)
	}
	if _, p := scalar.AmountFromJSON(value); p != nil {
		return s.codec.fieldFaults(field, p)
	}
	return nil
}

func (s *Screen) missing(field string, value jsontext.Value) payload.Faults {
	if value == nil {
		return s.codec.scope.Faults(fault.Field(field), fault.MissingField(field))
	}
	return s.codec.fieldFaults(field, fault.Empty())
}

func hasFaultIn(faults payload.Faults, field string) bool {
	return slices.ContainsFunc(faults, func(f payload.Fault) bool { return f.Field == field })
}

func (s *Screen) checkDay(day payload.Date) payload.Faults {
	scope := &s.codec.scope
	switch {
	case day.IsZero():
		return scope.Faults(fault.Location{}, fault.NoDay("CustomRow"))
	case !scalar.IsDay(day.String()):
		return scope.Faults(fault.Location{}, scalar.NotADay(day.String()))
	case calendar.Year(day) != scope.Exercicio:
		return scope.Faults(fault.Location{}, fault.OtherYear(day.String(), scope.Exercicio))
	default:
		return nil
	}
}
