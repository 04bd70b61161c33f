package planner

import (
	"slices"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/payload"
)

// This file has the identity rules, which decide what must wait so that a
// corrected key neither loses nor repeats a record. An orphan is a record whose
// key no row has.
//
//  1. A record with a held row's key or Ref is neither deleted nor overwritten.
//  2. A held row with no such record might own any orphan, so it keeps them all,
//     except where both have Refs.
//  3. A held row with no certain key keeps every orphan.
//  4. A row takes no new key while its old record is kept. If Refs cannot tell whose
//     a kept orphan is, every create that might be its row waits.
//
// A row that waits is then protected as a held row is.

// rowFacts is what the rules know of a row.
type rowFacts struct {
	ref      string         // "" if it has none, or shares it
	action   payload.Action // of the change that it asks for, if any
	record   int            // the one with its key
	similar  []int          // orphans with its key, apart from an optional part
	cause    *fault.Problem // set if the row itself cannot be sent
	status   rowStatus
	disputed bool // another row has its key, so the record there may be that one's
}

// recordFacts is what the rules know of a record.
type recordFacts struct {
	ref     string
	row     int            // one with its key
	cause   *fault.Problem // set if it is an orphan whose delete cannot be sent
	deleted bool
}

func (r *recordFacts) isOrphan() bool { return r.row == none && !r.deleted }

// ruling is what the rules decide. Its maps are by position.
type ruling struct {
	waiting map[int]*fault.Problem // rows that are not sent, with the cause
	kept    map[int]*fault.Problem // records that do not change, with the cause
	old     map[int][]int          // for a row, the records under other keys that are its own
	unowned []int                  // orphans that are no known row's
	doubted int                    // orphans that only rule 2 keeps
}

// rules is the working state of applyRules.
type rules struct {
	ruling
	rows       []rowFacts
	records    []recordFacts
	claimants  map[int][]int // the reverse of old
	orphans    []int
	anyUnkeyed bool // some row has no certain key
	// Each of these steps does nothing new the second time. The key says whether
	// the row or the orphan that caused it has a Ref.
	orphansKept, createsWait map[bool]bool
}

// applyRules decides which changes wait. owner finds the row with a Ref.
func applyRules(rows []rowFacts, records []recordFacts, owner func(ref string) int) ruling {
	r := rules{
		ruling: ruling{waiting: map[int]*fault.Problem{}, kept: map[int]*fault.Problem{}, old: map[int][]int{}},
		rows:   rows, records: records, claimants: map[int][]int{}, orphansKept: map[bool]bool{}, createsWait: map[bool]bool{},
	}
	r.findOwners(owner)
	var stopped []int
	for j := range rows {
		if rows[j].cause != nil {
			stopped, r.waiting[j] = append(stopped, j), rows[j].cause
			r.anyUnkeyed = r.anyUnkeyed || rows[j].status == unkeyed
		}
	}
	for _, j := range stopped {
		r.keepOwn(j)
	}
	for _, i := range r.orphans {
		if records[i].cause != nil {
			r.keep(i, records[i].cause)
		}
	}
	for _, j := range stopped {
		switch row := &rows[j]; {
		case row.status == unkeyed:
			r.keepOrphans(false, row.cause)
		case row.status != later && !r.hasRecord(j) && !r.anyUnkeyed:
			r.keepOrphans(row.ref != "", row.cause)
		}
	}
	return r.ruling
}

func (r *rules) findOwners(owner func(ref string) int) {
	claim := func(j, i int) {
		if !slices.Contains(r.old[j], i) {
			r.old[j], r.claimants[i] = append(r.old[j], i), append(r.claimants[i], j)
		}
	}
	for j := range r.rows {
		for _, i := range r.rows[j].similar {
			claim(j, i)
		}
	}
	for i := range r.records {
		record := &r.records[i]
		if record.deleted || record.row != none && r.rows[record.row].ref == record.ref {
			continue
		}
		j := owner(record.ref)
		if j != none && (r.rows[j].cause != nil || !r.isAtItsRecord(j)) {
			claim(j, i)
		}
		if record.isOrphan() {
			if r.orphans = append(r.orphans, i); j == none && r.claimants[i] == nil {
				r.unowned = append(r.unowned, i)
			}
		}
	}
}

// isAtItsRecord reports whether a record has both the row's key and its Ref.
func (r *rules) isAtItsRecord(j int) bool {
	row := &r.rows[j]
	return row.record != none && r.records[row.record].ref == row.ref
}

// hasRecord reports whether some record is surely, or most likely, the row's.
func (r *rules) hasRecord(j int) bool {
	row := &r.rows[j]
	if len(r.old[j]) > 0 && (!row.disputed || len(r.old[j]) > len(row.similar)) {
		return true
	}
	return row.record != none && (r.isAtItsRecord(j) && row.ref != "" || !row.disputed && mayOwn(row.ref, r.records[row.record].ref))
}

// mayOwn reports whether the Refs of a row and a record allow them to be one.
func mayOwn(row, record string) bool { return row == "" || record == "" || row == record }

// keepOwn applies rule 1 to a row that is not sent.
func (r *rules) keepOwn(j int) {
	if i := r.rows[j].record; i != none {
		r.keep(i, r.waiting[j])
	}
	for _, i := range r.old[j] {
		r.keep(i, r.waiting[j])
	}
}

// keepOrphans applies rule 2 to a row, or rule 3 as if to a row with no Ref.
func (r *rules) keepOrphans(hasRef bool, cause *fault.Problem) {
	if r.orphansKept[hasRef] {
		return
	}
	r.orphansKept[hasRef] = true
	orphans := slices.DeleteFunc(slices.Clone(r.orphans), func(i int) bool {
		return r.kept[i] != nil || r.records[i].cause != nil || hasRef && r.records[i].ref != ""
	})
	for _, i := range orphans {
		r.kept[i] = cause
	}
	if !r.anyUnkeyed {
		r.doubted += len(orphans)
	}
	for _, i := range orphans {
		r.delayRowsOf(i)
	}
}

// keep leaves a record as it is.
func (r *rules) keep(i int, cause *fault.Problem) {
	if r.kept[i] == nil {
		r.kept[i] = cause
		r.delayRowsOf(i)
	}
}

// delayRowsOf applies rules 1 and 4 to a record that is kept.
func (r *rules) delayRowsOf(i int) {
	record, cause := &r.records[i], r.kept[i]
	if record.row != none {
		r.delay(record.row, cause)
	}
	for _, j := range r.claimants[i] {
		r.delay(j, cause)
	}
	hasRef := record.ref != ""
	if _, unowned := slices.BinarySearch(r.unowned, i); !unowned || r.createsWait[hasRef] {
		return
	}
	r.createsWait[hasRef] = true
	for j := range r.rows {
		if row := &r.rows[j]; row.action == payload.ActionCreate && r.old[j] == nil && mayOwn(row.ref, record.ref) {
			r.delay(j, cause)
		}
	}
}

// delay makes a row's change wait, if it has one.
func (r *rules) delay(j int, cause *fault.Problem) {
	if r.rows[j].action == "" || r.waiting[j] != nil {
		return
	}
	r.waiting[j] = cause
	if r.keepOwn(j); !r.hasRecord(j) {
		r.keepOrphans(r.rows[j].ref != "", cause)
	}
}
