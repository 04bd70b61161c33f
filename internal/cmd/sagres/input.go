package main

import (
	"bytes"
	"io"
	"os"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/sagres-go/sagres/internal/charset"
	"github.com/sagres-go/sagres/internal/wire"
)

// read returns a file, or just enough of a huge one for the library to refuse it.
func (c console) read(file string) ([]byte, error) {
	in := c.in
	if file != "-" {
		f, err := os.Open(file)
		if err != nil {
			return nil, err
		}
		defer f.Close() //nolint:errcheck // only read
		in = f
	}
	return io.ReadAll(io.LimitReader(in, wire.DefaultMaxBytes+1))
}

var legacy = map[charset.Encoding]encoding.Encoding{
	charset.Windows1252: charmap.Windows1252,
	charset.UTF16LE:     unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
	charset.UTF16BE:     unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	charset.UTF32LE:     utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM),
	charset.UTF32BE:     utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM),
}

// toUTF8 returns data in UTF-8 with no byte-order mark, and says what it changed.
// What it cannot convert without loss it returns as it is, for the library to refuse.
func toUTF8(data []byte) (converted []byte, change string) {
	if len(data) > wire.DefaultMaxBytes {
		return data, ""
	}
	name, _ := charset.Detect(data)
	if rest, marked := bytes.CutPrefix(data, []byte(charset.BOM)); marked && name == charset.UTF8 {
		return rest, "removed the byte-order mark"
	}
	e, ok := legacy[name]
	if !ok {
		return data, ""
	}
	// Decoders replace what they cannot read, so only a round trip shows that nothing was lost.
	converted, err := e.NewDecoder().Bytes(data)
	if back, errBack := e.NewEncoder().Bytes(converted); err != nil || errBack != nil || !bytes.Equal(back, data) {
		return data, ""
	}
	return bytes.TrimPrefix(converted, []byte(charset.BOM)), "converted from " + string(name) + " to UTF-8"
}
