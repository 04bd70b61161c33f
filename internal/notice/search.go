package notice

import (
	"regexp"

	"github.com/sagres-go/sagres/internal/fault"
)

// text is a value that is being searched from left to right. A rule reads only a few characters
// around its position. For anything further away it calls [text.seek], so that the time grows
// with the length of the text and not with its square.
type text struct {
	s       string
	matches map[*regexp.Regexp]span // the last that seek found of each pattern
}

// span is a part of the text, in bytes.
type span struct{ start, end int }

// seek moves on to the first match of a pattern that ends after position i. If there is none, the
// span starts at the end of the text. For each pattern, i may never be less than it was before.
func (t *text) seek(pattern *regexp.Regexp, i int) span {
	if t.matches == nil {
		t.matches = map[*regexp.Regexp]span{}
	}
	match := t.matches[pattern]
	for match.end <= i && match.start < len(t.s) {
		if found := pattern.FindStringIndex(t.s[match.end:]); found != nil {
			match = span{match.end + found[0], match.end + found[1]}
		} else {
			match = span{len(t.s), len(t.s)}
		}
	}
	t.matches[pattern] = match
	return match
}

func (s span) has(i int) bool { return s.start <= i && i < s.end }

func (t *text) place(i int) fault.Place { return fault.Place{Text: t.s, Offset: i} }
