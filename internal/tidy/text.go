package tidy

import (
	"encoding/binary"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/sagres-go/sagres/internal/fault"
)

// Text composes accents, so that "ç" is one character however it was typed.
// It alone takes invalid UTF-8, which it leaves to the field rules.
func Text(s string, _ int) (string, *fault.Problem) { return compose(s), nil }

func compose(s string) string {
	if belowAccents(s) || !utf8.ValidString(s) {
		return s
	}
	composed := norm.NFC.String(s)
	// Package norm breaks up a run of over 30 accents by adding a character.
	if strings.Count(composed, norm.GraphemeJoiner) != strings.Count(s, norm.GraphemeJoiner) {
		return s
	}
	return composed
}

// belowAccents reports whether all of s is below U+0300, where nothing composes.
func belowAccents(s string) bool {
	const firstByteOfAccents = 0xcc
	for ; len(s) >= 8; s = s[8:] {
		// The sum sets the top bit of each byte whose low seven bits are high enough.
		const each = 0x0101010101010101
		if w := binary.LittleEndian.Uint64([]byte(s[:8])); w&(w&(0x7f*each)+(0x100-firstByteOfAccents)*each)&(0x80*each) != 0 {
			return false
		}
	}
	for i := range len(s) {
		if s[i] >= firstByteOfAccents {
			return false
		}
	}
	return true
}

// Fit makes s at most limit characters long, once it is normalised. It leaves alone
// text that fits, and invalid UTF-8, whose fault a cut could hide.
func Fit(s string, limit int) string {
	const ellipsis = "..."
	text := compose(Trim(s))
	if utf8.RuneCountInString(text) <= limit || !utf8.ValidString(s) {
		return s
	}
	runes := []rune(strings.Join(strings.Fields(text), " "))
	if len(runes) <= limit {
		return string(runes)
	}
	end := limit - len(ellipsis)
	for end > 0 && joined(runes[:end], runes[end]) {
		end--
	}
	return string(runes[:end]) + ellipsis
}

// joined reports whether a reader takes next as part of the character that ends
// before: an accent with no composed form, or a piece of an emoji or a flag.
func joined(before []rune, next rune) bool {
	const joiner, firstSkinTone, lastSkinTone = '\u200d', '\U0001f3fb', '\U0001f3ff'
	if unicode.Is(unicode.Regional_Indicator, next) {
		letters := 0
		for letters < len(before) && unicode.Is(unicode.Regional_Indicator, before[len(before)-1-letters]) {
			letters++
		}
		return letters%2 == 1
	}
	return unicode.In(next, unicode.Mark, unicode.Other_Grapheme_Extend) ||
		next == joiner || before[len(before)-1] == joiner || firstSkinTone <= next && next <= lastSkinTone
}
