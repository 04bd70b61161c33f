package daily

import (
	"context"
	"fmt"
	"slices"

	"github.com/sagres-go/sagres/payload"
)

// Plan is what a job would send. Its fields are for reading: changing them does
// not change what [Plan.Send] does.
type Plan[T payload.Element[T]] struct {
	// Changes are in sending order: deletes, then updates that lower an amount,
	// then the rest. So no payload takes a balance past what the whole plan leaves.
	Changes []T

	// State is what [Job.State] will return once the court has accepted every
	// change. It is the input of estorno.CheckBalances and estorno.Chain.
	State []T

	// Findings has every error, warning and notice, in the order of the rows.
	Findings []Finding

	run     *run[T]
	batches []batch[T]
	blocked error // why nothing may be sent
	held    error // what Send returns at its end
}

// Plan compares the rows with what the court has accepted. It writes nothing.
//
// Give it every record that stands in the job's unidade gestora and exercício,
// not only today's, and the faulty ones too: a record with no row is deleted.
//
// A row with an error is held. Its record stays as it was last sent, or unsent,
// and the other rows go out. Rows that share a key are all held. While the key of
// a held row is unreadable, any delete might be that row's, so none goes out. The
// same holds for a reversal dated outside the exercício, whose key is another year's.
//
// Plan fails with [ErrPending] while a payload has no verdict. With
// [ErrTooManyDeletes], and no other error, it also returns the plan.
func (j Job[T]) Plan(ctx context.Context, rows []Row[T]) (*Plan[T], error) {
	r, err := j.open(ctx)
	if err != nil {
		return nil, err
	}
	taken, pending := r.payloads()
	if len(pending) > 0 {
		return nil, r.errorf("%w for %d of the payloads, from %s on; ask the court about each that Pending lists, and call Settle",
			ErrPending, len(pending), pending[0].Timestamp)
	}
	court, err := r.replay(taken, len(rows))
	if err != nil {
		return nil, err
	}

	c := r.screen(rows, r.clock().Next().Time()).compare(court)
	p := &Plan[T]{
		State: r.state(slices.Concat(court.Last, c.creates)), Findings: c.findings(),
		run: r, batches: r.pack(r.order(c.changeSet)), blocked: c.checkDeletes(),
	}
	for _, b := range p.batches {
		p.Changes = append(p.Changes, b.elements...)
	}
	p.held = c.checkHeld(p.Findings)
	return p, p.blocked
}

func (c *comparison[T]) checkDeletes() error {
	const few = 10
	limit := max(c.job.MaxDeletes, 0)
	if c.job.MaxDeletes == 0 {
		limit = max(1, min(few, c.standing/2))
	}
	if len(c.deletes) <= limit {
		return nil
	}
	return c.errorf("%w: the plan deletes %d of the %d records that stand, and the limit is %d; "+
		"check that the query gave every row, and raise MaxDeletes for one run only if each delete in Changes is meant",
		ErrTooManyDeletes, len(c.deletes), c.standing, limit)
}

func (c *comparison[T]) checkHeld(findings []Finding) error {
	first := slices.IndexFunc(findings, func(f Finding) bool { return f.Severity == payload.SeverityError })
	if first < 0 {
		return nil
	}
	rows := 0
	for i := range c.rows {
		if c.rows[i].fate >= held {
			rows++
		}
	}
	var waiting string
	if c.waiting > 0 {
		waiting = fmt.Sprintf(", and %d of the other changes wait until they are mended", c.waiting)
	}
	return c.errorf("%w: %d of %d%s; the first is %s", ErrHeld, rows, len(c.rows), waiting, findings[first])
}
