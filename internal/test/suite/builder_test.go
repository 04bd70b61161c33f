package suite

import (
	"reflect"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
)

func TestEveryFieldHasItsSetters(t *testing.T) { forAll(t, subject.testSetters) }

// testSetters gives each setter a value, and looks for it in the builder's element.
func (f *form[T, K]) testSetters(t *testing.T) {
	values := map[reflect.Type]any{
		reflect.TypeFor[bool]():            true,
		reflect.TypeFor[payload.Date]():    payload.NewDate(2026, 3, 1),
		reflect.TypeFor[decimal.Decimal](): decimal.New(1, 0),
	}
	setters, fitted := map[string]int{}, map[string]string{}
	for m := range f.builder.Methods() {
		if m.Type.NumIn() != 2 {
			continue
		}
		value, ok := values[m.Type.In(1)]
		if !ok {
			value = strings.Repeat("ç", 100_000)
		}
		e := m.Func.Call([]reflect.Value{reflect.Zero(f.builder), reflect.ValueOf(value).Convert(m.Type.In(1))})[0].Field(0)
		for field, v := range e.Fields() {
			if !v.IsZero() && strings.HasPrefix(m.Name, "Fit") {
				fitted[field.Name] = v.String()
			} else if !v.IsZero() {
				setters[field.Name]++
			}
		}
	}
	for _, field := range f.fields {
		if field.Name != "action" {
			assert.Equal(t, 1, setters[field.GoName], field.GoName)
		}
		if most := f.fitLimit(field.GoName); most > 0 {
			assert.Equal(t, strings.Repeat("ç", most-3)+"...", fitted[field.GoName], field.GoName)
		}
	}

	results := reflect.Zero(f.builder).MethodByName("Create").Call(nil)
	err, _ := reflect.TypeAssert[error](results[1])
	require.NotEmpty(t, testkit.Faults(err), "an empty builder")
}
