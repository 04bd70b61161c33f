package notice

import (
	"regexp"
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

func (at spot) position() int { return len(at.left) }

func (at spot) inWord() bool { return unicode.IsLetter(at.before) && unicode.IsLetter(at.next) }

// webAddress matches an address that has a scheme, starts with www, has a common
// domain before a path or a query, or has a query with a value.
var webAddress = regexp.MustCompile(`(?i)(\b(https?|s?ftp|file)://|\bwww\.|[\w.-]+\.(com|org|gov|net|br)[/?]|[\w./-]+\?[\w.%\[\]-]+=)[^\s"<>()]*`)

func (t *text) damageAt(i int, r rune) *fault.Problem {
	var p *fault.Problem
	switch r {
	case '?', '¿':
		p = t.lostCharacter(i)
	case '&':
		p = t.htmlEntity(i)
	case '_':
		p = t.spreadsheetEscape(i)
	case '<':
		return t.htmlTag(i)
	case '\\':
		return t.richText(i)
	default:
		return t.wrongEncoding(i)
	}
	if p != nil && t.seek(webAddress, i).has(i) { // there these characters are normal
		return nil
	}
	return p
}

func (t *text) wrongEncoding(i int) *fault.Problem {
	_, size := utf8.DecodeRuneInString(t.s[i:])
	at, place := spotAt(t.s, i, size), t.place(i)
	if p := misreadUTF8(place, at); p != nil {
		return p
	}
	if p := t.misreadCodePage(place, at); p != nil && !t.isMistyped(at) {
		return p
	}
	switch r := at.r; {
	case r == utf8.RuneError:
		return fault.LostCharacters(place, string(r))
	case unicode.IsControl(r) && r >= utf8.RuneSelf && charmap.Windows1252.DecodeByte(byte(r)) != utf8.RuneError:
		return fault.Misread(place, string(r), "Windows-1252", "Latin-1")
	case unicode.IsControl(r):
		return fault.ControlCharacter(place, r)
	case unicode.Is(unicode.Co, r):
		return fault.PrivateCharacter(place, r)
	case at.inWord() && strings.ContainsRune(charset.DOSLetters, r):
		return fault.Misread(place, string(r), "CP850", "Windows-1252")
	}
	return nil
}

func misreadUTF8(place fault.Place, at spot) *fault.Problem {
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
	return fault.Misread(place, string([]rune{at.r, at.next}), "UTF-8", assumed)
}

func (t *text) misreadCodePage(place fault.Place, at spot) *fault.Problem {
	switch {
	case isWindowsAsDOS(at):
		return fault.Misread(place, string(at.r), "Windows-1252", "CP850")
	case isMacAsWindows(at):
		return fault.Misread(place, string(at.r), "Mac Roman", "Windows-1252")
	case t.isWindowsAsMac(at) && isOneOf(at.r, "ÛÈ·ı"): // they are ê Ô ú Õ in CP850
		return fault.Misread(place, string(at.r), "Windows-1252", "Mac Roman / CP850")
	case t.isWindowsAsMac(at):
		return fault.Misread(place, string(at.r), "Windows-1252", "Mac Roman")
	}
	return nil
}

// intactWord matches a word with an accent that each mistake of misreadCodePage would have changed.
var intactWord = regexp.MustCompile(`\pL*[ÇÉÊáâãéõú]\pL*`)

// isMistyped reports a letter of a Brazilian keyboard in a word that has an intact accent, as
// the Õ in PREÇÕS.
func (t *text) isMistyped(at spot) bool {
	const typed = "ÁÃÈËÌÍÒÓÔÕÙÚÛÝçîïò"
	if !isOneOf(at.r, typed) {
		return false
	}
	i := at.position()
	return at.before == 'ç' || t.seek(intactWord, i).has(i)
}

// wordRoom is how many bytes are read of a word. No rule tells one longer word from another.
const wordRoom = 32

// firstWord returns the letters that s starts with, in lower case.
func firstWord(s string) string {
	s = s[:min(len(s), wordRoom)]
	return strings.ToLower(s[:len(s)-len(strings.TrimLeftFunc(s, unicode.IsLetter))])
}

// lastWord returns the letters that s ends with, in lower case.
func lastWord(s string) string {
	s = s[max(0, len(s)-wordRoom):]
	return strings.ToLower(s[len(strings.TrimRightFunc(s, unicode.IsLetter)):])
}
