package reporter

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/sagres-go/sagres/internal/journal"
	"github.com/sagres-go/sagres/payload"
)

// Settle is daily.Reporter.Settle.
func (r Reporter) Settle(ctx context.Context, number int, v Verdict) error {
	s, err := r.validate()
	if err != nil {
		return err
	}
	if !v.Status.Known() || v.Status == Awaiting {
		return s.errorf("the status given to Settle is %d; it must be Accepted, Refused or NotReceived", v.Status)
	}
	if err := s.loadLog(ctx); err != nil {
		return err
	}
	e := s.log.envio(number)
	switch {
	case e == nil:
		return s.errorf("there is no envio %d; History lists them", number)
	case e.verdict == nil && v.Status == NotReceived && e.submit == "" && !s.hasPassed(s.Timeout, e.Time):
		return s.errorf("%w for %s which another run may still be submitting; ask the court again after %s",
			journal.ErrPending, e, s.deadline(e))
	}
	if err := s.recordVerdict(ctx, e, v, true); err != nil {
		return s.errorf("could not record that %s was %s; it is safe to repeat the call: %w", e, StatusEvents[v.Status], err)
	}
	if e.status() != v.Status {
		return s.errorf("%s is already recorded as %s, and a verdict is final; if that is wrong, compare with the court and call Restate", e, e.verdict.Event)
	}
	return nil
}

// deadline says when no run can still be submitting an envio.
func (s *session) deadline(e *envio) string { return e.Time.Time().Add(s.Timeout).Format(time.RFC3339) }

// recordVerdict gives an envio its verdict, unless it has one.
func (s *session) recordVerdict(ctx context.Context, e *envio, v Verdict, bySettle bool) error {
	var words textBudget
	r := journal.Record{
		Event: StatusEvents[v.Status], Envio: e.Envio, Time: payload.TimestampOf(s.Now()),
		Protocol: words.take(v.Protocol), Reason: words.take(v.Reason), BySettle: bySettle,
	}
	for _, named := range v.Records {
		r.Refusals = append(r.Refusals, journal.Refusal{
			Entity: words.take(named.Entity), Key: words.take(named.Key), Rule: words.take(named.Rule), Message: words.take(named.Message),
		})
	}
	return s.log.appendIf(ctx, r, func() (bool, error) { return e.verdict == nil, nil })
}

// recordAnswer records a verdict that came from the Court, even if ctx has ended since.
func (s *session) recordAnswer(ctx context.Context, e *envio, v Verdict) error {
	ctx, cancel := journal.Outlast(ctx)
	defer cancel()
	if err := s.recordVerdict(ctx, e, v, false); err != nil {
		return s.pendingError(e, fmt.Errorf("it was %s, but that could not be recorded: %w", StatusEvents[v.Status], err))
	}
	if (e.status() == Accepted) != (v.Status == Accepted) {
		return s.errorf("%w: the court says that %s was %s, but it was recorded as %s meanwhile; stop the runs, compare with the court, "+
			"and call Restate if the journal is wrong", journal.ErrConflict, e, StatusEvents[v.Status], e.verdict.Event)
	}
	return nil
}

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
