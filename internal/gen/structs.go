package main

import (
	"fmt"
	"strings"

	"github.com/atombender/go-jsonschema/pkg/generator"
	"github.com/atombender/go-jsonschema/pkg/schemas"
)

// Struct has go-jsonschema write the entity's type. It is given one schema,
// made in memory, with the fields of all layouts and their Go types and tags.
func (e *entity) Struct() (string, error) {
	element := &schemas.ObjectAsType{
		Type:        schemas.TypeList{"object"},
		Description: e.comment(),
		Properties:  map[string]*schemas.Type{},
	}
	for i, f := range e.Fields {
		tags := map[string]string{"json": f.JSON}
		if f.OptionalByDefault {
			tags["json"] += ",omitzero"
		}
		if tag := f.Rule.tag(f.OptionalByDefault); tag != "" {
			tags["validate"] = tag
		}
		// go-jsonschema sorts properties by name, so the name is the position.
		element.Properties[fmt.Sprintf("f%03d", i)] = &schemas.Type{
			Description: e.fieldComment(f),
			GoJSONSchemaExtension: &schemas.GoJSONSchemaExtension{
				Identifier: new(f.Name),
				Type:       new(f.GoType(e.Package)),
				Pointer:    new(false),
				ExtraTags:  tags,
			},
		}
	}

	var warnings []string
	g, err := generator.New(generator.Config{
		OnlyModels:     true,
		SchemaMappings: []generator.SchemaMapping{{SchemaID: e.Name, PackageName: e.Package, RootType: e.Type, OutputName: e.Name}},
		Warner:         func(w string) { warnings = append(warnings, w) },
	})
	if err != nil {
		return "", err
	}
	if err := g.AddFile(e.Name, &schemas.Schema{ID: e.Name, ObjectAsType: element}); err != nil {
		return "", err
	}
	sources, err := g.Sources()
	if err != nil {
		return "", err
	}
	_, declaration, ok := strings.Cut(string(sources[e.Name]), "\npackage "+e.Package+"\n")
	if !ok || warnings != nil {
		return "", fmt.Errorf("go-jsonschema could not write %s: %q", e.Type, warnings)
	}
	return declaration, nil
}
