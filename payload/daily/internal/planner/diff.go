package planner

import (
	"iter"
	"slices"
	"strings"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/wire"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/calendar"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
)

// Diff is the changes that the rows and the records of one entity ask for, before
// the identity rules. Its methods change nothing.
type Diff struct {
	Kind Kind
	// Changes are those that nothing of their own stops, in sending order.
	Changes []*Change

	scope     Scope
	basis     Basis
	table     untyped
	rows      []rowFacts    // parallel to the table's
	records   []recordFacts // parallel to the table's
	reported  []reportedRow // in the rows' order
	deletes   []*Change     // by key
	byKey     map[string]*Change
	unblocked *Plan                      // with no blocks
	users     []func() map[string]string // for each need
}

// Basis is what a Reporter's diff depends on, besides the entity's rows and records.
// A Job gives the zero Basis.
type Basis struct {
	LastAccepted payload.Date // the latest day that the court has
	// IsNeeded says that an entity of the call needs this one. A row's change then never
	// waits for the row's old record to go, since that record stays for as long as it is needed.
	IsNeeded bool
	// AtCourt says that the court already has the rows, so their values are not checked.
	AtCourt bool
}

// reportedRow is a row with a fault or a change. Most rows have neither.
type reportedRow struct {
	position int
	ref, key string
	faults   payload.Faults
	change   *Change
}

// untyped is what a Diff still needs of its Table.
type untyped interface {
	owner(ref string) int
	recordKey(i int) string
	recordAt(key string) int
	alike(a, b int) bool
	nameInChange(c *Change, n Need) string
	carried(part *journal.Entry, changes []*Change) []*Change
}

// Diff compares the rows with the records. [Table.Accept] and [Table.Screen] must come first.
func (t *Table[T]) Diff(basis Basis) *Diff {
	d := &Diff{Kind: t.kind, scope: t.scope, basis: basis, table: t}
	d.rows, d.records, d.users = make([]rowFacts, len(t.rows)), make([]recordFacts, len(t.records.notes)), t.usersOf(d)
	for i, n := range t.records.notes {
		d.records[i] = recordFacts{ref: n.ref, row: none, deleted: t.records.isDeleted(i)}
	}
	for j := range t.rows {
		t.addRow(d, j)
	}
	for i, sent := range t.records.ledger.Last {
		if d.records[i].isOrphan() {
			d.deletes = append(d.deletes, t.propose(payload.ActionDelete, sent, none, i))
		}
	}
	slices.SortFunc(d.deletes, func(a, b *Change) int { return strings.Compare(a.Key, b.Key) })

	for c := range d.all() {
		if c.own.Stops() {
			stop(d.rows, d.records, c, c.own)
		} else {
			d.Changes = append(d.Changes, c)
		}
	}
	d.addSimilarOrphans()
	d.unblocked = d.plan(nil)
	undatedEnvios := t.kind.Undated && t.scope.Mode == ForReporter
	if undatedEnvios && calendar.After(t.scope.Day, basis.LastAccepted) {
		d.advanceCreates(calendar.Add(basis.LastAccepted, 1))
	}
	slices.SortFunc(d.Changes, sendingOrder)
	slices.SortFunc(d.unblocked.Changes, sendingOrder)
	d.byKey = make(map[string]*Change, len(d.Changes))
	for _, c := range d.Changes {
		d.byKey[c.Key] = c
	}
	return d
}

// all yields every change, even those that something of their own stops.
func (d *Diff) all() iter.Seq[*Change] {
	return func(yield func(*Change) bool) {
		for _, r := range d.reported {
			if r.change != nil && !yield(r.change) {
				return
			}
		}
		slices.Values(d.deletes)(yield)
	}
}

