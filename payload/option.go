package payload

import (
	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/wire"
)

// Layout names one of the court's sets of schemas.
type Layout string

// Option changes how a function checks, writes or reads. Every function takes
// every option and ignores those that do not bear on it, so one list can serve
// a whole program. A nil Option does nothing.
type Option func(*settings)

// WithLayout chooses the wire form. A field that the layout lacks is not
// written, and has no part in comparing keys or elements. A layout that the
// entity lacks is an error.
//
// The default, which the empty Layout also selects, is the entity's first
// layout. It will never change.
func WithLayout(layout Layout) Option {
	return func(s *settings) { s.layout = layout }
}

// Strict turns warnings into errors, except those named in [Allow].
func Strict() Option {
	return func(s *settings) { s.report.Policy.Strict = true }
}

// Allow makes faults with these codes warnings, even under [Strict]. It has no
// effect on a code that is always an error, so no option lets through a payload
// that the schema refuses. Several Allow options add up.
func Allow(codes ...Code) Option {
	allowed := make([]fault.Code, len(codes))
	for i, code := range codes {
		allowed[i] = fault.Code(code)
	}
	return func(s *settings) { s.report.Policy.Allowed = append(s.report.Policy.Allowed, allowed...) }
}

// MaxBytes limits the size of a payload that is read, checked or written; the
// default is 64 MiB. For [Split] it is the size to pack up to, and the default
// is 2,000,000. No value means "unlimited": nothing fits in zero bytes.
func MaxBytes(n int) Option {
	return func(s *settings) { s.maxBytes = n }
}

type settings struct {
	layout   Layout
	maxBytes int
	report   fault.Report
}

// call is the state of one call of an exported function.
type call[T Element[T]] struct {
	settings
	view *wire.View[T] // nil if the entity lacks the layout, which is then reported
}

func begin[T Element[T]](opts []Option) *call[T] {
	c := &call[T]{settings: settings{maxBytes: wire.DefaultMaxBytes}}
	for _, opt := range opts {
		if opt != nil {
			opt(&c.settings)
		}
	}
	var (
		element T
		p       *fault.Problem
	)
	c.view, p = wire.Open(element.Descriptor(), string(c.layout))
	c.report.Add(fault.Location{}, p)
	return c
}

func (c *call[T]) err() error { return asError(c.report.Errors()) }
