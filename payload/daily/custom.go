package daily

import (
	"reflect"

	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/custom"
	"github.com/sagres-go/sagres/payload/daily/internal/planner"
)

// Custom describes an entity that the library has no type for, such as the empenho, so
// that a Reporter can send it with the others. T is your own type. [encoding/json]
// must write it as an object: it may be a struct, a map or a [encoding/json.RawMessage].
//
// The library writes the field action, and sends the other fields as T wrote them. It
// does not know the court's schema, and checks only the key, the amount and the text.
// The fields' order, a string's escapes and a number's spelling are not changes.
//
// A record is under another if the other's Key is the start of its own, in names and in
// values: a liquidação is under its empenho. Among the entities of one call, a record is
// created only with or after those above it, and deleted only with or after those under it.
type Custom[T any] struct {
	// Name has letters a-z with single hyphens between them, as in "empenho". It is
	// [Outgoing.Entity], and names the entity's journals, so never change it. It may not
	// be "envios" or the name of one of the library's first twelve entities. A name that the
	// library takes later stays allowed.
	Name string

	// Key has the JSON names of the natural key's fields, in order. Each value is a string
	// or an integer. The key string joins them with "/", and writes "%", "/", white space
	// and control characters as %XX. After a change of Key, call [Reporter.Restate].
	Key []string

	// OptionalKey has those of Key that may be absent, null or empty. It may not have all.
	OptionalKey []string

	// Amount, if set, is the JSON name of the record's amount, which must be a JSON number,
	// as [payload.Amount] writes, of whole centavos and above zero. The record is then a
	// document: the changes under it go in an order that protects its balance. No other
	// field is checked as an amount.
	Amount string

	// Undated says that a record has no day and lasts across years, as an account does.
	// After a change of Undated, call [Reporter.Start].
	Undated bool

	// Needs are the undated entities whose records this one names, such as its credor.
	Needs []Need
}

// CustomRow is a Row of a Custom entity.
type CustomRow[T any] struct {
	// Ref is as in [Row].
	Ref string

	// Day is the day of the envio that creates the record. It is required, unless the
	// entity is undated.
	Day payload.Date

	// Element is the row's data. If its field action is DELETE, the row is treated as
	// absent. The row is held if Element cannot be written as a JSON object, has text that
	// is not UTF-8, has no valid key or amount, or has a misspelt DELETE or field action.
	Element T

	// Err holds the row. It is any reason not to send it, such as a validator's error.
	Err error
}

// Rows returns the source of the entity. As for [Rows], give it every current row. If
// the description is wrong, the call that is given the source fails before it reads anything.
func (c Custom[T]) Rows(rows []CustomRow[T]) Source {
	return Source{func(scope planner.Scope) (table, error) {
		codec, err := c.codec(scope)
		if err != nil {
			return nil, err
		}
		return planner.NewTable(codec, scope, len(rows), func(sent func(*custom.Element) *custom.Element) []planner.Row[custom.Element] {
			screen := codec.Screen(len(rows), sent)
			for i := range rows {
				screen.Add(rows[i].Ref, rows[i].Day, &rows[i].Element, rows[i].Err)
			}
			return screen.Rows()
		}), nil
	}}
}

// Standing returns the entity's records after the run. It is like the function [Standing], and
// reads each record back with [encoding/json], with a number as a [encoding/json.Number] where T
// has no type for it. Do not change what the values point to: later calls of Check in the
// same run get them too.
func (c Custom[T]) Standing(s State) []T {
	return read(s, func(k *checking) ([]T, error) {
		codec, err := c.codec(k.call.scope)
		if err != nil {
			return nil, err
		}
		records, err := standing(k, codec)
		if err != nil {
			return nil, err
		}
		decoded, ok := k.decoded[c.Name].(custom.Decoded[T])
		if !ok {
			decoded = custom.Decoded[T]{}
			k.decoded[c.Name] = decoded
		}
		values, err := decoded.Values(records)
		if err != nil {
			return nil, k.call.errorf("nothing more was sent, because Check could not read %s: %w", c.Name, safeToLog(err))
		}
		return values, nil
	})
}

func (c Custom[T]) codec(scope planner.Scope) (*custom.Codec, error) {
	return custom.New(custom.Description{
		Name: c.Name, Key: c.Key, OptionalKey: c.OptionalKey, Amount: c.Amount, Undated: c.Undated,
		Needs: convert(c.Needs, func(n Need) planner.Need { return planner.Need(n) }), Type: reflect.TypeFor[T](),
	}, scope)
}
