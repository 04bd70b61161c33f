package wire

// Ledger holds the last element that was seen with each key.
type Ledger[T any] struct {
	Last  []*T
	index Index[T]
}

// NewLedger returns an empty ledger by k, with room for n keys.
func (k Key[T]) NewLedger(n int) *Ledger[T] {
	l := &Ledger[T]{Last: make([]*T, 0, n)}
	l.index = k.NewIndex(func(i int) *T { return l.Last[i] }, n)
	return l
}

// Put makes e the last of its key. It returns e's position in Last, and the
// element that was there, or nil.
func (l *Ledger[T]) Put(e *T) (i int, previous *T) {
	n := len(l.Last)
	l.Last = append(l.Last, e)
	if i = l.index.Add(n); i != n {
		previous, l.Last[i], l.Last = l.Last[i], e, l.Last[:n]
	}
	return i, previous
}

// Find returns the position in Last of e's key, or -1.
func (l *Ledger[T]) Find(e *T) int { return l.index.Find(e) }
