package reporter

import (
	"github.com/sagres-go/sagres/internal/scalar"
	"github.com/sagres-go/sagres/payload"
)

func latest(a, b payload.Date) payload.Date {
	if a.Compare(b) < 0 {
		return b
	}
	return a
}

func addDays(d payload.Date, n int) payload.Date { return payload.DateOf(d.Time().AddDate(0, 0, n)) }

func yearOf(d payload.Date) int { return scalar.Year(d.String()) }

// dateOf reads the day of a change or a record, which is valid or empty.
func dateOf(day string) payload.Date {
	d, _ := payload.ParseDate(day)
	return d
}
