package contabancaria

import (
	"cmp"
	"strings"
	"time"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/tidy"
)

// A shorter number with zeros in front sometimes has a CNPJ's check digits by chance. What then
// shows it is the branch: the four characters after the root of eight.
const (
	branchStart = 8
	branchEnd   = 12
)

// noticePadded reports a CNPJ that may be a shorter number with zeros in front.
func noticePadded(s string, _ time.Time) *fault.Problem {
	if len(s) != cnpjLength {
		return nil
	}
	cut := movedHeadOffice(s)
	if !hasUnlikelyBranch(s) || !CNPJ(s).Valid() {
		return cut
	}
	p := cmp.Or(cut, fault.PaddedNumber(s, s[branchStart:branchEnd]))
	if cpf := s[cnpjLength-cpfLength:]; validCPF(cpf) {
		p.Hint(fault.EndsInCPF(cpf))
	}
	return p
}

// movedHeadOffice reports a CNPJ that looks as if it lost its last one or two digits and was then padded.
// The 0001 of a head office is then that many places to the right, with as many zeros in front.
func movedHeadOffice(s string) *fault.Problem {
	const headOffice = "0001"
	for _, zeros := range []string{"0", "00"} {
		if short, isPadded := strings.CutPrefix(s, zeros); isPadded && strings.HasPrefix(short[branchStart:], headOffice) {
			return fault.CutCNPJ(s, short)
		}
	}
	return nil
}

// hasUnlikelyBranch reports digits that start with three zeros and have a branch above 0300, as in
// 00.000.123/4567-97. Banco do Brasil, whose root is all zeros, does have thousands of branches.
func hasUnlikelyBranch(s string) bool {
	const bancoDoBrasil, lastLikelyBranch = "00000000", "0300"
	if !strings.HasPrefix(s, "000") || !tidy.IsDigits(s) {
		return false
	}
	return s[:branchStart] != bancoDoBrasil && s[branchStart:branchEnd] > lastLikelyBranch
}
