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

// The limits of rule 3.
const (
	failuresBeforePause = 3
	minPause            = 10 * time.Minute
	maxPauseOfNewDay    = time.Hour
)

// repeat is a draft that does not go with the others: a repeat, or any of a barred day.
type repeat struct {
	Draft
	last  *envios.Envio // its last failure; nil if it is only barred
	until time.Time     // the end of its pause, if it is in one
	isDue bool          // it may be sent in this call
}

func (c *chooser) repeatsIn(drafts []Draft) (found []*repeat) {
	for _, d := range drafts {
		if r := c.asRepeat(d); r != nil {
			found = append(found, r)
		}
	}
	return found
}

// asRepeat returns nil if a draft goes with the others.
func (c *chooser) asRepeat(d Draft) *repeat {
	isBarred, same := slices.Contains(c.Barred, d.Day), c.failuresOf(d)
	if len(same) == 0 && !isBarred {
		return nil
	}
	r := &repeat{Draft: d}
	if len(same) == 0 {
		return r
	}
	r.last = same[len(same)-1]
	if pause := c.pauseAfter(same); pause > 0 && !HasPassed(pause, r.last.Sent, c.Now) {
		r.until = r.last.Sent.Time().Add(pause)
	}
	sawRefused := r.last.Number >= c.FirstSeen && r.last.Is(journal.Refused)
	r.isDue = !isBarred && !sawRefused && r.until.IsZero()
	return r
}

// failuresOf returns the envios that a draft repeats, oldest first.
func (c *chooser) failuresOf(d Draft) []*envios.Envio {
	failed := c.Log.Failures(d.Day)
	if len(failed) == 0 {
		return nil
	}
	changes := setOf(d.Changes)
	return slices.DeleteFunc(slices.Clone(failed), func(e *envios.Envio) bool { return !c.past.had(e, changes) })
}

// pauseAfter applies rule 3. The pause is as long as the failures have lasted, so it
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

// setAside adds the blocks for some repeats, and returns the last day that may be sent.
// An earlier day's change that may need the balance which a repeat frees waits for it.
func (c *chooser) setAside(aside []*repeat, blocks planner.Blocks) (through payload.Date) {
	through = c.Day
	if len(aside) == 0 {
		return through
	}
	inRepeat, notFreed := changeSet{}, map[group]payload.Date{}
	for _, r := range aside {
		if c.isNew(r.Day) && !calendar.After(r.Day, through) {
			through = calendar.Add(r.Day, -1)
		}
		for i, changes := range r.Changes {
			for _, change := range changes {
				inRepeat[change] = true
				if g := c.family[i].groupOf(change.Key); g != "" && change.Frees() {
					notFreed[g] = calendar.Latest(notFreed[g], r.Day)
				}
			}
		}
	}

	for i, e := range c.Entities {
		for _, change := range e.Changes {
			b, freed := blocks[change], notFreed[c.family[i].groupOf(change.Key)]
			switch {
			case b.Stops():
				continue
			case calendar.After(change.Day, through):
				b.Cause = &planner.Cause{Hint: fault.ForRefusedDay(calendar.Add(through, 1).String()), Weight: planner.InTurn}
			case inRepeat[change]:
				b.Cause = &planner.Cause{Hint: fault.ForRefusedDay(change.Day.String())}
			case calendar.After(freed, change.Day) && !change.Frees() && c.family[i].needsBalance(change):
				b.Cause = &planner.Cause{Hint: fault.ForRefusedDay(freed.String())}
			default:
				continue
			}
			blocks[change] = b
		}
	}
	return through
}
