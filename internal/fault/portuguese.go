package fault

import (
	"regexp"
	"slices"
	"strings"
)

// localised is an argument that a Portuguese message writes in its own way.
type localised interface{ portuguese() string }

func inPortuguese(args []any) []any {
	args = slices.Clone(args)
	for i, arg := range args {
		if l, ok := arg.(localised); ok {
			args[i] = l.portuguese()
		}
	}
	return args
}

// money is an amount's text, such as 1234.56.
type money string

var plainNumber = regexp.MustCompile(`^(-?)(\d+)(?:\.(\d+))?$`)

func (m money) portuguese() string { return BRL(string(m)) }

// BRL writes an amount's text as Brazilians do, such as 1.234,56. It returns any other text as it is.
func BRL(amount string) string {
	parts := plainNumber.FindStringSubmatch(amount)
	if parts == nil || len(amount) > shown {
		return amount
	}
	sign, whole, fraction := parts[1], parts[2], parts[3]
	for i := len(whole) - 3; i > 0; i -= 3 {
		whole = whole[:i] + "." + whole[i:]
	}
	return sign + whole + "," + fraction + "00"[min(len(fraction), 2):]
}

// day is a real day's text, such as 2026-03-01.
type day string

func (d day) portuguese() string {
	parts := strings.Split(string(d), "-")
	slices.Reverse(parts)
	return strings.Join(parts, "/")
}
