package wire

import (
	"slices"

	"github.com/sagres-go/sagres/internal/fault"
)

// Names is the set of field names that a payload's elements use.
type Names map[string]bool

// ElementNames collects the names in data up to its first syntax error.
func ElementNames(data []byte) Names {
	const elementDepth, maxNames = 3, 4 * MaxFields // the envelope, its array, an element
	names := Names{}
	for d := newTokeniser(data); len(names) < maxNames; {
		kind, tokens := d.StackIndex(d.StackDepth())
		if d.StackDepth() != elementDepth || kind != '{' || d.PeekKind() == '}' {
			if _, err := d.ReadToken(); err != nil {
				break
			}
			continue
		}
		raw, err := d.ReadValue()
		if err != nil {
			break
		}
		if isName := tokens%2 == 0; isName && len(raw) <= maxName {
			if name := unquote(raw); !names[string(name)] {
				names[string(name)] = true
			}
		}
	}
	return names
}

// Distance counts the names that l does not know and the required ones that are not there.
func (l *Layout) Distance(names Names) int {
	distance := len(names)
	for _, m := range l.Members {
		if names[m.Name] {
			distance--
		} else if !m.Optional {
			distance++
		}
	}
	return distance
}

// demand is how a layout treats a name.
func (l *Layout) demand(name string) (known, optional bool) {
	n := slices.IndexFunc(l.Members, func(m Member) bool { return m.Name == name })
	return n >= 0, n >= 0 && l.Members[n].Optional
}

// layoutHint names the layout that fits the payload better than the current one
// does, if the two disagree about this field.
func layoutHint(current *Layout, layouts []Layout, field string, names func() Names) *fault.Problem {
	known, optional := current.demand(field)
	best := current
	for i := range layouts {
		l := &layouts[i]
		if k, o := l.demand(field); (k != known || o != optional) && l.Distance(names()) < best.Distance(names()) {
			best = l
		}
	}
	if best == current {
		return nil
	}
	return fault.LooksLike(best.Name)
}
