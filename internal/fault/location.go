package fault

import (
	"strconv"

	"github.com/go-json-experiment/json/jsontext"
)

// Elementos is the pointer to a payload's elements.
const Elementos = "/elementos"

// Location is a JSON Pointer that is built only if it is reported.
// The zero Location is the whole input.
type Location struct {
	list     string
	index    int
	field    string
	hasField bool // a field may be named ""
}

// Item locates an item of the array at the pointer list.
func Item(list string, index int) Location { return Location{list: list, index: index} }

// List locates the whole of what is at the pointer list.
func List(list string) Location { return Item(list, -1) }

// Field locates a field of the outermost object.
func Field(name string) Location { return Location{}.Field(name) }

// Field locates a field of the object at l.
func (l Location) Field(name string) Location {
	l.field, l.hasField = name, true
	return l
}

// String returns the pointer, with the field's name made safe to print.
func (l Location) String() string {
	p := jsontext.Pointer(l.list)
	if l.list != "" && l.index >= 0 {
		p = p.AppendToken(strconv.Itoa(l.index))
	}
	if l.hasField {
		p = p.AppendToken(l.fieldName())
	}
	return string(p)
}

func (l Location) fieldName() string { return Printable(shorten(l.field)) }

// Plus locates the item n places after l.
func (l Location) Plus(n int) Location {
	l.index += n
	return l
}
