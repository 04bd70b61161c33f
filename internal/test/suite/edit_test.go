package suite

import (
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/internal/tidy"
	"github.com/sagres-go/sagres/payload"
)

// fieldOf returns a field of the element that e points to.
func fieldOf(e any, goName string) reflect.Value {
	return reflect.ValueOf(e).Elem().FieldByName(goName)
}

// exampleElement returns the example's first element as a builder accepts it. A builder follows the
// default layout, so a field that this layout leaves out comes from that one's example. No text is
// longer than the builder takes.
func (f *form[T, K]) exampleElement() T {
	e, inDefault := f.firstOfExample(), f.defaultForm.firstOfExample()
	for _, field := range f.lacks {
		fieldOf(&e, field.GoName).Set(fieldOf(&inDefault, field.GoName))
	}
	for goName := range f.first {
		if text, most := fieldOf(&e, goName), f.fitLimit(goName); most > 0 {
			text.SetString(tidy.Fit(text.String(), most))
		}
	}
	return e
}

func (f *form[T, K]) firstOfExample() T {
	return testkit.Must(payload.Unmarshal[T](f.example(), payload.WithLayout(f.layout))).Elementos[0]
}

func TestAnElementKeepsItsKeyThroughBuilder(t *testing.T) { forAll(t, subject.testBuilderKeepsKey) }

func (f *form[T, K]) testBuilderKeepsKey(t *testing.T) {
	e := f.exampleElement()
	b := f.edit(e)
	for action, build := range map[payload.Action]func() (T, error){payload.ActionCreate: b.Create, payload.ActionUpdate: b.Update, payload.ActionDelete: b.Delete} {
		fieldOf(&e, "Action").SetString(string(action))
		assert.Equal(t, e, testkit.Must(build()))
	}

	rapid.Check(t, func(t *rapid.T) {
		e := f.drawAny(t)
		if rapid.Bool().Draw(t, "as read") {
			e = f.carried(e)
		}
		if _, err := payload.Marshal(payload.New(payload.Now(), e), f.schemaOnly()...); err != nil {
			return
		}
		if _, err := payload.Marshal(payload.New(payload.Now(), e), payload.WithLayout(f.layout)); err == nil {
			require.Equal(t, e.Key(), testkit.Must(f.edit(e).Key()))
		}

		// The court may have e, so it can be deleted: as Create would build it, or else as it is.
		want, err := f.edit(e).Create()
		if err != nil {
			want = e
		}
		fieldOf(&want, "Action").SetString(string(payload.ActionDelete))
		deleted, err := f.edit(e).Delete()
		require.NoError(t, err)
		require.Equal(t, want, deleted)
		require.Equal(t, e.Key(), deleted.Key())
	})
}

func TestABuildersKeysAreThoseOfItsElement(t *testing.T) { forAll(t, subject.testBuilderKeys) }

func (f *form[T, K]) testBuilderKeys(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		e := f.drawAny(t)
		for _, field := range f.fields {
			if v := fieldOf(&e, field.GoName); v.Kind() == reflect.String && rapid.Bool().Draw(t, "as typed") {
				v.SetString(" " + strings.ToLower(strings.TrimLeft(v.String(), "0")))
			}
		}
		// The faults of other fields must change nothing, so the same key with valid values is the oracle.
		for _, method := range []string{"Key", "Document"} {
			get := reflect.ValueOf(f.edit(e)).MethodByName(method)
			if !get.IsValid() {
				require.True(t, method == "Document" && !f.reverses)
				continue
			}
			results, valid := get.Call(nil), f.exampleElement()
			for part := range results[0].Type().Fields() {
				fieldOf(&valid, part.Name).Set(fieldOf(&e, part.Name))
			}
			created, errCreate := f.edit(valid).Create()
			require.Equal(t, reflect.ValueOf(created).MethodByName(method).Call(nil)[0].Interface(), results[0].Interface())

			err, _ := reflect.TypeAssert[error](results[1])
			want := testkit.Faults(errCreate)
			for i := range want {
				if method == "Document" {
					want[i].Key = ""
				}
			}
			require.Equal(t, want, testkit.Faults(err))
		}
	})
}

func TestAKeyPartOfZerosIsOnlyANotice(t *testing.T) { forAll(t, subject.testZeroKeyParts) }

// firstEntities are those of the first release. The numbers of a later one have the notice only
// if the overlay gives it to them.
var firstEntities = regexp.MustCompile(`^(conta-bancaria(-credor)?|estorno-(empenho|resto|(liquidacao|pagamento|retencao)(-resto)?|(despesa|receita)-extra))$`)

func (f *form[T, K]) testZeroKeyParts(t *testing.T) {
	if !firstEntities.MatchString(f.entity) {
		return
	}
	for _, field := range slices.Concat(f.fields, f.lacks) {
		_, inKey := reflect.TypeFor[K]().FieldByName(field.GoName)
		isNumber := strings.HasPrefix(field.GoName, "Numero") || field.GoName == "CodigoUnidadeOrcamentaria"
		if isChecked := inKey && isNumber || field.GoName == "CodigoUnidadeGestoraOrigem"; !isChecked {
			continue
		}
		e := f.exampleElement()
		fieldOf(&e, field.GoName).SetString("0")
		p, layout := payload.New(payload.Now(), testkit.Must(f.edit(e).Create())), payload.WithLayout(f.layout)
		want := inKey && f.reverses
		found := slices.Contains(testkit.Brief(payload.Check(p, layout)), "notice implausible-value /elementos/0/"+field.Name)
		assert.Equal(t, want, found, field.Name)
		if want {
			_, err := payload.Marshal(p, layout, payload.Strict())
			require.NoError(t, err)
		}
	}
	assert.False(t, payload.CheckJSON[T](f.example(), payload.WithLayout(f.layout)).Has(payload.CodeImplausibleValue))
}
