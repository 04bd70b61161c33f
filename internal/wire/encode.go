package wire

import (
	"encoding/binary"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/scalar"
)

const (
	beforeTimestamp = `{"timestamp":"`
	beforeElements  = `","elementos":[`
	afterElements   = `]}`

	// EnvelopeSize is the size of a payload with no elements.
	EnvelopeSize = len(beforeTimestamp + scalar.TimestampFormat + beforeElements + afterElements)
	// DefaultMaxBytes limits a payload unless the caller says otherwise.
	DefaultMaxBytes = 64 << 20
	// UsualMaxBytes is the size past which the court's server is reported to refuse a request.
	UsualMaxBytes = 2_000_000
)

// CheckSize reports a payload that is too large, and returns whether it is worth going on.
func CheckSize(r *fault.Report, at fault.Location, size, limit int) bool {
	if size > limit {
		r.Add(at, fault.TooLarge(limit))
		return false
	}
	if size > UsualMaxBytes {
		r.Add(at, fault.Large(size, UsualMaxBytes))
	}
	return true
}

// Size returns how many bytes [View.Encode] writes for valid elements. It stops
// counting once it is past limit.
func (v *View[T]) Size(elements []T, limit int) int {
	size := EnvelopeSize + max(0, len(elements)-1)
	for i := 0; i < len(elements) && size <= limit; i++ {
		size += v.ElementSize(&elements[i], limit)
	}
	return size
}

// ElementSize is like [View.Size] for one element, without the comma after it.
func (v *View[T]) ElementSize(e *T, limit int) int {
	size := len("{")
	for n := range v.columns {
		c := &v.columns[n]
		s := *c.Text(e)
		if c.absent(s) {
			continue
		}
		size += len(c.label) + len(",") // or the closing brace
		if c.Rule.Kind == Amount {
			size += len(scalar.AmountString(s))
		} else {
			size += len(s) + len(`""`)
		}
		if c.Rule.Kind == FreeText && size <= limit {
			size += escapes(s)
		}
	}
	return size
}

// Pack returns how many of the first elements can share a payload of at most
// limit bytes, with no key twice, and the size of that payload.
func (v *View[T]) Pack(elements []T, limit int) (n, size int) {
	keys := v.Key.NewIndex(ListOf(elements), 0)
	for size = EnvelopeSize; n < len(elements); n++ {
		comma := min(n, 1)
		next := size + comma + v.ElementSize(&elements[n], limit)
		if next > limit || keys.Add(n) != n {
			break
		}
		size = next
	}
	return n, size
}

// growth is how many bytes each byte gains when it is escaped.
var growth = func() (g [256]uint8) {
	for b := range byte(0x80) {
		quoted, _ := jsontext.AppendQuote(nil, []byte{b})
		g[b] = uint8(len(quoted) - len(`"b"`))
	}
	return g
}()

// escapes returns how many bytes s gains when it is escaped.
func escapes(s string) (n int) {
	// Skip eight bytes at a time, up to the first control character, quote or backslash.
	for ; len(s) >= 8; s = s[8:] {
		const each = 0x0101010101010101
		w := binary.LittleEndian.Uint64([]byte(s[:8]))
		if ((w-' '*each)|(w^'"'*each-each)|(w^'\\'*each-each))&^w&(0x80*each) != 0 {
			break
		}
	}
	for i := range len(s) {
		n += int(growth[s[i]])
	}
	return n
}

// Encode writes a payload that has passed its checks and measures size bytes.
func (v *View[T]) Encode(timestamp string, elements []T, size int) []byte {
	return appendPayload(make([]byte, 0, size), timestamp, len(elements), func(b []byte, i int) []byte { return v.AppendElement(b, &elements[i]) })
}

// Envelope returns the payload of elements that are already written.
func Envelope(timestamp string, elements [][]byte) []byte {
	size := EnvelopeSize
	for _, e := range elements {
		size += len(e) + len(",")
	}
	return appendPayload(make([]byte, 0, size), timestamp, len(elements), func(b []byte, i int) []byte { return append(b, elements[i]...) })
}

func appendPayload(b []byte, timestamp string, n int, appendElement func(b []byte, i int) []byte) []byte {
	b = append(b, beforeTimestamp...)
	b = append(b, timestamp...)
	b = append(b, beforeElements...)
	for i := range n {
		if i > 0 {
			b = append(b, ',')
		}
		b = appendElement(b, i)
	}
	return append(b, afterElements...)
}

// AppendElement writes a valid element.
func (v *View[T]) AppendElement(b []byte, e *T) []byte {
	separator := byte('{')
	for n := range v.columns {
		c := &v.columns[n]
		s := *c.Text(e)
		if c.absent(s) {
			continue
		}
		b = append(append(b, separator), c.label...)
		separator = ','
		switch kind := c.Rule.Kind; {
		case kind == Amount:
			b = append(b, scalar.AmountString(s)...)
		case kind == FreeText && escapes(s) > 0:
			b, _ = jsontext.AppendQuote(b, s) // fails only on invalid UTF-8, which the checks refuse
		default:
			b = append(append(append(b, '"'), s...), '"')
		}
	}
	return append(b, '}')
}
