package main

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"
	"text/template"

	"github.com/sagres-go/sagres/internal/fault"
)

const module = "github.com/sagres-go/sagres"

//go:embed templates
var templateFiles embed.FS

var templates = template.Must(template.New("").Funcs(template.FuncMap{
	"capitalise": capitalise,
	"codeConst":  codeConst,
	"comment":    comment,
	"join":       strings.Join,
	"severity":   severity,
}).ParseFS(templateFiles, "templates/*"))

// goPackage is the input of types.go.tmpl.
type goPackage struct {
	Payload string // the qualifier of package payload
	Types   []*namedType
}

// entityLists are the files that list every entity, so that nobody has to keep a
// list by hand. Each has its own way to write one, from its package and type.
var entityLists = map[string]string{
	"internal/cmd/sagres/entities_gen.go":      "entityOf[%s.%s]{}",
	"payload/daily/dailytest/entities_gen.go":  "entityOf[%s.%s]{}",
	"internal/test/suite/entities_gen_test.go": "formsOf[%[1]s.%[2]s, %[1]s.%[2]sBuilder](%[1]s.Parse%[2]sKey)",
	"internal/wire/entities_gen_test.go":       "membersOf[%s.%s]()",
}

// entityList is the input of entities.go.tmpl.
type entityList struct {
	Item     string
	Entities []*entity
}

// generate returns every generated file by its path in the module.
func generate(root fs.FS) (map[string][]byte, error) {
	o, err := load(root)
	if err != nil {
		return nil, err
	}
	version, err := structGeneratorVersion(root)
	if err != nil {
		return nil, err
	}

	out := output{packages: []string{"payload"}, files: map[string][]byte{}}
	out.goFile("payload/code_gen.go", "code.go.tmpl", "internal/fault", fault.Catalogue)
	out.goFile("payload/layout_gen.go", "layout.go.tmpl", "the overlay", o.Layouts)
	for _, e := range o.Entities {
		if e.Struct, err = e.writeStruct(root); err != nil {
			return nil, fmt.Errorf("%s: %w", e.Name, err)
		}
		out.goFile(path.Join(e.Package, strings.ToLower(e.Type)+"_gen.go"), "entity.go.tmpl",
			fmt.Sprintf("%s with go-jsonschema %s", schemaFile("*", e.Name), version), e)
		if !slices.Contains(out.packages, e.Package) {
			out.packages = append(out.packages, e.Package)
		}
	}
	for _, name := range out.packages {
		p := goPackage{"payload.", slices.DeleteFunc(slices.Clone(o.Types), func(t *namedType) bool { return t.Package != name })}
		if name == "payload" {
			p.Payload = ""
		}
		out.goFile(path.Join(name, "types_gen.go"), "types.go.tmpl", "the schemas and the overlay", p)
	}
	out.goFile("payload/daily/internal/planner/faults_gen.go", "faults.go.tmpl", "its templates", "payload.")
	for name, item := range entityLists {
		out.goFile(name, "entities.go.tmpl", "the overlay", entityList{item, o.Entities})
	}
	out.files["docs/fields.md"] = out.execute("fields.md.tmpl", o)
	out.files["docs/faults.md"] = out.execute("faults.md.tmpl", fault.Catalogue)
	return out.files, out.err
}

func structGeneratorVersion(root fs.FS) (string, error) {
	mod, err := fs.ReadFile(root, "go.mod")
	m := regexp.MustCompile(`/go-jsonschema (v\S+)`).FindSubmatch(mod)
	if m == nil {
		return "", errors.Join(err, errors.New("go.mod does not require go-jsonschema"))
	}
	return string(m[1]), nil
}
