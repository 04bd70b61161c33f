package notice

import (
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/sagres-go/sagres/internal/charset"
	"github.com/sagres-go/sagres/internal/fault"
)

// Text reports the first sign that s was damaged on its way.
func Text(s string, _ time.Time) *fault.Problem {
	for i := 0; i < len(s); i++ {
		if b := s[i]; b >= ' ' && b <= '~' && b != '?' || b == '\t' || b == '\n' || b == '\r' {
			continue
		}
		before, _ := utf8.DecodeLastRuneInString(s[:i])
		r, size := utf8.DecodeRuneInString(s[i:])
		next, nextSize := utf8.DecodeRuneInString(s[i+size:])
		afterNext, _ := utf8.DecodeRuneInString(s[i+size+nextSize:])
		switch {
		case charset.StartsUTF8(before, r, next, afterNext):
			return fault.Misread(s, string([]rune{r, next}), "UTF-8", "Windows-1252 / Latin-1")
		case r == utf8.RuneError:
			return fault.LostCharacters(s, string(r))
		case r == '?' && next == '?' && unicode.IsLetter(before) && unicode.IsLetter(afterNext):
			return fault.LostCharacters(s, "??")
		case unicode.IsControl(r) && r >= utf8.RuneSelf:
			return fault.Misread(s, string(r), "Windows-1252", "Latin-1")
		case unicode.IsControl(r):
			return fault.ControlCharacter(s, r)
		case unicode.IsLetter(before) && unicode.IsLetter(next) && strings.ContainsRune(charset.DOSLetters, r):
			return fault.Misread(s, string(r), "CP850", "Windows-1252")
		}
		i += size - 1
	}
	return nil
}
