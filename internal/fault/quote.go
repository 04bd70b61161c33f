package fault

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// shown is how many characters of a value appear in a message or a path.
const shown = 64

// quoted formats untrusted text so that it can neither flood nor forge a log.
type quoted string

func (q quoted) String() string { return strconv.Quote(shorten(string(q))) }

// Place is a position in an untrusted text. It is quoted like any value, but if the text is too
// long for that, the quote is the part around the position.
type Place struct {
	Text   string
	Offset int // in bytes
}

func (p Place) String() string {
	start := p.Offset
	for n := 0; n < shown/2 && start > 0; n++ {
		_, size := utf8.DecodeLastRuneInString(p.Text[:start])
		start -= size
	}
	if start == 0 || shorten(p.Text) == p.Text {
		return quoted(p.Text).String()
	}
	return quoted("…" + shorten(p.Text[start:])).String()
}

// firstInvalid returns the place of the first byte that is not UTF-8, or else the start.
func firstInvalid(s string) Place {
	for i, r := range s {
		if r == utf8.RuneError && !strings.HasPrefix(s[i:], string(utf8.RuneError)) {
			return Place{s, i}
		}
	}
	return Place{Text: s}
}

func shorten(s string) string { return shortenTo(s, shown) }

func shortenTo(s string, characters int) string {
	n := 0
	for i := range s {
		if n == characters {
			return s[:i] + "…"
		}
		n++
	}
	return s
}

// Excerpt copies no more of b than a message needs.
func Excerpt(b []byte) string {
	return string(b[:min(len(b), (shown+1)*utf8.UTFMax)])
}

// Printable replaces control characters and invalid bytes with Go escapes.
func Printable(s string) string {
	var b strings.Builder
	for s != "" {
		r, n := utf8.DecodeRuneInString(s)
		if r != utf8.RuneError && strconv.IsPrint(r) {
			b.WriteString(s[:n])
		} else {
			b.WriteString(strings.Trim(strconv.Quote(s[:n]), `"`))
		}
		s = s[n:]
	}
	return b.String()
}

// Words makes the message of a driver or the court safe to log. It has more room
// than a value, because such a message says much before the cause.
func Words(s string) string { return Printable(shortenTo(s, 8*shown)) }

// literal is like quoted for JSON source, which brings its own quotes.
type literal string

func (l literal) String() string { return Printable(shorten(string(l))) }
