package main

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"slices"

	"github.com/sagres-go/sagres/internal/wire"
)

// coversSchemas refuses a schema file that would be passed over.
func (o *overlay) coversSchemas(root fs.FS) error {
	files, err := fs.Glob(root, schemaFile("*", "*"))
	for _, l := range o.Layouts {
		for _, e := range o.Entities {
			files = slices.DeleteFunc(files, func(f string) bool { return f == schemaFile(l.Name, e.Name) })
		}
	}
	if len(files) > 0 {
		return fmt.Errorf("%s: the overlay does not list its layout or entity", files[0])
	}
	return err
}

// verify refuses what package wire cannot serve, and overlay entries that match nothing.
func (e *entity) verify() error {
	for _, name := range slices.Sorted(maps.Keys(e.FieldSpecs)) {
		if e.field(name) == nil {
			return fmt.Errorf("the overlay describes %s, which no schema has", name)
		}
	}
	for _, r := range e.Renames {
		if !slices.ContainsFunc(e.Layouts, func(l *layout) bool {
			m, _ := l.member(e.field(r.From))
			return m.Name == r.To
		}) {
			return fmt.Errorf("the overlay renames %s to %s, which no schema has", r.From, r.To)
		}
	}
	amounts := slices.DeleteFunc(slices.Clone(e.Fields), func(f *field) bool { return f.Rule.Kind != amount })
	dates := slices.DeleteFunc(slices.Clone(e.Fields), func(f *field) bool { return f.Rule.Kind != date })
	switch action := e.field("action"); {
	case action == nil || action.Name != "Action" || action.OptionalSomewhere:
		return errors.New("every layout must require action")
	case len(e.Fields) > wire.MaxFields:
		return fmt.Errorf("more than %d fields", wire.MaxFields)
	case len(dates) > 1:
		return errors.New("more than one date, so the day of an element is unknown")
	case len(dates) == 1 && e.Reverses == "":
		return fmt.Errorf("%s: only a reversal may have a date; package daily takes any other entity as undated, "+
			"so each new year would delete the records of the last", dates[0].JSON)
	case len(e.Key) == 0:
		return errors.New("the overlay gives it no key")
	case e.Reverses != "" && (len(amounts) != 1 || len(e.Key) < 2):
		return errors.New("a reversal needs one amount, and a key that extends its document's")
	case (e.Reverses == "") != (len(e.RootNames) == 0) || len(e.RootNames) >= len(e.Key) || !slices.Equal(e.RootNames, e.KeyNames[:len(e.RootNames)]):
		return errors.New("a reversal, and nothing else, needs a root: the first parts of its key")
	}
	for needed, fields := range e.Needs {
		if slices.ContainsFunc(fields, func(name string) bool { return !slices.Contains(e.KeyNames, name) }) {
			return fmt.Errorf("its need of %s has a field that is not in its key", needed)
		}
	}
	return nil
}
