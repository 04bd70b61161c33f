package wire

import (
	"database/sql/driver"
	"strconv"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/scalar"
	"github.com/sagres-go/sagres/internal/tidy"
)

// Type describes a named string type, apart from any entity.
type Type struct {
	Name     string // the court's, for the path of a fault
	Rule     Rule   // wide enough for every field of the type
	Tidy     tidy.Func
	Optional bool // in some entity
}

// Parse normalises and checks a value as a builder does.
func (t *Type) Parse(s string) (string, []fault.Fault) {
	s, p := t.Rule.tidy(s, t.Tidy)
	if p == nil && (s != "" || !t.Optional) {
		p = t.Rule.check(s)
	}
	if p != nil {
		return "", p.At(fault.Field(t.Name))
	}
	return s, nil
}

// Scan is Parse for a column.
func (t *Type) Scan(src any) (string, []fault.Fault) {
	s, p := scalar.Scan(src, t.read)
	if p != nil {
		return "", p.At(fault.Field(t.Name))
	}
	return t.Parse(s)
}

func (t *Type) read(src any) (string, *fault.Problem) {
	if src == nil && t.Optional {
		return "", nil
	}
	if set, ok := scalar.Bit(src); ok && t.Rule.Kind == Enum {
		return strconv.FormatBool(set), nil
	}
	return scalar.ReadIdentifier(src)
}

// Store sets *dst to v, unless reading v gave faults or dst is nil.
func Store[V any](dst *V, v V, faults []fault.Fault) []fault.Fault {
	if dst == nil {
		return fault.Nil(dst).Faults()
	}
	if faults == nil {
		*dst = v
	}
	return faults
}

// Column returns s for a database, with NULL for an empty value.
func Column(s string) driver.Value {
	if s == "" {
		return nil
	}
	return s
}
