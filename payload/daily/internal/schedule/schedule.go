package schedule

import (
	"cmp"
	"slices"
	"time"

	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/envios"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
	"github.com/sagres-go/sagres/payload/daily/internal/planner"
)

// Situation is all that the choice depends on.
type Situation struct {
	// Scope has the run's day, and the time now.
	planner.Scope
	Log      *envios.Log // with no envio pending
	Entities []Entity    // in the order of the sources
	Links    []Link
	// Accepted is the latest day that the court has. It is the log's, unless the call
	// takes over from a Job.
	Accepted   payload.Date
	RetryAfter time.Duration
	// FirstOfCall is the number of the first envio whose verdict the call learnt or will learn.
	FirstOfCall int
	// FailedThisCall has the days that the call saw refused whole, or submitted and saw not received.
	FailedThisCall []payload.Date
	Check          Check // may be nil
}

// Entity is one source of the call.
type Entity struct {
	*planner.Diff
	Journal string // its name
	Entries []journal.Entry
}

// Draft is an envio that is not recorded yet.
type Draft struct {
	Day         payload.Date
	DayAccepted bool
	Changes     [][]*planner.Change // for each entity, in its sending order

	delayed []*planner.Change // they must wait for it, only because they depend on a late create
}

// Decision is what to send, and what is said of the rest.
type Decision struct {
	// Drafts can be sent in this order, for as long as the court accepts each.
	Drafts []Draft
	// More says that there may be others to send once all of those are accepted.
	More   bool
	Pauses []Pause
	Plans  []*planner.Plan // for each entity
	// Warnings are the faults that Check found where nothing changes.
	Warnings payload.Faults
}

// Pause is a retry that may not be sent yet.
type Pause struct {
	Last  *envios.Envio // its last failure
	Until time.Time
}

// Next chooses the envios to send now. If Check fails, the decision still has the plans.
func Next(s Situation) (Decision, error) {
	c := newChooser(s)
	firstTries, retries, err := c.planFirstTries()
	if err != nil {
		return firstTries, err
	}
	due := slices.DeleteFunc(slices.Clone(retries), func(r *retry) bool { return !r.isDue })
	if len(firstTries.Drafts) > 0 {
		firstTries.Drafts = c.throughSkippedDay(firstTries.Drafts)
		firstTries.More = firstTries.More || len(due) > 0 || len(c.skippedOnce) > 0
		return firstTries, nil
	}

	// A retry may need another one, so each that gives no envio alone stays in the plan.
	slices.SortStableFunc(due, func(a, b *retry) int { return cmp.Compare(a.last.Number, b.last.Number) })
	for _, next := range due {
		retries = slices.DeleteFunc(retries, func(r *retry) bool { return r == next })
		d, err := c.decide(retries)
		if err != nil {
			return d, err
		}
		if len(d.Drafts) == 0 {
			continue
		}
		if r := c.asRetry(d.Drafts[0]); r != nil && !r.isDue {
			retries = append(retries, r)
			continue
		}
		d.Drafts, d.More, d.Pauses = d.Drafts[:1], true, firstTries.Pauses
		return d, nil
	}
	return firstTries, nil
}

// Preview returns every envio that may be sent now, oldest day first.
func Preview(s Situation) (Decision, error) {
	c := newChooser(s)
	firstTries, retries, err := c.planFirstTries()
	if err != nil || !slices.ContainsFunc(retries, func(r *retry) bool { return r.isDue }) {
		return firstTries, err
	}
	d, err := c.decide(slices.DeleteFunc(retries, func(r *retry) bool { return r.isDue }))
	d.Pauses = firstTries.Pauses
	return d, err
}
