package payload

import (
	"bytes"
	"database/sql/driver"
	"fmt"

	"github.com/go-json-experiment/json/jsontext"
	"github.com/shopspring/decimal"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/scalar"
	"github.com/sagres-go/sagres/internal/wire"
)

// Amount is an exact sum in reais. It is never rounded: a fraction of a centavo
// is kept, and is a fault when the element is checked. The zero Amount is 0.00.
//
// Amounts of equal value are ==, so 10.5 equals 10.50. One with more than 30
// digits on either side of its point, zeros at the ends aside, is out of range:
// it equals only its copies, and it cannot be written or stored.
type Amount struct{ amount }

type amount = scalar.Amount

// NewAmount returns d reais.
func NewAmount(d decimal.Decimal) Amount { return Amount{scalar.FromDecimal(d)} }

// Centavos returns n hundredths of a real.
func Centavos(n int64) Amount { return NewAmount(decimal.New(n, -2)) }

// ParseAmount reads a number with a decimal point, such as 1234.56. It refuses
// commas, and scientific notation, which is how spreadsheets lose digits.
func ParseAmount(s string) (Amount, error) {
	a, p := scalar.ParseAmount(s)
	return Amount{a}, asError(p.Faults())
}

// ParseBRL reads an amount as Brazilians write it, such as R$ 1.234,56 or
// 1234,56. Points may only separate thousands, so 1.234 is 1234.00 and 1234.56
// is an error. So is 1,500, which may have been written in English.
// To fill in a field that ParseBRL will read, use [Amount.BRL], not [Amount.String].
//
// An HTML <input type=number> always sends a decimal point, so read it with [ParseAmount].
func ParseBRL(s string) (Amount, error) {
	a, p := scalar.ParseBRL(s)
	return Amount{a}, asError(p.Faults())
}

// Decimal returns a's exact value, for arithmetic.
func (a Amount) Decimal() decimal.Decimal { return a.amount.Decimal() }

// String returns a with two decimal places, or more if it has a fraction of a
// centavo, whatever package decimal's settings are. It may be "out of range".
func (a Amount) String() string { return a.amount.String() }

// BRL returns a as Brazilians write it, for a form or a report: 1.234,56, 0,05 or -1.234,56.
// It has no R$, and nothing is rounded, so a fraction of a centavo gives 1.250,005.
// [ParseBRL] reads back any amount in whole centavos. Like String, it may be "out of range".
func (a Amount) BRL() string { return fault.BRL(a.String()) }

// IsZero reports whether a is 0.00. YAML encoders use it for omitempty.
func (a Amount) IsZero() bool { return a == Amount{} }

// Equal is ==, for packages such as go-cmp.
func (a Amount) Equal(other Amount) bool { return a == other }

// MarshalText returns a's string, unless a is out of range.
func (a Amount) MarshalText() ([]byte, error) {
	if err := asError(scalar.InRange(a.String()).Faults()); err != nil {
		return nil, err
	}
	return []byte(a.String()), nil
}

// UnmarshalText is like ParseAmount.
func (a *Amount) UnmarshalText(text []byte) error {
	v, p := scalar.ParseAmount(string(text))
	return asError(wire.Store(a, Amount{v}, p.Faults()))
}

// MarshalJSON writes a's text as a bare number.
func (a Amount) MarshalJSON() ([]byte, error) { return a.MarshalText() }

// UnmarshalJSON reads a JSON number exactly. It refuses a string and null.
func (a *Amount) UnmarshalJSON(data []byte) error {
	if !jsontext.Value(data).IsValid() {
		return asError(fault.NotNumber(fault.Excerpt(data)).Faults())
	}
	v, p := scalar.AmountFromJSON(bytes.TrimSpace(data))
	return asError(wire.Store(a, Amount{v}, p.Faults()))
}

// GobEncode is Amount.MarshalText, for encoding/gob.
func (a Amount) GobEncode() ([]byte, error) { return a.MarshalText() }

// GobDecode is Amount.UnmarshalText, for encoding/gob.
func (a *Amount) GobDecode(data []byte) error { return a.UnmarshalText(data) }

// Scan implements database/sql.Scanner for a column of reais: NUMERIC, text
// or an integer. For a column of centavos, use [Centavos]. A float must be a
// whole number of centavos below 10¹³ reais. NULL is an error.
//
// In text the point is decimal, so 1.500 is 1.50. See [ParseBRL].
func (a *Amount) Scan(src any) error {
	v, p := scalar.Scan(src, scalar.ReadAmount)
	return asError(wire.Store(a, Amount{v}, p.Faults()))
}

// Value implements driver.Valuer. It returns a's text, which NUMERIC reads exactly.
func (a Amount) Value() (driver.Value, error) {
	text, err := a.MarshalText()
	if err != nil {
		return nil, err
	}
	return string(text), nil
}

// GormDataType tells GORM to create a numeric column that stores any Amount exactly.
// SQLite has no such column, and is exact below 10¹³ reais.
func (Amount) GormDataType() string {
	return fmt.Sprintf("decimal(%d,%d)", 2*scalar.MaxDigits, scalar.MaxDigits)
}

// ValidatorValue lets go-playground/validator run tags such as gt=0 and lte=1000
// with nothing registered. It returns a float64 that compares exactly with any limit
// of up to 15 digits. If a is out of range it returns NaN, which fails every limit.
func (a Amount) ValidatorValue() any { return scalar.Float(a.amount) }
