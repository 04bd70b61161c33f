package main

import (
	"fmt"
	"strings"

	"github.com/sagres-go/sagres/payload"
)

// A mistake that is made more than manyTimes is shown shownTimes, and then counted.
const manyTimes, shownTimes = 10, 3

// mistake is what faults of one kind have in common.
type mistake struct {
	code     payload.Code
	severity payload.Severity
	field    string
}

func mistakeOf(f payload.Fault) mistake { return mistake{f.Code, f.Severity, f.Field} }

// lines gives each fault a line, and sums up a mistake that is made many times.
func (l language) lines(file string, faults payload.Faults) string {
	total, seen := map[mistake]int{}, map[mistake]int{}
	for _, f := range faults {
		total[mistakeOf(f)]++
	}
	var b strings.Builder
	for _, f := range faults {
		m := mistakeOf(f)
		var text string
		switch seen[m]++; {
		case total[m] <= manyTimes || seen[m] <= shownTimes:
			f.Message = l.choose(f.Message, f.MessagePT)
			if text = f.String(); f.Key != "" {
				text += l.choose("; key ", "; chave ") + f.Key
			}
		case seen[m] == shownTimes+1:
			text = fmt.Sprintf(l.choose("and %d more of this kind, %d in all", "e mais %d deste tipo, %d ao todo"), total[m]-shownTimes, total[m])
			if f.Field != "" {
				text = f.Field + ": " + text
			}
			text += l.choose("; check -json lists each", "; check -json lista todas")
		default:
			continue
		}
		b.WriteString(line("%s: %s: %s [%s]", file, l.severity(f.Severity), text, f.Code))
	}
	return b.String()
}
