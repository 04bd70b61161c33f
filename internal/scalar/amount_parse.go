package scalar

import (
	"bytes"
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
	if point := len(s) - 3; point > 0 && point <= MaxDigits && s[point] == '.' && s[0] > '0' && tidy.IsDigits(s[point+1:]) {
		return Amount{text: s}, nil // already as it is written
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

func quotedAmount(raw string) *fault.Problem {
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
	plainAmount = regexp.MustCompile(`^([+-]?)(\d*)(?:\.(\d+))?$`)
	brlAmount   = regexp.MustCompile(`^(-?(?:R\$\p{Zs}*)?|R\$\p{Zs}*-)(\d+|[1-9]\d{0,2}(?:\.\d{3})+)(?:,(\d+))?$`)
	// Such as 1,500: one and a half in Brazil, fifteen hundred in English.
	commaOrThousands = regexp.MustCompile(`^\D*[1-9]\d{0,2},\d{3}$`)
	// Such as 8.748, which is how TCE-PB's own exports write 8,748 reais.
	pointOrThousands = regexp.MustCompile(`^[1-9]\d{0,2}(\.\d{3})+$`)
)

// ParseAmount reads text such as 1234.56.
func ParseAmount(s string) (Amount, *fault.Problem) {
	return parseAmount(s, plainAmount, func(s string) *fault.Problem {
		p := fault.NotAnAmount(s).Hint(commaHint(s))
		if brlAmount.MatchString(s) {
			p.Hint(fault.UseParseBRL())
		}
		return p
	})
}

// ParseBRL reads text such as R$ 1.234,56.
func ParseBRL(s string) (Amount, *fault.Problem) {
	a, p := parseAmount(s, brlAmount, fault.NotBRL)
	if p == nil && commaOrThousands.MatchString(tidy.Trim(s)) {
		return Amount{}, fault.CommaOrThousands(s)
	}
	return a, p
}

// parseAmount reads a form whose groups are the prefix, the whole part and the fraction.
func parseAmount(s string, form *regexp.Regexp, mismatch func(string) *fault.Problem) (Amount, *fault.Problem) {
	s = tidy.Trim(s)
	if s == "" {
		return Amount{}, fault.Empty()
	}
	if len(s) > maxSpelling {
		return Amount{}, fault.TooManyDigits(MaxDigits)
	}
	m := form.FindStringSubmatch(s)
	if m == nil || m[2]+m[3] == "" {
		if p := tidy.Scientific(tidy.Trim(strings.TrimPrefix(s, "R$"))); p != nil {
			return Amount{}, p
		}
		return Amount{}, mismatch(s)
	}
	return fromDigits(strings.Contains(m[1], "-"), strings.ReplaceAll(m[2], ".", "")+m[3], -int64(len(m[3])))
}
