package wire

import (
	"slices"

	"github.com/sagres-go/sagres/internal/fault"
)

// Extent is a set of an entity's fields. Each includes those before it.
type Extent uint8

// The extents.
const (
	DocumentFields Extent = iota // the key without its last part
	KeyFields
	AllFields // apart from the action, which the library sets
	withAction
)

// Build normalises some fields of a copy of an element, gives it an action and checks those
// fields in its default layout. Warnings are returned only beside an error.
//
// source is the element that the builder was made from, or nil. The court may have a record
// with its key, so that key is not normalised if it is still there and the schema accepts it.
func Build[T any](h Handle[T], fields, source *T, extent Extent, action string) (T, []fault.Fault) {
	v := h.views[0]
	// What is passed to a field's accessor escapes, so a local copy would be allocated.
	e, ok := v.spare.Get().(*T)
	if !ok {
		e = new(T)
	}
	var zero T
	defer func() { *e = zero; v.spare.Put(e) }()

	*e = *fields
	*v.action(e) = action
	keepsKey := source != nil && v.FullKey.compare(e, source) == 0 && v.FullKey.Readable(e)
	var r fault.Report
	keyed := extent >= KeyFields
	for _, columns := range [][]column[T]{v.columns, v.lacks} {
		for n := range columns {
			switch c := &columns[n]; {
			case c.extent > extent:
			case c.inKey() && keepsKey:
				c.checkBuilt(&r, *c.Text(e))
			default:
				if accepted := c.build(&r, e); !accepted && c.inKey() {
					keyed = false
				}
			}
		}
	}
	if !r.Failed() {
		return *e, nil
	}
	v.withdrawExempt(&r, 0, e)
	if keyed {
		r.Name(0, v.FullKey.String(e))
	}
	if source != nil {
		explainLostDay(&r, h, e, source)
	}
	return zero, r.Faults()
}

// explainLostDay adds a hint to the fault of e's empty date, if source may have been read in
// a layout that has no date.
func explainLostDay[T any](r *fault.Report, h Handle[T], e, source *T) {
	i := slices.IndexFunc(h.views, (*View[T]).DropsDay)
	if i < 0 {
		return
	}
	if day := h.views[0].day; *day.Text(e) == "" && *day.Text(source) == "" {
		r.Hint(fault.Field(day.Name), fault.LayoutHasNoDay(h.views[i].layout.Name))
	}
}

// BuildDelete is [Build] for a DELETE. The court may have a record that a builder would refuse.
// So a source that no setter has changed is returned as it is, if some layout can write it.
func BuildDelete[T comparable](h Handle[T], fields, source *T, action string) (T, []fault.Fault) {
	built, faults := Build(h, fields, source, AllFields, action)
	if faults == nil || source == nil || *fields != *source {
		return built, faults
	}
	unchanged := *source
	*h.views[0].action(&unchanged) = action
	for _, v := range h.views {
		r := fault.Report{Policy: fault.Lenient()}
		v.CheckElement(&Checker{Report: &r}, &unchanged)
		if !r.Failed() {
			return unchanged, nil
		}
	}
	return built, faults
}

// build normalises and checks one field, and returns whether the schema accepts it.
func (c *column[T]) build(r *fault.Report, e *T) bool {
	text := c.Text(e)
	if c.Tidy != nil {
		var p *fault.Problem
		if *text, p = c.Rule.tidy(*text, c.Tidy); p != nil {
			r.Add(fault.Field(c.Name), p)
			return false
		}
	}
	return c.checkBuilt(r, *text)
}

func (c *column[T]) checkBuilt(r *fault.Report, s string) bool {
	return c.absent(s) || c.checkRules(r, &fault.Location{}, s)
}
