package daily

import (
	"context"
	"errors"
	"fmt"

	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/envios"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
)

// settle is the work of [Reporter.Settle].
func (c *call) settle(ctx context.Context, number int, v Verdict) error {
	if !v.Status.isKnown() || v.Status == Awaiting {
		return c.errorf("the status given to Settle is %d; it must be Accepted, Refused or NotReceived", v.Status)
	}
	if err := c.journals.loadLog(ctx); err != nil {
		return err
	}
	e := c.journals.log.Envio(number)
	if e == nil {
		return c.errorf("there is no envio %d; History lists them", number)
	}
	mayBeInSubmit := e.Verdict == nil && e.Submit == "" && !c.isPastTimeout(e)
	if v.Status == NotReceived && mayBeInSubmit {
		return c.errorf("%w for %s which another run may still be submitting; ask the court again after %s", ErrPending, e, c.deadline(e))
	}

	var parts []*journal.Entry // for a verdict that is too long to keep every key
	if len(v.Records) > 1 {
		var err error
		parts, err = c.journals.parts(ctx, e.Uses)
		if err != nil && !errors.Is(err, ErrDamagedJournal) { // Settle is the way out when a part is lost
			return err
		}
	}
	entry := c.verdictEntry(e, parts, v)
	err := c.journals.record(ctx, func() (*journal.Entry, error) {
		if e.Verdict != nil {
			return nil, nil
		}
		return entry, nil
	})
	if err != nil {
		return c.errorf("could not record that %s was %s; it is safe to repeat the call: %w", e, v.Status, err)
	}
	if !e.Is(entry.Event) {
		return c.errorf("%s is already recorded as %s, and a verdict is final; if that is wrong, compare with the court and call Restate", e, e.Verdict.Event)
	}
	return nil
}

func (c *call) verdictEntry(e *envios.Envio, parts []*journal.Entry, v Verdict) *journal.Entry {
	return new(envios.Limit(journal.Entry{
		Event: statusEvents[v.Status], Envio: e.Number, Time: payload.TimestampOf(c.reporter.Now()),
		Protocol: journal.Text(v.Protocol), Reason: journal.Text(v.Reason),
		Refusals: convert(v.Records, func(r Refusal) journal.Refusal {
			return journal.Refusal{Entity: journal.Text(r.Entity), Key: journal.Text(r.Key), Rule: journal.Text(r.Rule), Message: journal.Text(r.Message)}
		}),
	}, parts))
}

// recordAnswer records a verdict that came from the Court, even if ctx has ended since.
// If the journal has the opposite one by now, it records a contradiction.
func (c *call) recordAnswer(ctx context.Context, e *envios.Envio, parts []*journal.Entry, v Verdict) error {
	ctx, cancel := journal.Outlast(ctx)
	defer cancel()
	disagrees := func() bool { return e.Verdict != nil && e.Is(journal.Accepted) != (v.Status == Accepted) }
	err := c.journals.record(ctx, func() (*journal.Entry, error) {
		switch {
		case e.Verdict == nil:
			return c.verdictEntry(e, parts, v), nil
		case disagrees():
			return c.contradiction(e, fmt.Sprintf("the court's verdict is %s", v.Status), v.Protocol), nil
		default:
			return nil, nil
		}
	})
	switch {
	case disagrees():
		return c.contradictionError(e, err)
	case err != nil:
		return c.pendingError(e, fmt.Errorf("it was %s, but that could not be recorded: %w", v.Status, err))
	default:
		return nil
	}
}

// recordProgress records an event that is not a verdict, even if ctx has ended since.
// A Submit that succeeds after NotReceived was recorded is a contradiction.
func (c *call) recordProgress(ctx context.Context, e *envios.Envio, event journal.Event, protocol string) error {
	ctx, cancel := journal.Outlast(ctx)
	defer cancel()
	err := c.journals.record(ctx, func() (*journal.Entry, error) {
		if event == journal.Submitted && e.Is(journal.NotReceived) {
			return c.contradiction(e, "its Submit succeeded", protocol), nil
		}
		return &journal.Entry{Event: event, Envio: e.Number, Protocol: envios.Cut(protocol)}, nil
	})
	if err == nil {
		return nil
	}
	if e.Protocol == "" {
		e.Protocol = protocol // for the report
	}
	return fmt.Errorf("its protocol %.64q could not be recorded: %w", protocol, err)
}

func (c *call) contradiction(e *envios.Envio, fact, protocol string) *journal.Entry {
	return &journal.Entry{
		Event: journal.Contradicted, Envio: e.Number, Time: payload.TimestampOf(c.reporter.Now()), Protocol: envios.Cut(protocol),
		Reason: journal.Text(fmt.Sprintf("%s but it was recorded as %s", fact, e.Verdict.Event)),
	}
}

// contradictionError returns the error of the run that met a contradiction. notRecorded
// is the error of the append, if it failed. No caller may take either for one to retry.
func (c *call) contradictionError(e *envios.Envio, notRecorded error) error {
	if notRecorded == nil {
		return c.checkAgreed()
	}
	return c.errorf("the court and the journal disagree on %s which is recorded as %s, and later runs will not know that; "+
		"stop the runs, %s: %w", e, e.Verdict.Event, c.adviseRestate(e, e.Uses), exceptError{notRecorded, ErrConflict})
}
