package journal

import (
	"fmt"
	"net/url"
	"unicode/utf8"
)

// Text is a string from the ERP or the court, which may have any bytes. JSON
// holds only Unicode, so % and each byte that is not UTF-8 are stored as %XX.
type Text string

// MarshalText implements encoding.TextMarshaler.
func (t Text) MarshalText() ([]byte, error) {
	stored := make([]byte, 0, len(t))
	for s := string(t); s != ""; {
		r, size := utf8.DecodeRuneInString(s)
		if r == '%' || r == utf8.RuneError && size == 1 {
			stored = fmt.Appendf(stored, "%%%02X", s[0])
		} else {
			stored = append(stored, s[:size]...)
		}
		s = s[size:]
	}
	return stored, nil
}

// UnmarshalText implements encoding.TextUnmarshaler.
func (t *Text) UnmarshalText(stored []byte) error {
	s, err := url.PathUnescape(string(stored))
	*t = Text(s)
	return err
}
