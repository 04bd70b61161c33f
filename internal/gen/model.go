package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
)

// field is a struct field, across layouts.
type field struct {
	JSON   string // its name in the first layout that has it
	Rule   rule   // and its rule there
	Name   string
	Doc    string
	RuleID string
	Type   *namedType // nil for free text, a date or an amount

	OptionalByDefault bool // optional in, or missing from, the default layout
	OptionalSomewhere bool
	Limit             int // of its Fit setter; 0 if it has none

	generation generation // of the first layout that has it
}

// layout is an entity's wire form.
type layout struct {
	*layoutSpec
	Members []member
	Lacks   []member

	generation generation
}

type member struct {
	Name     string
	Field    *field
	Optional bool
	Rule     rule
}

func (l *layout) member(f *field) (member, bool) {
	if i := slices.IndexFunc(l.Members, func(m member) bool { return m.Field == f }); i >= 0 {
		return l.Members[i], true
	}
	return member{}, false
}

// load reads the overlay and completes it from the schemas.
func load(root fs.FS) (*overlay, error) {
	o, err := readJSON[overlay](root, "schemas/overlay.json")
	if err != nil {
		return nil, err
	}
	if err := o.coversSchemas(root); err != nil {
		return nil, err
	}
	for _, e := range o.Entities {
		if err := o.loadEntity(root, e); err != nil {
			return nil, fmt.Errorf("%s: %w", e.Name, err)
		}
	}
	for _, t := range o.Types {
		if err := t.complete(); err != nil {
			return nil, fmt.Errorf("type %s: %w", t.Name, err)
		}
	}
	return o, nil
}

func schemaFile(layout, entity string) string {
	return path.Join("schemas", layout, entity+".schema.json")
}

func (o *overlay) loadEntity(root fs.FS, e *entity) error {
	for i, spec := range o.Layouts {
		s, err := readSchema(root, schemaFile(spec.Name, e.Name))
		if errors.Is(err, fs.ErrNotExist) {
			continue
		}
		if err != nil {
			return err
		}
		if err := e.addLayout(&layout{layoutSpec: spec, generation: generationOf(i)}, s); err != nil {
			return fmt.Errorf("%s: %w", schemaFile(spec.Name, e.Name), err)
		}
	}
	if len(e.Layouts) == 0 {
		return errors.New("no layout has a schema for it")
	}
	for _, f := range e.Fields {
		if err := o.completeField(e, f); err != nil {
			return fmt.Errorf("%s: %w", f.JSON, err)
		}
	}
	for _, name := range e.KeyNames {
		f := e.field(name)
		if f == nil || f.Type == nil {
			return fmt.Errorf("key part %s is not an identifier field", name)
		}
		e.Key = append(e.Key, f)
	}
	if err := e.checkLaterLayouts(); err != nil {
		return err
	}
	return e.verify()
}

func (e *entity) field(firstName string) *field {
	if i := slices.IndexFunc(e.Fields, func(f *field) bool { return f.JSON == firstName }); i >= 0 {
		return e.Fields[i]
	}
	return nil
}

// GoName returns the Go name of a field.
func (e *entity) GoName(firstName string) string { return e.field(firstName).Name }

// addLayout matches a schema's properties to the fields known so far. A new
// field goes after the one that precedes it in the schema.
func (e *entity) addLayout(l *layout, s *object[properties]) error {
	next := 0
	for _, p := range s.Properties {
		r, err := ruleOf(p)
		if err != nil {
			return fmt.Errorf("%s: %w", p.Name, err)
		}
		f := e.field(p.Name)
		if i := slices.IndexFunc(e.Renames, func(r rename) bool { return r.To == p.Name }); i >= 0 {
			if f = e.field(e.Renames[i].From); f == nil {
				return fmt.Errorf("%s: no earlier layout has %s to rename", p.Name, e.Renames[i].From)
			}
		}
		if f == nil {
			f = &field{JSON: p.Name, Rule: r, generation: l.generation}
			e.Fields = slices.Insert(e.Fields, next, f)
		}
		if _, twice := l.member(f); twice || f.Rule.Kind != r.Kind {
			return fmt.Errorf("%s: cannot share a Go field with %s", p.Name, f.JSON)
		}
		next = slices.Index(e.Fields, f) + 1
		l.Members = append(l.Members, member{p.Name, f, !slices.Contains(s.Required, p.Name), r})
	}
	e.Layouts = append(e.Layouts, l)
	return nil
}

// completeField gives f its Go name, type and doc, and tells the layouts that lack it.
func (o *overlay) completeField(e *entity, f *field) error {
	spec := e.FieldSpecs[f.JSON]
	f.Name, f.Doc, f.RuleID = cmp.Or(spec.Name, capitalise(f.JSON)), spec.Doc, spec.Rule
	if k := f.Rule.Kind; k == digits || k == alphanumeric || k == enum {
		name := cmp.Or(spec.Type, f.Name)
		i := slices.IndexFunc(o.Types, func(t *namedType) bool {
			return t.Name == name && (t.Package == e.Package || t.Package == "payload")
		})
		if i < 0 {
			return fmt.Errorf("the overlay has no type %s in package %s", name, e.Package)
		}
		f.Type = o.Types[i]
		f.Doc = cmp.Or(f.Doc, f.Type.Doc)
	} else if spec.Type != "" {
		return errors.New("only identifiers and enums have named types")
	}
	if f.Doc == "" {
		return errors.New("the overlay gives it no doc")
	}
	for i, l := range e.Layouts {
		m, ok := l.member(f)
		if !ok {
			m = member{f.JSON, f, true, f.Rule}
			l.Lacks = append(l.Lacks, m)
		}
		f.OptionalByDefault = f.OptionalByDefault || m.Optional && i == 0
		f.OptionalSomewhere = f.OptionalSomewhere || m.Optional
		if f.Type != nil {
			f.Type.uses = append(f.Type.uses, use{m, e.Name, max(l.generation, f.generation)})
		}
	}
	if f.Rule.Kind == freeText {
		e.setLimit(f)
	}
	return nil
}

// setLimit gives free text the least limit of the layouts that it was released with. It marks
// the later layouts that take less than that.
func (e *entity) setLimit(f *field) {
	for _, l := range e.Layouts {
		i := slices.IndexFunc(l.Members, func(m member) bool { return m.Field == f })
		if i < 0 || l.Members[i].Rule.Max == 0 {
			continue
		}
		if r := &l.Members[i].Rule; l.generation == f.generation {
			f.Limit = min(cmp.Or(f.Limit, r.Max), r.Max)
		} else {
			r.BelowFit = f.Limit == 0 || r.Max < f.Limit
		}
	}
}

// DocumentKey returns the key of the document that a reversal reverses: its
// own, less the reversal's number.
func (e *entity) DocumentKey() []*field { return e.Key[:len(e.Key)-1] }

// Root returns the parts of a reversal's key that name its empenho or extra document.
func (e *entity) Root() []*field { return e.Key[:len(e.RootNames)] }
