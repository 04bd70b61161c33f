package wire

import "github.com/sagres-go/sagres/internal/fault"

// Settings is what a payload.Option changes.
type Settings struct {
	Layout   string
	MaxBytes int
	Policy   fault.Policy
}

// Sealed is what an option is given. Package payload has a type of its own, S,
// with this underlying type, so that its API shows no internal name or field.
type Sealed = struct{ settings *Settings }

// NewOption returns the option that makes a change.
func NewOption[O ~func(*S), S ~Sealed](change func(*Settings)) O {
	return func(s *S) { change(Sealed(*s).settings) }
}

// Apply returns the defaults as the options leave them.
func Apply[O ~func(*S), S ~Sealed](defaults Settings, opts []O) Settings {
	if len(opts) == 0 {
		return defaults
	}
	settings := defaults
	sealed := S(Sealed{&settings})
	for _, opt := range opts {
		if opt != nil {
			opt(&sealed)
		}
	}
	return settings
}
