package planner

import (
	"slices"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/payload"
)

// none is the position of no row and no record.
const none = -1

// matching pairs rows with records by key. Its slices are parallel to theirs.
type matching[T any] struct {
	rows    []rowFacts
	records []recordFacts
	// Few rows and records ask for a change, so these are by position.
	ofRow, ofRecord map[int]*proposal[T]
	faults          map[int]payload.Faults // found in a row by comparing it with its record
}

// match finds each row's record, and the change that each row and record asks for.
func (p Planner[T]) match(rows *Rows[T], records *Records[T], blocker Blocker[T]) *matching[T] {
	sent := records.ledger.Last
	m := &matching[T]{
		make([]rowFacts, len(rows.rows)), make([]recordFacts, len(sent)),
		map[int]*proposal[T]{}, map[int]*proposal[T]{}, map[int]payload.Faults{},
	}
	for i := range sent {
		m.records[i] = recordFacts{ref: records.notes[i].ref, row: none, deleted: p.action(sent[i]) == payload.ActionDelete}
	}
	wanted := new(T)
	for j := range rows.rows {
		r, facts := &rows.rows[j], &m.rows[j]
		*facts = rowFacts{status: r.status, record: none, disputed: r.sharesKey}
		if !r.sharesRef {
			facts.ref = r.ref
		}
		if r.status != unkeyed {
			*wanted = r.element
			p.View.Project(wanted)
			if i := records.ledger.Find(wanted); i != none && !m.records[i].deleted {
				facts.record, m.records[i].row = i, j
				if r.ref != "" && r.ref == m.records[i].ref { // even if a join gave the row twice
					facts.disputed = false
				}
			}
		}
		switch r.status {
		case valid:
			c, faults := p.changeFor(r, wanted, records, facts.record)
			block := Block{Faults: faults}
			if c != nil {
				c.block = p.blockOf(c, faults, blocker)
				m.ofRow[j], facts.action, block = c, c.Action, c.block
			}
			if block.Faults != nil {
				m.faults[j] = block.Faults
			}
			if facts.cause = block.Cause; hasError(block.Faults) {
				facts.status, facts.cause = held, fault.ForHeldRow(r.ref, p.View.FullKey.String(&r.element))
			}
		case later:
			facts.cause = fault.ForLaterDay(r.ref, r.day)
		default:
			facts.cause = fault.ForHeldRow(r.ref, r.key)
		}
	}

	for i := range sent {
		if facts := &m.records[i]; facts.isOrphan() {
			c := p.propose(payload.ActionDelete, sent[i], sent[i], records.notes[i], nil)
			c.block = p.blockOf(c, Faults(p.Settings, fault.Location{}, fault.WillDelete()), blocker)
			if m.ofRecord[i], facts.cause = c, c.block.Cause; hasError(c.block.Faults) {
				facts.cause = fault.ForHeldDelete(c.Ref, c.Key)
			}
		}
	}
	p.addSimilarOrphans(m, rows, sent)
	return m
}

// changeFor returns the change that a valid row asks for, or nil, and the faults
// that only a comparison with record i shows.
func (p Planner[T]) changeFor(r *row[T], wanted *T, records *Records[T], i int) (*proposal[T], payload.Faults) {
	if i == none {
		return p.propose(payload.ActionCreate, nil, wanted, note{}, r), nil
	}
	sent, n := records.ledger.Last[i], records.notes[i]
	var faults payload.Faults
	name, date := p.View.Day(wanted)
	switch sentDate := p.date(sent); {
	case date == nil && r.day != "" && n.day != "" && r.day != n.day:
		faults = Faults(p.Settings, fault.Location{}, fault.DayNotSent(r.day, n.day, p.View.Layout().Name))
	case date == nil || *date == sentDate:
	case sentDate == "": // it is unknown, which is no reason to send
		sent = p.withDate(sent, *date)
	case p.View.DropsDay(): // the record keeps its day
		if *date != "" {
			faults = Faults(p.Settings, fault.Field(name), fault.DayNotSent(*date, sentDate, p.View.Layout().Name))
		}
		wanted = p.withDate(wanted, sentDate)
	}
	if p.View.SameValues(sent, wanted) {
		return nil, faults
	}
	return p.propose(payload.ActionUpdate, sent, wanted, n, r), faults
}

// addSimilarOrphans gives rows the orphans whose keys differ from theirs only in an
// optional part. A key gains or loses such a part when the layout changes, or when
// a Scan stops before it.
func (p Planner[T]) addSimilarOrphans(m *matching[T], rows *Rows[T], sent []*T) {
	if len(m.ofRecord) == 0 || len(p.View.CoreKey) == len(p.View.FullKey) {
		return
	}
	orphans := map[string][]int{}
	for i := range sent {
		if m.records[i].isOrphan() {
			core := p.View.CoreKey.Excerpt(sent[i])
			orphans[core] = append(orphans[core], i)
		}
	}
	for j := range m.rows {
		facts, e := &m.rows[j], &rows.rows[j].element
		if facts.status == held || facts.status == later || facts.action == payload.ActionCreate {
			facts.similar = slices.DeleteFunc(slices.Clone(orphans[p.View.CoreKey.Excerpt(e)]), func(i int) bool {
				return !p.View.FullKey.Agree(e, sent[i])
			})
		}
	}
}
