package payload

import (
	"database/sql/driver"
	"time"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/scalar"
	"github.com/sagres-go/sagres/internal/wire"
)

// Timestamp is an instant, to the microsecond. Timestamps are comparable with
// ==. The zero Timestamp is no instant, and a fault in a payload.
//
// The court's form has no zone, and the court does not say which it means. This
// library uses Paraíba's local time, fixed at UTC−3, so an instant has the same
// text on every server.
type Timestamp struct {
	// GORM reads this tag, and would otherwise keep only milliseconds on MySQL.
	t time.Time `gorm:"precision:6"`
}

// TimestampOf returns t cut, not rounded, to the microsecond.
// The zero time gives the zero Timestamp.
func TimestampOf(t time.Time) Timestamp {
	if t.IsZero() {
		return Timestamp{}
	}
	return Timestamp{t.Truncate(time.Microsecond).In(scalar.Paraiba)}
}

// ParseTimestamp reads the court's form, 2026-03-02T11:32:45.123456, with 3 to 6
// fraction digits and no zone.
func ParseTimestamp(s string) (Timestamp, error) {
	t, p := scalar.ParseTimestamp(s)
	return Timestamp{t}, asError(p.Faults())
}

// String returns ts as it is written, with exactly six fraction digits, or "" if it is zero.
func (ts Timestamp) String() string {
	if ts.IsZero() {
		return ""
	}
	return ts.t.Format(scalar.TimestampFormat)
}

// Time returns the instant, in Paraíba's zone.
func (ts Timestamp) Time() time.Time { return ts.t }

// IsZero reports whether ts is no instant.
func (ts Timestamp) IsZero() bool { return ts == Timestamp{} }

// Equal is ==, for packages such as go-cmp.
func (ts Timestamp) Equal(other Timestamp) bool { return ts == other }

// Compare orders timestamps in time, and returns -1, 0 or +1.
func (ts Timestamp) Compare(other Timestamp) int { return ts.t.Compare(other.t) }

// problem says why ts cannot be written.
func (ts Timestamp) problem() *fault.Problem {
	if ts.IsZero() {
		return fault.Empty()
	}
	if year := ts.t.Year(); year < 0 || year > 9999 {
		return fault.NotATimestamp(ts.String())
	}
	return nil
}

// MarshalText returns ts's string, unless its year does not fit in four digits.
func (ts Timestamp) MarshalText() ([]byte, error) {
	if p := ts.problem(); p != nil && !ts.IsZero() {
		return nil, asError(p.Faults())
	}
	return []byte(ts.String()), nil
}

// UnmarshalText is like ParseTimestamp, except that "" gives the zero Timestamp.
func (ts *Timestamp) UnmarshalText(text []byte) error {
	if len(text) == 0 {
		return asError(wire.Store(ts, Timestamp{}, nil))
	}
	t, p := scalar.ParseTimestamp(string(text))
	return asError(wire.Store(ts, Timestamp{t}, p.Faults()))
}

// UnmarshalParam is Timestamp.UnmarshalText for a query or a form, as gin
// binds them. It also reads a JSON string.
func (ts *Timestamp) UnmarshalParam(param string) error { return unmarshalParam(param, ts) }

// GobEncode is Timestamp.MarshalText, for encoding/gob.
func (ts Timestamp) GobEncode() ([]byte, error) { return ts.MarshalText() }

// GobDecode is Timestamp.UnmarshalText, for encoding/gob.
func (ts *Timestamp) GobDecode(data []byte) error { return ts.UnmarshalText(data) }

// Scan implements database/sql.Scanner for a TIMESTAMPTZ, or for text that is
// in the court's form or has a zone. NULL is an error.
//
// A column with no zone is in the zone that the driver gives it, which need not
// be UTC. MySQL's driver gives it none unless parseTime is set, and it is then
// read as UTC. The drivers are listed in
// https://github.com/sagres-go/sagres/blob/main/docs/databases.md#drivers.
func (ts *Timestamp) Scan(src any) error {
	t, p := scalar.Scan(src, scalar.ReadTimestamp)
	return asError(wire.Store(ts, Timestamp{t}, p.Faults()))
}

// Value implements driver.Valuer. It returns the instant in UTC, or NULL for the
// zero Timestamp.
func (ts Timestamp) Value() (driver.Value, error) {
	if _, err := ts.MarshalText(); err != nil || ts.IsZero() {
		return nil, err
	}
	return ts.t.UTC(), nil
}

// ValidatorValue gives go-playground/validator ts's time, so that required, lte
// and gtefield work as they do on a time.Time.
func (ts Timestamp) ValidatorValue() any { return ts.t }
