package payload

import (
	"slices"

	"github.com/sagres-go/sagres/internal/fault"
)

// Diff returns the changes that turn the state sent into the state current:
// deletes, then updates, then creates, each group ordered by key. A delete
// carries the element as it was sent. A changed key is a delete and a create.
//
// Both states must cover the same unidade gestora and exercício, in full:
// whatever current lacks is deleted, and an empty current deletes everything.
//
// Diff ignores the inputs' actions and any field that the layout lacks. It
// leaves checking the fields to [Split]. A repeated key in either state is an
// error, at /sent/elementos/N or /current/elementos/N, and [Allow] does not lift it.
func Diff[T Element[T]](sent, current []T, opts ...Option) ([]T, error) {
	c := begin[T](opts)
	if err := c.err(); err != nil {
		return nil, err
	}
	c.report.Policy.Allowed = nil
	before := c.view.IndexAll(&c.report, "/sent"+fault.Elementos, sent)
	after := c.view.IndexAll(&c.report, "/current"+fault.Elementos, current)
	if err := c.err(); err != nil {
		return nil, err
	}

	var deletes, updates, creates []*T
	for i := range sent {
		if e := &sent[i]; after.Find(current, e) < 0 {
			deletes = append(deletes, e)
		}
	}
	for i := range current {
		e := &current[i]
		if j := before.Find(sent, e); j < 0 {
			creates = append(creates, e)
		} else if !c.view.SameValues(&sent[j], e) {
			updates = append(updates, e)
		}
	}
	changes := slices.Grow([]T(nil), len(deletes)+len(updates)+len(creates))
	changes = c.appendByKey(changes, deletes, ActionDelete)
	changes = c.appendByKey(changes, updates, ActionUpdate)
	return c.appendByKey(changes, creates, ActionCreate), nil
}

// appendByKey appends copies of the elements to dst, in key order and with the given action.
func (c *call[T]) appendByKey(dst []T, elements []*T, action Action) []T {
	slices.SortFunc(elements, c.view.CompareKeys)
	for _, e := range elements {
		dst = append(dst, *e)
		*c.view.Action(&dst[len(dst)-1]) = string(action)
	}
	return dst
}
