package wire

import "github.com/sagres-go/sagres/internal/fault"

// Build normalises a copy of fields, gives it an action and checks it in its default layout.
// Warnings are returned only beside an error.
func Build[T any](h Handle[T], fields *T, action string) (T, []fault.Fault) {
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
	var r fault.Report
	keyed := true
	for _, columns := range [][]column[T]{v.columns, v.lacks} {
		for n := range columns {
			if c := &columns[n]; !c.build(&r, e) && c.inKey {
				keyed = false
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
	return zero, r.Faults()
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
	return c.absent(*text) || c.checkRules(r, &fault.Location{}, *text)
}
