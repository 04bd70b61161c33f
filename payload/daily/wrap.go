package daily

import (
	"errors"
	"fmt"

	"github.com/sagres-go/sagres/internal/fault"
)

// rewordedError has another text than its cause, which errors.Is and errors.As still find.
type rewordedError struct {
	cause error
	text  string
}

func (e *rewordedError) Error() string { return e.text }
func (e *rewordedError) Unwrap() error { return e.cause }

// safeToLog returns an error from the user's code, which may quote the court, as one short line.
func safeToLog(err error) error { return &rewordedError{err, fault.Words(err.Error())} }

// exceptError is its cause, except that errors.Is does not find one target in it.
type exceptError struct{ cause, hidden error }

func (e exceptError) Error() string        { return e.cause.Error() }
func (e exceptError) Is(target error) bool { return target != e.hidden && errors.Is(e.cause, target) }
func (e exceptError) As(target any) bool   { return errors.As(e.cause, target) }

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

// convert maps a slice. It returns nil for an empty one.
func convert[From, To any](from []From, f func(From) To) []To {
	if len(from) == 0 {
		return nil
	}
	to := make([]To, len(from))
	for i := range from {
		to[i] = f(from[i])
	}
	return to
}
