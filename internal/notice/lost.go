package notice

import (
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
func lostCharacter(s string, i int) *fault.Problem {
	marks := s[i : len(s)-len(strings.TrimLeft(s[i:], "?¿"))]
	at := spotAt(s, i, len(marks))
	if at.before == '?' || at.before == '¿' { // it was judged with the first
		return nil
	}
	var lost bool
	if strings.Contains(marks, "¿") {
		lost = isLostAsInvertedMark(at)
	} else {
		lost = isLostAsQuestionMark(at, len(marks))
	}
	if !lost {
		return nil
	}
	return fault.Replaced(s, marks)
}

func isAlphanumeric(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

func isLostAsQuestionMark(at spot, marks int) bool {
	rest := strings.TrimLeft(at.right, " ")
	following, _ := utf8.DecodeRuneInString(rest)
	word := strings.ToLower(at.left[strings.LastIndexAny(at.left, " \t\n")+1:])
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

// endsInQuestion reports whether the last sentence of s starts as a question does.
func endsInQuestion(s string) bool {
	sentence := strings.TrimLeftFunc(s[strings.LastIndexAny(s, ".!?:\n")+1:], func(r rune) bool { return !unicode.IsLetter(r) })
	return slices.Contains(questionWords, firstWord(strings.TrimPrefix(strings.ToLower(sentence), "o ")))
}

// isLostAsInvertedMark is true unless the ¿ opens a question in Spanish, which a ? closes.
func isLostAsInvertedMark(at spot) bool {
	if isAlphanumeric(at.before) {
		return true
	}
	second, _ := utf8.DecodeRuneInString(strings.TrimPrefix(at.right, string(at.next)))
	question := at.right // it may have a point, as in ¿Dónde está el Sr. Pérez?
	if isCapitalised := unicode.IsUpper(at.next) && unicode.IsLower(second); !isCapitalised {
		question, _, _ = strings.Cut(question, ". ")
	}
	return !strings.Contains(question, "?")
}
