package planner

import (
	"cmp"
	"slices"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
)

// Plan is the changes of one entity that can be sent, and what is said of the others.
type Plan struct {
	Kind    Kind
	Changes []*Change // in sending order
	// Replaces has, for a row's change, those that remove or may remove the row's old
	// record. If it is accepted before them, the court has the row twice.
	Replaces map[*Change][]*Change
	// MaybeOwned has the deletes that wait only because a held row might own the record.
	MaybeOwned []*Change
	Refs       []journal.Entry // with no event; the Refs to record before anything is sent
	Faults     []RowFault      // those of the rows, in their order, then those of the records, by key

	Rows, Records int  // current ones, before the changes
	Held          int  // rows and deletes with an error
	HeldDeletes   int  // the deletes among those
	Waiting       int  // changes
	Incomplete    bool // some change waits for a cause that makes the run fail

	// These are for the guard's error.
	Orphans     int  // records with no row, whether or not their deletes can go
	NewRows     int  // rows that ask for a create, whether or not it can go
	KeptForRows int  // deletes that wait for a row that is not sent
	HasOldKey   bool // some orphan has the Ref of a row
}

// RowFault is a fault of the row or the record with that Ref.
type RowFault struct {
	Ref string
	payload.Fault
	// OfChange says that it is about the change, so a plan no longer has it once that is accepted.
	OfChange bool
	OfDelete bool // that change is a delete, so it has no row
}

// Plan applies the identity rules. blocks may have changes of other entities too.
func (d *Diff) Plan(blocks Blocks) *Plan {
	own := Blocks{}
	for _, c := range d.Changes {
		if b, ok := blocks[c]; ok {
			own[c] = b
		}
	}
	if len(own) == 0 {
		return d.unblocked
	}
	p := d.plan(own)
	slices.SortFunc(p.Changes, sendingOrder)
	return p
}

// plan is Plan with only the diff's own changes in blocks. It leaves the changes in no order.
func (d *Diff) plan(blocks Blocks) *Plan {
	rows, records := d.rows, d.records
	if len(blocks) > 0 {
		rows, records = slices.Clone(rows), slices.Clone(records)
	}
	for c, b := range blocks {
		if b.Stops() {
			stop(rows, records, c, b)
		}
	}
	records = withNewRefs(rows, records, d.table.owner, d.table.alike)
	ruled := applyRules(rows, records, d.table.owner)

	p := &Plan{Kind: d.Kind, Rows: len(rows), Orphans: len(d.deletes), Refs: d.changedRefs(records)}
	for _, r := range d.reported {
		p.addFaults(r.ref, r.key, r.faults)
		if r.change != nil {
			p.addChangeFaults(r.change, d.place(p, r.change, blocks[r.change], ruled.waiting[r.position]))
		} else if rows[r.position].status >= held {
			p.Held++
		}
		if rows[r.position].action == payload.ActionCreate {
			p.NewRows++
		}
	}
	maybeOwned := slices.Sorted(slices.Values(ruled.maybeOwned))
	for _, c := range d.deletes {
		cause := ruled.kept[c.record]
		if cause == records[c.record].cause || blocks[c].Faults.Has(payload.CodeRefused) {
			p.addChangeFaults(c, d.place(p, c, blocks[c], cause))
		} else { // it is kept for a row, and only a refusal matters more
			p.addChangeFaults(c, d.placeWaiting(p, c, cause))
			p.KeptForRows++
		}
		p.HasOldKey = p.HasOldKey || d.table.owner(c.Ref) != none
		if _, ok := slices.BinarySearch(maybeOwned, c.record); ok {
			p.MaybeOwned = append(p.MaybeOwned, c)
		}
	}
	for i := range records {
		if !records[i].deleted {
			p.Records++
		}
	}
	p.Replaces = replacements(p.Changes, rows, records, ruled)
	return p
}

// stop tells the identity rules that a change is held or waits.
func stop(rows []rowFacts, records []recordFacts, c *Change, b Block) {
	switch isHeld := hasError(b.Faults); {
	case c.row != none && isHeld:
		rows[c.row].status, rows[c.row].cause = held, &Cause{Hint: fault.ForHeldRow(c.Ref, c.Key)}
	case c.row != none:
		rows[c.row].cause = b.Cause
	case isHeld:
		records[c.record].cause = &Cause{Hint: fault.ForHeldDelete(c.Ref, c.Key)}
	default:
		records[c.record].cause = b.Cause
	}
}

