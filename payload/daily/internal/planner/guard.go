package planner

import (
	"fmt"
	"slices"

	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
)

// Few is how many changes never look like a wrong query in a large entity.
const Few = 10

// Count is what the guards look at in one entity.
type Count struct{ Records, Deletes, Updates int }

// Count counts the plan's deletes and updates, apart from those that are exempt.
func (p *Plan) Count(exempt map[*Change]bool) Count {
	count := Count{Records: p.Records}
	for _, c := range slices.Concat(p.Changes, p.MaybeOwned) {
		switch {
		case exempt[c]:
		case c.Action == payload.ActionDelete:
			count.Deletes++
		case c.Action == payload.ActionUpdate:
			count.Updates++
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

// CheckDeletes applies MaxDeletes.
func (c Count) CheckDeletes(maxDeletes int) error {
	if n := limit(maxDeletes, max(1, min(Few, c.Records/2))); c.Deletes > n {
		return fmt.Errorf("%w: the plan deletes %d of the %d current records, and the limit is %d; check that the query gave every row; "+
			"meanwhile, the option payload.Deny(payload.CodePlannedDelete) holds the deletes and lets the rest go; if each delete in the "+
			"findings is intended, run without that option and raise MaxDeletes until all have been sent, which may take several runs",
			journal.ErrTooManyDeletes, c.Deletes, c.Records, n)
	}
	return nil
}

// CheckUpdates applies MaxUpdates.
func (c Count) CheckUpdates(maxUpdates int) error {
	if n := limit(maxUpdates, max(Few, c.Records*30/100)); c.Updates > n {
		return fmt.Errorf("%w: the plan updates %d of the %d current records, and the limit is %d; check that the query gave the right values; "+
			"if each update that Plan shows is intended, raise MaxUpdates until all have been sent, which may take several runs",
			journal.ErrTooManyUpdates, c.Updates, c.Records, n)
	}
	return nil
}
