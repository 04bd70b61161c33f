package suite

import (
	"bytes"
	"encoding"
	"encoding/json"
	"fmt"
	"io/fs"
	"reflect"
	"slices"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/internal/wire"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/schemas"
)

func TestMain(m *testing.M) { testkit.RunSeeded(m) }

// subject is an entity in a layout. Its methods are the tests.
type subject interface {
	name() string
	example() []byte
	testExample(*testing.T)
	testMarshal(*testing.T)
	testTags(*testing.T)
	testDifferential(*testing.T)
	testKeys(*testing.T)
	testDailyRun(*testing.T)
	testJob(*testing.T)
	testReporter(*testing.T)
	testSetters(*testing.T)
	testBuilderKeepsKey(*testing.T)
	testBuilderKeys(*testing.T)
	testZeroKeyParts(*testing.T)
	testGolden(*testing.T)
	testZeroValues(*testing.T)
	checkInput(t require.TestingT, data []byte) (accepted bool)
	checkKeyString(t *testing.T, s string)
}

// entity is its forms, one for each layout.
type entity []subject

var subjects = slices.Concat(entities...)

func forAll(t *testing.T, test func(subject, *testing.T)) {
	t.Helper()
	for _, s := range subjects {
		t.Run(s.name(), func(t *testing.T) { test(s, t) })
	}
}

func TestEverySchemaIsASubject(t *testing.T) {
	var want []string
	for _, s := range subjects {
		want = append(want, s.name()+".schema.json")
	}
	assert.ElementsMatch(t, want, testkit.Must(fs.Glob(schemas.FS(), "*/*.schema.json")))
}

type key[K any] interface {
	comparable
	fmt.Stringer
	encoding.TextMarshaler
	Compare(K) int
}

type element[T any, K comparable] interface {
	comparable
	payload.Keyed[T, K]
}

// builder has the methods that the generator gives to every builder.
type builder[T, K any] interface {
	Create() (T, error)
	Update() (T, error)
	Delete() (T, error)
	Key() (K, error)
}

type editable[T any, K comparable, B any] interface {
	element[T, K]
	Builder() B
}

type form[T element[T, K], K key[K]] struct {
	entity    string
	layout    payload.Layout
	isDefault bool
	reverses  bool
	parseKey  func(string) (K, error)
	builder   reflect.Type
	edit      func(T) builder[T, K]
	oracle    *jsonschema.Schema
	fields    []field // as the layout carries them
	lacks     []field
	first     map[string]field // by Go name, as the first layout that has it carries it

	defaultForm *form[T, K] // the entity in its default layout
}

func formsOf[T editable[T, K, B], B builder[T, K], K key[K]](parseKey func(string) (K, error)) entity {
	var (
		forms entity
		zero  T
	)
	views, first := wire.Views(zero.Descriptor()), map[string]field{}
	for i, v := range views {
		f := &form[T, K]{entity: v.Entity, layout: payload.Layout(v.Layout().Name), isDefault: i == 0, parseKey: parseKey, builder: reflect.TypeFor[B]()}
		f.reverses, f.first = v.Reversal, first
		f.edit = func(e T) builder[T, K] { return e.Builder() }
		source := testkit.Must(fs.ReadFile(schemas.FS(), f.name()+".schema.json"))
		c := jsonschema.NewCompiler()
		c.AssertFormat()
		if err := c.AddResource("schema.json", testkit.Must(jsonschema.UnmarshalJSON(bytes.NewReader(source)))); err != nil {
			panic(err)
		}
		f.oracle = c.MustCompile("schema.json")
		for _, m := range v.Layout().Members {
			f.fields = append(f.fields, field{m, f.oracle.Properties["elementos"].Items2020.Properties[m.Name]})
		}
		for _, field := range f.fields {
			if _, isKnown := first[field.GoName]; !isKnown {
				first[field.GoName] = field
			}
		}
		forms = append(forms, f)
	}
	// A field that one layout lacks is drawn from the schema of the first that has it.
	for i, v := range views {
		f := forms[i].(*form[T, K])
		f.defaultForm = forms[0].(*form[T, K])
		for _, m := range v.Layout().Lacks {
			f.lacks = append(f.lacks, field{m, first[m.GoName].schema})
		}
	}
	return forms
}

// fitLimit returns the builder's limit on a field, or 0 if it is not free text with a limit.
func (f *form[T, K]) fitLimit(goName string) int {
	if field := f.first[goName]; field.Rule.Kind == wire.FreeText && field.schema.MaxLength != nil {
		return *field.schema.MaxLength
	}
	return 0
}

func (f *form[T, K]) name() string { return string(f.layout) + "/" + f.entity }

func (f *form[T, K]) example() []byte {
	return testkit.Must(fs.ReadFile(schemas.FS(), f.name()+".example.json"))
}

// schemaOnly lifts every rule that can be lifted.
func (f *form[T, K]) schemaOnly() []payload.Option {
	return []payload.Option{
		payload.WithLayout(f.layout),
		payload.Allow(payload.CodeRepeatedKey, payload.CodeNotInTable, payload.CodeCentavoFraction, payload.CodeMixedDates),
	}
}

// judge is the oracle's verdict.
func (f *form[T, K]) judge(data []byte) error {
	document, err := jsonschema.UnmarshalJSON(bytes.NewReader(data))
	if err != nil {
		return err
	}
	return f.oracle.Validate(document)
}

func compact(data []byte) string {
	var b bytes.Buffer
	if err := json.Compact(&b, data); err != nil {
		panic(err)
	}
	return b.String()
}
