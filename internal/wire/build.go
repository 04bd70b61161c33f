package wire

import "github.com/sagres-go/sagres/internal/fault"

// Build tidies e, gives it an action and checks it in its default layout.
// Warnings are returned only beside an error.
func Build[T any](h Handle[T], e T, action string) (T, []fault.Fault) {
	v := h.views[0]
	*v.action(&e) = action
	var r fault.Report
	for _, columns := range [][]column[T]{v.columns, v.lacks} {
		for n := range columns {
			columns[n].build(&r, &e)
		}
	}
	if r.Failed() {
		var zero T
		return zero, r.Faults()
	}
	return e, nil
}

func (c *column[T]) build(r *fault.Report, e *T) {
	text := c.Text(e)
	if c.Tidy != nil {
		var p *fault.Problem
		if *text, p = c.Rule.tidy(*text, c.Tidy); p != nil {
			r.Add(fault.Field(c.Name), p)
			return
		}
	}
	c.checkField(r, fault.Location{}, *text)
}
