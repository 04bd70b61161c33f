package main

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/sagres-go/sagres/internal/charset"
	"github.com/sagres-go/sagres/internal/wire"
	"github.com/sagres-go/sagres/payload"
)

const (
	latin1 charset.Encoding = "Latin-1"

	encodingNames = "windows-1252, latin1, cp850 or utf-8"
)

// wide are the encodings that a file shows by its first bytes.
var wide = map[charset.Encoding]encoding.Encoding{
	charset.UTF16LE: utf16.UTF16(utf16.LittleEndian, utf16.IgnoreBOM),
	charset.UTF16BE: utf16.UTF16(utf16.BigEndian, utf16.IgnoreBOM),
	charset.UTF32LE: utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM),
	charset.UTF32BE: utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM),
}

var codePages = map[charset.Encoding]encoding.Encoding{
	charset.Windows1252: charmap.Windows1252,
	latin1:              charmap.ISO8859_1,
	charset.CP850:       charmap.CodePage850,
}

func findEncoding(name string) (charset.Encoding, error) {
	e, ok := map[string]charset.Encoding{
		"windows-1252": charset.Windows1252, "latin1": latin1, "cp850": charset.CP850, "utf-8": charset.UTF8,
	}[strings.ToLower(name)]
	if !ok {
		return "", errors.New("want " + encodingNames)
	}
	return e, nil
}

// toUTF8 returns data in UTF-8 with no byte-order mark, and says what it changed.
// What it cannot be sure of it returns as it is, for the library to refuse. CP850
// is among that, because the other DOS code pages look like it.
func toUTF8(data []byte) (converted []byte, change string) {
	if len(data) > wire.DefaultMaxBytes {
		return data, ""
	}
	name, _ := charset.Detect(data)
	if rest, marked := bytes.CutPrefix(data, []byte(charset.BOM)); marked && name == charset.UTF8 {
		return rest, "removed the byte-order mark"
	}
	e := wide[name]
	if name == charset.Windows1252 {
		e = codePages[name]
	}
	if e != nil {
		if converted, ok := decode(e, data); ok {
			return converted, conversion(name)
		}
	}
	return data, ""
}

// fromEncoding is toUTF8 for a file whose encoding the user has named. It
// refuses one that plainly has another.
func fromEncoding(data []byte, name charset.Encoding) (converted []byte, change string, err error) {
	found, _ := charset.Detect(data)
	switch {
	case len(data) > wire.DefaultMaxBytes || name == charset.UTF8 && found != charset.UTF8:
		return data, "", nil
	case name == charset.UTF8:
		converted, change = toUTF8(data)
		return converted, change, nil
	case found.IsWide():
		return nil, "", fmt.Errorf("the input is in %s, not %s; leave -encoding out", found, name)
	case charset.HasUTF8(data):
		return nil, "", fmt.Errorf("the input is wholly or partly in UTF-8, which converting from %s would garble", name)
	}
	converted, ok := decode(codePages[name], data)
	if !ok || bytes.ContainsFunc(converted, func(r rune) bool { return r >= utf8.RuneSelf && unicode.IsControl(r) }) {
		return nil, "", fmt.Errorf("the input has bytes that are no text in %s; -encoding takes %s", name, encodingNames)
	}
	if found != name && codePages[found] != nil && name != latin1 {
		return converted, fmt.Sprintf("%s, although it looks like %s; read the text", conversion(name), found), nil
	}
	return converted, conversion(name), nil
}

func conversion(from charset.Encoding) string { return "converted from " + string(from) + " to UTF-8" }

// decode reports whether nothing was lost. Decoders replace what they cannot
// read, so only a round trip shows that.
func decode(e encoding.Encoding, data []byte) ([]byte, bool) {
	converted, err := e.NewDecoder().Bytes(data)
	back, errBack := e.NewEncoder().Bytes(converted)
	return bytes.TrimPrefix(converted, []byte(charset.BOM)), err == nil && errBack == nil && bytes.Equal(back, data)
}

// nameTheFlag adds the way out to a fault about the encoding of data.
func nameTheFlag(faults payload.Faults, data []byte) {
	if found, _ := charset.Detect(data); len(faults) == 1 && faults.Has(payload.CodeEncoding) && found != charset.UTF8 && !found.IsWide() {
		faults[0].Message += "; sagres fmt -encoding converts a file that is all in " + encodingNames
		faults[0].MessagePT += "; sagres fmt -encoding converte um arquivo todo em windows-1252, latin1, cp850 ou utf-8"
	}
}
