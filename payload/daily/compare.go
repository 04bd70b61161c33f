package daily

import (
	"slices"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/wire"
	"github.com/sagres-go/sagres/payload"
)

// comparison sets screened rows against what the court holds.
type comparison[T payload.Element[T]] struct {
	*screening[T]
	changeSet[T]
	court    *wire.Ledger[T] // as the changes leave it, but for the creates
	claimed  []bool          // for each in court.Last, whether a good row has its key
	standing int             // records at the court before the changes
	waiting  int             // changes that wait for a held row
}

func (s *screening[T]) compare(court *wire.Ledger[T]) *comparison[T] {
	c := &comparison[T]{screening: s, court: court, claimed: make([]bool, len(court.Last))}
	for i := range s.rows {
		if row := &s.rows[i]; row.fate == good {
			c.match(row)
		}
	}
	c.deleteUnclaimed()
	return c
}

// match finds the change, if any, that a good row asks for.
func (c *comparison[T]) match(row *screened[T]) {
	wanted := &row.element
	if c.view.DropsKeyPart() { // the row keeps its whole key for its findings
		wanted = new(row.element)
		c.view.Project(wanted)
	}
	i := c.court.Find(wanted)
	if i < 0 || !c.stands(c.court.Last[i]) {
		if c.fits(row, wanted, payload.ActionCreate) {
			c.creates = append(c.creates, wanted)
		}
		return
	}
	c.claimed[i] = true
	sent := c.court.Last[i]
	if unchanged := c.unchanged(row, sent, wanted); unchanged || row.fate != good || !c.fits(row, wanted, payload.ActionUpdate) {
		return
	}
	c.court.Last[i] = wanted
	_, before, _ := c.view.Amount(sent)
	if _, after, _ := c.view.Amount(wanted); after.Decimal().LessThan(before.Decimal()) {
		c.lowered = append(c.lowered, wanted)
	} else {
		c.updates = append(c.updates, wanted)
	}
}

// unchanged reports whether the court has what is wanted. Where the layout drops
// the date, it gives wanted the day under which the court holds the record.
func (c *comparison[T]) unchanged(row *screened[T], sent, wanted *T) bool {
	name, day := c.view.Day(wanted)
	switch _, sentDay := c.view.Day(sent); {
	case day == nil || *day == *sentDay:
	case *sentDay == "": // unknown, and so no reason to send
		sent = new(*sent)
		_, sentDay = c.view.Day(sent)
		*sentDay = *day
	case c.view.DropsDay():
		if *day != "" {
			c.report(row, fault.Field(name), fault.DayNotSent(*day, *sentDay, c.view.Layout().Name))
		}
		*day = *sentDay
	}
	return c.view.SameValues(sent, wanted)
}

// fits gives e its action, and holds its row if no payload has room for it.
func (c *comparison[T]) fits(row *screened[T], e *T, action payload.Action) bool {
	*c.view.Action(e) = string(action)
	if limit := c.settings.MaxBytes; wire.EnvelopeSize+c.view.ElementSize(e, limit) > limit {
		c.report(row, fault.Location{}, fault.ElementTooLarge(limit))
	}
	return row.fate == good
}

func (c *comparison[T]) report(row *screened[T], at fault.Location, p *fault.Problem) {
	report := c.newReport()
	report.Add(at, p)
	c.note(row, &report)
}

// deleteUnclaimed deletes the records that are surely no row's.
func (c *comparison[T]) deleteUnclaimed() {
	heldRows, anyUnkeyed := c.newKin(), false
	for i := range c.rows {
		if row := &c.rows[i]; row.fate == held {
			heldRows.add(&row.element)
		} else if row.fate == unkeyed {
			anyUnkeyed = true
		}
	}
	spared := c.newKin()
	for i, sent := range c.court.Last {
		if !c.stands(sent) {
			continue
		}
		switch c.standing++; {
		case c.claimed[i]:
		case heldRows.has(sent):
			spared.add(sent)
		case anyUnkeyed:
			spared.add(sent)
			c.waiting++
		default:
			*c.view.Action(sent) = string(payload.ActionDelete)
			c.deletes = append(c.deletes, sent)
		}
	}
	// A record that stays under its old key must not be created under its new one.
	all := len(c.creates)
	c.creates = slices.DeleteFunc(c.creates, spared.has)
	c.waiting += all - len(c.creates)
}

// kin finds the elements that may be one record. A key gains or loses its
// optional parts when the layout changes, or when a Scan stops before them.
type kin[T any] struct {
	view   *wire.View[T]
	byCore map[string][]*T
}

func (r *run[T]) newKin() kin[T] { return kin[T]{r.view, map[string][]*T{}} }

func (k kin[T]) add(e *T) {
	core := k.view.CoreKey.Excerpt(e)
	k.byCore[core] = append(k.byCore[core], e)
}

func (k kin[T]) has(e *T) bool {
	return len(k.byCore) > 0 &&
		slices.ContainsFunc(k.byCore[k.view.CoreKey.Excerpt(e)], func(other *T) bool { return k.view.FullKey.Agree(e, other) })
}
