package daily

import (
	"context"
	"slices"

	"github.com/sagres-go/sagres/internal/planner"
	"github.com/sagres-go/sagres/internal/reporter"
	"github.com/sagres-go/sagres/payload"
)

// This file converts between the public types and their internal twins. Aliases
// would need no conversion, but would hide the fields from the package's doc.

func (r Reporter) engine() reporter.Reporter {
	engine := reporter.Reporter{
		Store: r.Store, UnidadeGestora: r.UnidadeGestora, Layout: r.Layout, MaxDeletes: r.MaxDeletes, MaxUpdates: r.MaxUpdates,
		Options: r.Options, Timeout: r.Timeout, RetryAfter: r.RetryAfter, Now: r.Now,
	}
	if r.Court != nil {
		engine.Court = courtAdapter{r.Court}
	}
	if r.Check != nil {
		engine.Check = func(s *reporter.State) error { return r.Check(State{s}) }
	}
	return engine
}

type courtAdapter struct{ court Court }

func (c courtAdapter) Submit(ctx context.Context, e reporter.Envio) (string, error) {
	return c.court.Submit(ctx, asEnvio(e))
}

func (c courtAdapter) Verdict(ctx context.Context, e reporter.Envio) (reporter.Verdict, error) {
	v, err := c.court.Verdict(ctx, asEnvio(e))
	return v.internal(), err
}

func sourcesOf(sources []Source) []reporter.Source {
	return convert(sources, func(s Source) reporter.Source { return s.source })
}

// rowsAt gives the planner access to the rows without copying them.
func rowsAt[T payload.Element[T]](rows []Row[T]) func(int) *planner.Row[T] {
	return func(i int) *planner.Row[T] { return (*planner.Row[T])(&rows[i]) }
}

func (v Verdict) internal() reporter.Verdict {
	records := convert(v.Records, func(r Refusal) reporter.Refusal { return reporter.Refusal(r) })
	return reporter.Verdict{Status: reporter.Status(v.Status), Protocol: v.Protocol, Reason: v.Reason, Records: records}
}

func asEnvio(e reporter.Envio) Envio {
	payloads := convert(e.Payloads, func(out reporter.Outgoing) Outgoing {
		out.Body = slices.Clone(out.Body) // the run may read the original again
		return Outgoing(out)
	})
	v := Verdict{Status(e.Verdict.Status), e.Verdict.Protocol, e.Verdict.Reason, convert(e.Verdict.Records, func(r reporter.Refusal) Refusal { return Refusal(r) })}
	return Envio{e.Number, e.UnidadeGestora, e.Day, payloads, e.Sent, e.Protocol, v, convert(e.Earlier, asEnvio)}
}

func asReport(r reporter.Report) Report {
	return Report{convert(r.Envios, asEnvio), asFindings(r.Findings), r.Held}
}

func asFindings(found []planner.Finding) []Finding {
	return convert(found, func(f planner.Finding) Finding { return Finding(f) })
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
