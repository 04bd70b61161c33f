package reporter

import (
	"fmt"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/journal"
)

// rewordedError has another text than its cause, which errors.Is and errors.As still find.
type rewordedError struct {
	cause error
	text  string
}

func (e *rewordedError) Error() string { return e.text }
func (e *rewordedError) Unwrap() error { return e.cause }

// safeToLog returns an error from the user's Court, which may quote the court, as one short line.
func safeToLog(err error) error { return &rewordedError{err, fault.Words(err.Error())} }

// both is errors.Join on one line.
func both(a, b error) error {
	switch {
	case a == nil:
		return b
	case b == nil:
		return a
	default:
		return fmt.Errorf("%w; %w", a, b)
	}
}

// textBudget counts the bytes of the court's words in one record. A database
// refuses a record that is too large, and the verdict could then never be recorded.
type textBudget int

// take returns s. Once the record has 1 MiB of text, it cuts s and says so.
func (used *textBudget) take(s string) journal.Text {
	const budget, always = 1 << 20, 512
	if room := max(budget-int(*used), always); len(s) > room {
		s = fmt.Sprintf("%s… (cut from %d bytes)", s[:room], len(s))
	}
	*used += textBudget(len(s))
	return journal.Text(s)
}
