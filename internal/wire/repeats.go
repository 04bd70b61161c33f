package wire

import "github.com/sagres-go/sagres/internal/fault"

// repeats finds repeated keys and identical elements, one element at a time.
type repeats[T any] struct {
	view  *View[T]
	first fault.Location
	keys  Index[T]
	whole Index[T]    // only of elements that share a key
	last  map[int]int // the position of a repeated key's latest element, by that of its first
}

func (v *View[T]) newRepeats(first fault.Location, list List[T], n int) repeats[T] {
	return repeats[T]{view: v, first: first, keys: v.Key.NewIndex(list, n), whole: Key[T](v.columns).NewIndex(list, 0)}
}

// check compares the element at i with those before it, unless its key is faulty.
func (s *repeats[T]) check(r *fault.Report, i int, faulty fieldSet) {
	if faulty&s.view.keySet != 0 {
		return
	}
	j := s.keys.Add(i)
	if j == i {
		return
	}
	e, previous := s.keys.element(i), s.keys.element(s.replaceLast(j, i))
	var hint *fault.Problem
	if s.view.hasAction(previous) && s.view.hasAction(e) && s.view.Follows(previous, e) {
		hint = fault.UseSplitOrDiff()
	}

	at := s.first.Plus(i)
	if faulty == 0 {
		s.whole.Add(j)
		if twin := s.whole.Add(i); twin != i {
			r.Add(at, fault.Identical(s.first.Plus(twin)).Rule(s.view.RuleIDs.RepeatedKey).Hint(hint))
			return
		}
	}
	r.Add(at, s.view.repeat(e, s.first.Plus(j)).Hint(hint))
}

// replaceLast makes i the latest element with the key of first, and returns the one that was.
func (s *repeats[T]) replaceLast(first, i int) (previous int) {
	if s.last == nil {
		s.last = map[int]int{}
	}
	previous, s.last[first] = max(first, s.last[first]), i
	return previous
}

// IndexAll indexes elements by key and reports each repeat. list is their pointer.
func (v *View[T]) IndexAll(r *fault.Report, list string, elements []T) Index[T] {
	x := v.Key.NewIndex(ListOf(elements), len(elements))
	for i := 0; i < len(elements) && !r.Full(); i++ {
		if j := x.Add(i); j != i {
			v.ReportRepeat(r, &elements[i], fault.Item(list, i), fault.Item(list, j))
		}
	}
	return x
}

// ReportRepeat reports that e has the key of an earlier element.
func (v *View[T]) ReportRepeat(r *fault.Report, e *T, at, earlier fault.Location) {
	r.Add(at, v.repeat(e, earlier))
}

func (v *View[T]) repeat(e *T, earlier fault.Location) *fault.Problem {
	return fault.SameKey(earlier, v.Key.Excerpt(e)).Rule(v.RuleIDs.RepeatedKey).Key(v.FullKey.String(e))
}
