package planner

import "github.com/sagres-go/sagres/payload"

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

// Limits are the fields MaxDeletes and MaxUpdates.
type Limits struct{ Deletes, Updates int }

// mostDeletes returns how many deletes the guard allows in an entity with that many records.
func (l Limits) mostDeletes(records int) int { return limit(l.Deletes, max(1, min(few, records/2))) }

func (l Limits) mostUpdates(records int) int { return limit(l.Updates, max(few, records*30/100)) }

// limit returns what a MaxDeletes or MaxUpdates field allows.
func limit(given, byDefault int) int {
	if given == 0 {
		return byDefault
	}
	return max(given, 0)
}

// Check applies the limits to each entity's count. plans is parallel to counts.
func (l Limits) Check(counts []Count, plans []*Plan) error {
	var stop guardError
	for i, count := range counts {
		stop.add(l, count, plans[i])
	}
	if !stop.tooManyDeletes && !stop.tooManyUpdates() {
		return nil
	}
	return &stop
}
