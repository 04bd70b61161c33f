package scalar

import (
	"fmt"
	"regexp"
	"time"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/tidy"
)

// Date is a calendar day as YYYY-MM-DD. It may be one that does not exist.
// The zero Date has no text.
type Date struct{ text string }

func (d *Date) wireText() *string { return &d.text }

// String returns the date's text.
func (d Date) String() string { return d.text }

// NewDate keeps its arguments as they are, possible or not.
func NewDate(year int, month time.Month, day int) Date {
	if uint(year) > 9999 || uint(month) > 99 || uint(day) > 99 {
		return Date{fmt.Sprintf("%04d-%02d-%02d", year, month, day)}
	}
	digit := func(n int) byte { return '0' + byte(n%10) }
	return Date{string([]byte{
		digit(year / 1000), digit(year / 100), digit(year / 10), digit(year), '-',
		digit(int(month) / 10), digit(int(month)), '-', digit(day / 10), digit(day),
	})}
}

// DateOf returns t's own day, or no date for the zero time.
func DateOf(t time.Time) Date {
	if t.IsZero() {
		return Date{}
	}
	return NewDate(t.Date())
}

// IsDay reports whether s is a real day written as YYYY-MM-DD.
func IsDay(s string) bool {
	if len(s) != len(time.DateOnly) || s[4] != '-' || s[7] != '-' ||
		!tidy.IsDigits(s[:4]) || !tidy.IsDigits(s[5:7]) || !tidy.IsDigits(s[8:]) {
		return false
	}
	year, month, day := number(s[:4]), time.Month(number(s[5:7])), number(s[8:])
	if month < time.January || month > time.December || day < 1 {
		return false
	}
	return day <= 28 || time.Date(year, month, day, 0, 0, 0, 0, time.UTC).Day() == day
}

// Year returns the year of a day that passes [IsDay], or of four digits.
func Year(day string) int { return number(day[:4]) }

// StartOf returns the midnight that starts a day in Paraíba. The day must pass [IsDay].
func StartOf(day string) time.Time {
	return time.Date(Year(day), time.Month(number(day[5:7])), number(day[8:]), 0, 0, 0, 0, Paraiba)
}

func number(digits string) (n int) {
	for i := range len(digits) {
		n = n*10 + int(digits[i]-'0')
	}
	return n
}

var (
	isoDate      = regexp.MustCompile(`^\d{4}-\d\d-\d\d$`)
	dayFirstDate = regexp.MustCompile(`^(\d\d?)[/.-](\d\d?)[/.-](\d{4})$`)
	dateAndTime  = regexp.MustCompile(`^([\d/.-]{8,10})[ T](\d\d?:[\d:.]{2,15})( ?(?:[Zz]|UTC|GMT|[+-][\d:]{2,5}(?: [A-Z+-][A-Z\d]{2,4})?))?$`)
	midnight     = regexp.MustCompile(`^00?:00(:00(\.0+)?)?$`)
)

// dayFirst rewrites a date such as 1/3/2026 as YYYY-MM-DD.
func dayFirst(s string) (string, bool) {
	m := dayFirstDate.FindStringSubmatch(s)
	if m == nil {
		return "", false
	}
	return m[3] + "-" + tidy.Pad(m[2], 2) + "-" + tidy.Pad(m[1], 2), true
}

// NotADay explains why s fails [IsDay].
func NotADay(s string) *fault.Problem {
	if isoDate.MatchString(s) {
		return fault.NoSuchDay(s)
	}
	p := fault.NotADate(s, "2026-03-01")
	if iso, ok := dayFirst(s); ok && IsDay(iso) {
		p.Hint(fault.DayFirst(iso))
	}
	return p
}

// ExactDate reads YYYY-MM-DD, or "" for no date, and normalises nothing.
func ExactDate(s string) (Date, *fault.Problem) {
	if s != "" && !IsDay(s) {
		return Date{}, NotADay(s)
	}
	return Date{s}, nil
}

// ParseDate reads a date with the year or the day first. It takes midnight with
// no zone, which is how some databases and spreadsheets print a day.
func ParseDate(s string) (Date, *fault.Problem) { return parseDate(s, fault.ScanTheDate) }

// parseDate takes the hint for midnight with a zone, which depends on where s came from.
func parseDate(s string, zoneHint func() *fault.Problem) (Date, *fault.Problem) {
	s = tidy.Trim(s)
	if s == "" {
		return Date{}, fault.Empty()
	}
	if IsDay(s) {
		return Date{s}, nil
	}
	day := s
	if m := dateAndTime.FindStringSubmatch(s); m != nil {
		if !midnight.MatchString(m[2]) {
			return Date{}, fault.TimeOfDay(s)
		} else if m[3] != "" {
			return Date{}, fault.MidnightInZone(s, m[1]).Hint(zoneHint())
		}
		day = m[1]
	}
	if iso, ok := dayFirst(day); ok {
		day = iso
	}
	switch {
	case IsDay(day):
		return Date{day}, nil
	case isoDate.MatchString(day):
		return Date{}, fault.NoSuchDay(s)
	default:
		return Date{}, fault.NotADate(s, "2026-03-01, 01/03/2026")
	}
}
