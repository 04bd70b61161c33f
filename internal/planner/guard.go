package planner

import (
	"fmt"
	"slices"

	"github.com/sagres-go/sagres/internal/journal"
)

// few is how many changes never look like a wrong query in a large entity.
const few = 10

// limit returns what a MaxDeletes or MaxUpdates field allows.
func limit(given, byDefault int) int {
	if given == 0 {
		return byDefault
	}
	return max(given, 0)
}

// CheckDeletes applies MaxDeletes.
func (s *Summary) CheckDeletes(maxDeletes int) error {
	if n := limit(maxDeletes, max(1, min(few, s.Records/2))); s.Deletes > n {
		return fmt.Errorf("%w: the plan deletes %d of the %d current records, and the limit is %d; "+
			"check that the query gave every row, and raise MaxDeletes for one run only if each delete in the findings is intended",
			journal.ErrTooManyDeletes, s.Deletes, s.Records, n)
	}
	return nil
}

// CheckUpdates applies MaxUpdates.
func (s *Summary) CheckUpdates(maxUpdates int) error {
	if n := limit(maxUpdates, max(few, s.Records*30/100)); s.Updates > n {
		return fmt.Errorf("%w: the plan updates %d of the %d current records, and the limit is %d; "+
			"check that the query gave the right values, and raise MaxUpdates for one run only if each update that Plan shows is intended",
			journal.ErrTooManyUpdates, s.Updates, s.Records, n)
	}
	return nil
}

// CheckHeld returns ErrHeld if something was held, or a row waits.
func (s *Summary) CheckHeld() error {
	first := slices.IndexFunc(s.Findings, func(f Finding) bool { return isError(f.Fault) })
	if first < 0 && s.WaitingRows == 0 {
		return nil
	}
	text := fmt.Sprintf("%d of %d", s.Held, s.Rows)
	if n := s.WaitingRows + s.WaitingDeletes; n > 0 {
		text += fmt.Sprintf(", and %d of the other changes wait", n)
	}
	if first < 0 {
		return fmt.Errorf("%w: %s; the findings say for what", journal.ErrHeld, text)
	}
	return fmt.Errorf("%w: %s; fix them in the ERP and keep giving them to each run; the first is %s", journal.ErrHeld, text, s.Findings[first])
}
