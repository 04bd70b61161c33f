package daily

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/sagres-go/sagres/internal/tidy"
	"github.com/sagres-go/sagres/internal/wire"
	"github.com/sagres-go/sagres/payload"
)

// Job keeps one entity of one unidade gestora, and for reversals of one
// exercício, the same at the court as in the ERP. It holds no state of its own,
// so any number of goroutines and processes may use equal jobs at once.
type Job[T payload.Element[T]] struct {
	// Store keeps the journal. It is required.
	Store Store

	// UnidadeGestora is the reporting body's code, padded with zeros to 6 digits.
	UnidadeGestora string

	// Exercicio is the fiscal year, required for reversals. It has no part in
	// an account's journal: an account stays registered when the year turns.
	Exercicio int

	// Layout is the wire form to send, by default the entity's first. Changing
	// it resends nothing, except a record whose key changes on the wire, which
	// is deleted and created again.
	Layout payload.Layout

	// MaxDeletes is how many records a plan may delete; none, if it is negative.
	// If it is zero, a plan may delete one record, or up to ten if that is at
	// most half of those that stand.
	MaxDeletes int

	// Options say which rows are held, as with [payload.Strict], and how large a
	// payload may be: 2,000,000 bytes, unless [payload.MaxBytes] is among them.
	// They have no bearing on what was sent before.
	Options []payload.Option
}

// run is one call on a job that makes sense.
type run[T payload.Element[T]] struct {
	journal
	job      Job[T] // with its unidade gestora padded
	settings wire.Settings
	view     *wire.View[T]
}

// check refuses a job that is not filled in. It reads nothing.
func (j Job[T]) check() (*run[T], error) {
	const codeWidth = 6
	settings := wire.Apply(wire.Settings{MaxBytes: wire.UsualMaxBytes}, j.Options)
	view, err := viewOf[T](cmp.Or(j.Layout, payload.Layout(settings.Layout)))
	code := tidy.Trim(j.UnidadeGestora)
	switch {
	case err != nil:
		return nil, err
	case j.Store == nil:
		return nil, errors.New("sagres: Job.Store is nil; the job needs a store for its journal, such as daily.Dir")
	case len(code) > codeWidth || !tidy.IsDigits(code) || strings.Trim(code, "0") == "":
		return nil, fmt.Errorf("sagres: Job.UnidadeGestora is %.64q; the code of a unidade gestora has up to %d digits, not all zeros", j.UnidadeGestora, codeWidth)
	case view.Reversal && (j.Exercicio < 1000 || j.Exercicio > 9999):
		return nil, fmt.Errorf("sagres: Job.Exercicio is %d; %s needs its exercício, a year of four digits", j.Exercicio, view.Entity)
	case settings.Layout != "" && settings.Layout != view.Layout().Name:
		return nil, fmt.Errorf("sagres: Job.Layout is %q and Job.Options has the layout %.64q; give only one", j.Layout, settings.Layout)
	}
	j.UnidadeGestora = tidy.Pad(code, codeWidth)
	name := view.Entity + "-" + j.UnidadeGestora
	if view.Reversal {
		name += fmt.Sprint("-", j.Exercicio)
	}
	return &run[T]{journal{store: j.Store, name: name}, j, settings, view}, nil
}

// open checks the job and reads its journal.
func (j Job[T]) open(ctx context.Context) (*run[T], error) {
	r, err := j.check()
	if err != nil {
		return nil, err
	}
	if err := r.load(ctx); err != nil {
		return nil, r.errorf("%w", err)
	}
	if r.importing() {
		return nil, r.errorf("an import stopped after %d of %d payloads; call Import again", r.last().Part, r.last().Parts)
	}
	return r, nil
}

func viewOf[T payload.Element[T]](layout payload.Layout) (*wire.View[T], error) {
	var element T
	view, p := wire.Open(element.Descriptor(), string(layout))
	return view, asError(p.Faults())
}
