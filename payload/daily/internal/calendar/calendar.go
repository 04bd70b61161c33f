// Package calendar counts days. Each function takes valid dates.
package calendar

import (
	"github.com/sagres-go/sagres/internal/scalar"
	"github.com/sagres-go/sagres/payload"
)

// After reports whether a is after b. The zero date is before all others.
func After(a, b payload.Date) bool { return a.Compare(b) > 0 }

// Latest returns the later of two days.
func Latest(a, b payload.Date) payload.Date {
	if After(b, a) {
		return b
	}
	return a
}

// Add returns the day that is n days after d.
func Add(d payload.Date, n int) payload.Date { return payload.DateOf(d.Time().AddDate(0, 0, n)) }

// Year returns d's year.
func Year(d payload.Date) int { return scalar.Year(d.String()) }
