// Package notice finds values that the schema accepts and that look damaged.
// Each function takes a valid value, and the time of the payload that carries
// it, which is zero if it is unknown.
package notice

import (
	"strings"
	"time"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/scalar"
	"github.com/sagres-go/sagres/internal/tidy"
)

const (
	// furthestAhead lets a payload carry the days of the next month.
	furthestAhead = 31 * 24 * time.Hour
	// yearsBack is room for correcting an old exercício.
	yearsBack = 5
	// yearsCarried is how long a commitment may linger among the restos a pagar.
	yearsCarried = 25
)

// Date reports a day that is more than 31 days after the payload's, or long before it.
func Date(s string, stamp time.Time) *fault.Problem {
	if stamp.IsZero() {
		return nil
	}
	switch age := age(s, stamp); {
	case age > yearsBack, age < 0 && isFarAhead(s, stamp):
		return fault.UnlikelyDay(s, stamp.Format(time.DateOnly))
	case age == 0 && isFarAhead(s, stamp):
		return fault.DayAhead(s, stamp.Format(time.DateOnly))
	default:
		return nil
	}
}

func isFarAhead(day string, stamp time.Time) bool {
	return scalar.StartOf(day).Sub(stamp) > furthestAhead
}

// Year reports a commitment's year that is after the payload's, or very long before it.
func Year(s string, stamp time.Time) *fault.Problem {
	if age := age(s, stamp); !stamp.IsZero() && (age < 0 || age > yearsCarried) {
		return fault.UnlikelyYear(s, stamp.Format(time.DateOnly))
	}
	return nil
}

// age returns by how much the year at the start of s precedes the stamp's.
func age(s string, stamp time.Time) int { return stamp.Year() - scalar.Year(s) }

// Account reports an account or agency that is not a number above zero, with
// perhaps a letter for its check digit.
func Account(s string, _ time.Time) *fault.Problem {
	number := s
	if last := len(s) - 1; !tidy.IsDigits(s[last:]) {
		number = s[:last]
	}
	if !tidy.IsDigits(number) || strings.Trim(number, "0") == "" {
		return fault.UnlikelyAccount(s)
	}
	return nil
}

// Zeros reports a number or a code of a key that is all zeros.
func Zeros(s string, _ time.Time) *fault.Problem {
	if strings.Trim(s, "0") == "" {
		return fault.ZeroKeyPart(s)
	}
	return nil
}
