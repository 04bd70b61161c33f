package daily

import (
	"context"
	"time"

	"github.com/sagres-go/sagres/internal/journal"
	"github.com/sagres-go/sagres/internal/planner"
	"github.com/sagres-go/sagres/payload"
)

// Plan is what a [Job] would send. Its fields are for reading: changing them does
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
	refs    []journal.Record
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
	now := time.Now()
	clock := planner.CheckClock(c.planner.Settings, c.LastTimestamp(), now)
	if err := clock.Err(); err != nil {
		return nil, c.Errorf("%w", err)
	}
	accepted, _ := c.JobRecords()
	records, err := c.planner.Replay(accepted, len(rows))
	if err != nil {
		return nil, err
	}

	planned := c.planner.Compare(c.planner.Screen(len(rows), rowsAt(rows), now), records, nil)
	p := &Plan[T]{
		Changes: convert(planned.Changes, planned.Element), State: planned.State(), Findings: asFindings(planned.Findings),
		call: c, refs: planned.Refs, batches: planned.Pack(planned.Changes),
	}
	for _, f := range clock {
		p.Findings = append(p.Findings, Finding{Entity: c.planner.View.Entity, Fault: f})
	}
	if err := planned.CheckHeld(); err != nil {
		p.held = c.Errorf("%w", err)
	}
	if err := planned.CheckDeletes(j.MaxDeletes); err != nil {
		p.blocked = c.Errorf("%w", err)
	}
	return p, p.blocked
}
