package scalar

import (
	"bytes"
	"cmp"
	"regexp"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/tidy"
)

// AmountFromJSON reads one well-formed JSON value.
func AmountFromJSON(raw jsontext.Value) (Amount, *fault.Problem) {
	switch kind := raw.Kind(); {
	case kind == '"':
		return Amount{}, quotedAmount(fault.Excerpt(raw))
	case kind != '0':
		return Amount{}, fault.NotNumber(fault.Excerpt(raw))
	case len(raw) > maxSpelling:
		return Amount{}, fault.TooManyDigits(MaxDigits)
	}
	s := string(raw)
	if isCanonical(s) {
		return Amount{text: s}, nil
	}
	var exp int64
	if i := bytes.IndexAny(raw, "eE"); i >= 0 {
		exp, _ = strconv.ParseInt(s[i+1:], 10, 32) // on overflow, the nearest int32 is out of range too
		s = s[:i]
	}
	s, negative := strings.CutPrefix(s, "-")
	whole, fraction, _ := strings.Cut(s, ".")
	return fromDigits(negative, whole+fraction, exp-int64(len(fraction)))
}

// isCanonical reports whether s is whole centavos from 1.00 up, already as they are written.
func isCanonical(s string) bool {
	point := len(s) - len(".00")
	return point > 0 && point <= MaxDigits && s[point] == '.' && s[0] != '0' && tidy.IsDigits(s[:point]) && tidy.IsDigits(s[point+1:])
}

// quotedAmount gives advice only if there is a number inside the quotes.
func quotedAmount(raw string) *fault.Problem {
	if !quotedNumber.MatchString(raw) {
		return fault.NotNumber(raw)
	}
	return fault.NotNumber(raw).Hint(fault.NoQuotes()).Hint(commaHint(raw)).Hint(pointHint(strings.Trim(raw, `"`)))
}

func commaHint(s string) *fault.Problem {
	if strings.Contains(s, ",") {
		return fault.DecimalComma()
	}
	return nil
}

// pointHint gives the other reading of text such as 8.748.
func pointHint(s string) *fault.Problem {
	if pointOrThousands.MatchString(s) {
		return fault.PointOrThousands(strings.ReplaceAll(s, ".", "") + ".00")
	}
	return nil
}

var (
	quotedNumber = regexp.MustCompile(`^"[-+R$\s\p{Zs}]*[.,]?\d[\d.,]*([eE][-+]?\d+)?\s*"$`)
	brlAmount    = regexp.MustCompile(`^(-?(?:R\$\p{Zs}*)?|R\$\p{Zs}*-)(\d+|[1-9]\d{0,2}(?:\.\d{3})+)(?:,(\d+))?$`)
	// Such as 1,500: one and a half in Brazil, fifteen hundred in English.
	commaOrThousands = regexp.MustCompile(`^\D*[1-9]\d{0,2},\d{3}$`)
	// Such as 8.748, which is how TCE-PB's own exports write 8,748 reais.
	pointOrThousands = regexp.MustCompile(`^[1-9]\d{0,2}(\.\d{3})+$`)
)

// ParseAmount reads text such as 1234.56.
func ParseAmount(s string) (Amount, *fault.Problem) {
	if isCanonical(s) {
		return Amount{text: s}, nil
	}
	s, p := trimAmount(s)
	if p != nil {
		return Amount{}, p
	}
	unsigned, negative := strings.CutPrefix(s, "-")
	if !negative {
		unsigned = strings.TrimPrefix(s, "+")
	}
	whole, fraction, pointed := strings.Cut(unsigned, ".")
	if digits := whole + fraction; digits != "" && tidy.IsDigits(digits) && (fraction != "" || !pointed) {
		return fromDigits(negative, digits, -int64(len(fraction)))
	}
	p = fault.NotAnAmount(s).Hint(commaHint(s))
	if brlAmount.MatchString(s) {
		p.Hint(fault.UseParseBRL())
	}
	return Amount{}, cmp.Or(scientificAmount(s), p)
}

// ParseBRL reads text such as R$ 1.234,56.
func ParseBRL(s string) (Amount, *fault.Problem) {
	s, p := trimAmount(s)
	if p != nil {
		return Amount{}, p
	}
	m := brlAmount.FindStringSubmatch(s)
	if m == nil {
		return Amount{}, cmp.Or(scientificAmount(s), notBRL(s))
	}
	if commaOrThousands.MatchString(s) {
		return Amount{}, fault.CommaOrThousands(s)
	}
	prefix, whole, fraction := m[1], strings.ReplaceAll(m[2], ".", ""), m[3]
	return fromDigits(strings.Contains(prefix, "-"), whole+fraction, -int64(len(fraction)))
}

func notBRL(s string) *fault.Problem {
	p := fault.NotBRL(s)
	if _, notPlain := ParseAmount(s); notPlain == nil && strings.Contains(s, ".") {
		p.Hint(fault.UseParseAmount())
	}
	return p
}

func trimAmount(s string) (string, *fault.Problem) {
	switch s = tidy.Trim(s); {
	case s == "":
		return "", fault.Empty()
	case len(s) > maxSpelling:
		return "", fault.TooManyDigits(MaxDigits)
	}
	return s, nil
}

func scientificAmount(s string) *fault.Problem {
	return tidy.Scientific(tidy.Trim(strings.TrimPrefix(s, "R$")))
}
