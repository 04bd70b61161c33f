package planner

import (
	"slices"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/calendar"
)

// Row is a current row of the ERP, with the faults that it has on its own.
type Row[T any] struct {
	Element T
	Ref     string
	Day     payload.Date // for a Reporter, unless the entity is undated
	// Key is the key string for findings. With an error in Faults, it is empty if the key
	// is not certain. Without one, it may be left empty if it is the element's.
	Key       string
	Faults    payload.Faults
	OtherYear bool // one of its errors is that it is of another year
	FromError bool // the ERP gave it with an error

	status         rowStatus
	sharesKey      bool
	sharesRef      bool
	refNamesOthers bool // a row with another key has its Ref
}

// rowStatus says whether a row can be sent.
type rowStatus uint8

const (
	valid   rowStatus = iota
	later             // it is valid, and its day is after the run's
	held              // it has an error
	unkeyed           // it has an error, and its key is unreadable or of another year
)

// none is the position of no row and no record.
const none = -1

// Table has the rows and the records of one entity.
type Table[T any] struct {
	codec   Codec[T]
	kind    Kind
	scope   Scope
	size    int       // about how many rows and records it has
	read    Reader[T] // nil once the rows are screened
	rows    []Row[T]
	byRef   map[string]int // the position of the first row with each Ref
	records *records[T]    // nil until Accept
}

// Reader returns the ERP's rows. sent returns the record with an element's key, or nil,
// so that a row which equals its record can share that one's memory.
type Reader[T any] func(sent func(*T) *T) []Row[T]

// NewTable returns a table for about size rows. read is nil if there are none.
func NewTable[T any](codec Codec[T], scope Scope, size int, read Reader[T]) *Table[T] {
	return &Table[T]{codec: codec, kind: codec.Kind(), scope: scope, size: size, read: read}
}

// Screen reads the rows and finds the faults that they have on their own, unless it has
// done that before. It takes less memory after [Table.Accept].
func (t *Table[T]) Screen() {
	if t.read == nil {
		return
	}
	t.rows, t.read = t.read(t.sent), nil
	t.noteDistantDays()
	for i := range t.rows {
		t.rows[i].status = statusOf(&t.rows[i], t.scope.Day)
	}
	t.holdSharedKeys()
	t.markSharedRefs()
}

func (t *Table[T]) sent(e *T) *T {
	if t.records == nil {
		return nil
	}
	if i := t.records.ledger.Find(e); i != none {
		return t.records.ledger.Last[i]
	}
	return nil
}

// Kind returns the entity's kind.
func (t *Table[T]) Kind() Kind { return t.kind }

func statusOf[T any](r *Row[T], runDay payload.Date) rowStatus {
	switch failed := hasError(r.Faults); {
	case failed && (r.OtherYear || r.Key == ""):
		return unkeyed
	case failed:
		return held
	case calendar.After(r.Day, runDay):
		return later
	default:
		return valid
	}
}

// keyOf returns the key string for a row's findings.
func (t *Table[T]) keyOf(r *Row[T]) string {
	if r.Key != "" || r.status == unkeyed {
		return r.Key
	}
	return t.codec.Key(&r.Element)
}

// noteDistantDays gives a notice to each row that would wait for a month or more. It replaces
// the notice of the date alone, which does not say that the row waits.
func (t *Table[T]) noteDistantDays() {
	const distant = 31
	today, at := payload.CourtDate(t.scope.Now), fault.Location{}
	if t.kind.DateField != "" {
		at = fault.Field(t.kind.DateField)
	}
	last := calendar.Add(today, distant-1)
	for i := range t.rows {
		r := &t.rows[i]
		if !calendar.After(r.Day, last) || hasError(r.Faults) {
			continue
		}
		r.Faults = slices.DeleteFunc(r.Faults, func(f payload.Fault) bool {
			return f.Code == payload.CodeImplausibleDate && f.Field == t.kind.DateField
		})
		r.Key = t.keyOf(r)
		r.Faults = append(r.Faults, t.scope.Faults(at, fault.DistantDay(r.Day.String(), today.String()))...)
	}
}

// holdSharedKeys holds all the rows that would be sent with one key.
func (t *Table[T]) holdSharedKeys() {
	index := t.codec.Identity().NewIndex(func(i int) *T { return &t.rows[i].Element }, len(t.rows))
	for i := range t.rows {
		if t.rows[i].status == unkeyed {
			continue
		}
		first := index.Add(i)
		if first == i {
			continue
		}
		t.holdSharedKey(&t.rows[i], t.rows[first].Ref)
		if !t.rows[first].sharesKey {
			t.holdSharedKey(&t.rows[first], t.rows[i].Ref)
		}
	}
}

func (t *Table[T]) holdSharedKey(r *Row[T], otherRef string) {
	// A Scan that stopped early in a reused element has the key of the row before.
	stale := r.FromError && !slices.ContainsFunc(r.Faults, func(f payload.Fault) bool { return f.Key != "" })
	shared := fault.SharedKey(t.codec.Key(&r.Element), otherRef).Rule(t.kind.Rules.RepeatedKey)
	r.Faults = append(r.Faults, Public(shared.Faults())...) // no option allows it
	r.Key, r.status, r.sharesKey = t.keyOf(r), held, true
	if stale {
		r.status = unkeyed
	}
}

func (t *Table[T]) markSharedRefs() {
	for i := range t.rows {
		r := &t.rows[i]
		if r.Ref == "" {
			continue
		}
		if t.byRef == nil {
			t.byRef = make(map[string]int, len(t.rows))
		}
		n, seen := t.byRef[r.Ref]
		if !seen {
			t.byRef[r.Ref] = i
			continue
		}
		first := &t.rows[n]
		first.sharesRef, r.sharesRef = true, true
		if r.status < held || r.Key != first.Key {
			first.refNamesOthers = true
		}
	}
}

// owner returns the position of the row that a Ref names, or none. A shared Ref
// names no row, unless a join gave one row twice: it then still protects its record.
func (t *Table[T]) owner(ref string) int {
	if i, ok := t.byRef[ref]; ok && !t.rows[i].refNamesOthers {
		return i
	}
	return none
}

// Screened returns a plan with no changes, which has the faults that [Table.Screen] found.
func (t *Table[T]) Screened() *Plan {
	p := &Plan{Kind: t.kind, Rows: len(t.rows)}
	for i := range t.rows {
		r := &t.rows[i]
		if len(r.Faults) > 0 {
			p.addFaults(r.Ref, t.keyOf(r), r.Faults)
		}
		if r.status >= held {
			p.Held++
		}
	}
	return p
}
