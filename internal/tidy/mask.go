package tidy

import (
	"regexp"
	"strings"

	"github.com/sagres-go/sagres/internal/fault"
)

// Mask is the punctuation that may be dropped from an identifier.
type Mask struct {
	// Forms matches the masked values, in upper case, with plain spaces and hyphens.
	Forms *regexp.Regexp
	// Example is shown when a value matches no form.
	Example string
}

var (
	// Word processors put these in place of a space and a hyphen.
	typographic = strings.NewReplacer("\u00a0", " ", "\u202f", " ", "\u2010", "-", "\u2011", "-", "\u2013", "-")
	punctuation = strings.NewReplacer(" ", "", ".", "", "-", "", "/", "")
)

// Drop upper-cases s and removes its mask. It changes only what has one of the
// forms, since it would otherwise make an identifier out of any text.
func (m Mask) Drop(s string) (string, *fault.Problem) {
	if IsAlphanumeric(s) {
		return s, nil
	}
	plain := typographic.Replace(upper(s))
	masked := m.Forms.MatchString(plain)
	if masked && IsAlphanumeric(plain) { // 12345678901e35 is a CNPJ
		return plain, nil
	}
	if p := Scientific(s); p != nil {
		return "", p
	}
	if !masked {
		return "", fault.NotAMask(s, m.Example)
	}
	return punctuation.Replace(plain), nil
}

// A point is a mask only between thousands, or after a short prefix such as
// Caixa's 006 when a check digit follows. Anywhere else it may be a decimal
// point, or separate an agency from its account, as a space or a second hyphen may.
const accountNumber = `(\d+(\.\d{3})*|\d{1,3}(\.\d+)+)`

var (
	account = Mask{
		Forms: regexp.MustCompile(`^(` +
			accountNumber + `( ?- ?(\d\d?|[A-Z])| [0-9A-Z])` + `|` +
			`(\d+|\d{1,3}(\.\d{3})+)[A-Z]?` +
			`)$`),
		Example: "12.345-6",
	}
	noCheckDigit = regexp.MustCompile(`^` + accountNumber + ` ?-$`)
)

// Account removes the mask of a single account or agency number. Its
// zeros are not changed: whether the court ignores them is unknown.
func Account(s string, _ int) (string, *fault.Problem) {
	number, p := account.Drop(s)
	if p != nil && noCheckDigit.MatchString(typographic.Replace(s)) {
		return "", fault.NoCheckDigit(s)
	}
	return number, p
}
