package daily

import (
	"context"
	"errors"
	"slices"

	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/envios"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
	"github.com/sagres-go/sagres/payload/daily/internal/schedule"
)

// run is the loop of [Reporter.Run]: ask about the pending envio, and then decide,
// record and submit until there is nothing more to send. It writes what happens to out.
func (c *call) run(ctx context.Context, out *outcome) error {
	if c.reporter.Court == nil {
		return errors.New("sagres: Reporter.Court is nil; Run needs your client for the court, or a dailytest.Court")
	}
	if err := c.journals.loadLog(ctx); err != nil {
		return err
	}
	log := &c.journals.log
	firstOfCall := len(log.Envios) + 1
	if pending := log.Pending(); pending != nil {
		firstOfCall = pending.Number
		err := c.resume(ctx, pending, out)
		if err != nil && len(log.Contradictions) == 0 { // a contradiction matters more
			return err
		}
	}
	if err := c.checkAgreed(); err != nil {
		return err
	}

	s, notices, err := c.prepare(ctx)
	out.notices = notices
	if err != nil {
		return err
	}
	s.FirstOfCall = firstOfCall
	counts, plans := schedule.Counts(s)
	if err := c.checkLimits(counts, plans); err != nil {
		out.setStopped(plans)
		return err
	}
	for {
		s.FailedThisCall = convert(out.failedThisCall, func(e *envios.Envio) payload.Date { return e.Day })
		decision, err := schedule.Next(s)
		out.setDecision(decision)
		if err != nil {
			return err
		}
		commits := log.Commits()
		if err := c.recordRefs(ctx, decision); err != nil {
			return c.errorf("nothing more was sent, because the journal could not be written; call Run again: %w", err)
		}
		allAccepted, err := c.sendAll(ctx, decision.Drafts, out)
		if isDone := allAccepted && !decision.More; err != nil || isDone {
			return err
		}
		if s, err = c.bringUpToDate(s); err != nil {
			return err
		}
		if recordsChanged := log.Commits() > commits; recordsChanged {
			if s, err = c.compareRows(ctx, s); err != nil {
				return err
			}
			if plans, err := c.checkFreedDeletes(s); err != nil {
				out.setStopped(plans)
				return err
			}
		}
	}
}

// resume asks about the envio that an earlier call left pending.
func (c *call) resume(ctx context.Context, e *envios.Envio, out *outcome) error {
	parts, err := c.journals.parts(ctx, e.Uses)
	if err != nil {
		return both(err, c.errorf("%w for %s so first give Settle its verdict", ErrPending, e))
	}
	answer, err := c.ask(ctx, e, parts)
	if err != nil {
		return err
	}
	out.add(c.describe(e, parts), answer)
	if isRefusedWhole(e, parts) {
		out.failedThisCall = append(out.failedThisCall, e)
	}
	return nil
}

// recordRefs records what the run takes over from Jobs, and the Refs that changed.
func (c *call) recordRefs(ctx context.Context, decision schedule.Decision) error {
	if a := c.adoption; a.parts != nil {
		if err := c.journals.commitParts(ctx, journal.Entry{Event: journal.Adopt, Day: a.day, Exercicio: c.scope.Exercicio}, a.parts); err != nil {
			return err
		}
		c.adoption.parts = nil
	}
	var parts []part
	for i, e := range c.entities {
		parts = append(parts, convert(decision.Plans[i].Refs, e.part)...)
	}
	if parts == nil {
		return nil
	}
	return c.journals.commitParts(ctx, journal.Entry{Event: journal.Refs}, parts)
}

// sendAll sends drafts for as long as the court accepts them.
func (c *call) sendAll(ctx context.Context, drafts []schedule.Draft, out *outcome) (allAccepted bool, err error) {
	for _, d := range drafts {
		e, err := c.send(ctx, d, out)
		if err != nil || e.Failed() {
			return false, err
		}
		out.accepted = append(out.accepted, d)
	}
	return true, nil
}

// send records a draft and submits it. If the error is nil, the envio has a verdict.
func (c *call) send(ctx context.Context, d schedule.Draft, out *outcome) (*envios.Envio, error) {
	notSent := func(err error) error {
		return c.errorf("the envio of %s was not sent, because it could not be recorded; call Run again: %w", d.Day, err)
	}
	packed := c.packDraft(d)
	ids, err := c.journals.write(ctx, packed)
	if err != nil {
		return nil, notSent(err)
	}
	entry := journal.Entry{Event: journal.Envio, Envio: len(c.journals.log.Envios) + 1, Day: d.Day, Time: payload.TimestampOf(c.reporter.Now()), Uses: ids}
	if len(packed) > 0 {
		entry.Timestamp = packed[len(packed)-1].entry.Timestamp
	}
	limited, cancel := context.WithTimeout(ctx, c.reporter.Timeout) // from the recorded time, however long the append takes
	defer cancel()
	if err := c.journals.commit(ctx, entry); err != nil {
		return nil, notSent(err)
	}

	e := c.journals.log.Envio(entry.Envio)
	parts, err := c.journals.parts(ctx, ids)
	if err != nil {
		return nil, err
	}
	answer, err := c.submit(ctx, limited, e, parts)
	out.add(c.describe(e, parts), answer)
	if err == nil && (e.Is(journal.NotReceived) || isRefusedWhole(e, parts)) {
		out.failedThisCall = append(out.failedThisCall, e)
	}
	return e, err
}

func (c *call) packDraft(d schedule.Draft) (parts []part) {
	for i, e := range c.entities {
		parts = append(parts, c.pack(e, d.Changes[i])...)
	}
	return parts
}

// isRefusedWhole reports whether the court refused an envio, and no change of it can be left
// out of the next: the court named none, and none is a suspect.
func isRefusedWhole(e *envios.Envio, parts []*journal.Entry) bool {
	if !e.Is(journal.Refused) {
		return false
	}
	for n, part := range parts {
		isSuspect := func(action payload.Action) bool { return e.MaySuspect(part.ID().Undated(), action) }
		if len(e.Named(n, part)) > 0 || slices.ContainsFunc(actionsIn(part.Body), isSuspect) {
			return false
		}
	}
	return true
}
