package wire

import "hash/maphash"

// Index finds the positions of a list's elements by some of their fields.
//
// It is an open-addressed table and not a map because the fields are chosen at
// run time, by the layout, and because it then takes one small allocation.
type Index[T any] struct {
	columns Key[T]
	element List[T]
	slots   []slot // at most two thirds in use
	used    int
}

// List returns the element at a position.
type List[T any] func(i int) *T

// ListOf returns a slice as a List.
func ListOf[T any](elements []T) List[T] { return func(i int) *T { return &elements[i] } }

type slot struct {
	hash uint32
	next uint32 // the position plus one; zero in a free slot
}

var seed = maphash.MakeSeed()

// NewIndex returns an empty index of list by k, with room for n elements.
func (k Key[T]) NewIndex(list List[T], n int) Index[T] {
	x := Index[T]{columns: k, element: list}
	if n > 0 {
		x.resize(n)
	}
	return x
}

// Add indexes the element at i and returns i or, if an element like it is already
// there, returns that one's position.
func (x *Index[T]) Add(i int) int {
	if slotsFor(x.used+1) > len(x.slots) {
		x.resize(max(2*x.used, 4))
	}
	s, hash := x.probe(x.element(i))
	if s.next == 0 {
		*s = slot{hash, uint32(i + 1)}
		x.used++
	}
	return int(s.next) - 1
}

// Find returns the position of the element like e, or -1.
func (x *Index[T]) Find(e *T) int {
	if x.used == 0 {
		return -1
	}
	s, _ := x.probe(e)
	return int(s.next) - 1
}

// probe returns the slot with e's key, or the free one where e belongs.
func (x *Index[T]) probe(e *T) (*slot, uint32) {
	var sum uint64
	for n := range x.columns {
		sum = sum*31 + maphash.String(seed, *x.columns[n].Text(e))
	}
	hash := uint32(sum)
	for i := x.home(hash); ; i = x.after(i) {
		s := &x.slots[i]
		if s.next == 0 || s.hash == hash && x.columns.compare(e, x.element(int(s.next)-1)) == 0 {
			return s, hash
		}
	}
}

// home scales a hash to a slot.
func (x *Index[T]) home(hash uint32) int { return int(uint64(hash) * uint64(len(x.slots)) >> 32) }

func (x *Index[T]) after(i int) int {
	if i+1 == len(x.slots) {
		return 0
	}
	return i + 1
}

func slotsFor(elements int) int { return elements + elements/2 + 1 }

func (x *Index[T]) resize(elements int) {
	old := x.slots
	x.slots = make([]slot, slotsFor(elements))
	for _, s := range old {
		if s.next == 0 {
			continue
		}
		i := x.home(s.hash)
		for x.slots[i].next != 0 {
			i = x.after(i)
		}
		x.slots[i] = s
	}
}
