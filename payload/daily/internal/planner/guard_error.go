package planner

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sagres-go/sagres/payload/daily/internal/journal"
)

// guardError is a stop of the guard, for all the entities of a run.
//
// One limit serves every entity, and a delete that waits now may go in the approved run. So the
// error lists every record that has no row, even if the guard did not count it, and never says
// that fewer will be deleted. If 60 credores have no row and 59 of them are in use, it says 60:
// the approved run may delete their empenhos too.
type guardError struct {
	tooManyDeletes  bool
	orphans         []string // the counts of each entity that has some
	updates         []string // the counts of each entity that is past MaxUpdates
	needed          Limits   // the least with which every entity passes
	mayBeRekeyed    bool     // some record may have no row because its key was corrected
	keptForHeldRows int      // deletes
	empty           []string // the entities that would stop the run again after an approval
}

// add takes one entity.
func (e *guardError) add(limits Limits, count Count, plan *Plan) {
	name, deletes := plan.Kind.Name, count.Deletes+count.InUse
	e.needed = Limits{max(e.needed.Deletes, deletes), max(e.needed.Updates, count.Updates)}

	var pastLimit string
	if most := limits.mostDeletes(count.Records); deletes > most {
		e.tooManyDeletes, pastLimit = true, fmt.Sprintf(" (its limit is %d)", most)
		// After an approval, the entity would have only its records in use.
		if count.NoRows && count.InUse > limits.mostDeletes(count.InUse) {
			e.empty = append(e.empty, name)
		}
	}
	if plan.Orphans > 0 {
		e.orphans = append(e.orphans, fmt.Sprintf("%s has no row for %d of %d records%s, and %d of its %d rows are new",
			name, plan.Orphans, count.Records, pastLimit, plan.NewRows, plan.Rows))
		e.mayBeRekeyed = e.mayBeRekeyed || plan.NewRows > 0 || plan.HasOldKey
	}
	if hasHeldRow := plan.Held > plan.HeldDeletes; hasHeldRow {
		e.keptForHeldRows += plan.KeptForRows
	}
	if most := limits.mostUpdates(count.Records); count.Updates > most {
		e.updates = append(e.updates, fmt.Sprintf("%s has updates for %d of %d records (its limit is %d)", name, count.Updates, count.Records, most))
	}
}

func (e *guardError) tooManyUpdates() bool { return len(e.updates) > 0 }

func (e *guardError) Unwrap() (causes []error) {
	if e.tooManyDeletes {
		causes = append(causes, journal.ErrTooManyDeletes)
	}
	if e.tooManyUpdates() {
		causes = append(causes, journal.ErrTooManyUpdates)
	}
	return causes
}

func (e *guardError) Error() string {
	var causes []string
	for _, err := range e.Unwrap() {
		causes = append(causes, err.Error())
	}
	return strings.Join(causes, " and ") + ": " + strings.Join(slices.Concat(e.orphans, e.updates, e.advice()), "; ")
}

// advice says what to check, and then how to go on.
func (e *guardError) advice() []string {
	if len(e.empty) > 0 {
		return []string{fmt.Sprintf("give the rows again for %s, because records that may be in use are not deleted, "+
			"and would stop the run again after an approval", strings.Join(e.empty, " and "))}
	}

	advice := []string{"check that each query gave all rows of this unidade gestora, and no other"}
	if e.tooManyUpdates() {
		advice = append(advice, "check their values too")
	}
	if e.mayBeRekeyed {
		advice = append(advice, "a corrected key counts too, since its old record has no row")
	}
	if e.keptForHeldRows > 0 {
		advice = append(advice, fmt.Sprintf("first fix the held rows, which keep %d of the deletes waiting", e.keptForHeldRows))
	}
	advice = append(advice, e.approval())
	if !e.tooManyUpdates() {
		advice = append(advice, "while you check, the option payload.Deny(payload.CodePlannedDelete) holds the deletes, "+
			"but it lets new rows go, so use it only if no query has a wrong row")
	}
	return advice
}

func (e *guardError) approval() string {
	var conditions, raises []string
	if len(e.orphans) > 0 {
		conditions = append(conditions, "every record with no row may be deleted")
	}
	if e.tooManyDeletes {
		raises = append(raises, fmt.Sprintf("raise MaxDeletes to %d", e.needed.Deletes))
	}
	if e.tooManyUpdates() {
		conditions = append(conditions, "each update that Plan shows is intended")
		raises = append(raises, fmt.Sprintf("raise MaxUpdates to %d", e.needed.Updates))
	}
	return fmt.Sprintf("if %s, %s until Plan passes without that change, and then restore it",
		strings.Join(conditions, " and "), strings.Join(raises, " and "))
}
