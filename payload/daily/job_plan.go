package daily

import (
	"context"
	"math"

	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
	"github.com/sagres-go/sagres/payload/daily/internal/planner"
)

// Plan is what a Job would send. Its fields are for reading: changing them does
// not change what [Plan.Send] does.
type Plan[T payload.Element[T]] struct {
	// Changes are in sending order: deletes, then updates that lower an amount,
	// then the rest. In this order, no balance is exceeded between two payloads.
	Changes []T

	// State is what [Job.State] will return once the court has accepted every
	// change. It is the input of estorno.CheckBalances and estorno.Chain.
	State []T

	// Findings has every error, warning and notice: first those of the rows, in
	// their order, then one for each record that is deleted or whose delete waits.
	Findings []Finding

	call    *jobCall[T]
	refs    []journal.Entry
	batches []planner.Batch
	blocked error // why nothing may be sent
	held    error // what Send returns at its end
}

// Plan compares the rows with what the court has accepted. It writes nothing.
//
// Give it every current row of the job's unidade gestora and exercício, not only
// today's, and the faulty ones too: a record with no row is deleted. The package's
// doc says which rows are held and which changes wait.
//
// Plan fails with [ErrPending] while a payload has no verdict. With
// [ErrTooManyDeletes], and no other error, it also returns the plan.
func (j Job[T]) Plan(ctx context.Context, rows []Row[T]) (*Plan[T], error) {
	c, err := j.open(ctx)
	if err != nil {
		return nil, err
	}
	if err := c.CheckPending(); err != nil {
		return nil, err
	}
	clock := c.scope.CheckClock(c.LastTimestamp(), c.scope.Now)
	if err := clock.Err(); err != nil {
		return nil, c.Errorf("%w", err)
	}
	table, err := c.table(rows)
	if err != nil {
		return nil, err
	}

	planned := table.Diff(planner.Basis{}).Plan(nil)
	p := &Plan[T]{
		Changes: convert(planned.Changes, func(change *planner.Change) T { return *c.codec.WithAction(planner.Element[T](change), change.Action) }),
		State:   c.codec.Values(table.After(planned.Changes)), Findings: findingsOf(planned),
		call: c, refs: planned.Refs, batches: planner.Pack(planned.Changes, c.scope.Settings.MaxBytes),
	}
	for _, f := range clock {
		p.Findings = append(p.Findings, Finding{Entity: planned.Kind.Name, Fault: f})
	}
	if err := checkHeld(planned); err != nil {
		p.held = c.Errorf("%w", err)
	}
	limits := planner.Limits{Deletes: j.MaxDeletes, Updates: math.MaxInt}
	if err := limits.Check([]planner.Count{planned.Count(nil)}, []*planner.Plan{planned}); err != nil {
		p.blocked = c.Errorf("%w", err)
	}
	return p, p.blocked
}
