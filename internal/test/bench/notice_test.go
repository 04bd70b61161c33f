package bench

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/sagres-go/sagres/internal/notice"
)

// BenchmarkLongText searches texts as long as a custom row may have. In each, a sign of damage is
// repeated, and something far away excuses it. The time per repetition should not depend on their number.
func BenchmarkLongText(b *testing.B) {
	for _, c := range []struct{ name, start, repeated, end string }{
		{"mistyped", "", "PREÇÕS", ""},
		{"one word", "", "ÇAÃO", ""},
		{"question marks", "", "?", ""},
		{"questions", "", "a?B", ""},
		{"Spanish", "", " ¿a", "?"},
		{"place name", "", " do Ó de", ""},
		{"closing quotes", "“", "A”", ""},
		{"file name", "", "_x0020_", ".pdf"},
		{"address", "www.", "a?b&amp;_x0020_", ""},
		{"open tags", "<a", ` x="<a y=z"`, ""},
	} {
		for _, n := range []int{8_000, 80_000} {
			text := c.start + strings.Repeat(c.repeated, n) + c.end
			perElement(b, fmt.Sprint(c.name, "/", n), n, func() error {
				if notice.Text(text, time.Time{}) != nil {
					return errors.New("the search ended early, with a notice")
				}
				return nil
			})
		}
	}
}
