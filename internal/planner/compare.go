package planner

import (
	"cmp"
	"maps"
	"slices"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/journal"
	"github.com/sagres-go/sagres/payload"
)

// Summary is the part of a plan that does not depend on the entity's Go type.
type Summary struct {
	Changes  []*Change        // in sending order
	Refs     []journal.Record // with no event; the Refs to record before anything is sent
	Findings []Finding        // those of the rows, in their order, then those of the records, by key

	Rows, Records               int // current ones, before the changes
	Held                        int // rows and deletes with an error
	WaitingRows, WaitingDeletes int
	Updates                     int
	Deletes                     int // with those that wait only because a held row might own the record
}

// Plan is the changes that make the court's records the same as the rows.
type Plan[T payload.Element[T]] struct {
	Summary
	planner  Planner[T]
	elements map[*Change]*T
	after    []*T // the records once every change is accepted, deletes included
}

// State returns the current records once every change is accepted, as [Planner.State] does.
func (p *Plan[T]) State() []T { return p.planner.state(p.after) }

// Element returns the element of one of the plan's changes.
func (p *Plan[T]) Element(c *Change) T { return *p.elements[c] }

// Compare makes a plan. blocker may be nil.
func (p Planner[T]) Compare(rows *Rows[T], records *Records[T], blocker Blocker[T]) *Plan[T] {
	sent := records.ledger.Last
	m := p.match(rows, records, blocker)
	facts := withNewRefs(m.rows, m.records, rows.owner, func(a, b int) bool { return p.View.SameOutsideKey(sent[a], sent[b]) })
	ruled := applyRules(m.rows, facts, rows.owner)

	plan := &Plan[T]{planner: p, elements: map[*Change]*T{}, after: slices.Clone(sent)}
	plan.Rows, plan.Deletes = len(m.rows), ruled.doubted
	plan.addRows(rows, m, facts, ruled)
	plan.addDeletes(m, ruled)
	plan.linkReplacements(m, facts, ruled)
	slices.SortFunc(plan.Changes, sendingOrder)

	var keys []string
	var refs []journal.Text
	for i, r := range facts {
		if !r.deleted {
			plan.Records++
		}
		if r.ref != m.records[i].ref {
			keys, refs = append(keys, p.View.FullKey.Excerpt(sent[i])), append(refs, journal.Text(r.ref))
		}
	}
	plan.Refs = refRecords(keys, refs)
	return plan
}

// add puts a change in the plan. i is its record.
func (p *Plan[T]) add(c *proposal[T], i int) {
	p.Changes, p.elements[&c.Change] = append(p.Changes, &c.Change), c.element
	if i == none {
		p.after = append(p.after, c.element)
	} else {
		p.after[i] = c.element
	}
}

func (p *Plan[T]) addRows(rows *Rows[T], m *matching[T], records []recordFacts, ruled ruling) {
	for j := range m.rows {
		r, facts := &rows.rows[j], &m.rows[j]
		faults := append(slices.Clip(r.faults), m.faults[j]...)
		switch c := m.ofRow[j]; {
		case facts.status >= held:
			p.Held++
		case c == nil:
		case ruled.waiting[j] != nil:
			p.WaitingRows++
			faults = append(faults, Faults(p.planner.Settings, fault.Location{}, fault.RowWaits().Hint(ruled.waiting[j]))...)
		default:
			if facts.record == none || records[facts.record].ref != facts.ref {
				c.newRef = facts.ref
			}
			if p.add(c, facts.record); c.Action == payload.ActionUpdate {
				p.Updates++
			}
		}
		if key := r.key; len(faults) > 0 {
			if facts.status != unkeyed {
				key = p.planner.View.FullKey.String(&r.element)
			}
			p.Findings = p.planner.appendFindings(p.Findings, r.ref, key, faults)
		}
	}
}

func (p *Plan[T]) addDeletes(m *matching[T], ruled ruling) {
	byKey := func(a, b int) int { return cmp.Compare(m.ofRecord[a].Key, m.ofRecord[b].Key) }
	for _, i := range slices.SortedFunc(maps.Keys(m.ofRecord), byKey) {
		c, cause := m.ofRecord[i], ruled.kept[i]
		faults := c.block.Faults
		switch {
		case cause == nil:
			p.Deletes++
			p.add(c, i)
		case cause == m.records[i].cause && hasError(faults):
			p.Held++
		default:
			p.WaitingDeletes++
			faults = Faults(p.planner.Settings, fault.Location{}, fault.DeleteWaits().Hint(cause))
		}
		p.Findings = p.planner.appendFindings(p.Findings, c.Ref, c.Key, faults)
	}
}

// linkReplacements sets Replaces on the change of each row that takes a new key.
func (p *Plan[T]) linkReplacements(m *matching[T], records []recordFacts, ruled ruling) {
	// The deletes that might be of a row with a Ref, and of a row with none.
	doubtful := map[bool][]*Change{}
	for _, i := range ruled.unowned {
		if ruled.kept[i] != nil {
			continue
		}
		if doubtful[false] = append(doubtful[false], &m.ofRecord[i].Change); records[i].ref == "" {
			doubtful[true] = append(doubtful[true], &m.ofRecord[i].Change)
		}
	}
	for j, c := range m.ofRow {
		if ruled.old[j] == nil && c.Action == payload.ActionCreate {
			c.Replaces = doubtful[m.rows[j].ref != ""]
		}
		for _, i := range ruled.old[j] {
			remover := m.ofRecord[i]
			if remover == nil && c.Action == payload.ActionCreate { // two updates may replace each other
				remover = m.ofRow[records[i].row]
			}
			if remover != nil && p.elements[&remover.Change] != nil {
				c.Replaces = append(c.Replaces, &remover.Change)
			}
		}
	}
}

// refRecords packs changed Refs into records no larger than a usual payload.
func refRecords(keys []string, refs []journal.Text) (records []journal.Record) {
	const maxSize = 1 << 20
	for len(keys) > 0 {
		n := 0
		for size := 0; n < len(keys) && size < maxSize; n++ {
			size += len(keys[n]) + len(refs[n])
		}
		records = append(records, journal.Record{Keys: journal.JoinKeys(keys[:n]), Refs: refs[:n]})
		keys, refs = keys[n:], refs[n:]
	}
	return records
}
