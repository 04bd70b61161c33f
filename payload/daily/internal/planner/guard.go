package planner

import (
	"fmt"

	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
)

// few is how many changes never look like a wrong query in a large entity.
const few = 10

// Count is what the guards look at in one entity.
type Count struct {
	Records                   int
	Creates, Updates, Deletes int
	MaybeOwned                int // those of Deletes that wait for a held row
	InUse                     int // further deletes, which wait for a record in use and count too
	NoRows                    bool
}

// Count counts the plan's changes, apart from those that are exempt. It leaves InUse to the caller.
func (p *Plan) Count(exempt map[*Change]bool) Count {
	count := Count{Records: p.Records, NoRows: p.Rows == 0}
	for _, c := range p.Changes {
		switch {
		case exempt[c]:
		case c.Action == payload.ActionCreate:
			count.Creates++
		case c.Action == payload.ActionUpdate:
			count.Updates++
		case c.Action == payload.ActionDelete:
			count.Deletes++
		}
	}
	for _, c := range p.MaybeOwned {
		if !exempt[c] {
			count.Deletes++
			count.MaybeOwned++
		}
	}
	return count
}

// LostRows returns how many rows some deletes stand for. The old keys of a row that is still
// there count as one, and as none once the court has its new key.
func (d *Diff) LostRows(deletes []*Change) (lost int) {
	moving := map[string]bool{}
	for _, c := range deletes {
		j := d.table.owner(c.Ref)
		switch {
		case j == none:
			lost++
		case d.rows[j].record == none || d.records[d.rows[j].record].ref != c.Ref:
			moving[c.Ref] = true
		}
	}
	return lost + len(moving)
}

// limit returns what a MaxDeletes or MaxUpdates field allows.
func limit(given, byDefault int) int {
	if given == 0 {
		return byDefault
	}
	return max(given, 0)
}

// CheckDeletes applies MaxDeletes. Its error says what ends it.
func (c Count) CheckDeletes(maxDeletes int) error {
	lost, most := c.Deletes+c.InUse, limit(maxDeletes, max(1, min(few, c.Records/2)))
	switch {
	case lost <= most:
		return nil
	case c.InUse > 0 && c.NoRows:
		return fmt.Errorf("%w: the run has no row for the %d current records, and the limit is %d; give the rows again; "+
			"no approval ends this error, because records in use are never deleted",
			journal.ErrTooManyDeletes, c.Records, most)
	case c.InUse > 0:
		return fmt.Errorf("%w: %d of the %d current records have no row, and the limit is %d; those in use stay, but the plan deletes %d and creates %d; "+
			"check that the query gave every row of this unidade gestora, and no other; if the changes that Plan shows are intended, "+
			"raise MaxDeletes to %[2]d for the run that sends them, and then restore it%[7]s",
			journal.ErrTooManyDeletes, lost, c.Records, most, c.Deletes, c.Creates, c.adviseOnHeldRows())
	default:
		return fmt.Errorf("%w: the plan deletes %d of the %d current records, and the limit is %d; check that the query gave every row; "+
			"meanwhile, the option payload.Deny(payload.CodePlannedDelete) holds the deletes and lets the rest go; if each delete in the "+
			"findings is intended, run without that option, raise MaxDeletes to %[2]d for the runs that send them, and then restore it%[5]s",
			journal.ErrTooManyDeletes, lost, c.Records, most, c.adviseOnHeldRows())
	}
}

func (c Count) adviseOnHeldRows() string {
	if c.MaybeOwned == 0 {
		return ""
	}
	return fmt.Sprintf("; first fix the held rows, which keep %d of the deletes waiting", c.MaybeOwned)
}

// CheckUpdates applies MaxUpdates.
func (c Count) CheckUpdates(maxUpdates int) error {
	if n := limit(maxUpdates, max(few, c.Records*30/100)); c.Updates > n {
		return fmt.Errorf("%w: the plan updates %d of the %d current records, and the limit is %d; check that the query gave the right values; "+
			"if each update that Plan shows is intended, raise MaxUpdates to %[2]d for the runs that send them, and then restore it",
			journal.ErrTooManyUpdates, c.Updates, c.Records, n)
	}
	return nil
}
