package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"strings"

	"github.com/atombender/go-jsonschema/pkg/generator"
	"github.com/atombender/go-jsonschema/pkg/schemas"
)

// elementSchema has go-jsonschema read one of the court's schemas, and returns the
// part that describes an element. readSchema has checked that it is there.
func elementSchema(root fs.FS, name string) (*schemas.Type, error) {
	file, err := root.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close() //nolint:errcheck // only read
	s, err := schemas.FromJSONReader(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return s.Properties["elementos"].Items, nil
}

// writeStruct has go-jsonschema write the entity's type from the element schema of
// its default layout, with the properties that later layouts add. The overlay's
// names and types, and the validate tags, go in through its goJSONSchema extension.
func (e *entity) writeStruct(root fs.FS) (string, error) {
	var element *schemas.Type
	for _, l := range e.Layouts {
		s, err := elementSchema(root, schemaFile(l.Name, e.Name))
		if err != nil {
			return "", err
		}
		if element == nil {
			element = s
		}
		for _, m := range l.Members {
			if element.Properties[m.Field.JSON] == nil {
				element.Properties[m.Field.JSON] = s.Properties[m.Name]
			}
		}
	}
	element.Description = e.comment()
	for _, f := range e.Fields {
		extension := &schemas.GoJSONSchemaExtension{Identifier: new(f.Name), Type: new(f.GoType(e.Package)), Pointer: new(false)}
		if tag := f.Rule.tag(f.OptionalByDefault); tag != "" {
			extension.ExtraTags = map[string]string{"validate": tag}
		}
		property := element.Properties[f.JSON]
		property.Description, property.GoJSONSchemaExtension = e.fieldComment(f), extension
		property.Enum = nil // or it would declare a type of its own, and not use the overlay's
	}

	var warnings []string
	g, err := generator.New(generator.Config{
		OnlyModels: true, Tags: []string{"json"}, DisableOmitEmpty: true,
		SchemaMappings: []generator.SchemaMapping{{SchemaID: e.Name, PackageName: e.Package, RootType: e.Type, OutputName: e.Name}},
		Warner:         func(w string) { warnings = append(warnings, w) },
	})
	if err != nil {
		return "", err
	}
	if err := g.AddFile(e.Name, &schemas.Schema{ID: e.Name, ObjectAsType: (*schemas.ObjectAsType)(element)}); err != nil {
		return "", err
	}
	sources, err := g.Sources()
	if err != nil {
		return "", err
	}
	if warnings != nil {
		return "", fmt.Errorf("go-jsonschema could not write %s: %q", e.Type, warnings)
	}
	return e.inSchemaOrder(string(sources[e.Name]))
}

// inSchemaOrder returns the one declaration in a Go file, with its fields in the
// court's order. go-jsonschema sorts them by name.
func (e *entity) inSchemaOrder(source string) (string, error) {
	file, err := parser.ParseFile(token.NewFileSet(), "", source, parser.ParseComments)
	if err != nil {
		return "", err
	}
	if len(file.Decls) != 1 {
		return "", fmt.Errorf("go-jsonschema did not write %s as one struct:\n%s", e.Type, source)
	}
	text := func(from, to token.Pos) string { return source[from-file.FileStart : to-file.FileStart] }
	var head string
	byName := map[string]string{}
	for node := range ast.Preorder(file) {
		switch n := node.(type) {
		case *ast.GenDecl:
			head = text(n.Doc.Pos(), n.Pos())
		case *ast.Field:
			byName[n.Names[0].Name] = text(n.Doc.Pos(), n.End())
		}
	}
	fields := make([]string, len(e.Fields))
	for i, f := range e.Fields {
		fields[i] = byName[f.Name]
	}
	return fmt.Sprintf("%stype %s struct {\n%s\n}\n", head, e.Type, strings.Join(fields, "\n\n")), nil
}
