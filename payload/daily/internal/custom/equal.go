package custom

import (
	"bytes"
	"encoding/json"
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/sagres-go/sagres/payload"
)

// equal reports whether two objects have the same values. The order of members, a
// string's escapes and a number's spelling do not count.
func equal(a, b members) bool {
	if bytes.Equal(a, b) {
		return true
	}
	x, okX := parse(a)
	y, okY := parse(b)
	return okX && okY && sameValue(x, y)
}

// parse returns an object as encoding/json reads it, with exact numbers.
func parse(all members) (value any, ok bool) {
	object := all.object(payload.ActionCreate)
	if !jsontext.Value(object).IsValid() { // encoding/json would hide the fault
		return nil, false
	}
	err := unmarshal(object, &value)
	return value, err == nil
}

// unmarshal is json.Unmarshal, except that it never rounds a number to a float64.
func unmarshal[V any](data []byte, v *V) error {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	return decoder.Decode(v)
}

func sameValue(a, b any) bool {
	switch x := a.(type) {
	case map[string]any:
		y, ok := b.(map[string]any)
		return ok && maps.EqualFunc(x, y, sameValue)
	case []any:
		y, ok := b.([]any)
		return ok && slices.EqualFunc(x, y, sameValue)
	case json.Number:
		y, ok := b.(json.Number)
		return ok && (x == y || readNumber(string(x)).equal(readNumber(string(y))))
	default:
		return a == b
	}
}

// number is digits times ten to the exponent. The digits have a sign, and no zeros at
// either end, so zero has none. Unlike a decimal, it is never expanded to be compared.
type number struct {
	digits   string
	exponent *big.Int
}

// readNumber reads a valid JSON number.
func readNumber(s string) number {
	mantissa, power, _ := strings.Cut(strings.ToLower(s), "e")
	mantissa, negative := strings.CutPrefix(mantissa, "-")
	whole, fraction, _ := strings.Cut(mantissa, ".")
	padded := strings.TrimLeft(whole+fraction, "0")
	n := number{strings.TrimRight(padded, "0"), new(big.Int)}
	if n.digits == "" {
		return n
	}
	if power != "" {
		n.exponent.SetString(power, 10)
	}
	n.exponent.Add(n.exponent, big.NewInt(int64(len(padded)-len(n.digits)-len(fraction))))
	if negative {
		n.digits = "-" + n.digits
	}
	return n
}

func (n number) equal(other number) bool {
	return n.digits == other.digits && n.exponent.Cmp(other.exponent) == 0
}

// integer returns n in plain digits, if it is whole and its exponent is not absurd.
func (n number) integer() (text string, ok bool) {
	const maxZeros = 100
	if n.digits == "" {
		return "0", true
	}
	if n.exponent.Sign() < 0 || n.exponent.Cmp(big.NewInt(maxZeros)) > 0 {
		return "", false
	}
	return n.digits + strings.Repeat("0", int(n.exponent.Int64())), true
}
