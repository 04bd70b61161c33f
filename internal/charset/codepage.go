package charset

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// codePage tells Windows-1252 from CP850, the code page of Brazilian DOS. Nearly
// any bytes are valid in both, so it asks which reads as Portuguese.
func codePage(data []byte) Encoding {
	var windows, dos reading
	for i, b := range data {
		if b >= utf8.RuneSelf {
			windows.add(charmap.Windows1252, data, i)
			dos.add(charmap.CodePage850, data, i)
		}
	}
	switch {
	case windows.plausible() && (!dos.plausible() || windows.oddities() < dos.oddities()):
		return Windows1252
	case dos.plausible() && (!windows.plausible() || dos.oddities() < windows.oddities()):
		return CP850
	case windows.plausible():
		return Ambiguous
	default:
		return Unknown
	}
}

// reading counts how the characters beyond ASCII look in one code page.
type reading struct {
	all        int
	impossible int // in any text
	foreign    int // letters that no European name would have there
	names      int // letters that only a name from abroad would have
	unusual    int // a score for what is possible, but not Portuguese spelling
}

func (r *reading) plausible() bool { return r.impossible == 0 && r.foreign <= r.all/10 }

func (r *reading) oddities() int { return r.foreign + r.names + r.unusual }

// signs are what typed text has besides letters. Those inWords may join two.
const (
	inWords = "\u00a0\u00ad’‘´–—…•·ºª°"
	signs   = inWords + "“”«»§€£¢¥©®™¹²³¼½¾±×÷µ¨‰"
)

func (r *reading) add(page *charmap.Charmap, data []byte, i int) {
	before, c, next := runeAt(page, data, i-1), runeAt(page, data, i), runeAt(page, data, i+1)
	inWord := unicode.IsLetter(before) && unicode.IsLetter(next)
	r.all++
	switch {
	case strings.ContainsRune(accented+"ñÑ", c):
		if misspelt(before, c, next) || c == 'Ã' && endsInCedillaO(data[:i]) && next == 'O' {
			r.unusual++
		}
	case strings.ContainsRune(DOSLetters, c) && (unicode.IsLetter(before) || c == 'Æ'):
		r.impossible++
	case strings.ContainsRune(signs, c):
		if inWord && !strings.ContainsRune(inWords, c) {
			r.impossible++
		} else if inWord && c != '’' && c != '´' && c != '\u00a0' || strings.ContainsRune("§¼½¾", c) && unicode.IsLetter(before) {
			r.unusual += 2 // S°ren is less likely than Søren
		}
	case inName(before, c, next):
		r.names++
	case unicode.IsLetter(c):
		r.foreign++
	default:
		r.impossible++
	}
}

// nameLetters are those of other western languages. Ì and Ë are left out, because
// they are Ã and À in Mac Roman.
const nameLetters = "äåæèëìîïðòöøùûýÿßÄÅÈÎÏÐÒÖØÙÛÝ"

// inName reports whether c could be in a name from abroad, such as Søren.
func inName(before, c, next rune) bool {
	plain := func(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) }
	return strings.ContainsRune(nameLetters, c) && !wrongCase(before, c, next) && (plain(before) || unicode.IsUpper(c) && plain(next))
}

func wrongCase(before, c, next rune) bool {
	return unicode.IsLower(c) && unicode.IsUpper(before) && unicode.IsUpper(next) ||
		unicode.IsUpper(c) && (unicode.IsLower(before) || unicode.IsUpper(before) && unicode.IsLower(next))
}

// misspelt reports an accented letter that Portuguese would not have there.
func misspelt(before, c, next rune) bool {
	switch lower := unicode.ToLower(c); {
	case wrongCase(before, c, next):
		return true
	case lower == 'õ':
		return unicode.ToLower(next) != 'e'
	case lower == 'ç':
		return !strings.ContainsRune("aouãõáóúâô", unicode.ToLower(next))
	case lower == 'ã':
		return unicode.IsLetter(next) && !strings.ContainsRune("oeisz", unicode.ToLower(next))
	case lower == 'à':
		return unicode.IsLetter(before) || unicode.IsLetter(next) && !strings.ContainsRune("sq", unicode.ToLower(next))
	case !unicode.IsLetter(before) && !unicode.IsLetter(next): // a word of its own
		return lower != 'é'
	default:
		return c == 'á' && !unicode.IsLetter(before) && unicode.IsUpper(next)
	}
}

// endsInCedillaO reports whether text ends as a common word in ÇO begins. The
// byte of Ç in Windows-1252 is Ã in CP850, so spelling alone cannot tell SERVIÇO
// from REGIÃO.
func endsInCedillaO(text []byte) bool {
	word := text[len(bytes.TrimRight(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")):]
	switch string(word) {
	case "SERVI", "PRE", "MAR", "REFOR", "ENDERE", "ESPA", "BALAN", "ALMO", "TER", "PO", "A", "COME", "AVAN", "ESFOR", "BER", "BRA":
		return true
	}
	return false
}

// runeAt returns a blank for a position outside data.
func runeAt(page *charmap.Charmap, data []byte, i int) rune {
	if i < 0 || i >= len(data) {
		return ' '
	}
	return page.DecodeByte(data[i])
}
