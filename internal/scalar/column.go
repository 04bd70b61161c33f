package scalar

import (
	"database/sql/driver"
	"reflect"
	"strconv"
	"time"

	"github.com/shopspring/decimal"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/tidy"
)

// toBasic returns what a driver gave as nil, a string, bytes, a bool, a float64,
// a time, an int64, a uint64 or a decimal, if it can be converted to one. Drivers need
// not keep to driver.Value, and those of Oracle and Firebird do not.
func toBasic(src any) (any, *fault.Problem) {
	const maxHops = 8 // a Valuer may return itself
	for range maxHops {
		switch v := src.(type) {
		case nil, string, []byte, bool, float64, int64, uint64, time.Time, decimal.Decimal:
			return src, nil
		case decimal.NullDecimal: // its Value obeys package decimal's settings
			if !v.Valid {
				return nil, nil
			}
			return v.Decimal, nil
		case *decimal.Decimal, *decimal.NullDecimal:
		case driver.Valuer:
			if r := reflect.ValueOf(v); r.Kind() == reflect.Pointer && r.IsNil() {
				return nil, nil
			}
			value, err := v.Value()
			if err != nil {
				return nil, fault.ColumnError(err)
			}
			src = value
			continue
		}
		r := reflect.ValueOf(src)
		if r.Kind() != reflect.Pointer {
			return byKind(r), nil
		} else if r.IsNil() {
			return nil, nil
		}
		src = r.Elem().Interface()
	}
	return src, nil
}

// byKind leaves a float32 as it is, to be refused: it has too few digits.
func byKind(r reflect.Value) any {
	switch kind := r.Kind(); {
	case kind == reflect.String:
		return r.String()
	case kind == reflect.Bool:
		return r.Bool()
	case kind == reflect.Float64:
		return r.Float()
	case r.CanInt():
		return r.Int()
	case r.CanUint():
		return r.Uint()
	case kind == reflect.Slice && r.Type().Elem().Kind() == reflect.Uint8:
		return r.Bytes()
	case r.CanConvert(reflect.TypeFor[time.Time]()):
		return r.Convert(reflect.TypeFor[time.Time]()).Interface()
	default:
		return r.Interface()
	}
}

// Bit reads a basic boolean, or MySQL's BIT(1).
func Bit(src any) (set, ok bool) {
	if b, isBytes := src.([]byte); isBytes && len(b) == 1 && b[0] <= 1 {
		return b[0] == 1, true
	}
	set, ok = src.(bool)
	return set, ok
}

// numeral reads a basic text or integer column. want is the SQL types to name for any other.
func numeral(src any, want string) (string, *fault.Problem) {
	switch v := src.(type) {
	case int64:
		return strconv.FormatInt(v, 10), nil
	case uint64:
		return strconv.FormatUint(v, 10), nil
	default:
		return text(src, want)
	}
}

// text reads a basic text column.
func text(src any, want string) (string, *fault.Problem) {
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
