package payload

import (
	"encoding"

	"github.com/go-json-experiment/json/jsontext"
)

// unmarshalParam reads the value of a query or a form. Without UnmarshalParam gin
// reads it as JSON, so a client may have learned to send quotes or null.
func unmarshalParam(param string, dst encoding.TextUnmarshaler) error {
	if param == "null" {
		return nil
	}
	if text, err := jsontext.AppendUnquote(nil, param); err == nil {
		return dst.UnmarshalText(text)
	}
	return dst.UnmarshalText([]byte(param))
}
