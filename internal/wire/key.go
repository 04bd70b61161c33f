package wire

import (
	"bytes"
	"slices"
	"strings"
)

// Key is the fields by which elements are told apart, in order.
type Key[T any] []column[T]

// WholeKey returns the key of elements that keep their key string in one field.
func WholeKey[T any](text func(*T) *string) Key[T] { return Key[T]{{Field: Field[T]{Text: text}}} }

// Readable reports whether the schema accepts every part of e's key.
func (k Key[T]) Readable(e *T) bool {
	for n := range k {
		if !k[n].accepts(*k[n].Text(e)) {
			return false
		}
	}
	return true
}

// String returns e's key string, or "" if it is not readable.
func (k Key[T]) String(e *T) string {
	if !k.Readable(e) {
		return ""
	}
	return k.Excerpt(e)
}

// Excerpt returns e's key for a message, whatever is in it.
func (k Key[T]) Excerpt(e *T) string {
	parts := make([]string, len(k))
	for n := range k {
		s := *k[n].Text(e)
		parts[n] = s[:min(len(s), maxName)]
	}
	return JoinKey(parts...)
}

// Set reverses [Key.String], and reports whether s is a key string.
func (k Key[T]) Set(e *T, s string) bool {
	if isWhole := k[0].Name == ""; isWhole {
		*k[0].Text(e) = s
		return true
	}
	if strings.Count(s, KeySeparator) != len(k)-1 {
		return false
	}
	for n := range k {
		*k[n].Text(e), s, _ = strings.Cut(s, KeySeparator)
	}
	return k.Readable(e)
}

// Sort orders elements by k.
func (k Key[T]) Sort(elements []*T) {
	// Most comparisons are settled by the key's first bytes. Copying those beside
	// each pointer keeps a large sort from missing the cache at every step.
	type item struct {
		prefix  [24]byte
		element *T
	}
	items := make([]item, len(elements))
	for i, e := range elements {
		items[i].element = e
		for n, free := 0, items[i].prefix[:]; n < len(k); n++ {
			// The zero left after each part sorts before any character of a longer one.
			free = free[min(len(free), copy(free, *k[n].Text(e))+1):]
		}
	}
	slices.SortFunc(items, func(a, b item) int {
		if order := bytes.Compare(a.prefix[:], b.prefix[:]); order != 0 {
			return order
		}
		return k.compare(a.element, b.element)
	})
	for i := range items {
		elements[i] = items[i].element
	}
}

func (k Key[T]) compare(a, b *T) int {
	for n := range k {
		if order := strings.Compare(*k[n].Text(a), *k[n].Text(b)); order != 0 {
			return order
		}
	}
	return 0
}
