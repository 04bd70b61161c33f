package custom

import (
	"cmp"
	"encoding"
	"encoding/json"
	"reflect"
	"slices"
	"strings"

	jsonv2 "github.com/go-json-experiment/json"
)

// This file finds the Go field of a JSON name, for what the JSON of a row does not show.

// fieldsOf returns the fields that encoding/json writes of a struct, by JSON name. Index has the
// path through embedded structs. Of two fields with one name, the less deep one counts.
func fieldsOf(t reflect.Type) map[string]reflect.StructField {
	fields, seen := map[string]reflect.StructField{}, map[reflect.Type]bool{t: true}
	for queue := []reflect.StructField{{Type: t}}; len(queue) > 0; queue = queue[1:] {
		outer := queue[0]
		for f := range indirect(outer.Type).Fields() {
			tag, inner := f.Tag.Get("json"), indirect(f.Type)
			tagName, _, _ := strings.Cut(tag, ",")
			name := cmp.Or(tagName, f.Name)
			f.Index = slices.Concat(outer.Index, f.Index)
			_, isTaken := fields[name]
			isEmbedded := f.Anonymous && tagName == "" && inner.Kind() == reflect.Struct
			switch {
			case tag == "-":
			case isEmbedded && !seen[inner]:
				queue, seen[inner] = append(queue, f), true
			case !isEmbedded && f.IsExported() && !isTaken:
				fields[name] = f
			}
		}
	}
	return fields
}

func indirect(t reflect.Type) reflect.Type {
	for t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	return t
}

// lacks reports whether no value of a type is written with that JSON name. It is false for a map
// and for a type that writes itself, since those may have any name.
func lacks(t reflect.Type, name string) bool {
	t = indirect(t)
	if t.Kind() != reflect.Struct || writesItself(t) {
		return false
	}
	_, has := fieldsOf(t)[name]
	return !has
}

// writesItself reports whether a type has a method that encoding/json may call in place of reading it.
func writesItself(t reflect.Type) bool {
	for _, method := range []reflect.Type{
		reflect.TypeFor[json.Marshaler](), reflect.TypeFor[encoding.TextMarshaler](), reflect.TypeFor[jsonv2.MarshalerTo](),
	} {
		if reflect.PointerTo(t).Implements(method) {
			return true
		}
	}
	return false
}

// fieldFinder finds the Go values of one JSON name.
type fieldFinder struct {
	name  string
	paths map[reflect.Type][]int // nil for a struct with no such field
}

// in returns the value in a struct or a map, or the zero Value if there is none.
func (f fieldFinder) in(element any) reflect.Value {
	v := concrete(reflect.ValueOf(element))
	if v.Kind() == reflect.Map && v.Type().Key().Kind() == reflect.String {
		return concrete(v.MapIndex(reflect.ValueOf(f.name).Convert(v.Type().Key())))
	}
	if v.Kind() != reflect.Struct {
		return reflect.Value{}
	}
	path, isKnown := f.paths[v.Type()]
	if !isKnown {
		path = fieldsOf(v.Type())[f.name].Index
		f.paths[v.Type()] = path
	}
	if field, err := v.FieldByIndexErr(path); path != nil && err == nil {
		return concrete(field)
	}
	return reflect.Value{}
}

// concrete follows pointers and interfaces. It stops early only in a cycle of them.
func concrete(v reflect.Value) reflect.Value {
	const maxHops = 8
	for hops := 0; hops < maxHops && (v.Kind() == reflect.Pointer || v.Kind() == reflect.Interface); hops++ {
		v = v.Elem()
	}
	return v
}
