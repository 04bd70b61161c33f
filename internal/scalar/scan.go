package scalar

import (
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"github.com/sagres-go/sagres/internal/fault"
)

// exactFloat bounds the whole numbers that survive a float64: 15 digits.
const exactFloat = 1e15

// Scan gives read a column after toBasic has converted it.
func Scan[V any](src any, read func(any) (V, *fault.Problem)) (v V, p *fault.Problem) {
	if src, p = toBasic(src); p != nil {
		return v, p
	}
	return read(src)
}

// ReadText reads a basic text column.
func ReadText(src any) (string, *fault.Problem) { return text(src, "TEXT") }

// ReadIdentifier reads a basic text or number column as text.
func ReadIdentifier(src any) (string, *fault.Problem) {
	switch v := src.(type) {
	case float64:
		if v != math.Trunc(v) || math.Abs(v) >= exactFloat {
			return "", fault.InexactIdentifier(v)
		}
		return strconv.FormatFloat(v, 'f', 0, 64), nil
	case decimal.Decimal:
		s := FromDecimal(v).String()
		return strings.TrimSuffix(s, ".00"), InRange(s)
	default:
		return numeral(src, "TEXT / INTEGER")
	}
}

// ReadAmount reads a basic column of reais.
func ReadAmount(src any) (Amount, *fault.Problem) {
	switch v := src.(type) {
	case float64:
		// The shortest spelling that gives v back is the number that was stored.
		s := strconv.FormatFloat(v, 'f', -1, 64)
		if math.Abs(v) >= exactFloat/100 {
			return Amount{}, fault.HugeFloatAmount(s)
		}
		a, p := ParseAmount(s)
		if p != nil || WholeCentavos(a.text) != nil {
			return Amount{}, fault.InexactAmount(s).Hint(pointHint(s))
		}
		return a, nil
	case decimal.Decimal:
		a := FromDecimal(v)
		return a, InRange(a.text)
	}
	s, p := numeral(src, "NUMERIC")
	if p != nil {
		return Amount{}, p
	}
	return ParseAmount(s)
}

// ReadDate reads a basic DATE or text column.
func ReadDate(src any) (Date, *fault.Problem) {
	if t, ok := src.(time.Time); ok {
		if t.IsZero() {
			return Date{}, fault.Empty()
		}
		if h, m, s := t.Clock(); h != 0 || m != 0 || s != 0 || t.Nanosecond() != 0 {
			return Date{}, fault.TimeOfDay(t.Format(time.RFC3339Nano))
		}
		return ExactDate(NewDate(t.Date()).text)
	}
	s, p := text(src, "DATE")
	if p != nil {
		return Date{}, p
	}
	return parseDate(s, fault.SelectTheDay)
}

// zonedFormats are how drivers print a time into a text column.
var zonedFormats = []string{time.RFC3339, "2006-01-02T15:04:05Z07", "2006-01-02T15:04:05 -0700 MST"}

// ReadTimestamp reads a basic instant, or text that is in the court's form
// or has a zone. MySQL's driver gives a DATETIME as bytes with no zone, having
// written it in UTC.
func ReadTimestamp(src any) (time.Time, *fault.Problem) {
	switch v := src.(type) {
	case time.Time:
		if v.IsZero() {
			return v, fault.Empty()
		}
		return ParseTimestamp(v.In(Paraiba).Format(TimestampFormat))
	case []byte:
		if t, err := time.Parse(time.DateTime, string(v[:min(len(v), maxSpelling)])); err == nil {
			return ReadTimestamp(t)
		}
	}
	s, p := text(src, "TIMESTAMPTZ")
	if p != nil {
		return time.Time{}, p
	}
	if len(s) <= maxSpelling {
		for _, format := range zonedFormats {
			if t, err := time.Parse(format, strings.Replace(s, " ", "T", 1)); err == nil {
				return ReadTimestamp(t)
			}
		}
	}
	return ParseTimestamp(s)
}
