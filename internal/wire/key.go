package wire

import (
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

// CompareKeys orders elements by key, as the layout carries it.
func (v *View[T]) CompareKeys(a, b *T) int { return compare(v.key, a, b) }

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
