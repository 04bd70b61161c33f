// Package scalar reads and holds amounts, dates and timestamps. Amounts and
// dates are kept as the text that goes on the wire, so equal values are ==
// and the wire code treats every field as a string.
package scalar

import (
	"math"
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

func (a *Amount) wireText() *string { return &a.text }

// Text gives the wire code access to the text of an [Amount], of a [Date], or of
// a public type that embeds one.
func Text(v interface{ wireText() *string }) *string { return v.wireText() }

// Cmp neither rescales nor copies decimals whose exponents are equal, so each
// bound on a coefficient is made with the exponent in question.
var (
	maxCoefficient = new(big.Int).Exp(big.NewInt(10), big.NewInt(maxSpelling), nil)

	int64Bounds = func() (byPlaces [MaxDigits + 1][2]decimal.Decimal) {
		for places := range int32(len(byPlaces)) {
			byPlaces[places] = [2]decimal.Decimal{decimal.New(-math.MaxInt64, -places), decimal.New(math.MaxInt64, -places)}
		}
		return byPlaces
	}()
)

// FromDecimal converts d without ever expanding a huge value.
func FromDecimal(d decimal.Decimal) Amount {
	if exp := d.Exponent(); exp <= 0 && -int64(exp) < int64(len(int64Bounds)) {
		if bounds := &int64Bounds[-exp]; d.Cmp(bounds[0]) >= 0 && d.Cmp(bounds[1]) <= 0 {
			return fromInt64(d.CoefficientInt64(), int64(exp))
		}
	}
	bound := decimal.NewFromBigInt(maxCoefficient, d.Exponent())
	if d.Cmp(bound) < 0 && d.Cmp(bound.Neg()) > 0 {
		digits, negative := strings.CutPrefix(d.Coefficient().String(), "-")
		if a, p := fromDigits(negative, digits, int64(d.Exponent())); p == nil {
			return a
		}
	}
	return Amount{text: OutOfRange, excess: new(d)}
}

// fromInt64 makes the amount n × 10^exp, which must be in range.
func fromInt64(n, exp int64) Amount {
	var room [len("-9223372036854775807.")]byte
	if n >= 100 && exp == -2 { // the commonest, whose digits lack only the point
		text := strconv.AppendInt(room[:0], n/100, 10)
		return Amount{text: string(append(text, '.', '0'+byte(n/10%10), '0'+byte(n%10)))}
	}
	a, _ := fromDigits(n < 0, string(strconv.AppendInt(room[:0], max(n, -n), 10)), exp)
	return a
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
	var room [2*MaxDigits + len("-0.")]byte
	text := room[:0]
	if negative {
		text = append(text, '-')
	}
	// Positions count digits from the first, and those outside it are zeros.
	point := len(digits) + int(exp)
	for i := min(0, point-1); i < max(len(digits), point+2); i++ {
		if i == point {
			text = append(text, '.')
		}
		if 0 <= i && i < len(digits) {
			text = append(text, digits[i])
		} else {
			text = append(text, '0')
		}
	}
	return Amount{text: string(text)}, nil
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

// Float returns a float that compares with any number of up to 15 digits as the
// amount does, or NaN if it is out of range.
func Float(a Amount) float64 {
	const faithfulDigits = 15
	if a.excess != nil {
		return math.NaN()
	}
	f, _ := strconv.ParseFloat(a.String(), 64)
	if len(a.text) <= faithfulDigits {
		return f
	}
	// The nearest float may be that of a limit which the amount only nearly equals.
	if near := decimal.NewFromFloat(f); near.NumDigits() <= faithfulDigits && !near.Equal(a.Decimal()) {
		return math.Nextafter(f, math.Inf(a.Decimal().Cmp(near)))
	}
	return f
}

// InRange reports the text of an amount that is out of range.
func InRange(text string) *fault.Problem {
	if text == OutOfRange {
		return fault.TooManyDigits(MaxDigits)
	}
	return nil
}

// WholeCentavos reports the text of an amount with a fraction of a centavo. It also reports one
// that is out of range, whatever the field's rule accepts, since that text is not a number.
func WholeCentavos(text string) *fault.Problem {
	if len(text) <= 3 || text[len(text)-3] == '.' {
		return nil
	}
	if p := InRange(text); p != nil {
		return p
	}
	return fault.Fraction(text).Hint(pointHint(text))
}
