// Package scalar reads and holds amounts, dates and timestamps. Amounts and
// dates are kept as the text that goes on the wire, so equal values are ==
// and the wire code treats every field as a string.
package scalar

import (
	"math/big"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/sagres-go/sagres/internal/fault"
)

const (
	// MaxDigits limits each side of an amount's point. Leading and trailing
	// zeros do not count.
	MaxDigits = 30
	// maxSpelling limits how long the spelling of a scalar may be, zeros
	// included, so that nothing longer is ever copied or converted.
	maxSpelling = 1000
	// OutOfRange is the text of an amount past [MaxDigits].
	OutOfRange = "out of range"
)

// Amount is an exact decimal. Its text has no leading zeros and as many decimal
// places as it needs, two at least. Zero has no text.
type Amount struct {
	text   string
	excess *decimal.Decimal // the value, if it is out of range
}

// Text gives the wire code access to the amount's text.
func (a *Amount) Text() *string { return &a.text }

var maxCoefficient = new(big.Int).Exp(big.NewInt(10), big.NewInt(maxSpelling), nil)

// FromDecimal converts d without ever expanding a huge value.
func FromDecimal(d decimal.Decimal) Amount {
	// With equal exponents, Cmp neither rescales nor copies.
	bound := decimal.NewFromBigInt(maxCoefficient, d.Exponent())
	if d.Cmp(bound) < 0 && d.Cmp(bound.Neg()) > 0 {
		digits, negative := strings.CutPrefix(d.Coefficient().String(), "-")
		if a, p := fromDigits(negative, digits, int64(d.Exponent())); p == nil {
			return a
		}
	}
	return Amount{text: OutOfRange, excess: new(d)}
}

// fromDigits makes the amount ±digits × 10^exp.
func fromDigits(negative bool, digits string, exp int64) (Amount, *fault.Problem) {
	significant := strings.TrimRight(digits, "0")
	exp += int64(len(digits) - len(significant))
	digits = strings.TrimLeft(significant, "0")
	if digits == "" {
		return Amount{}, nil
	}
	if int64(len(digits))+exp > MaxDigits || -exp > MaxDigits {
		return Amount{}, fault.TooManyDigits(MaxDigits)
	}
	places := max(2, int(-exp))
	digits += strings.Repeat("0", int(exp)+places)
	digits = strings.Repeat("0", max(0, places+1-len(digits))) + digits
	text := digits[:len(digits)-places] + "." + digits[len(digits)-places:]
	if negative {
		text = "-" + text
	}
	return Amount{text: text}, nil
}

// Decimal returns the exact value. It avoids decimal's parser, which obeys a
// package-level setting.
func (a Amount) Decimal() decimal.Decimal {
	if a.excess != nil {
		return *a.excess
	}
	whole, fraction, _ := strings.Cut(a.String(), ".")
	exp := -int32(len(fraction)) // at most MaxDigits
	if n, err := strconv.ParseInt(whole+fraction, 10, 64); err == nil {
		return decimal.New(n, exp)
	}
	n, _ := new(big.Int).SetString(whole+fraction, 10)
	return decimal.NewFromBigInt(n, exp)
}

// String returns the amount's text, with zero spelt out.
func (a Amount) String() string { return AmountString(a.text) }

// AmountString spells out the text of zero.
func AmountString(text string) string {
	if text == "" {
		return "0.00"
	}
	return text
}

// Sign returns the sign of an amount's text. One out of range has none.
func Sign(text string) int {
	switch {
	case text == "" || text == OutOfRange:
		return 0
	case text[0] == '-':
		return -1
	default:
		return 1
	}
}

// InRange reports the text of an amount that is out of range.
func InRange(text string) *fault.Problem {
	if text == OutOfRange {
		return fault.TooManyDigits(MaxDigits)
	}
	return nil
}

// WholeCentavos reports the text of an amount with a fraction of a centavo.
func WholeCentavos(text string) *fault.Problem {
	if len(text) > 3 && text[len(text)-3] != '.' {
		return fault.Fraction(text).Hint(pointHint(text))
	}
	return nil
}
