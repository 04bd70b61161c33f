package bench

import (
	"bytes"
	"encoding/json"
	"io/fs"
	"reflect"
	"testing"

	"github.com/bytedance/sonic"
	"github.com/go-playground/validator/v10"
	goccy "github.com/goccy/go-json"
	"github.com/santhosh-tekuri/jsonschema/v6"
	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/contabancaria"
	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/schemas"
)

func BenchmarkEmpenho(b *testing.B) {
	sideBySide[estorno.Empenho, plainEmpenho](b, "estorno-empenho", empenhos(b, elements))
}

func BenchmarkConta(b *testing.B) {
	sideBySide[contabancaria.Conta, plainConta](b, "conta-bancaria", contas(b, elements))
}

// sideBySide gives every contender the same data, as T or as the plain struct P.
func sideBySide[T payload.Element[T], P any](b *testing.B, entity string, all []T) {
	validate := peersValidator()
	ours := payload.New(stamp, all...)
	body, err := payload.Marshal(ours)
	require.NoError(b, err)
	var plain plainPayload[P]
	require.NoError(b, json.Unmarshal(body, &plain))

	schema := compile(b, entity)

	run := func(name string, f func() error) {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(body)))
			b.ReportAllocs()
			for b.Loop() {
				if err := f(); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
	var sink []byte
	run("copy", func() error { sink = bytes.Clone(body); return nil })
	run("Marshal/sagres", func() (err error) { sink, err = payload.Marshal(ours); return err })
	run("Marshal/json+validator", func() (err error) {
		if err = validate.Struct(&plain); err == nil {
			sink, err = json.Marshal(&plain)
		}
		return err
	})
	run("Marshal/json", func() (err error) { sink, err = json.Marshal(&plain); return err })
	run("Marshal/goccy", func() (err error) { sink, err = goccy.Marshal(&plain); return err })
	run("Marshal/sonic", func() (err error) { sink, err = sonic.Marshal(&plain); return err })
	_ = sink

	run("Unmarshal/sagres", func() error { _, err := payload.Unmarshal[T](body); return err })
	run("Unmarshal/json+validator", func() error {
		var p plainPayload[P]
		d := json.NewDecoder(bytes.NewReader(body))
		d.DisallowUnknownFields()
		if err := d.Decode(&p); err != nil {
			return err
		}
		return validate.Struct(&p)
	})
	run("Unmarshal/jsonschema", func() error {
		document, err := jsonschema.UnmarshalJSON(bytes.NewReader(body))
		if err != nil {
			return err
		}
		return schema.Validate(document)
	})
	run("Unmarshal/goccy", func() error { return goccy.Unmarshal(body, new(plainPayload[P])) })
	run("Unmarshal/sonic", func() error { return sonic.Unmarshal(body, new(plainPayload[P])) })
}

// peersValidator also has the peers write a decimal as a number.
func peersValidator() *validator.Validate {
	decimal.MarshalJSONWithoutQuotes = true
	validate := validator.New()
	validate.RegisterCustomTypeFunc(func(v reflect.Value) any {
		d, _ := reflect.TypeAssert[decimal.Decimal](v)
		return d.Sign()
	}, decimal.Decimal{})
	return validate
}

func compile(b *testing.B, entity string) *jsonschema.Schema {
	b.Helper()
	source, err := fs.ReadFile(schemas.FS(), "v1/"+entity+".schema.json")
	require.NoError(b, err)
	document, err := jsonschema.UnmarshalJSON(bytes.NewReader(source))
	require.NoError(b, err)
	c := jsonschema.NewCompiler()
	c.AssertFormat()
	require.NoError(b, c.AddResource("schema.json", document))
	return c.MustCompile("schema.json")
}
