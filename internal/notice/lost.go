package notice

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/tidy"
)

var (
	// answers follow a real question, even one with careless spacing.
	answers = strings.Fields("sim não nao talvez ok r resp resposta")
	// questionWords start a real question.
	questionWords = strings.Fields("qual quais quem como quando onde quanto quantos quantas por porque que houve há foi foram é será existe tem pode deve está")
	// cutWords are common words without their accented last letter, and are no words themselves.
	cutWords = strings.Fields("at est j s n voc jos caf sum amanh manh irm alvar carn comit andr tapero pianc")
	// afterOrdinals are common words after 1º or 1ª.
	afterOrdinals = strings.Fields("parcela termo aditivo medição via etapa ano semestre quadrimestre trimestre bimestre salário")
)

// lostCharacter reports the ? or ¿ at i if it took the place of a character that an
// encoding lacks. Each byte of that character may have become one.
func (t *text) lostCharacter(i int) *fault.Problem {
	if before, _ := utf8.DecodeLastRuneInString(t.s[:i]); before == '?' || before == '¿' { // it was judged with the first
		return nil
	}
	marks := t.s[i : len(t.s)-len(strings.TrimLeft(t.s[i:], "?¿"))]
	at := spotAt(t.s, i, len(marks))
	var lost bool
	if strings.Contains(marks, "¿") {
		lost = t.isLostAsInvertedMark(at)
	} else {
		lost = isLostAsQuestionMark(at, len(marks))
	}
	if !lost {
		return nil
	}
	return fault.Replaced(t.place(i), marks)
}

func isAlphanumeric(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

func isLostAsQuestionMark(at spot, marks int) bool {
	rest := strings.TrimLeft(at.right, " ")
	following, _ := utf8.DecodeRuneInString(rest)
	word := lastWordAfterSpace(at.left)
	switch {
	case slices.Contains(cutWords, word) && (len(word) > 1 || isAlphanumeric(following)): // at? o dia
		return true
	case word != "" && tidy.IsDigits(word) && slices.Contains(afterOrdinals, firstWord(rest)): // 1? parcela
		return true
	case unicode.IsLetter(at.before) && at.next == '-' && firstWord(at.right[1:]) != "": // Pr?-escola
		return true
	case !isAlphanumeric(following):
		return false
	case unicode.IsLetter(at.before) && unicode.IsLetter(at.next) && marks > 1: // Anula??o
		return true
	case slices.Contains(answers, firstWord(rest)) && (len(firstWord(rest)) > 1 || strings.HasPrefix(rest[1:], ":")):
		return false
	case isAlphanumeric(at.next): // Sa?de and ?gua, but not dobro?Verificar
		return !unicode.IsLower(at.before) || !unicode.IsUpper(at.next)
	case at.before != ' ':
		return false
	default: // alone, where a dash or à was
		return unicode.IsLower(following) || !endsInQuestion(at.left)
	}
}

// lastWordAfterSpace returns the letters and digits that s ends with, in lower case. It returns ""
// if they follow anything but white space.
func lastWordAfterSpace(s string) string {
	start := len(strings.TrimRightFunc(s, isAlphanumeric))
	if start > 0 && !isOneOf(rune(s[start-1]), " \t\n") {
		return ""
	}
	return strings.ToLower(s[start:])
}

// endsInQuestion reports whether the last sentence of s starts as a question does.
func endsInQuestion(s string) bool {
	sentence := strings.TrimLeftFunc(s[strings.LastIndexAny(s, ".!?:\n")+1:], func(r rune) bool { return !unicode.IsLetter(r) })
	return slices.Contains(questionWords, firstWord(strings.TrimPrefix(strings.ToLower(sentence), "o ")))
}

var (
	questionMark  = regexp.MustCompile(`\?`)
	endOfSentence = regexp.MustCompile(`\. `)
)

// isLostAsInvertedMark is true unless the ¿ opens a question in Spanish, which a ? closes.
func (t *text) isLostAsInvertedMark(at spot) bool {
	if isAlphanumeric(at.before) {
		return true
	}
	second, _ := utf8.DecodeRuneInString(strings.TrimPrefix(at.right, string(at.next)))
	start, end := len(t.s)-len(at.right), len(t.s) // it may have a point, as in ¿Dónde está el Sr. Pérez?
	if isCapitalised := unicode.IsUpper(at.next) && unicode.IsLower(second); !isCapitalised {
		end = t.seek(endOfSentence, start).start
	}
	return t.seek(questionMark, start).start >= end
}
