package notice

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Each case below has how some of Portuguese's accented letters look in the wrong
// encoding, and the places where ordinary text does not have those characters.

func (at spot) inLowerCase() bool { return unicode.IsLetter(at.before) && unicode.IsLower(at.next) }

func (at spot) inCapitals() bool { return unicode.IsUpper(at.before) && unicode.IsUpper(at.next) }

func (at spot) isAlone() bool { return at.before == ' ' && at.next == ' ' }

// followsHalfAWord reports whether no Portuguese word ends as the letters before do.
func (at spot) followsHalfAWord() bool {
	word := lastWord(at.left)
	return isOneOf(unicode.ToLower(at.before), "bcdfgjptv") || word != "" && len(word) <= 2 && !strings.ContainsAny(word, "aeiouéà")
}

func isOneOf(r rune, set string) bool { return strings.ContainsRune(set, r) }

// isMacAsWindows reports Mac Roman that was read as Windows-1252.
func isMacAsWindows(at spot) bool {
	switch at.r {
	case '‹', '\u008d': // ã ç
		return unicode.IsLetter(at.before)
	case '›', '‰', '™': // õ â ô
		return at.inLowerCase()
	case '‡': // á, unless it is the ç of CP850
		return unicode.IsLetter(at.before) && !isOneOf(at.next, "Æäaou¢£")
	case 'Ž', 'Ÿ', 'ˆ': // é ü à
		return unicode.IsLower(at.before) && at.r != 'ˆ' || at.isAlone()
	case 'œ': // ú, but not cœur
		return unicode.IsLower(at.next) && !isOneOf(at.next, "ui")
	case '’': // í, but not d’água or McDonald’s
		return len(lastWord(at.left)) > 1 && unicode.IsLower(at.before) && at.inLowerCase() && !isOneOf(at.next, "aáeéiuh") && utf8.RuneCountInString(firstWord(at.right)) > 2
	case '—': // ó
		return at.followsHalfAWord() && unicode.IsLower(at.next)
	case 'ç': // Á
		return at.inCapitals() && !isOneOf(at.next, "AOU")
	case 'Ì': // Ã
		return unicode.IsUpper(at.before) && at.next == 'O'
	case '‚', 'ƒ', 'å', 'æ', 'î', 'ï', 'ò': // Ç É Â Ê Ó Ô Ú
		return at.inCapitals()
	}
	return false
}

var openingQuote = regexp.MustCompile(`“`)

// isWindowsAsMac reports Windows-1252 that was read as Mac Roman.
func (t *text) isWindowsAsMac(at spot) bool {
	switch at.r {
	case 'Á': // ç
		return unicode.IsLower(at.before) && isOneOf(at.next, "aou„ı·Û˙")
	case 'È', 'Í', 'Ì', 'Û', 'Ù': // é ê í ó ô
		return unicode.IsLower(at.before) || at.r != 'Í' && unicode.IsLower(at.next)
	case '„', '˙', '∫': // ã ú º
		return unicode.IsLetter(at.before) || at.r == '˙' && unicode.IsLetter(at.next)
	case 'ı': // õ
		return at.inLowerCase() && at.next == 'e'
	case '·': // á, but not the Catalan l·l
		inWord := at.inLowerCase() && (at.before != 'l' || at.next != 'l') && len(lastWord(at.left))+len(firstWord(at.right)) > 3
		return inWord || unicode.IsLower(at.before) && at.next == ' '
	case '‡': // à
		return at.isAlone()
	case '«', '√', '⁄', '¡': // Ç Ã Ú Á
		return unicode.IsUpper(at.before) && (unicode.IsUpper(at.next) || isOneOf(at.next, "√’"))
	case '…': // É
		return at.followsHalfAWord() && at.inCapitals()
	case 'Õ': // Í, since Õ comes only before E
		return at.inCapitals() && at.next != 'E'
	case '”': // Ó, unless it may close a quote
		return at.inCapitals() && t.seek(openingQuote, 0).start > at.position()
	}
	return false
}

// isUTF8AsMac reports UTF-8 that was read as Mac Roman, as in Anula√ß√£o.
func isUTF8AsMac(at spot) bool {
	return at.r == '√' && isOneOf(at.next, "°†¢£ß©™≠≥¥µ∫ºÅÄÇÉáâäçìîïö") || at.r == '¬' && isOneOf(at.next, "∫™∞")
}