// addRow finds the record of row j, and the change that the row asks for.
func (t *Table[T]) addRow(d *Diff, j int) {
	r, facts := &t.rows[j], &d.rows[j]
	*facts = rowFacts{status: r.status, record: none, disputed: r.sharesKey}
	if !r.sharesRef {
		facts.ref = r.Ref
	}
	if r.status != unkeyed {
		if i := t.records.ledger.Find(&r.Element); i != none && !d.records[i].deleted {
			facts.record, d.records[i].row = i, j
			if r.Ref != "" && r.Ref == d.records[i].ref { // even if a join gave the row twice
				facts.disputed = false
			}
		}
	}

	reported := reportedRow{position: j, ref: r.Ref, faults: r.Faults}
	switch {
	case r.status >= held:
		facts.cause = &Cause{Hint: fault.ForHeldRow(r.Ref, r.Key)}
	case r.status == later:
		facts.cause = &Cause{Hint: fault.ForLaterDay(r.Ref, r.Day.String())}
	case facts.record == none:
		reported.change = t.propose(payload.ActionCreate, &r.Element, j, none)
	default:
		wanted, faults := t.codec.Update(t.records.ledger.Last[facts.record], t.records.notes[facts.record].day, r)
		reported.faults = append(slices.Clip(r.Faults), faults...)
		if hasError(faults) {
			facts.status, facts.cause = held, &Cause{Hint: fault.ForHeldRow(r.Ref, t.keyOf(r))}
		} else if wanted != nil {
			reported.change = t.propose(payload.ActionUpdate, wanted, j, facts.record)
		}
	}
	if c := reported.change; c != nil {
		facts.action, c.recordedRef = c.Action, facts.ref
		facts.neverWaits = d.basis.IsNeeded
		if !d.basis.AtCourt && !hasError(c.own.Faults) {
			c.own.Faults = append(c.own.Faults, t.codec.CheckValues(Element[T](c))...)
		}
	}
	if reported.change != nil || len(reported.faults) > 0 || r.status == later {
		reported.key = t.keyOf(r)
		d.reported = append(d.reported, reported)
	}
}

// propose returns the change that makes e of record i, for row j. Either may be none.
func (t *Table[T]) propose(action payload.Action, e *T, j, i int) *Change {
	encoded := t.codec.Encode(e, action)
	c := &Change{Action: action, Key: t.codec.Key(e), Layout: encoded.Layout, row: j, record: i, element: e, json: encoded.JSON}
	var rowDay, recordDay payload.Date
	if j != none {
		c.Ref, rowDay, c.Delta = t.rows[j].Ref, t.rows[j].Day, t.codec.Amount(e)
	}
	if i != none {
		recordDay, c.Delta = t.records.notes[i].day, c.Delta.Sub(t.codec.Amount(t.records.ledger.Last[i]))
	}

	switch {
	case t.scope.Mode == ForJob:
		c.Day = encoded.LeftOut
	case t.kind.Undated:
		c.Day = t.scope.Day
	case !recordDay.IsZero() && calendar.Year(recordDay) == t.scope.Exercicio:
		c.Day = recordDay
	case !rowDay.IsZero():
		c.Day = rowDay
	default:
		c.Day = t.scope.Day
	}

	c.own.Faults = encoded.Faults
	if limit := t.scope.Settings.MaxBytes; action == payload.ActionDelete {
		c.Ref, c.recordedRef = t.records.notes[i].ref, t.records.notes[i].ref
		c.own.Faults = t.scope.Faults(fault.Location{}, fault.WillDelete())
		if hasError(c.own.Faults) {
			c.own.Faults = t.scope.Faults(fault.Location{}, fault.WillDelete().Hint(fault.UntilApproved()))
		}
	} else if wire.EnvelopeSize+len(c.json) > limit && !hasError(c.own.Faults) {
		c.own.Faults = append(c.own.Faults, t.scope.Faults(fault.Location{}, fault.ElementTooLarge(limit))...)
	}
	if t.scope.Mode == ForReporter && calendar.After(c.Day, t.scope.Day) {
		c.own.Cause = &Cause{Hint: fault.ForLaterDay(c.Ref, c.Day.String())}
	}
	return c
}

// advanceCreates moves the creates of an undated entity to the first new day, because
// that day's other records may need them. What they replace goes with them.
func (d *Diff) advanceCreates(firstNew payload.Date) {
	moving := slices.DeleteFunc(slices.Clone(d.unblocked.Changes), func(c *Change) bool { return c.Action != payload.ActionCreate })
	for _, c := range moving {
		c.Day = firstNew
	}
	for n := 0; n < len(moving); n++ {
		for _, replaced := range d.unblocked.Replaces[moving[n]] {
			if replaced.Day != firstNew {
				replaced.Day, moving = firstNew, append(moving, replaced)
			}
		}
	}
}
