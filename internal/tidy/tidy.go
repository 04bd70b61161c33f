// Package tidy normalises ERP data to the court's form, when a value has only one
// possible meaning. It never guesses, only [Fit] cuts, and lengths are left to the field rules.
package tidy

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/sagres-go/sagres/internal/fault"
)

// Func normalises a value that is trimmed, not empty and valid UTF-8.
// width is the least number of characters that the field takes.
type Func func(s string, width int) (string, *fault.Problem)

// Trim removes white space, and the invisible marks that come with pasted or
// imported text, from both ends of s.
func Trim(s string) string {
	if s == "" || isVisibleASCII(s[0]) && isVisibleASCII(s[len(s)-1]) {
		return s
	}
	return strings.TrimFunc(s, func(r rune) bool {
		return unicode.IsSpace(r) || unicode.Is(unicode.Bidi_Control, r) || strings.ContainsRune("\ufeff\u200b\u200c\u200d\u2060", r)
	})
}

func isVisibleASCII(b byte) bool { return '!' <= b && b <= '~' }

// Digits accepts a number that is never padded, such as a year.
func Digits(s string, _ int) (string, *fault.Problem) {
	if IsDigits(s) {
		return s, nil
	}
	if p := Scientific(s); p != nil {
		return "", p
	}
	return "", fault.NotDigits(s)
}

// Padded restores the leading zeros of a fixed-width number.
func Padded(s string, width int) (string, *fault.Problem) {
	s, p := Digits(s, width)
	if p != nil {
		return "", p
	}
	return Pad(s, width), nil
}

// Pad puts zeros before s until it has width characters.
func Pad(s string, width int) string {
	missing := width - utf8.RuneCountInString(s)
	if missing <= 0 {
		return s
	}
	padded := make([]byte, 0, 16) // on the stack
	for range missing {
		padded = append(padded, '0')
	}
	return string(append(padded, s...))
}

// Word upper-cases a value of an enumeration.
func Word(s string, _ int) (string, *fault.Problem) { return upper(s), nil }

// YesNo reads the ways in which databases spell a boolean.
func YesNo(s string, _ int) (string, *fault.Problem) {
	switch strings.ToLower(norm.NFC.String(s)) {
	case "sim", "s", "true", "t", "1":
		return "SIM", nil
	case "nao", "não", "n", "false", "f", "0":
		return "NAO", nil
	}
	return s, nil
}

// upper changes ASCII letters only: strings.ToUpper would turn "ı" into "I".
func upper(s string) string {
	if IsAlphanumeric(s) {
		return s
	}
	return strings.Map(func(r rune) rune {
		if 'a' <= r && r <= 'z' {
			return unicode.ToUpper(r)
		}
		return r
	}, s)
}

var scientific = regexp.MustCompile(`^[+-]?\d+([.,]\d*)?[eE][+-]?\d+$`)

// Scientific reports text such as 1.23457E+12 or 1,2E+07.
func Scientific(s string) *fault.Problem {
	if scientific.MatchString(s) {
		return fault.InScientificNotation(s)
	}
	return nil
}

// IsDigits reports whether s has only 0-9.
func IsDigits(s string) bool {
	for i := range len(s) {
		if s[i]-'0' > 9 {
			return false
		}
	}
	return true
}

// IsAlphanumeric reports whether s has only 0-9 and A-Z.
func IsAlphanumeric(s string) bool {
	for i := range len(s) {
		if s[i]-'0' > 9 && s[i]-'A' > 'Z'-'A' {
			return false
		}
	}
	return true
}