// place adds a change to p as one that goes, is held or waits, and returns its
// faults. cause is nil if it goes.
func (d *Diff) place(p *Plan, c *Change, b Block, cause *Cause) payload.Faults {
	var ofValues payload.Faults // they are true of a row whether or not it goes
	if c.row != none {
		ofValues = c.own.Faults
	}
	switch {
	case cause == nil:
		p.Changes = append(p.Changes, c)
		return slices.Concat(c.own.Faults, b.Faults)
	case hasError(c.own.Faults):
		p.hold(c)
		return c.own.Faults
	case hasError(b.Faults):
		p.hold(c)
		return slices.Concat(b.Faults, ofValues)
	case b.Cause != nil && cause.Effect != Silent: // it goes later, so its notices hold
		return slices.Concat(d.placeWaiting(p, c, cause), ofValues, b.Faults)
	default:
		return slices.Concat(d.placeWaiting(p, c, cause), ofValues)
	}
}

func (p *Plan) hold(c *Change) {
	p.Held++
	if c.Action == payload.ActionDelete {
		p.HeldDeletes++
	}
}

// placeWaiting is place for a change that waits. If the options deny that, the change is held.
func (d *Diff) placeWaiting(p *Plan, c *Change, cause *Cause) payload.Faults {
	if cause.Effect == Silent {
		return nil
	}
	isRow, waits := c.row != none, fault.DeleteWaits
	if isRow {
		waits = fault.RowWaits
	}
	failsAsRow := isRow && cause.Effect == FailsIfRow
	if failsAsRow || cause.Effect == AlwaysFails {
		p.Incomplete = true
	}
	faults := d.scope.Faults(fault.Location{}, waits().Hint(cause.Hint))
	if hasError(faults) {
		p.hold(c)
	} else {
		p.Waiting++
	}
	return faults
}

func (p *Plan) addFaults(ref, key string, faults payload.Faults) {
	for _, f := range faults {
		f.Key = cmp.Or(f.Key, key)
		p.Faults = append(p.Faults, RowFault{Ref: ref, Fault: f})
	}
}

func (p *Plan) addChangeFaults(c *Change, faults payload.Faults) {
	first := len(p.Faults)
	p.addFaults(c.Ref, c.Key, faults)
	for i := first; i < len(p.Faults); i++ {
		p.Faults[i].OfChange, p.Faults[i].OfDelete = true, c.Action == payload.ActionDelete
	}
}

// replacements returns Plan.Replaces for the changes that go.
func replacements(changes []*Change, rows []rowFacts, records []recordFacts, ruled ruling) map[*Change][]*Change {
	removers := map[int]*Change{} // by record
	for _, c := range changes {
		if c.record != none {
			removers[c.record] = c
		}
	}
	var doubtful byRef[[]*Change] // the deletes that might be of a new row
	for _, i := range ruled.unowned {
		if removers[i] == nil {
			continue
		}
		doubtful.without = append(doubtful.without, removers[i])
		if records[i].ref == "" {
			doubtful.with = append(doubtful.with, removers[i])
		}
	}

	replaces := map[*Change][]*Change{}
	for _, c := range changes {
		if c.row == none || rows[c.row].neverWaits {
			continue
		}
		isCreate := c.Action == payload.ActionCreate
		if deletes := *doubtful.of(c.recordedRef); isCreate && ruled.old[c.row] == nil && deletes != nil {
			replaces[c] = deletes
		}
		for _, i := range ruled.old[c.row] {
			// An update never waits for an update, since two may replace each other.
			if remover := removers[i]; remover != nil && (isCreate || remover.Action == payload.ActionDelete) {
				replaces[c] = append(replaces[c], remover)
			}
		}
	}
	return replaces
}

// changedRefs returns the Refs that differ from the journal's, in entries no larger
// than a usual payload.
func (d *Diff) changedRefs(records []recordFacts) (entries []journal.Entry) {
	const maxSize = 1 << 20
	var keys []string
	var refs []journal.Text
	for i := range records {
		if ref := records[i].ref; ref != d.records[i].ref {
			keys, refs = append(keys, d.table.recordKey(i)), append(refs, journal.Text(ref))
		}
	}
	for len(keys) > 0 {
		n := 0
		for size := 0; n < len(keys) && size < maxSize; n++ {
			size += len(keys[n]) + len(refs[n])
		}
		entries = append(entries, journal.Entry{Keys: journal.JoinKeys(keys[:n]), Refs: refs[:n]})
		keys, refs = keys[n:], refs[n:]
	}
	return entries
}
