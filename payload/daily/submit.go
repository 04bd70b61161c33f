package daily

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/sagres-go/sagres/payload/daily/internal/envios"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
	"github.com/sagres-go/sagres/payload/daily/internal/schedule"
)

// submit hands over an envio that is recorded, and asks for its verdict. If the error is
// nil, the envio then has one. limited is ctx with the time limit for Submit.
func (c *call) submit(ctx, limited context.Context, e *envios.Envio, parts []*journal.Entry) (Verdict, error) {
	limited, cancel := context.WithTimeout(limited, c.reporter.Timeout-c.reporter.Now().Sub(e.Sent.Time()))
	defer cancel()
	if late := limited.Err(); late != nil {
		answer := Verdict{Status: NotReceived, Reason: "it was never submitted"}
		return answer, both(c.errorf("%s was not submitted, so call Run again: %w", e, late), c.recordAnswer(ctx, e, parts, answer))
	}

	protocol, err := c.reporter.Court.Submit(limited, c.describe(e, parts))
	switch {
	case errors.Is(err, ErrRefused) && !errors.Is(err, ErrAwaiting):
		answer := Verdict{Status: Refused, Protocol: protocol, Reason: err.Error()}
		return answer, c.recordAnswer(ctx, e, parts, answer)
	case err != nil:
		err = fmt.Errorf("the Submit call failed: %w", safeToLog(err))
		return Verdict{}, c.pendingError(e, both(err, c.recordProgress(ctx, e, journal.SubmitFailed, protocol)))
	}
	err = c.recordProgress(ctx, e, journal.Submitted, protocol)
	switch {
	case e.Is(journal.NotReceived) && e.Submit != journal.Submitted:
		return Verdict{}, c.contradictionError(e, err)
	case err != nil:
		return Verdict{}, c.pendingError(e, err)
	default:
		return c.ask(ctx, e, parts)
	}
}

// ask asks the court about an envio. If the error is nil, the envio then has a verdict.
func (c *call) ask(ctx context.Context, e *envios.Envio, parts []*journal.Entry) (Verdict, error) {
	// This must be true before the question, or the envio may arrive after the answer.
	cannotArrive := e.Submit == journal.Submitted || c.isPastTimeout(e)
	if err := ctx.Err(); err != nil {
		return Verdict{}, c.pendingError(e, err)
	}
	answer, err := c.reporter.Court.Verdict(ctx, c.describe(e, parts))
	switch {
	case err != nil: // a question that was refused says nothing of the envio
		err = fmt.Errorf("the Verdict call failed: %w", exceptError{safeToLog(err), ErrRefused})
	case !answer.Status.isKnown():
		err = fmt.Errorf("the Verdict call gave the unknown status %d; correct the Court", answer.Status)
	case answer.Status == Awaiting:
		err = errors.New("the court is still validating it")
	case answer.Status == NotReceived && !cannotArrive:
		err = fmt.Errorf("the court does not have it, but it may still arrive until %s", c.deadline(e))
	default:
		return answer, c.recordAnswer(ctx, e, parts, answer)
	}
	if answer.Protocol != "" && e.Protocol == "" {
		err = both(err, c.recordProgress(ctx, e, journal.Protocol, answer.Protocol))
	}
	return Verdict{}, c.pendingError(e, err)
}

// isPastTimeout reports whether no run can still be submitting an envio.
func (c *call) isPastTimeout(e *envios.Envio) bool {
	return schedule.HasPassed(c.reporter.Timeout, e.Sent, c.reporter.Now())
}

// deadline says when isPastTimeout becomes true.
func (c *call) deadline(e *envios.Envio) string {
	return e.Sent.Time().Add(c.reporter.Timeout).Format(time.RFC3339)
}

func (c *call) pendingError(e *envios.Envio, cause error) error {
	return c.errorf("%w for %s so call Run again later: %w", ErrPending, e, cause)
}
