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
	// daysAhead lets a payload of late December carry the first days of January.
	daysAhead = 31
	// yearsBack is room for correcting an old exercício.
	yearsBack = 5
	// yearsCarried is how long a commitment may linger among the restos a pagar.
	yearsCarried = 25
)

// Date reports a day well into a later year than the payload's, or long before it.
func Date(s string, stamp time.Time) *fault.Problem {
	if stamp.IsZero() {
		return nil
	}
	if age := age(s, stamp); age > yearsBack || age < 0 && s > stamp.AddDate(0, 0, daysAhead).Format(time.DateOnly) {
		return fault.UnlikelyDay(s, stamp.Format(time.DateOnly))
	}
	return nil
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

// CNPJ reports a CNPJ that looks as if it lost its last one or two digits and was then padded. The
// 0001 of a head office is then that many places to the right, with as many zeros in front.
func CNPJ(s string, _ time.Time) *fault.Problem {
	const length, branchAt, headOffice = 14, 8, "0001"
	if len(s) != length {
		return nil
	}
	for _, zeros := range []string{"0", "00"} {
		if short, isPadded := strings.CutPrefix(s, zeros); isPadded && strings.HasPrefix(short[branchAt:], headOffice) {
			return fault.CutCNPJ(s, short)
		}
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
