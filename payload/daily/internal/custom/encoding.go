package custom

import (
	"bytes"
	"reflect"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// encoding/json writes U+FFFD in place of a byte that is not UTF-8, and returns no error. The
// JSON cannot tell that from a U+FFFD which the ERP has, so this file looks at the Go value.

const replacement = string(utf8.RuneError)

// mayBeDamaged reports whether some JSON is not UTF-8, or may have a U+FFFD in any spelling.
// It is false for almost every row.
func mayBeDamaged(text []byte) bool {
	return bytes.Contains(text, []byte(replacement)) || bytes.Contains(text, []byte(`\uf`)) || bytes.Contains(text, []byte(`\uF`)) || !utf8.Valid(text)
}

// notUTF8 returns the text that a member was written from, if that is not UTF-8, or else "".
// invalid is what [invalidTexts] found in the element.
func notUTF8(m member, invalid []string) string {
	if !utf8.Valid(m.text) {
		return string(m.value)
	}
	for written := range stringsIn(m.text) {
		for _, source := range invalid {
			if isWrittenFrom(written, source) {
				return source
			}
		}
	}
	return ""
}

// isWrittenFrom reports whether a string has U+FFFD, and comes from source. A MarshalJSON method
// may have cut source or added to it, so a damaged word is enough. That is not so for binary
// data, which has almost any short word.
func isWrittenFrom(written, source string) bool {
	if !strings.Contains(written, replacement) {
		return false
	}
	written = markDamage(written)
	if strings.Contains(markDamage(source), written) {
		return true
	}
	if strings.ContainsFunc(source, func(r rune) bool { return r < ' ' && !unicode.IsSpace(r) }) {
		return false
	}
	for word := range strings.FieldsSeq(source) {
		if utf8.ValidString(word) {
			continue
		}
		switch marked := markDamage(word); {
		case marked == replacement && slices.Contains(strings.Fields(written), marked):
			return true
		case marked != replacement && strings.Contains(written, marked):
			return true
		}
	}
	return false
}

// markDamage puts one U+FFFD in place of each run of them, or of bytes that are not UTF-8.
func markDamage(s string) string {
	return strings.ToValidUTF8(strings.ReplaceAll(s, replacement, "\xff"), replacement)
}

// invalidTexts returns the texts that may be written of an element, and are not UTF-8.
func invalidTexts(element any) []string {
	s := search{seen: map[reference]bool{}}
	s.visit(reflect.ValueOf(element), byPackage)
	return s.found
}

type search struct {
	found []string
	seen  map[reference]bool // a type with a MarshalJSON method may have a cycle
}

// writer says what may write a value.
type writer uint8

const (
	byPackage writer = iota // encoding/json, which writes bytes in Base64 and skips hidden fields
	byMethod                // a method such as MarshalJSON, of the value or of one that has it
	// The same, and the value is in a field that is private or tagged "-". The search follows no
	// reference there but to text, since other goroutines may be using what it leads to.
	byMethodOnly
)

// reference identifies a pointer, a map or a slice.
type reference struct {
	of      reflect.Type
	address uintptr
	length  int
	by      writer
}

func (s *search) visit(v reflect.Value, by writer) {
	if v.IsValid() && writesItself(v.Type()) {
		by = max(by, byMethod)
	}
	switch kind := v.Kind(); {
	case kind == reflect.String:
		s.add(v.String())
	case kind == reflect.Slice && v.Type().Elem().Kind() == reflect.Uint8:
		if by != byPackage {
			s.add(string(v.Bytes()))
		}
	case kind == reflect.Struct:
		s.visitFields(v, by)
	case kind == reflect.Interface, kind == reflect.Pointer && v.Type().Elem().Kind() == reflect.String:
		s.visit(v.Elem(), by)
	case kind == reflect.Array:
		s.visitItems(v, by)
	case by != byMethodOnly && (kind == reflect.Pointer || kind == reflect.Map || kind == reflect.Slice):
		s.follow(v, by)
	}
}

func (s *search) visitFields(v reflect.Value, by writer) {
	for field, value := range v.Fields() {
		if isWritten := (field.IsExported() || field.Anonymous) && field.Tag.Get("json") != "-"; isWritten {
			s.visit(value, by)
		} else if by != byPackage {
			s.visit(value, byMethodOnly)
		}
	}
}

// follow searches what a pointer, a map or a slice refers to, unless it has done that before.
func (s *search) follow(v reflect.Value, by writer) {
	r := reference{of: v.Type(), address: v.Pointer(), by: by}
	if v.Kind() == reflect.Slice {
		r.length = v.Len()
	}
	if s.seen[r] {
		return
	}
	s.seen[r] = true
	if v.Kind() == reflect.Pointer {
		s.visit(v.Elem(), by)
	} else {
		s.visitItems(v, by)
	}
}

func (s *search) visitItems(v reflect.Value, by writer) {
	for key, item := range v.Seq2() {
		s.visit(key, by)
		s.visit(item, by)
	}
}

func (s *search) add(text string) {
	if !utf8.ValidString(text) {
		s.found = append(s.found, text)
	}
}
