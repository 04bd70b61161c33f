package reporter

import (
	"context"
	"errors"
	"fmt"

	"github.com/sagres-go/sagres/internal/journal"
)

// recordProgress records an event that is not a verdict, even if ctx has ended since.
func (s *session) recordProgress(ctx context.Context, e *envio, event journal.Event, protocol string) error {
	ctx, cancel := journal.Outlast(ctx)
	defer cancel()
	r := journal.Record{Event: event, Envio: e.Envio, Protocol: new(textBudget).take(protocol)}
	if err := s.log.appendIf(ctx, r, func() (bool, error) { return true, nil }); err != nil {
		if e.protocol == "" {
			e.protocol = protocol // for the report
		}
		return fmt.Errorf("its protocol %.64q could not be recorded: %w", protocol, err)
	}
	return nil
}

func (s *session) pendingError(e *envio, cause error) error {
	return s.errorf("%w for %s so call Run again later: %w", journal.ErrPending, e, cause)
}

// submit hands over an envio that is recorded, and asks for its verdict. It returns
// nil if the envio then has one. limited is ctx with the time limit for Submit.
func (s *session) submit(ctx, limited context.Context, e *envio, parts []*journal.Record) error {
	limited, cancel := context.WithTimeout(limited, s.Timeout-s.Now().Sub(e.Time.Time()))
	defer cancel()
	if late := limited.Err(); late != nil {
		return both(s.errorf("%s was not submitted, so call Run again: %w", e, late),
			s.recordAnswer(ctx, e, Verdict{Status: NotReceived, Reason: "it was never submitted"}))
	}

	protocol, err := s.Court.Submit(limited, s.describe(e, parts))
	switch {
	case errors.Is(err, journal.ErrRefused) && !errors.Is(err, journal.ErrAwaiting):
		return s.recordAnswer(ctx, e, Verdict{Status: Refused, Protocol: protocol, Reason: err.Error()})
	case err != nil:
		err = fmt.Errorf("the Submit call failed: %w", safeToLog(err))
		return s.pendingError(e, both(err, s.recordProgress(ctx, e, journal.SubmitFailed, protocol)))
	}
	if err := s.recordProgress(ctx, e, journal.Submitted, protocol); err != nil {
		return s.pendingError(e, err)
	}
	return s.ask(ctx, e, parts)
}

// ask asks the court about an envio, and returns nil if the envio then has a verdict.
func (s *session) ask(ctx context.Context, e *envio, parts []*journal.Record) error {
	// This must be true before the question, or the envio may arrive after the answer.
	cannotArrive := e.submit == journal.Submitted || s.hasPassed(s.Timeout, e.Time)
	if err := ctx.Err(); err != nil {
		return s.pendingError(e, err)
	}
	v, err := s.Court.Verdict(ctx, s.describe(e, parts))
	switch {
	case err != nil:
		err = fmt.Errorf("the Verdict call failed: %w", safeToLog(err))
	case !v.Status.Known():
		err = fmt.Errorf("the Verdict call gave the unknown status %d; correct the Court", v.Status)
	case v.Status == Awaiting:
		err = errors.New("the court is still validating it")
	case v.Status == NotReceived && !cannotArrive:
		err = fmt.Errorf("the court does not have it, but it may still arrive until %s", s.deadline(e))
	default:
		return s.recordAnswer(ctx, e, v)
	}
	if v.Protocol != "" && e.protocol == "" {
		err = both(err, s.recordProgress(ctx, e, journal.Protocol, v.Protocol))
	}
	return s.pendingError(e, err)
}
