package reporter

import (
	"context"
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
