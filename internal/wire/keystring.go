package wire

import (
	"strings"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/scalar"
)

// KeySeparator joins the parts of a key string. No valid part contains it.
const KeySeparator = "/"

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
func JoinKey(parts ...string) string { return strings.Join(parts, KeySeparator) }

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

// Parse fills the parts from a key string. It normalises nothing, so that each key has one string.
func (k KeyParts) Parse(s string) []fault.Fault {
	texts := strings.SplitN(s, KeySeparator, len(k)+1)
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
	s, p := scalar.Scan(src, scalar.ReadText)
	if p != nil {
		return p.Faults()
	}
	return k.Parse(s)
}
