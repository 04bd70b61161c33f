package schedule

import (
	"slices"
	"time"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/calendar"
	"github.com/sagres-go/sagres/payload/daily/internal/envios"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
	"github.com/sagres-go/sagres/payload/daily/internal/planner"
)

// The limits of the rule Pause.
const (
	failuresBeforePause = 3
	minPause            = 10 * time.Minute
	maxPauseOfNewDay    = time.Hour
)

// retry is a draft that does not go with the first tries: it has failed before as it is, or
// its day has failed in this call.
type retry struct {
	Draft
	last  *envios.Envio // its last failure; nil if only its day has failed
	until time.Time     // the end of its pause, if it is in one
	isDue bool          // it may be sent in this call
}

func (c *chooser) retriesIn(drafts []Draft) (found []*retry) {
	for _, d := range drafts {
		if r := c.asRetry(d); r != nil {
			found = append(found, r)
		}
	}
	return found
}

// asRetry returns nil for a first try.
func (c *chooser) asRetry(d Draft) *retry {
	failedThisCall, same := slices.Contains(c.FailedThisCall, d.Day), c.failuresOf(d)
	if len(same) == 0 && !failedThisCall {
		return nil
	}
	r := &retry{Draft: d}
	if len(same) == 0 {
		return r
	}
	r.last = same[len(same)-1]
	if pause := c.pauseAfter(same); pause > 0 && !HasPassed(pause, r.last.Sent, c.Now) {
		r.until = r.last.Sent.Time().Add(pause)
	}
	sawRefused := r.last.Number >= c.FirstOfCall && r.last.Is(journal.Refused)
	r.isDue = !failedThisCall && !sawRefused && r.until.IsZero()
	return r
}

// failuresOf returns the failed envios that had the same day and changes as a draft, oldest first.
func (c *chooser) failuresOf(d Draft) []*envios.Envio {
	failed := c.Log.Failures(d.Day)
	if len(failed) == 0 {
		return nil
	}
	changes := setOf(d.Changes)
	return slices.DeleteFunc(slices.Clone(failed), func(e *envios.Envio) bool { return !c.past.hadExactly(e, changes) })
}

// pauseAfter applies the rule Pause. The pause is as long as the failures have lasted, so it
// doubles each time.
func (c *chooser) pauseAfter(failed []*envios.Envio) time.Duration {
	if len(failed) < failuresBeforePause {
		return 0
	}
	first, last := failed[0], failed[len(failed)-1]
	pause := min(max(last.Sent.Time().Sub(first.Sent.Time()), minPause), c.RetryAfter)
	if c.isNew(last.Day) {
		return min(pause, maxPauseOfNewDay)
	}
	return pause
}

// HasPassed reports whether d has passed since a time in the journal. A time far
// ahead came from a wrong clock, and waiting for it would stop the reports.
func HasPassed(d time.Duration, since payload.Timestamp, now time.Time) bool {
	return now.Sub(since.Time()) >= d || planner.FarAhead(since, now)
}

// blockRetries adds the blocks for some retries, and returns the last day that may be sent.
// An earlier day's change that may need the balance which a retry frees waits for it. So does a
// late change that a new day delays.
func (c *chooser) blockRetries(retries []*retry, blocks planner.Blocks) (lastDay payload.Date) {
	lastDay = c.Day
	if len(retries) == 0 {
		return lastDay
	}
	inRetry, freedBy, delayedBy := changeSet{}, map[group]payload.Date{}, map[*planner.Change]payload.Date{}
	for _, r := range retries {
		if c.isNew(r.Day) { // an old day may never be accepted
			for _, change := range r.delayed {
				delayedBy[change] = r.Day
			}
		}
		if c.isNew(r.Day) && !calendar.After(r.Day, lastDay) {
			lastDay = calendar.Add(r.Day, -1)
		}
		for i, changes := range r.Changes {
			for _, change := range changes {
				inRetry[change] = true
				if g := c.family[i].groupOf(change.Key); g != "" && change.Frees() {
					freedBy[g] = calendar.Latest(freedBy[g], r.Day)
				}
			}
		}
	}

	for i, e := range c.Entities {
		for _, change := range e.Changes {
			b, freed := blocks[change], freedBy[c.family[i].groupOf(change.Key)]
			takesBalance := !change.Frees() && c.family[i].needsBalance(change)
			switch {
			case b.Stops():
				continue
			case calendar.After(change.Day, lastDay):
				b.Cause = &planner.Cause{Hint: fault.ForRefusedDay(calendar.Add(lastDay, 1).String()), Effect: planner.Silent}
			case inRetry[change]:
				b.Cause = &planner.Cause{Hint: fault.ForRefusedDay(change.Day.String())}
			case takesBalance && calendar.After(freed, change.Day):
				b.Cause = &planner.Cause{Hint: fault.ForRefusedDay(freed.String())}
			case !delayedBy[change].IsZero():
				b.Cause = &planner.Cause{Hint: fault.ForRefusedDay(delayedBy[change].String())}
			default:
				continue
			}
			blocks[change] = b
		}
	}
	return lastDay
}
