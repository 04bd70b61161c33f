package contabancaria

import (
	"regexp"
	"strings"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/tidy"
)

const cnpjLength = 14

// ParseCNPJ removes the mask of a CNPJ such as 12.abc.345/01de-35 and upper-cases
// it. One that is all digits and too short gets its leading zeros back, but only
// if its check digits are then right. A CNPJ that lost its end may pass that test
// too, and so may a CPF. [payload.Check] gives most of those a notice.
//
// Like the court's schema, ParseCNPJ accepts a full-length CNPJ with wrong check
// digits; use [CNPJ.Valid] to check them. It refuses a word. Its error is a *[payload.Error].
func ParseCNPJ(s string) (CNPJ, error) {
	s, faults := typeCNPJ.Parse(s)
	return CNPJ(s), asError(faults)
}

// Valid reports whether v is twelve digits or capital letters, not all zeros,
// followed by their two check digits.
func (v CNPJ) Valid() bool {
	const maxWeight = 9
	s := string(v)
	return len(s) == cnpjLength && tidy.IsAlphanumeric(s) && strings.Trim(s, "0") != "" && checkDigitsHold(s, maxWeight)
}

// checkDigitsHold verifies the last two characters of a CNPJ or a CPF. Each is a
// sum modulo 11 of the characters before it, whose weights rise from 2, right to
// left, and start again after maxWeight. A character is worth its ASCII code less 48.
func checkDigitsHold(s string, maxWeight int) bool {
	for n := len(s) - 2; n < len(s); n++ {
		sum := 0
		for i := range n {
			sum += int(s[n-1-i]-'0') * (2 + i%(maxWeight-1))
		}
		digit := 0
		if r := sum % 11; r >= 2 {
			digit = 11 - r
		}
		if int(s[n]-'0') != digit {
			return false
		}
	}
	return true
}

// cnpjMask has each separator in its place, counted from the right because
// zeros may be missing on the left. X is a digit or a letter.
var cnpjMask = tidy.Mask{
	Forms: regexp.MustCompile(strings.ReplaceAll(
		`^((X{1,2}[. ]?)?X{3}[. ]?X{3}|(X{1,3}[. ]?)?X{3}|X{1,3})[/ ]?X{4}[- ]?\d{2}$`, "X", "[A-Z0-9]")),
	Example: "12.ABC.345/01DE-35",
}

// isWord reports text with no digit, such as NAOCADASTRADOS, which the schema
// takes for a tax ID.
func isWord(s string) bool { return !strings.ContainsAny(s, "0123456789") }

func tidyCNPJ(s string, _ int) (string, *fault.Problem) {
	if isWord(s) {
		return "", fault.NotAMask(s, cnpjMask.Example)
	}
	s, p := cnpjMask.Drop(s)
	if padded, ok := padCNPJ(s); ok {
		return padded, nil
	}
	return s, p
}

// padCNPJ reports whether s is a valid all-digit CNPJ once its zeros are restored.
func padCNPJ(s string) (string, bool) {
	padded := tidy.Pad(s, cnpjLength)
	return padded, tidy.IsDigits(s) && CNPJ(padded).Valid()
}

func checkCNPJ(s string) *fault.Problem {
	if !CNPJ(s).Valid() {
		return fault.WrongCheckDigits(s, "CNPJ").Hint(paddedCPF(s))
	}
	return nil
}
