package payload

import (
	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/wire"
)

// Layout names one of the court's sets of schemas.
type Layout string

// Option changes how a function checks, writes or reads. Every function takes
// every option and ignores those that do not apply to it, so a whole program can use
// one list. A nil Option does nothing.
//
// Get one from a function below. Its parameter, settings, is private to the library.
type Option func(*settings)

// WithLayout chooses the layout. A field that the layout does not have is not
// written, and is ignored when keys or elements are compared. A layout that the
// entity does not have is an error.
//
// The default, which the empty Layout also selects, is the entity's first
// layout. It will never change.
func WithLayout(layout Layout) Option {
	return wire.NewOption[Option](func(s *wire.Settings) { s.Layout = string(layout) })
}

// Strict turns warnings into errors, except those named in Allow. It does not
// change notices; see [Deny].
func Strict() Option {
	return wire.NewOption[Option](func(s *wire.Settings) { s.Policy.Strict = true })
}

// Allow makes errors with these codes warnings, even under Strict. It has no
// effect on a code that is always an error, so no option allows a payload
// that the schema refuses. You can give several.
func Allow(codes ...Code) Option {
	allowed := internalCodes(codes)
	return wire.NewOption[Option](func(s *wire.Settings) { s.Policy.Allowed = append(s.Policy.Allowed, allowed...) })
}

// Deny makes warnings and notices with these codes errors, whatever Allow
// says. You can give several.
func Deny(codes ...Code) Option {
	denied := internalCodes(codes)
	return wire.NewOption[Option](func(s *wire.Settings) { s.Policy.Denied = append(s.Policy.Denied, denied...) })
}

func internalCodes(codes []Code) []fault.Code {
	internal := make([]fault.Code, len(codes))
	for i, code := range codes {
		internal[i] = fault.Code(code)
	}
	return internal
}

// MaxBytes limits the size of a payload that is read, checked or written. The
// default is 64 MiB. For [Split] it is the size to pack up to, and the default
// is 2,000,000. The limit cannot be turned off; MaxBytes(0) refuses every payload.
func MaxBytes(n int) Option {
	return wire.NewOption[Option](func(s *wire.Settings) { s.MaxBytes = n })
}

type settings wire.Sealed

// call is the state of one call of an exported function.
type call[T Element[T]] struct {
	view     *wire.View[T] // nil if the entity lacks the layout, which is then reported
	maxBytes int
	report   fault.Report
}

func begin[T Element[T]](opts []Option) *call[T] {
	s := wire.Apply(wire.Settings{MaxBytes: wire.DefaultMaxBytes}, opts)
	var element T
	view, p := wire.Open(element.Descriptor(), s.Layout)
	c := &call[T]{view, s.MaxBytes, fault.Report{Policy: s.Policy}}
	c.report.Add(fault.Location{}, p)
	return c
}

// checkElements checks the elements of a payload with the given stamp.
func (c *call[T]) checkElements(stamp Timestamp, first fault.Location, elements []T) {
	checker := wire.NewChecker(&c.report, stamp.t)
	c.view.Check(&checker, first, elements)
}

func (c *call[T]) err() error { return asError(c.report.Errors()) }
