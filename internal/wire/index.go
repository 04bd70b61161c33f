package wire

import (
	"hash/maphash"
	"math/bits"

	"github.com/sagres-go/sagres/internal/fault"
)

// Index finds the elements of a slice by some of their fields. It holds only
// positions, so each call takes the slice, which may have grown.
//
// It is an open-addressed table and not a map because the fields are chosen at
// run time, by the layout, and because it then takes one small allocation.
type Index[T any] struct {
	columns []column[T]
	slots   []slot // a power of two of them, at most half in use
	used    int
}

type slot struct {
	hash uint32
	next uint32 // the position plus one; zero in a free slot
}

var seed = maphash.MakeSeed()

// NewIndex returns an index by key with room for n elements.
func (v *View[T]) NewIndex(n int) Index[T] {
	x := Index[T]{columns: v.key}
	if n > 0 {
		x.resize(n)
	}
	return x
}

// IndexAll indexes elements by key and reports each repeat. list is their pointer.
func (v *View[T]) IndexAll(r *fault.Report, list string, elements []T) Index[T] {
	x := v.NewIndex(len(elements))
	for i := 0; i < len(elements) && !r.Full(); i++ {
		if j := x.Add(elements, i); j != i {
			v.reportRepeat(r, fault.Item(list, 0), elements, i, j)
		}
	}
	return x
}

func (v *View[T]) reportRepeat(r *fault.Report, first fault.Location, elements []T, i, j int) {
	at := first.Plus(i)
	r.Add(at, fault.SameKey(at, first.Plus(j), v.KeyExcerpt(&elements[i])).Rule(v.RuleIDs.RepeatedKey))
}

// Add indexes elements[i] and returns i or, if an element like it is already
// there, returns that one's position.
func (x *Index[T]) Add(elements []T, i int) int {
	if 2*x.used >= len(x.slots) {
		x.resize(x.used + 1)
	}
	s, hash := x.probe(elements, &elements[i])
	if s.next == 0 {
		*s = slot{hash, uint32(i + 1)}
		x.used++
	}
	return int(s.next) - 1
}

// Find returns the position of the element like e, or -1.
func (x *Index[T]) Find(elements []T, e *T) int {
	if x.used == 0 {
		return -1
	}
	s, _ := x.probe(elements, e)
	return int(s.next) - 1
}

// probe returns the slot that holds e's like, or the free one where e belongs.
func (x *Index[T]) probe(elements []T, e *T) (*slot, uint32) {
	var sum uint64
	for n := range x.columns {
		sum = sum*31 + maphash.String(seed, *x.columns[n].Text(e))
	}
	hash := uint32(sum)
	for i := hash; ; i++ {
		s := x.at(i)
		if s.next == 0 || s.hash == hash && compare(x.columns, e, &elements[s.next-1]) == 0 {
			return s, hash
		}
	}
}

func (x *Index[T]) at(i uint32) *slot { return &x.slots[int(i)&(len(x.slots)-1)] }

func (x *Index[T]) resize(n int) {
	old := x.slots
	x.slots = make([]slot, 1<<bits.Len(uint(2*n-1)))
	for _, s := range old {
		if s.next == 0 {
			continue
		}
		i := s.hash
		for x.at(i).next != 0 {
			i++
		}
		*x.at(i) = s
	}
}
