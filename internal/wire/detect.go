package wire

import (
	"errors"
	"io"
	"slices"
	"sync"

	"github.com/sagres-go/sagres/internal/fault"
)

// Names says which field names a payload's elements use.
type Names struct {
	Elements int             // those that were read to their end
	Broken   bool            // a syntax error stopped the count
	Uses     map[string]*int // a pointer, so that counting copies no name
}

// ElementNames counts the names in data up to its first syntax error.
func ElementNames(data []byte) Names {
	const elementDepth, maxNames = 3, 4 * MaxFields // the envelope, its array, an element
	names := Names{Uses: map[string]*int{}}
	for d := newTokeniser(data); len(names.Uses) < maxNames; {
		kind, tokens := d.StackIndex(d.StackDepth())
		if d.StackDepth() != elementDepth || kind != '{' || d.PeekKind() == '}' {
			token, err := d.ReadToken()
			if err != nil {
				names.Broken = !errors.Is(err, io.EOF)
				break
			}
			if token.Kind() == '}' && d.StackDepth() == elementDepth-1 && tokens > 0 {
				names.Elements++
			}
			continue
		}
		raw, err := d.ReadValue()
		if err != nil {
			names.Broken = true
			break
		}
		if isName := tokens%2 == 0; isName && len(raw) <= maxName {
			name := unquote(raw)
			if names.Uses[string(name)] == nil {
				names.Uses[string(name)] = new(int)
			}
			*names.Uses[string(name)]++
		}
	}
	return names
}

// Distance counts the faults that names alone would give in l: each use of one
// that it does not know, and each absence of one that it requires.
func (l *Layout) Distance(names Names) int {
	distance := 0
	for name, uses := range names.Uses {
		if known, optional := l.demand(name); !known {
			distance += *uses
		} else if !optional {
			distance -= min(*uses, names.Elements)
		}
	}
	for _, m := range l.Members {
		if !m.Optional {
			distance += names.Elements
		}
	}
	return distance
}

// demand is how a layout treats a name.
func (l *Layout) demand(name string) (known, optional bool) {
	n := slices.IndexFunc(l.Members, func(m Member) bool { return m.Name == name })
	return n >= 0, n >= 0 && l.Members[n].Optional
}

// layoutHints returns a function that names the layout that fits the payload
// better than v's does, if the two disagree about a field.
func (v *View[T]) layoutHints(data []byte) func(field string) *fault.Problem {
	distances := sync.OnceValue(func() map[*Layout]int {
		names, distances := ElementNames(data), map[*Layout]int{}
		for i := range v.layouts {
			distances[&v.layouts[i]] = v.layouts[i].Distance(names)
		}
		return distances
	})
	return func(field string) *fault.Problem {
		known, optional := v.layout.demand(field)
		best := v.layout
		for i := range v.layouts {
			l := &v.layouts[i]
			if k, o := l.demand(field); (k != known || o != optional) && distances()[l] < distances()[best] {
				best = l
			}
		}
		if best == v.layout {
			return nil
		}
		return fault.LooksLike(best.Name)
	}
}
