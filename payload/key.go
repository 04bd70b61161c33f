package payload

import (
	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/wire"
)

// Keyed is an Element together with the type of its natural key.
// Every entity satisfies it, and Go infers K.
type Keyed[T any, K comparable] interface {
	Element[T]
	Key() K
}

// Index maps e.Key() to e for each element. The map's keys are whole, with any
// part that the layout does not have.
//
// The layout decides only what is a repeat: two elements that it would write
// with one key are an error that names both positions, even with [Allow].
func Index[T Keyed[T, K], K comparable](elements []T, opts ...Option) (map[K]T, error) {
	c := begin[T](opts)
	if c.view != nil {
		c.report.Policy.Allowed = nil
		c.view.IndexAll(&c.report, fault.Elementos, elements)
	}
	if err := c.err(); err != nil {
		return nil, err
	}
	byKey := make(map[K]T, len(elements))
	for _, e := range elements {
		byKey[e.Key()] = e
	}
	return byKey, nil
}

// Repeats finds the keys that several elements have, as the layout writes
// them. It maps the whole Key() of the first such element to the positions of
// them all, in order. It fails only on a layout that the entity does not have.
func Repeats[T Keyed[T, K], K comparable](elements []T, opts ...Option) (map[K][]int, error) {
	c := begin[T](opts)
	if err := c.err(); err != nil {
		return nil, err
	}
	repeats := map[K][]int{}
	index := c.view.Key.NewIndex(wire.ListOf(elements), len(elements))
	for i := range elements {
		if first := index.Add(i); first != i {
			key := elements[first].Key()
			if repeats[key] == nil {
				repeats[key] = []int{first}
			}
			repeats[key] = append(repeats[key], i)
		}
	}
	return repeats, nil
}
