package custom

import (
	"bytes"
	"fmt"
	"unicode"
	"unicode/utf8"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/sagres-go/sagres/internal/fault"
)

// KeyParts implements [planner.Codec]. A value that no key can have stays as JSON, for the finding.
func (c *Codec) KeyParts(e *Element, fields []string) []string {
	parts := make([]string, len(fields))
	for m := range e.members.all() {
		for i, field := range fields {
			if field != "" && field == string(m.name) {
				parts[i] = string(appendEscaped(nil, textOrJSON(m.value)))
			}
		}
	}
	return parts
}

// textOrJSON is like keyPart, but returns the JSON of a value that no key can have.
func textOrJSON(value jsontext.Value) []byte {
	text, p := keyPart(value)
	if p != nil {
		return value
	}
	return text
}

// keyPart returns the text of a part of a key, which is empty if it is absent or null.
func keyPart(value jsontext.Value) ([]byte, *fault.Problem) {
	switch kind := value.Kind(); {
	case len(value) == 0 || kind == 'n':
		return nil, nil
	case kind == '"' && bytes.IndexByte(value, '\\') < 0:
		return value[1 : len(value)-1], nil
	case kind == '"':
		text, err := jsontext.AppendUnquote(nil, value)
		if err != nil {
			return nil, fault.InvalidUTF8(string(value))
		}
		return text, nil
	case kind == '0' && !bytes.ContainsAny(value, "-.eE"):
		return value, nil
	case kind == '0':
		if text, ok := readNumber(string(value)).integer(); ok {
			return []byte(text), nil
		}
	}
	return nil, fault.NotAKeyPart(fault.Excerpt(value))
}

// appendEscaped writes a part of a key string. It escapes what separates parts and
// keys, and what could not be read in a log.
func appendEscaped(key, part []byte) []byte {
	for len(part) > 0 {
		r, size := utf8.DecodeRune(part)
		if r == '%' || r == '/' || unicode.IsSpace(r) || unicode.IsControl(r) {
			for _, b := range part[:size] {
				key = fmt.Appendf(key, "%%%02X", b)
			}
		} else {
			key = append(key, part[:size]...)
		}
		part = part[size:]
	}
	return key
}
