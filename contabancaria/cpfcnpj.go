package contabancaria

import (
	"regexp"
	"strings"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/tidy"
)

const cpfLength = 11

// ParseCPFCNPJ is like ParseCNPJ for a value that may also be a CPF, such as
// 123.456.789-09. A mask shows which it is. With no mask, a short value is padded
// only if its check digits are then right for exactly one of the two. Eleven digits,
// with a CPF's mask or none, are a CPF. They are an error if their check digits are
// wrong for a CPF and right for a padded CNPJ. A result that has neither 11 digits nor
// 14 characters is an error, although the schema accepts it.
func ParseCPFCNPJ(s string) (CPFCNPJ, error) {
	s, faults := typeCPFCNPJ.Parse(s)
	return CPFCNPJ(s), asError(faults)
}

// Valid reports whether v is a CPF or a CNPJ with the right check digits.
// A CPF of one repeated digit is not valid.
func (v CPFCNPJ) Valid() bool { return validCPF(string(v)) || CNPJ(v).Valid() }

func validCPF(s string) bool {
	const maxWeight = 11
	return len(s) == cpfLength && tidy.IsDigits(s) && strings.Trim(s, s[:1]) != "" && checkDigitsHold(s, maxWeight)
}

var cpfMask = tidy.Mask{
	Forms:   regexp.MustCompile(`^((\d{1,3}[. ]?)?\d{3}[. ]?\d{3}|(\d{1,3}[. ]?)?\d{3}|\d{1,3})[-/ ]?\d{2}$`),
	Example: "123.456.789-09, " + cnpjMask.Example,
}

func tidyCPFCNPJ(masked string, _ int) (string, *fault.Problem) {
	if isWord(masked) {
		return "", fault.NotAMask(masked, cpfMask.Example)
	}
	asCPF, notCPF := cpfMask.Drop(masked)
	if len(asCPF) == cpfLength && tidy.IsDigits(asCPF) { // a mask proves nothing: forms put it on any 11 digits
		if cnpj, isCNPJ := padCNPJ(asCPF); isCNPJ && !validCPF(asCPF) {
			return "", fault.WrongCPFOrShortCNPJ(masked, cnpj)
		}
		return asCPF, nil
	}
	// An unmasked value, and a few partial masks, suit both.
	asCNPJ, notCNPJ := cnpjMask.Drop(masked)
	cpf := tidy.Pad(asCPF, cpfLength)
	cnpj, isCNPJ := padCNPJ(asCNPJ)
	switch isCPF := validCPF(cpf); {
	case notCPF != nil && notCNPJ != nil:
		return "", notCPF
	case isCPF && isCNPJ:
		return "", fault.CPFOrCNPJ(masked)
	case isCPF:
		return cpf, nil
	case isCNPJ:
		return cnpj, nil
	case len(asCNPJ) != cnpjLength: // the schema would take any length from a CPF's up
		return "", fault.NeitherCPFNorCNPJ(masked)
	default:
		return asCNPJ, nil
	}
}

func checkCPFCNPJ(s string) *fault.Problem {
	if !CPFCNPJ(s).Valid() {
		return fault.WrongCheckDigits(s, "CPF/CNPJ").Hint(paddedCPF(s))
	}
	return nil
}

// paddedCPF hints that s, which is no CNPJ, is a CPF at a CNPJ's width.
func paddedCPF(s string) *fault.Problem {
	if cpf, padded := strings.CutPrefix(s, "000"); padded && validCPF(cpf) {
		return fault.PaddedCPF(cpf)
	}
	return nil
}
