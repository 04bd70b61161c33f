package planner

import (
	"slices"

	"github.com/sagres-go/sagres/payload"
)

// This file has the identity rules, which decide what must wait so that a corrected key neither
// loses nor repeats a record. An orphan is a record whose key no row has. In the examples the court
// has record 7, and its row now has the key 8.
//
// Own record: a record with a held row's key or Ref is neither deleted nor overwritten. If the row
// is held, its Ref shows that 7 is its record, so 7 stays.
//
// Possible owner: if a held row has no such record, no orphan is deleted, unless both have Refs. With
// no Refs, nothing links the row to 7, so every orphan stays. The guard still counts those deletes.
//
// Unreadable key: if a held row's key cannot be read, no orphan is deleted. If the clerk typed 8/26,
// every orphan stays, whatever the Refs are.
//
// Old record first: a row takes no new key while its old record stays, unless another entity needs
// this one. If the delete of 7 is held, the create of 8 waits. With no Refs, any new row might be
// that of 7, so they all wait.
//
// A row that waits is then protected as a held row is.

// rowFacts is what the rules know of a row.
type rowFacts struct {
	ref        string         // "" if it has none, or shares it
	action     payload.Action // of the change that it asks for, if any
	record     int            // the one with its key
	similar    []int          // orphans with its key, apart from an optional part
	cause      *Cause         // set if the row itself cannot be sent
	status     rowStatus
	disputed   bool // another row has its key, so the record there may be that one's
	neverWaits bool // for its old record to go: see Basis.IsNeeded
}

// recordFacts is what the rules know of a record.
type recordFacts struct {
	ref     string
	row     int    // one with its key
	cause   *Cause // set if it is an orphan whose delete cannot be sent
	deleted bool
}

func (r *recordFacts) isOrphan() bool { return r.row == none && !r.deleted }

// ruling is what the rules decide. Its maps are by position.
type ruling struct {
	waiting    map[int]*Cause // rows that are not sent, with the cause
	kept       map[int]*Cause // records that do not change, with the cause
	old        map[int][]int  // for a row, the records under other keys that are its own
	unowned    []int          // orphans that are no known row's
	maybeOwned []int          // orphans that only the rule Possible owner keeps
}

// rules is the working state of applyRules.
type rules struct {
	ruling
	rows       []rowFacts
	records    []recordFacts
	claimants  map[int][]int // the reverse of old
	orphans    []int
	anyUnkeyed bool // some row has no certain key
	// Each of these steps does nothing new the second time.
	orphansKept, createsWait byRef[bool]
}

// byRef has one value for rows or orphans that have a Ref, and one for the others.
type byRef[V any] struct{ with, without V }

func (b *byRef[V]) of(ref string) *V {
	if ref == "" {
		return &b.without
	}
	return &b.with
}

// applyRules decides which changes wait. owner finds the row with a Ref.
func applyRules(rows []rowFacts, records []recordFacts, owner func(ref string) int) ruling {
	r := rules{
		ruling: ruling{waiting: map[int]*Cause{}, kept: map[int]*Cause{}, old: map[int][]int{}},
		rows:   rows, records: records, claimants: map[int][]int{},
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
			r.keepOrphans("", row.cause)
		case row.status != later && !r.hasRecord(j) && !r.anyUnkeyed:
			r.keepOrphans(row.ref, row.cause)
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
		isWithItsRow := record.row != none && r.rows[record.row].ref == record.ref
		if record.deleted || isWithItsRow {
			continue
		}
		j := owner(record.ref)
		if j != none && (r.rows[j].cause != nil || !r.isAtItsRecord(j)) {
			claim(j, i)
		}
		if record.isOrphan() {
			r.orphans = append(r.orphans, i)
			if j == none && r.claimants[i] == nil {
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
	// A record under another key is found by the row's Ref, or by a similar key. If two rows
	// have one key, only a Ref tells whose a record is.
	hasOldByRef := len(r.old[j]) > len(row.similar)
	hasOldByKey := len(r.old[j]) > 0 && !row.disputed
	hasKeyAndRef := row.ref != "" && r.isAtItsRecord(j)
	hasKeyAlone := row.record != none && !row.disputed && mayOwn(row.ref, r.records[row.record].ref)
	return hasOldByRef || hasOldByKey || hasKeyAndRef || hasKeyAlone
}

// mayOwn reports whether the Refs of a row and a record allow them to be one.
func mayOwn(row, record string) bool { return row == "" || record == "" || row == record }

// keepOwn applies the rule Own record to a row that is not sent.
func (r *rules) keepOwn(j int) {
	if i := r.rows[j].record; i != none {
		r.keep(i, r.waiting[j])
	}
	for _, i := range r.old[j] {
		r.keep(i, r.waiting[j])
	}
}

// keepOrphans applies the rule Possible owner to a row, or Unreadable key as if to a row with no Ref.
func (r *rules) keepOrphans(rowRef string, cause *Cause) {
	done := r.orphansKept.of(rowRef)
	if *done {
		return
	}
	*done = true
	orphans := slices.DeleteFunc(slices.Clone(r.orphans), func(i int) bool {
		staysAlready := r.kept[i] != nil || r.records[i].cause != nil
		bothHaveRefs := rowRef != "" && r.records[i].ref != ""
		return staysAlready || bothHaveRefs
	})
	for _, i := range orphans {
		r.kept[i] = cause
	}
	if !r.anyUnkeyed {
		r.maybeOwned = append(r.maybeOwned, orphans...)
	}
	for _, i := range orphans {
		r.delayRowsOf(i)
	}
}

// keep leaves a record as it is.
func (r *rules) keep(i int, cause *Cause) {
	if r.kept[i] == nil {
		r.kept[i] = cause
		r.delayRowsOf(i)
	}
}

// delayRowsOf applies the rules Own record and Old record first to a record that is kept.
func (r *rules) delayRowsOf(i int) {
	record, cause := &r.records[i], r.kept[i]
	if record.row != none {
		r.delay(record.row, cause)
	}
	for _, j := range r.claimants[i] {
		r.delayForOldRecord(j, cause)
	}
	done := r.createsWait.of(record.ref)
	if _, unowned := slices.BinarySearch(r.unowned, i); !unowned || *done {
		return
	}
	*done = true
	for j := range r.rows {
		if row := &r.rows[j]; row.action == payload.ActionCreate && r.old[j] == nil && mayOwn(row.ref, record.ref) {
			r.delayForOldRecord(j, cause)
		}
	}
}

func (r *rules) delayForOldRecord(j int, cause *Cause) {
	if !r.rows[j].neverWaits {
		r.delay(j, cause)
	}
}

// delay makes a row's change wait, if it has one.
func (r *rules) delay(j int, cause *Cause) {
	if r.rows[j].action == "" || r.waiting[j] != nil {
		return
	}
	r.waiting[j] = cause
	r.keepOwn(j)
	if !r.hasRecord(j) {
		r.keepOrphans(r.rows[j].ref, cause)
	}
}
