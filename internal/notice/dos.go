package notice

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// isUTF8AsDOS reports UTF-8 that was read as CP850, as in Anula├º├úo.
func isUTF8AsDOS(at spot) bool {
	switch at.r {
	case '├': // the second byte of á à â ã ç é ê í ó ô õ ú ü, and of their capitals
		return isOneOf(at.next, "íáóúº®¬¡│┤Á║╝üÇéâçëèìôöòÜ£")
	case '┬': // of º ª ° § and a no-break space
		return isOneOf(at.next, "║¬░ºá")
	case 'Ô': // of Word's dashes and quotes
		return at.next == 'Ç'
	}
	return false
}

var (
	// What follows é and â in common words. Text whose plain letters were changed to lower
	// case has Ú and Ô in their own places, as in saÚde.
	afterAcuteE      = regexp.MustCompile(`^(di|cn|bit|ri|rci|tr|gi|ti[cm]|ci|stim|vi[ao]|tod|m\b)`)
	afterCircumflexA = regexp.MustCompile(`^(n[cs]|mara|mbi|metr)`)
	// Words whose Ç, read as Ã, makes the ordinary ending ÃO.
	beforeCedilla = strings.Fields("servi pre mar endere espa almo esfor refor balan ter")
)

// isWindowsAsDOS reports Windows-1252 that was read as CP850, as in AnulaþÒo and ANULAÃ├O.
// Each case has the places where neither Portuguese nor a foreign name has that character.
func isWindowsAsDOS(at spot) bool {
	afterLetter := unicode.IsLetter(at.before)
	switch at.r {
	case 'þ': // ç, but not Sigurþór
		return afterLetter && isOneOf(at.next, "Ò§") || isOneOf(at.before, "aeiounrl") && isOneOf(at.next, "aou")
	case 'Ò', 'Ý': // ã í
		return unicode.IsLower(at.before) || at.inLowerCase()
	case '¾': // ó
		return at.inLowerCase()
	case '§': // õ
		return afterLetter && at.next == 'e'
	case '¶': // ô; in capitals it is CP850's own Â
		return at.inLowerCase()
	case 'ß': // á, but not Straße, where it follows a vowel
		return isConsonant(at.before) || strings.HasPrefix(at.right, "ri") || strings.HasPrefix(at.right, "gua")
	case 'Ú': // é
		return afterLetter && afterAcuteE.MatchString(at.right) || unicode.IsLower(at.before) && slices.Contains(cutWords, lastWord(at.left)) && !unicode.IsLetter(at.next)
	case 'Ô': // â
		return afterLetter && afterCircumflexA.MatchString(at.right)
	case 'Ó': // à, but not Nossa Senhora do Ó
		return at.isAlone() && isBetweenLowerCase(at) && lastWord(strings.TrimSuffix(at.left, " ")) != "do"
	case 'Ë': // Ó, but not CITROËN
		return isConsonant(at.before) && at.inCapitals()
	case 'Ã': // Ç
		return unicode.IsUpper(at.before) && isCedillaAsTilde(at)
	case '├', '┴', '└', '┬', '╔', '╩', '═', '┌': // Ã Á À Â É Ê Í Ú, but not the lines of a drawing
		return isBesideAWord(at)
	case '║', '¬', '░': // º ª °
		return unicode.IsDigit(at.before) || lastWord(at.left) == "n"
	}
	return false
}

func isConsonant(r rune) bool { return isOneOf(unicode.ToLower(r), "bcdfghjklmnpqrstvxz") }

// isBetweenLowerCase looks past the spaces around a character that is alone.
func isBetweenLowerCase(at spot) bool {
	before, _ := utf8.DecodeLastRuneInString(strings.TrimSuffix(at.left, " "))
	next, _ := utf8.DecodeRuneInString(strings.TrimPrefix(at.right, " "))
	return unicode.IsLower(before) && unicode.IsLetter(next)
}

func isCedillaAsTilde(at spot) bool {
	rest := firstWord(at.right)
	if rest == "o" || rest == "os" {
		return slices.Contains(beforeCedilla, lastWord(at.left))
	}
	return at.before != 'Ç' && isOneOf(at.next, "AUı") && rest != "ao"
}

func isBesideAWord(at spot) bool {
	isLine := func(r rune) bool { return r >= '─' && r <= '╿' }
	switch {
	case isLine(at.before) || isLine(at.next):
		return false
	case isOneOf(at.r, "├└"): // these also start the branches of a tree
		return unicode.IsLetter(at.before) || at.r == '└' && at.isAlone()
	default:
		return unicode.IsLetter(at.before) || unicode.IsLetter(at.next) || at.r == '╔' && at.isAlone()
	}
}
