package scalar

import (
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/tidy"
)

// exactFloat bounds the whole numbers that survive a float64: 15 digits.
const exactFloat = 1e15

// ScanText reads a text column. want is the SQL type to suggest for any other.
func ScanText(src any, want string) (string, *fault.Problem) {
	switch v := src.(type) {
	case nil:
		return "", fault.Null()
	case string:
		return tidy.Trim(v), nil
	case []byte:
		return tidy.Trim(string(v)), nil
	default:
		return "", fault.ColumnType(src, want)
	}
}

// scanNumeral reads a text or integer column. Drivers that keep to
// driver.Value give int64, but some pass on the column's own type.
func scanNumeral(src any, want string) (string, *fault.Problem) {
	switch v := src.(type) {
	case int64:
		return strconv.FormatInt(v, 10), nil
	case int32:
		return strconv.Itoa(int(v)), nil
	case int:
		return strconv.Itoa(v), nil
	case uint64:
		return strconv.FormatUint(v, 10), nil
	default:
		return ScanText(src, want)
	}
}

// ScanIdentifier reads a text, integer or float column as text.
func ScanIdentifier(src any) (string, *fault.Problem) {
	f, ok := src.(float64)
	if !ok {
		return scanNumeral(src, "TEXT")
	}
	if f != math.Trunc(f) || math.Abs(f) >= exactFloat {
		return "", fault.InexactIdentifier(f)
	}
	return strconv.FormatFloat(f, 'f', 0, 64), nil
}

// ScanAmount reads a column of reais.
func ScanAmount(src any) (Amount, *fault.Problem) {
	if f, ok := src.(float64); ok {
		// The shortest spelling that gives f back is the number that was stored.
		s := strconv.FormatFloat(f, 'f', -1, 64)
		a, p := ParseAmount(s)
		if p != nil || WholeCentavos(a.text) != nil || math.Abs(f) >= exactFloat/100 {
			return Amount{}, fault.InexactAmount(s).Hint(pointHint(s))
		}
		return a, nil
	}
	s, p := scanNumeral(src, "NUMERIC")
	if p != nil {
		return Amount{}, p
	}
	return ParseAmount(s)
}

// ScanDate reads a DATE or text column.
func ScanDate(src any) (Date, *fault.Problem) {
	if t, ok := src.(time.Time); ok {
		if t.IsZero() {
			return Date{}, fault.Empty()
		}
		if h, m, s := t.Clock(); h != 0 || m != 0 || s != 0 || t.Nanosecond() != 0 {
			return Date{}, fault.TimeOfDay(t.Format(time.RFC3339Nano))
		}
		return ExactDate(DateOf(t).text)
	}
	s, p := ScanText(src, "DATE")
	if p != nil {
		return Date{}, p
	}
	return ParseDate(s)
}

// zonedFormats are how drivers print a time into a text column.
var zonedFormats = []string{time.RFC3339, "2006-01-02T15:04:05Z07", "2006-01-02T15:04:05 -0700 MST"}

// ScanTimestamp reads an instant, or text that is in the court's form or has a zone.
func ScanTimestamp(src any) (time.Time, *fault.Problem) {
	if t, ok := src.(time.Time); ok {
		if t.IsZero() {
			return t, fault.Empty()
		}
		return ParseTimestamp(t.In(Paraiba).Format(TimestampFormat))
	}
	s, p := ScanText(src, "TIMESTAMPTZ")
	if p != nil {
		return time.Time{}, p
	}
	if len(s) <= maxSpelling {
		for _, format := range zonedFormats {
			if t, err := time.Parse(format, strings.Replace(s, " ", "T", 1)); err == nil {
				return ScanTimestamp(t)
			}
		}
	}
	return ParseTimestamp(s)
}
