package charset

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// accented has the letters that Portuguese adds to ASCII.
const accented = "áàâãçéêíóôõúüÁÀÂÃÇÉÊÍÓÔÕÚÜ"

// DOSLetters is how Windows-1252 shows the Ç, é, â, ç, ê, í, ó, ú, ã, Á and Â of
// CP850. None of them belongs inside a word.
const DOSLetters = "€‚ƒ‡ˆ¡¢£Æµ¶"

// StartsUTF8 reports whether r and next, amid their neighbours, are the first two
// bytes of a UTF-8 character as Windows-1252 or Latin-1 shows them, as in Ã§.
//
// A capital before Word's punctuation, as in “SUMÉ” or “IRMÃ”, is valid UTF-8 by
// accident. So only characters that Portuguese text is likely to have count.
func StartsUTF8(before, r, next, afterNext rune) bool {
	switch r {
	case 'Ã':
		if next == '”' { // Ô, or the end of a quoted word
			return unicode.IsLetter(afterNext)
		}
		if next == '\u00a0' { // à, or the end of a word in capitals
			return !unicode.IsUpper(before)
		}
		b, ok := continuation(next)
		return ok && strings.ContainsRune(accented+"èñÑ", rune(b)+0x40)
	case 'Â': // º, ª, ° and the like
		b, ok := continuation(next)
		return ok && b >= 0xa0
	case 'â': // Word's punctuation, and the euro
		b, ok := continuation(next)
		_, third := continuation(afterNext)
		return ok && b <= 0x84 && (third || b == 0x80)
	case 'ï': // a byte-order mark, or the replacement character
		return next == '»' && afterNext == '¿' || next == '¿' && afterNext == '½'
	case 'ð': // emoji
		b, _ := continuation(next)
		return b == 0x9f
	}
	return false
}

// HasUTF8 reports whether some of data is UTF-8 beyond ASCII, and not by accident.
func HasUTF8(data []byte) bool {
	for i, b := range data {
		if b < utf8.RuneSelf {
			continue
		}
		if _, size := utf8.DecodeRune(data[i:]); size > 1 && !accident(data, i, size) {
			return true
		}
	}
	return false
}

// accident reports whether the UTF-8 character at i reads better in Windows-1252,
// as an accented letter and punctuation, or in CP850.
func accident(data []byte, i, size int) bool {
	at := func(n int) rune { return runeAt(charmap.Windows1252, data, i+n) }
	if StartsUTF8(at(-1), at(0), at(1), at(2)) {
		return false
	}
	for _, page := range []*charmap.Charmap{charmap.Windows1252, charmap.CodePage850} {
		var r reading
		for n := range size {
			r.add(page, data, i+n)
		}
		if r.impossible+r.foreign+r.names == 0 {
			return true
		}
	}
	return false
}

// continuation returns the byte that shows as r, and whether UTF-8 has such
// bytes inside a character.
func continuation(r rune) (byte, bool) {
	b, ok := charmap.Windows1252.EncodeRune(r)
	if !ok && r <= unicode.MaxLatin1 {
		b, ok = byte(r), true
	}
	return b, ok && b&0xc0 == 0x80
}
