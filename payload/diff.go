package payload

import (
	"slices"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/wire"
)

// Diff returns the changes that turn the state sent into the state current:
// deletes, then updates, then creates, each group ordered by key. A delete
// has the element as it was sent. A changed key is a delete and a create.
//
// Both states must cover the same records: one element before and after an edit, or all that
// a unidade gestora has in an exercício. Whatever is not in current is deleted, and an empty
// current deletes everything. Package daily guards against that.
//
// A key belongs to one exercício, and Diff does not know which. If a date changes from 29/12/2026
// to 02/01/2027, it returns one UPDATE, which is right for a mistyped year. A record that really
// moves to another exercício needs a DELETE in the old one and a CREATE in the new one. For that,
// call Diff once for each exercício, with only that exercício's elements.
//
// Diff ignores the inputs' actions and any field that the layout does not have. It
// does not check the fields; [Split] does. A repeated key in either state is an
// error, at /sent/elementos/N or /current/elementos/N, even with [Allow].
func Diff[T Element[T]](sent, current []T, opts ...Option) ([]T, error) {
	c := begin[T](opts)
	if err := c.err(); err != nil {
		return nil, err
	}
	c.report.Policy.Allowed = nil
	index := c.view.IndexAll(&c.report, "/sent"+fault.Elementos, sent)
	added := c.view.Key.NewIndex(wire.ListOf(current), 0)
	match := make([]int, len(sent)) // for each, 1 + where current has its key
	var deletes, updates, creates []*T
	for i := 0; i < len(current) && !c.report.Full(); i++ {
		e, first := &current[i], i
		switch j := index.Find(e); {
		case j < 0:
			first, creates = added.Add(i), append(creates, e)
		case match[j] > 0:
			first = match[j] - 1
		default:
			match[j] = i + 1
			if !c.view.SameValues(&sent[j], e) {
				updates = append(updates, e)
			}
		}
		if first != i {
			const list = "/current" + fault.Elementos
			c.view.ReportRepeat(&c.report, e, fault.Item(list, i), fault.Item(list, first))
		}
	}
	if err := c.err(); err != nil {
		return nil, err
	}
	for j := range sent {
		if match[j] == 0 {
			deletes = append(deletes, &sent[j])
		}
	}
	changes := slices.Grow([]T(nil), len(deletes)+len(updates)+len(creates))
	changes = c.appendByKey(changes, deletes, ActionDelete)
	changes = c.appendByKey(changes, updates, ActionUpdate)
	return c.appendByKey(changes, creates, ActionCreate), nil
}

// appendByKey appends copies of the elements to dst, in key order and with the given action.
func (c *call[T]) appendByKey(dst []T, elements []*T, action Action) []T {
	c.view.Key.Sort(elements)
	for _, e := range elements {
		dst = append(dst, *e)
		*c.view.Action(&dst[len(dst)-1]) = string(action)
	}
	return dst
}
