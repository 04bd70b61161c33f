package wire

import (
	"bytes"
	"slices"
	"strings"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/scalar"
)

// keySeparator joins the parts of a key string. No valid part contains it.
const keySeparator = "/"

// KeyPart is one field of a key struct.
type KeyPart struct {
	Name     string // the court's
	Text     *string
	Type     *Type
	Optional bool
}

// KeyParts are the fields of a key struct, in order.
type KeyParts []KeyPart

// JoinKey returns the string of a key with these parts.
func JoinKey(parts ...string) string { return strings.Join(parts, keySeparator) }

// Check reports the parts that [KeyParts.Parse] would refuse.
func (k KeyParts) Check() []fault.Fault {
	var r fault.Report
	for _, part := range k {
		if *part.Text != "" || !part.Optional {
			r.Add(fault.Field(part.Name), part.Type.Rule.check(*part.Text))
		}
	}
	return r.Errors()
}

// Parse fills the parts from a key string. It tidies nothing, so that each key has one string.
func (k KeyParts) Parse(s string) []fault.Fault {
	texts := strings.SplitN(s, keySeparator, len(k)+1)
	if len(texts) != len(k) {
		return fault.KeyParts(s, len(k)).Faults()
	}
	for i, part := range k {
		*part.Text = texts[i]
	}
	return k.Check()
}

// Scan is Parse for a text column.
func (k KeyParts) Scan(src any) []fault.Fault {
	s, p := scalar.ScanText(src, "TEXT")
	if p != nil {
		return p.Faults()
	}
	return k.Parse(s)
}

// KeyExcerpt returns e's key, as the layout carries it, for a message.
func (v *View[T]) KeyExcerpt(e *T) string {
	parts := make([]string, len(v.key))
	for n := range v.key {
		s := *v.key[n].Text(e)
		parts[n] = s[:min(len(s), maxName)]
	}
	return JoinKey(parts...)
}

// SortByKey orders elements by key, as the layout carries it.
func (v *View[T]) SortByKey(elements []*T) {
	// Most comparisons are settled by the key's first bytes. Copying those beside
	// each pointer keeps a large sort from missing the cache at every step.
	type item struct {
		prefix  [24]byte
		element *T
	}
	items := make([]item, len(elements))
	for i, e := range elements {
		items[i].element = e
		for n, free := 0, items[i].prefix[:]; n < len(v.key); n++ {
			// The zero left after each part sorts before any character of a longer one.
			free = free[min(len(free), copy(free, *v.key[n].Text(e))+1):]
		}
	}
	slices.SortFunc(items, func(a, b item) int {
		if order := bytes.Compare(a.prefix[:], b.prefix[:]); order != 0 {
			return order
		}
		return compare(v.key, a.element, b.element)
	})
	for i := range items {
		elements[i] = items[i].element
	}
}

// SameValues reports whether a and b are written alike, apart from their actions.
func (v *View[T]) SameValues(a, b *T) bool {
	for n := range v.columns {
		if c := &v.columns[n]; *c.Text(a) != *c.Text(b) && c.GoName != actionField {
			return false
		}
	}
	return true
}

func compare[T any](columns []column[T], a, b *T) int {
	for n := range columns {
		if order := strings.Compare(*columns[n].Text(a), *columns[n].Text(b)); order != 0 {
			return order
		}
	}
	return 0
}
