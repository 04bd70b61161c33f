package wire

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/sagres-go/sagres/internal/fault"
)

// maxName is the length in bytes past which text is no attempt at a name.
const maxName = 100

// nearMiss suggests the candidate that s most likely misspells, if any.
func nearMiss(s string, candidates []string) *fault.Problem {
	if len(s) > maxName {
		return nil
	}
	s = fold(s)
	best, least := "", len(s)
	for _, c := range candidates {
		if d := editDistance(s, fold(c)); d < least && d <= min(len(c)/3, 3) {
			best, least = c, d
		}
	}
	if best == "" {
		return nil
	}
	return fault.DidYouMean(best)
}

// fold drops case, accents and punctuation.
func fold(s string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(s))
}

// editDistance is the Levenshtein distance in bytes.
func editDistance(a, b string) int {
	row := make([]int, 0, maxName)
	for j := range len(b) + 1 {
		row = append(row, j)
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0] = i + 1
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
