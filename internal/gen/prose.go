package main

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/sagres-go/sagres/internal/fault"
)

func (e *entity) comment() string {
	var links []string
	for _, l := range e.Layouts {
		links = append(links, "[payload."+l.Const+"]")
	}
	s := fmt.Sprintf("%s is the court's %s: %s. ", e.Type, e.Title, e.Doc)
	if len(links) == 1 {
		return s + "Its layout is " + links[0] + "."
	}
	return s + "Its tags describe " + links[0] + ", the default; it also has " + list(links[1:], "and") + "."
}

// fieldComment leaves to a named type what its own comment says.
func (e *entity) fieldComment(f *field) string {
	s := f.Rule.Format() + "."
	if f.Type == nil || f.Doc != f.Type.Doc {
		s = capitalise(f.Doc) + ": " + s
	}
	if e.InKey(f) {
		s = "Key. " + s
	}
	return strings.TrimSpace(s + " " + e.Differences(f))
}

// InKey reports whether f is part of the natural key.
func (e *entity) InKey(f *field) bool { return slices.Contains(e.Key, f) }

// Differences says where a layout does not require f by its first name and rule.
func (e *entity) Differences(f *field) string {
	var notes []string
	for _, l := range e.Layouts {
		m, ok := l.member(f)
		if !ok {
			notes = append(notes, fmt.Sprintf("Left out of layout %s.", l.Name))
			continue
		}
		if m.Name != f.JSON {
			notes = append(notes, fmt.Sprintf("Named %s in layout %s.", m.Name, l.Name))
		}
		if m.Rule.Format() != f.Rule.Format() {
			notes = append(notes, fmt.Sprintf("In layout %s, %s.", l.Name, m.Rule.Format()))
		}
		if m.Optional {
			notes = append(notes, fmt.Sprintf("Optional in layout %s.", l.Name))
		}
	}
	return strings.Join(notes, " ")
}

// severity describes a class of faults.
func severity(e fault.Entry) string {
	if text, ok := fault.Exceptions[e.Code]; ok {
		return text
	}
	return map[fault.Class]string{
		fault.Fatal:       "always an error",
		fault.Allowable:   "an error unless allowed",
		fault.Advisory:    "a warning unless strict",
		fault.Informative: "a notice unless denied",
		fault.Summary:     "as severe as the worst fault that was cut",
	}[e.Class]
}

// codeConst turns unknown-field into CodeUnknownField.
func codeConst(c fault.Code) string {
	words := strings.Split(string(c), "-")
	for i, word := range words {
		words[i] = capitalise(word)
	}
	return "Code" + strings.Join(words, "")
}

func capitalise(s string) string { return strings.ToUpper(s[:1]) + s[1:] }

// list joins items as "a, b and c".
func list(items []string, conjunction string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " " + conjunction + " " + items[last]
}

// comment joins its parts and wraps them as a Go comment.
func comment(parts ...string) string {
	const width = 80
	lines := []string{"//"}
	for w := range strings.FieldsSeq(strings.Join(parts, "")) {
		if utf8.RuneCountInString(lines[len(lines)-1]+" "+w) > width {
			lines = append(lines, "//")
		}
		lines[len(lines)-1] += " " + w
	}
	return strings.Join(lines, "\n")
}
