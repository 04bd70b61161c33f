// Package charset tells which encoding a JSON file was saved in.
package charset

import (
	"bytes"
	"unicode/utf8"
)

// BOM is the byte-order mark in UTF-8.
const BOM = "\ufeff"

// Encoding is an encoding's usual name.
type Encoding string

// The encodings that [Detect] tells apart.
const (
	UTF8        Encoding = "UTF-8"
	UTF16LE     Encoding = "UTF-16LE"
	UTF16BE     Encoding = "UTF-16BE"
	UTF32LE     Encoding = "UTF-32LE"
	UTF32BE     Encoding = "UTF-32BE"
	Windows1252 Encoding = "Windows-1252"
	CP850       Encoding = "CP850"
	Ambiguous   Encoding = "ambiguous" // either of those two
	Unknown     Encoding = "unknown"
)

// IsWide reports whether e is UTF-16 or UTF-32.
func (e Encoding) IsWide() bool { return e == UTF16LE || e == UTF16BE || e == UTF32LE || e == UTF32BE }

// Detect returns data's encoding and, unless that is a form of Unicode, the
// offset of the first byte that is not UTF-8.
func Detect(data []byte) (Encoding, int) {
	if e, ok := wide(data); ok {
		return e, 0
	}
	if utf8.Valid(data) {
		return UTF8, 0
	}
	first := 0
	for {
		r, size := utf8.DecodeRune(data[first:])
		if r == utf8.RuneError && size == 1 {
			break
		}
		first += size
	}
	// Converting a file that is partly UTF-8, or was cut inside a character, would garble it.
	if !utf8.FullRune(data[first:]) || HasUTF8(data) {
		return Unknown, first
	}
	return codePage(data), first
}

// wide goes by the byte-order mark or, since JSON starts in ASCII, by the zero bytes.
func wide(data []byte) (Encoding, bool) {
	var zeros [4]bool
	for i := range min(len(data), len(zeros)) {
		zeros[i] = data[i] == 0
	}
	marked := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case marked("\xff\xfe\x00\x00") || zeros == [4]bool{false, true, true, true}:
		return UTF32LE, true
	case marked("\x00\x00\xfe\xff") || zeros == [4]bool{true, true, true, false}:
		return UTF32BE, true
	case marked("\xff\xfe") || zeros == [4]bool{false, true, false, true}:
		return UTF16LE, true
	case marked("\xfe\xff") || zeros == [4]bool{true, false, true, false}:
		return UTF16BE, true
	}
	return "", false
}
