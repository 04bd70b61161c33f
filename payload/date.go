package payload

import (
	"database/sql/driver"
	"strings"
	"time"

	"github.com/sagres-go/sagres/internal/scalar"
	"github.com/sagres-go/sagres/internal/wire"
)

// Date is a calendar day, with no time and no zone. Dates are comparable with
// ==. The zero Date is no date, which is a fault where one is required.
type Date struct{ date }

type date = scalar.Date

// NewDate returns the given day. An impossible one, such as 30 February, does not
// become a day in March: it is kept, and is a fault when it is checked or written.
func NewDate(year int, month time.Month, day int) Date {
	return Date{scalar.NewDate(year, month, day)}
}

// DateOf returns the day that t shows in its own location, as for an SQL DATE.
// The zero time gives the zero Date.
func DateOf(t time.Time) Date { return Date{scalar.DateOf(t)} }

// CourtDate returns the day in Paraíba at the instant t.
// The zero time gives the zero Date.
func CourtDate(t time.Time) Date { return DateOf(t.In(scalar.Paraiba)) }

// ParseDate reads 2026-03-01 or, always day first, 01/03/2026, 1/3/2026,
// 01-03-2026 or 01.03.2026. A time of 00:00:00 may follow. Any other time, a
// zone, a two-digit year or an impossible day is an error.
func ParseDate(s string) (Date, error) {
	d, p := scalar.ParseDate(s)
	return Date{d}, asError(p.Faults())
}

// String returns d as YYYY-MM-DD, or "" for the zero Date.
func (d Date) String() string { return d.date.String() }

// IsZero reports whether d is no date.
func (d Date) IsZero() bool { return d == Date{} }

// Equal is ==, for packages such as go-cmp.
func (d Date) Equal(other Date) bool { return d == other }

// Compare orders dates, with the zero Date first, and returns -1, 0 or +1.
func (d Date) Compare(other Date) int { return strings.Compare(d.String(), other.String()) }

// Time returns the start of d in Paraíba, or the zero time if d is zero or impossible.
func (d Date) Time() time.Time {
	if !scalar.IsDay(d.String()) {
		return time.Time{}
	}
	return scalar.StartOf(d.String())
}

// MarshalText returns d's string, unless d is impossible.
func (d Date) MarshalText() ([]byte, error) {
	if _, p := scalar.ExactDate(d.String()); p != nil {
		return nil, asError(p.Faults())
	}
	return []byte(d.String()), nil
}

// UnmarshalText reverses Date.MarshalText, and accepts no other form.
func (d *Date) UnmarshalText(text []byte) error {
	v, p := scalar.ExactDate(string(text))
	return asError(wire.Store(d, Date{v}, p.Faults()))
}

// UnmarshalParam is Date.UnmarshalText for a query or a form, as gin
// binds them. It also reads a JSON string.
func (d *Date) UnmarshalParam(param string) error { return unmarshalParam(param, d) }

// GobEncode is Date.MarshalText, for encoding/gob.
func (d Date) GobEncode() ([]byte, error) { return d.MarshalText() }

// GobDecode is Date.UnmarshalText, for encoding/gob.
func (d *Date) GobDecode(data []byte) error { return d.UnmarshalText(data) }

// Scan implements database/sql.Scanner for a DATE, whose day never changes, or
// for text as ParseDate reads it. A time of day is an error, and so is NULL.
func (d *Date) Scan(src any) error {
	v, p := scalar.Scan(src, scalar.ReadDate)
	return asError(wire.Store(d, Date{v}, p.Faults()))
}

// Value implements driver.Valuer. It returns d's text, which no driver can move
// to another zone, or NULL for the zero Date.
func (d Date) Value() (driver.Value, error) {
	text, err := d.MarshalText()
	return wire.Column(string(text)), err
}

// GormDataType tells GORM to create a date column.
func (Date) GormDataType() string { return "date" }

// ValidatorValue gives go-playground/validator d's string, so that required and
// datetime work. Do not use gt, lte, gtefield and the like on a Date: on a string
// they compare lengths. For tags that compare days, see
// https://github.com/sagres-go/sagres/blob/main/docs/libraries.md#validator.
func (d Date) ValidatorValue() any { return d.String() }
