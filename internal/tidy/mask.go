package tidy

import (
	"regexp"
	"strings"

	"github.com/sagres-go/sagres/internal/fault"
)

// Mask is the punctuation that may be dropped from an identifier.
type Mask struct {
	// Forms matches the masked values, in upper case, with plain blanks and hyphens.
	Forms *regexp.Regexp
	// Example is shown when a value matches no form.
	Example string
}

var (
	// Word processors put these in place of a blank and a hyphen.
	typographic = strings.NewReplacer("\u00a0", " ", "\u202f", " ", "\u2010", "-", "\u2011", "-", "\u2013", "-")
	punctuation = strings.NewReplacer(" ", "", ".", "", "-", "", "/", "")
)

// Drop upper-cases s and removes its mask, if it has one.
func (m Mask) Drop(s string) (string, *fault.Problem) {
	plain := upper(s)
	if IsAlphanumeric(plain) {
		return plain, nil
	}
	if p := Scientific(s); p != nil {
		return "", p
	}
	plain = typographic.Replace(plain)
	if !m.Forms.MatchString(plain) {
		return "", fault.NotAMask(s, m.Example)
	}
	return punctuation.Replace(plain), nil
}

// A point is a mask only before a hyphenated check digit or between thousands.
// Anywhere else it may be a decimal point, and 12345.0 is not account 123450.
var account = Mask{
	Forms: regexp.MustCompile(`^(` +
		`[A-Z0-9]+(([. ]| ?- ?)[A-Z0-9]+)*( ?- ?| )[A-Z0-9]+` + `|` +
		`\d{1,3}(\.\d{3})+[A-Z]?` +
		`)$`),
	Example: "12.345-6",
}

// Account drops the mask of an account or agency number. Its zeros are left
// alone: whether the court ignores them is unknown.
func Account(s string, _ int) (string, *fault.Problem) { return account.Drop(s) }
