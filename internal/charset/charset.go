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
	Unknown     Encoding = "unknown"
)

// Detect returns data's encoding and, for Windows1252 and Unknown, the offset
// of the first byte that is not UTF-8.
func Detect(data []byte) (Encoding, int) {
	if e, ok := wide(data); ok {
		return e, 0
	}
	if utf8.Valid(data) {
		return UTF8, 0
	}
	encoding, first := Windows1252, -1
	for i := 0; i < len(data); {
		r, size := utf8.DecodeRune(data[i:])
		invalid := r == utf8.RuneError && size == 1
		if invalid && first < 0 {
			first = i
		}
		// Converting a file that is partly UTF-8, or was cut inside a character, would garble it.
		if size > 1 || invalid && (!utf8.FullRune(data[i:]) || !likely1252(data[i])) {
			encoding = Unknown
		}
		i += size
	}
	return encoding, first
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

// likely1252 refuses the bytes that Windows-1252 leaves undefined, and its rare
// signs such as ‡ and ƒ: those are where the DOS and Mac code pages keep ç, é and â.
func likely1252(b byte) bool {
	const unlikely = "\x81\x82\x83\x84\x86\x87\x88\x89\x8b\x8d\x8f\x90\x98\x9b\x9d"
	return bytes.IndexByte([]byte(unlikely), b) < 0
}
