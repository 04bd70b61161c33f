package scalar

import (
	"regexp"
	"time"

	"github.com/sagres-go/sagres/internal/fault"
)

// TimestampFormat is how a timestamp is written.
const TimestampFormat = "2006-01-02T15:04:05.000000"

// Paraiba is the zone of every timestamp. It is fixed, so that the text depends
// on neither the server's zone nor its copy of the time zone database.
var Paraiba = time.FixedZone("-03", -3*60*60)

var (
	timestampForm = regexp.MustCompile(`^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3,6}$`)
	zonedForm     = regexp.MustCompile(`^[\d-]{10}[T ][\d:.]{5,18} ?([Zz]|UTC|[+-]\d\d(:?\d\d)?)$`)
)

// ParseTimestamp reads the court's form and normalises nothing.
func ParseTimestamp(s string) (time.Time, *fault.Problem) {
	switch {
	case s == "":
		return time.Time{}, fault.Empty()
	case timestampForm.MatchString(s):
		// Parse takes a fraction after the seconds, whatever its length.
		t, err := time.ParseInLocation("2006-01-02T15:04:05", s, Paraiba)
		if err != nil {
			return time.Time{}, fault.NoSuchTime(s)
		}
		return t, nil
	case zonedForm.MatchString(s):
		return time.Time{}, fault.NotATimestamp(s).Hint(fault.NoZone())
	default:
		return time.Time{}, fault.NotATimestamp(s)
	}
}
