package notice

import (
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/sagres-go/sagres/internal/charset"
	"github.com/sagres-go/sagres/internal/fault"
)

// harmless has the characters that never start a sign of damage. Most text has no other.
var harmless = func() (set [unicode.MaxLatin1 + 1]bool) {
	for r := ' '; r <= '~'; r++ {
		set[r] = !strings.ContainsRune(`?&_<\`, r)
	}
	for _, r := range "\t\n\ráàãçéêíóôõúüÇÉºª" {
		set[r] = true
	}
	return set
}()

// Text reports the first sign that s was damaged on its way.
func Text(s string, _ time.Time) *fault.Problem {
	t := text{s: s}
	for i, r := range s {
		if r <= unicode.MaxLatin1 && harmless[r] && (r != 'ç' || i == 0 || s[i-1] > 'Z') { // in capitals, ç may be Mac Roman's Á
			continue
		}
		if p := t.damageAt(i, r); p != nil {
			return p
		}
	}
	return nil
}

// text is a value that is being searched.
type text struct {
	s         string
	addresses [][]int // the web addresses that are not yet behind, once they were looked for
	searched  bool
}

// spot is a character and what is around it.
type spot struct {
	left, right     string
	before, r, next rune
}

func spotAt(s string, i, size int) spot {
	at := spot{left: s[:i], right: s[i+size:]}
	at.before, _ = utf8.DecodeLastRuneInString(at.left)
	at.r, _ = utf8.DecodeRuneInString(s[i:])
	at.next, _ = utf8.DecodeRuneInString(at.right)
	return at
}

func (at spot) inWord() bool { return unicode.IsLetter(at.before) && unicode.IsLetter(at.next) }

func (t *text) damageAt(i int, r rune) *fault.Problem {
	var p *fault.Problem
	switch r {
	case '?', '¿':
		p = lostCharacter(t.s, i)
	case '&':
		p = htmlEntity(t.s, i)
	case '_':
		p = spreadsheetEscape(t.s, i)
	case '<':
		return htmlTag(t.s, i)
	case '\\':
		return richText(t.s, i)
	default:
		_, size := utf8.DecodeRuneInString(t.s[i:])
		return wrongEncoding(t.s, spotAt(t.s, i, size))
	}
	if p != nil && t.inAddress(i) { // there these characters are normal
		return nil
	}
	return p
}

func wrongEncoding(s string, at spot) *fault.Problem {
	if p := misreadUTF8(s, at); p != nil {
		return p
	}
	if p := misreadCodePage(s, at); p != nil && !at.isMistyped() {
		return p
	}
	switch r := at.r; {
	case r == utf8.RuneError:
		return fault.LostCharacters(s, string(r))
	case unicode.IsControl(r) && r >= utf8.RuneSelf && charmap.Windows1252.DecodeByte(byte(r)) != utf8.RuneError:
		return fault.Misread(s, string(r), "Windows-1252", "Latin-1")
	case unicode.IsControl(r):
		return fault.ControlCharacter(s, r)
	case unicode.Is(unicode.Co, r):
		return fault.PrivateCharacter(s, r)
	case at.inWord() && strings.ContainsRune(charset.DOSLetters, r):
		return fault.Misread(s, string(r), "CP850", "Windows-1252")
	}
	return nil
}

func misreadUTF8(s string, at spot) *fault.Problem {
	var assumed string
	afterNext, _ := utf8.DecodeRuneInString(strings.TrimPrefix(at.right, string(at.next)))
	switch {
	case charset.StartsUTF8(at.before, at.r, at.next, afterNext):
		assumed = "Windows-1252 / Latin-1"
	case isUTF8AsMac(at):
		assumed = "Mac Roman"
	case isUTF8AsDOS(at):
		assumed = "CP850"
	default:
		return nil
	}
	return fault.Misread(s, string([]rune{at.r, at.next}), "UTF-8", assumed)
}

func misreadCodePage(s string, at spot) *fault.Problem {
	switch {
	case isWindowsAsDOS(at):
		return fault.Misread(s, string(at.r), "Windows-1252", "CP850")
	case isMacAsWindows(at):
		return fault.Misread(s, string(at.r), "Mac Roman", "Windows-1252")
	case isWindowsAsMac(at) && isOneOf(at.r, "ÛÈ·ı"): // they are ê Ô ú Õ in CP850
		return fault.Misread(s, string(at.r), "Windows-1252", "Mac Roman / CP850")
	case isWindowsAsMac(at):
		return fault.Misread(s, string(at.r), "Windows-1252", "Mac Roman")
	}
	return nil
}

// isMistyped reports a letter of a Brazilian keyboard in a word that has an intact accent, as
// the Õ in PREÇÕS. Each mistake of misreadCodePage would have changed that accent too.
func (at spot) isMistyped() bool {
	const typed, intact = "ÁÃÈËÌÍÒÓÔÕÙÚÛÝçîïò", "ÇÉÊáâãéõú"
	if !isOneOf(at.r, typed) {
		return false
	}
	return at.before == 'ç' || strings.ContainsAny(lastLetters(at.left)+firstLetters(at.right), intact)
}

func firstLetters(s string) string { return s[:len(s)-len(strings.TrimLeftFunc(s, unicode.IsLetter))] }

func lastLetters(s string) string { return s[len(strings.TrimRightFunc(s, unicode.IsLetter)):] }

// firstWord returns the letters that s starts with, in lower case.
func firstWord(s string) string { return strings.ToLower(firstLetters(s)) }

// lastWord returns the letters that s ends with, in lower case.
func lastWord(s string) string { return strings.ToLower(lastLetters(s)) }
