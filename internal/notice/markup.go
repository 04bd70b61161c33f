package notice

import (
	"html"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/sagres-go/sagres/internal/fault"
)

var (
	numericEntity = regexp.MustCompile(`^&#(\d+;|\d\d+|[xX][[:xdigit:]]+;?)`)
	namedEntity   = regexp.MustCompile(`^&([[:alnum:]]{3,32}|(?i:lt|gt));`)
	// HTML allows many names with no semicolon, but most also start ordinary words,
	// as in Gás&regulador. These do not.
	bareEntity = regexp.MustCompile(`^(&(?i:(amp|lt|gt|quot)\b|nbsp|[aceinou](acute|tilde|cedil|circ|grave|uml))|&amp[A-Z])`)
)

// htmlEntity reports the & at i if it starts an entity.
func (t *text) htmlEntity(i int) *fault.Problem {
	for _, form := range []*regexp.Regexp{numericEntity, namedEntity, bareEntity} {
		if entity := form.FindString(t.s[i:]); entity != "" && (form != namedEntity || isEntity(entity)) {
			return fault.HTMLEntity(t.place(i), entity)
		}
	}
	return nil
}

// isEntity reports whether all of s is one entity. Package html also decodes a name
// that s only starts with, and then leaves at least a letter and the semicolon.
func isEntity(s string) bool {
	if s == strings.ToUpper(s) { // the text may have been changed to capitals after it was escaped
		s = strings.ToLower(s)
	}
	return utf8.RuneCountInString(html.UnescapeString(s)) <= 2
}

var (
	escape   = regexp.MustCompile(`(?i)^_x00(0[9ad]|([[:xdigit:]]{2}))_`)
	fileName = regexp.MustCompile(`\S*\.[[:alpha:]][[:alnum:]]{1,3}\b`)
)

// spreadsheetEscape reports the _ at i if it starts what an .xlsx file has for a
// character, such as _x000D_. In a file's name, only a tab or a line end counts.
func (t *text) spreadsheetEscape(i int) *fault.Problem {
	if m := escape.FindStringSubmatch(t.s[i:]); m != nil && (m[2] == "" || !t.seek(fileName, i).has(i)) {
		return fault.SpreadsheetEscape(t.place(i), m[0])
	}
	return nil
}

// A tag has one of HTML's usual names, and its attributes have values. So a < b, an
// e-mail address and <nome do credor> are none.
var tag = regexp.MustCompile(`(?i)</?(a|b|i|u|p|br|hr|em|strong|span|div|font|center|sub|sup|[uo]l|li|h[1-6]|table|tbody|t[rdh]|img|pre|` +
	`blockquote|html|head|meta|style|script|body|o:p)(\s+[a-z:-]+\s*=\s*("[^"]*"|'[^']*'|[^\s<>]+))*\s*/?>`)

// htmlTag reports the < at i if it starts a tag.
func (t *text) htmlTag(i int) *fault.Problem {
	if found := t.seek(tag, i); found.start == i {
		return fault.Markup(t.place(i), t.s[i:found.end], "HTML")
	}
	return nil
}

// rtfLetter is how RTF writes most accented letters.
var rtfLetter = regexp.MustCompile(`^\\'[c-f]\d`)

// richText reports the backslash at i if it starts an RTF document, or a letter of one.
// Words such as \par prove nothing, since a Windows path can have them.
func (t *text) richText(i int) *fault.Problem {
	const start = `{\rtf`
	if i > 0 && strings.HasPrefix(t.s[i-1:], start) {
		return fault.Markup(t.place(i), start, "RTF")
	}
	if found := rtfLetter.FindString(t.s[i:]); found != "" {
		return fault.Markup(t.place(i), found, "RTF")
	}
	return nil
}
