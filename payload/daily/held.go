package daily

import (
	"fmt"

	"github.com/sagres-go/sagres/payload/daily/internal/planner"
)

// checkHeld returns ErrHeld if some plan holds a row or a delete, or has a change that waits for a correction.
func checkHeld(plans ...*planner.Plan) error {
	var total tally
	for _, plan := range plans {
		total.add(plan)
	}
	var alsoWait string
	if total.waiting > 0 {
		alsoWait = fmt.Sprintf(", and %d of the other changes wait", total.waiting)
	}
	switch {
	case total.firstRow != nil:
		return both(total.rowsError(alsoWait), total.deletesError(""))
	case total.firstDelete != nil:
		return total.deletesError(alsoWait)
	case !total.incomplete:
		return nil
	case total.waiting == 1:
		return fmt.Errorf("%w: 1 change waits for another record; see the findings", ErrHeld)
	default:
		return fmt.Errorf("%w: %d changes wait for other records; see the findings", ErrHeld, total.waiting)
	}
}

// tally is what some plans hold, together.
type tally struct {
	rows, heldRows, heldDeletes, waiting int
	incomplete                           bool
	firstRow, firstDelete                *Finding // the first error that holds one, or nil
}

func (t *tally) add(plan *planner.Plan) {
	t.rows += plan.Rows
	t.heldRows += plan.Held - plan.HeldDeletes
	t.heldDeletes += plan.HeldDeletes
	t.waiting += plan.Waiting
	t.incomplete = t.incomplete || plan.Incomplete
	for _, f := range plan.Faults {
		switch {
		case !planner.IsError(f.Fault):
		case f.OfDelete && t.firstDelete == nil:
			t.firstDelete = &Finding{plan.Kind.Name, f.Ref, f.Fault}
		case !f.OfDelete && t.firstRow == nil:
			t.firstRow = &Finding{plan.Kind.Name, f.Ref, f.Fault}
		}
	}
}

func (t *tally) rowsError(alsoWait string) error {
	return fmt.Errorf("%w: %d of %d%s; fix them in the ERP and keep giving them to each run; the first is %s",
		ErrHeld, t.heldRows, t.rows, alsoWait, t.firstRow)
}

// deletesError returns nil if no delete is held.
func (t *tally) deletesError(alsoWait string) error {
	if t.firstDelete == nil {
		return nil
	}
	return &rewordedError{ErrHeld, fmt.Sprintf("deletes were held: %d%s; if one is intended, do what its finding says, "+
		"and if not, give its row again; the first is %s", t.heldDeletes, alsoWait, t.firstDelete)}
}
