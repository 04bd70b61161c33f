package custom

import (
	"bytes"
	"reflect"
	"strings"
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

// isWrittenFrom reports whether a string has U+FFFD, and a damaged word of source. It does not
// look for all of source, which a MarshalJSON method may have trimmed or cut.
func isWrittenFrom(written, source string) bool {
	if !strings.Contains(written, replacement) {
		return false
	}
	intact := func(s string) string { return strings.ReplaceAll(strings.ToValidUTF8(s, ""), replacement, "") }
	written = intact(written)
	for word := range strings.FieldsSeq(source) {
		if !utf8.ValidString(word) && strings.Contains(written, intact(word)) {
			return true
		}
	}
	return false
}

// invalidTexts returns the strings and byte slices in an element that are not UTF-8.
func invalidTexts(element any) []string {
	s := search{seen: map[reference]bool{}}
	s.visit(reflect.ValueOf(element), true)
	return s.found
}

type search struct {
	found []string
	seen  map[reference]bool // a type with a MarshalJSON method may have a cycle
}

// reference identifies a pointer, a map or a slice.
type reference struct {
	of      reflect.Type
	address uintptr
	length  int
}

// visit searches v. isPublic is false in a field that only a MarshalJSON method could write.
// There it follows no reference but to text, since other goroutines may be using what it leads to.
func (s *search) visit(v reflect.Value, isPublic bool) {
	switch kind := v.Kind(); {
	case kind == reflect.String:
		s.add(v.String())
	case kind == reflect.Slice && v.Type().Elem().Kind() == reflect.Uint8:
		s.add(string(v.Bytes()))
	case kind == reflect.Struct:
		for field, value := range v.Fields() {
			isWritten := (field.IsExported() || field.Anonymous) && field.Tag.Get("json") != "-"
			s.visit(value, isPublic && isWritten)
		}
	case kind == reflect.Interface, kind == reflect.Pointer && v.Type().Elem().Kind() == reflect.String:
		s.visit(v.Elem(), isPublic)
	case kind == reflect.Array:
		s.visitItems(v, isPublic)
	case isPublic && (kind == reflect.Pointer || kind == reflect.Map || kind == reflect.Slice):
		s.follow(v)
	}
}

// follow searches what a pointer, a map or a slice refers to, unless it has done that before.
func (s *search) follow(v reflect.Value) {
	r := reference{of: v.Type(), address: v.Pointer()}
	if v.Kind() == reflect.Slice {
		r.length = v.Len()
	}
	if s.seen[r] {
		return
	}
	s.seen[r] = true
	if v.Kind() == reflect.Pointer {
		s.visit(v.Elem(), true)
	} else {
		s.visitItems(v, true)
	}
}

func (s *search) visitItems(v reflect.Value, isPublic bool) {
	for key, item := range v.Seq2() {
		s.visit(key, isPublic)
		s.visit(item, isPublic)
	}
}

func (s *search) add(text string) {
	if !utf8.ValidString(text) {
		s.found = append(s.found, text)
	}
}
