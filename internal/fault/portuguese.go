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

// columnNames match what is put before the error of a Scan, and capture the column's name. They
// are for database/sql, for pgx, and for a name alone, as in the manual's loop for pgx.
var columnNames = []*regexp.Regexp{
	regexp.MustCompile(`Scan error on column index \d+, name "(.+)": $`),
	regexp.MustCompile(`can't scan into dest\[\d+\] \(col: (.+)\): $`),
	regexp.MustCompile(`^([\pL\d_.]+): $`),
}

// ColumnInPortuguese takes the text that a driver put before a fault. It returns only the column's
// name, to go before the Portuguese message, or "" if there is no name. The rest is English.
func ColumnInPortuguese(before string) string {
	for _, form := range columnNames {
		if found := form.FindStringSubmatch(before); found != nil {
			return literal(found[1]).String() + ": "
		}
	}
	return ""
}
