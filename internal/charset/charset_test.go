package charset

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestDetect(t *testing.T) {
	for _, c := range []struct {
		name, data string
		want       Encoding
		offset     int
	}{
		{"empty", "", UTF8, 0},
		{"accents", `"ação"`, UTF8, 0},
		{"marked", BOM + "{}", UTF8, 0},
		{"marked", "\xff\xfe{\x00", UTF16LE, 0},
		{"unmarked", "{\x00}\x00", UTF16LE, 0},
		{"marked", "\xfe\xff\x00{", UTF16BE, 0},
		{"unmarked", "\x00{\x00}", UTF16BE, 0},
		{"marked", "\xff\xfe\x00\x00{\x00\x00\x00", UTF32LE, 0},
		{"unmarked", "\x00\x00\x00{", UTF32BE, 0},
		{"accents and curly quotes", "\"a\xe7\xe3o \x93b\x94\"", Windows1252, 2},
		{"a DOS code page", "\"a\x87\xc6o\"", Unknown, 2},
		{"partly UTF-8", "\"ç\xe3o\"", Unknown, 3},
		{"cut inside a character", "\"a\xc3", Unknown, 2},
	} {
		got, offset := Detect([]byte(c.data))
		assert.Equal(t, c.want, got, c.name)
		assert.Equal(t, c.offset, offset, c.name)
	}
}
