package daily

import (
	"fmt"

	"github.com/sagres-go/sagres/payload/daily/internal/planner"
)

// checkHeld returns ErrHeld if some plan holds a row or a delete, or has a change that waits for a correction.
func checkHeld(plans ...*planner.Plan) error {
	var rows, heldRows, heldDeletes, waiting int
	var incomplete bool
	for _, plan := range plans {
		rows += plan.Rows
		heldRows += plan.Held - plan.HeldDeletes
		heldDeletes += plan.HeldDeletes
		waiting += plan.Waiting
		incomplete = incomplete || plan.Incomplete
	}

	var alsoWait string
	if waiting > 0 {
		alsoWait = fmt.Sprintf(", and %d of the other changes wait", waiting)
	}
	aboutRows := func(first *Finding) error {
		return fmt.Errorf("%w: %d of %d%s; fix them in the ERP and keep giving them to each run; the first is %s", ErrHeld, heldRows, rows, alsoWait, first)
	}
	const aboutDeletes = "deletes were held: %d%s; if one is intended, do what its finding says, and if not, give its row again; the first is %s"

	switch firstRow, firstDelete := firstErrors(plans); {
	case firstRow != nil && firstDelete != nil:
		return both(aboutRows(firstRow), fmt.Errorf(aboutDeletes, heldDeletes, "", firstDelete))
	case firstRow != nil:
		return aboutRows(firstRow)
	case firstDelete != nil:
		return &rewordedError{ErrHeld, fmt.Sprintf(aboutDeletes, heldDeletes, alsoWait, firstDelete)}
	case !incomplete:
		return nil
	case waiting == 1:
		return fmt.Errorf("%w: 1 change waits for another record; see the findings", ErrHeld)
	default:
		return fmt.Errorf("%w: %d changes wait for other records; see the findings", ErrHeld, waiting)
	}
}

// firstErrors returns the first finding that holds a row, and the first that holds a delete. Either may be nil.
func firstErrors(plans []*planner.Plan) (ofRow, ofDelete *Finding) {
	for _, plan := range plans {
		for _, f := range plan.Faults {
			switch {
			case !planner.IsError(f.Fault):
			case f.OfDelete && ofDelete == nil:
				ofDelete = &Finding{plan.Kind.Name, f.Ref, f.Fault}
			case !f.OfDelete && ofRow == nil:
				ofRow = &Finding{plan.Kind.Name, f.Ref, f.Fault}
			}
		}
	}
	return ofRow, ofDelete
}
