package wire

import "github.com/sagres-go/sagres/internal/fault"

// Settings is what a payload.Option changes. Package payload has a type of its
// own, S, with this underlying type, so that its API names nothing internal.
type Settings = struct {
	Layout   string
	MaxBytes int
	Policy   fault.Policy
}

// Apply returns the defaults as the options leave them.
func Apply[O ~func(*S), S ~Settings](defaults Settings, opts []O) Settings {
	if len(opts) == 0 {
		return defaults
	}
	s := S(defaults)
	for _, opt := range opts {
		if opt != nil {
			opt(&s)
		}
	}
	return Settings(s)
}

// WithMaxFaults returns an option that changes the cap on a report.
func WithMaxFaults[O ~func(*S), S ~Settings](n int) O {
	return func(s *S) {
		changed := Settings(*s)
		changed.Policy.MaxFaults = n
		*s = S(changed)
	}
}
