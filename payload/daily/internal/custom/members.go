package custom

import (
	"bytes"
	"iter"
	"slices"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/sagres-go/sagres/payload"
)

// This file splits JSON that encoding/json or the library wrote, which is valid and
// has no white space. Every run does that for every record, and a decoder would check
// it all again. Other input gives wrong parts, but no panic.

const actionField = "action"

// members is the text between the braces of an object.
type members []byte

type member struct {
	name  []byte // without quotes or escapes
	value jsontext.Value
	text  []byte // the name and the value, as they are written
}

func (all members) all() iter.Seq[member] {
	return func(yield func(member) bool) {
		for start := 0; start < len(all); {
			colon := stringEnd(all, start)
			if colon >= len(all) {
				return
			}
			end := valueEnd(all, colon+1)
			name := []byte(all[start+1 : colon-1])
			if bytes.IndexByte(name, '\\') >= 0 {
				name, _ = jsontext.AppendUnquote(nil, all[start:colon])
			}
			if !yield(member{name, jsontext.Value(all[colon+1 : end]), all[start:end]}) {
				return
			}
			start = end + len(",")
		}
	}
}

// appendWithout appends all but some members to an empty list.
func (all members) appendWithout(rest members, names ...string) members {
	for m := range all.all() {
		if slices.ContainsFunc(names, func(name string) bool { return name == string(m.name) }) {
			continue
		}
		if len(rest) > 0 {
			rest = append(rest, ',')
		}
		rest = append(rest, m.text...)
	}
	return rest
}

// largest returns the name of the longest member.
func (all members) largest() string {
	var largest member
	for m := range all.all() {
		if len(m.text) > len(largest.text) {
			largest = m
		}
	}
	return string(largest.name)
}

// endings has how an element ends with each action.
var endings = []struct {
	action payload.Action
	text   []byte
}{
	{payload.ActionCreate, []byte(`,"action":"CREATE"}`)},
	{payload.ActionUpdate, []byte(`,"action":"UPDATE"}`)},
	{payload.ActionDelete, []byte(`,"action":"DELETE"}`)},
}

// object returns an element with these members, and then its action.
func (all members) object(action payload.Action) []byte {
	for _, ending := range endings {
		if ending.action == action {
			return slices.Concat([]byte("{"), all, ending.text)
		}
	}
	return nil
}

// cutAction reverses [members.object]. The action is "" if the object does not end with one.
func cutAction(object []byte) (members, payload.Action) {
	for _, ending := range endings {
		if start, ok := bytes.CutSuffix(object, ending.text); ok && len(start) > 0 {
			return start[1:], ending.action
		}
	}
	return nil, ""
}

// AsCreate takes a valid element from anywhere, and returns it with CREATE as its last member,
// and the action that it had. That is "" unless it is an object with an action and other members.
func AsCreate(element jsontext.Value) ([]byte, payload.Action) {
	element = element.Clone()
	if element.Compact() != nil || element.Kind() != '{' {
		return nil, ""
	}
	all := members(element[1 : len(element)-1])
	others := all.appendWithout(nil, actionField)
	for m := range all.all() {
		if string(m.name) != actionField || len(others) == 0 {
			continue
		}
		if action := actionOf(m.value); others.object(action) != nil {
			return others.object(payload.ActionCreate), action
		}
	}
	return nil, ""
}

// elementsOf yields the elements of a payload.
func elementsOf(body []byte) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		for start := bytes.IndexByte(body, '[') + 1; start < len(body) && body[start] == '{'; {
			end := valueEnd(body, start)
			if !yield(body[start:end]) {
				return
			}
			start = end + len(",")
		}
	}
}

// stringsIn yields each string in some JSON, the names too, without quotes or escapes.
func stringsIn(text []byte) iter.Seq[string] {
	return func(yield func(string) bool) {
		for start := bytes.IndexByte(text, '"'); start >= 0; start = bytes.IndexByte(text, '"') {
			end := stringEnd(text, start)
			unquoted, _ := jsontext.AppendUnquote(nil, text[start:end])
			if !yield(string(unquoted)) {
				return
			}
			text = text[end:]
		}
	}
}

// valueEnd returns the position after the value that starts at i.
func valueEnd(b []byte, i int) int {
	for depth := 0; i < len(b); {
		switch b[i] {
		case '"':
			i = stringEnd(b, i)
			continue
		case '{', '[':
			depth++
		case '}', ']':
			depth--
		}
		if depth < 0 || depth == 0 && b[i] == ',' {
			return i
		}
		i++
	}
	return len(b)
}

// stringEnd returns the position after the string that starts at i.
func stringEnd(b []byte, i int) int {
	for i++; i < len(b); i++ {
		switch b[i] {
		case '"':
			return i + 1
		case '\\':
			i++
		}
	}
	return len(b)
}
