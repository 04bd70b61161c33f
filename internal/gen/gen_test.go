package main

import (
	"io/fs"
	"os"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	overlayFile = "schemas/overlay.json"
	liquidacao  = "schemas/2026-07/estorno-liquidacao.schema.json"
	motivo      = `{"type": "string", "maxLength": 500}` // as it stands in that schema
)

var project = os.DirFS("../..")

// inputs is a copy of what the generator reads, with no generated file in it.
type inputs struct {
	t     *testing.T
	files fstest.MapFS
}

func copyInputs(t *testing.T) inputs {
	t.Helper()
	names, err := fs.Glob(project, schemaFile("*", "*"))
	require.NoError(t, err)
	in := inputs{t, fstest.MapFS{}}
	for _, name := range append(names, overlayFile, "go.mod") {
		data, err := fs.ReadFile(project, name)
		require.NoError(t, err)
		in.files[name] = &fstest.MapFile{Data: data}
	}
	return in
}

func (in inputs) edit(name, old, replacement string) {
	text := string(in.files[name].Data)
	require.Contains(in.t, text, old)
	in.files[name] = &fstest.MapFile{Data: []byte(strings.ReplaceAll(text, old, replacement))}
}

func (in inputs) generate(name string) string {
	files, err := generate(in.files)
	require.NoError(in.t, err)
	return string(files[name])
}

func TestTheCommittedFilesAreWhatItGenerates(t *testing.T) {
	files, err := generate(copyInputs(t).files)
	require.NoError(t, err)
	committed := []string{"docs/fields.md", "docs/faults.md"}
	for _, dir := range []string{"*", "*/*", "*/*/*"} {
		names, err := fs.Glob(project, dir+"/*_gen*.go")
		require.NoError(t, err)
		committed = append(committed, names...)
	}
	require.Len(t, files, len(committed))
	for _, name := range committed {
		want, err := fs.ReadFile(project, name)
		require.NoError(t, err)
		assert.Equal(t, string(want), string(files[name]), "%s: run go generate ./...", name)
	}
}

func TestAChangedMaxLengthChangesTheTag(t *testing.T) {
	in := copyInputs(t)
	in.edit(liquidacao, motivo, `{"type": "string", "maxLength": 321}`)
	code := in.generate("estorno/liquidacao_gen.go")
	assert.Contains(t, code, `json:"motivoEstornoLiquidacao" validate:"max=321"`)
	assert.NotContains(t, code, "500")
}

func TestANewEntityNeedsOnlyASchemaAndAnOverlayEntry(t *testing.T) {
	in := copyInputs(t)
	const name = "schemas/2026-07/estorno-receita.schema.json"
	in.files[name] = in.files[liquidacao]
	in.edit(name, "motivoEstornoLiquidacao", "historico")
	in.edit(overlayFile, `"entities": [`, `"entities": [{
		"name": "estorno-receita", "title": "Estorno Receita", "package": "estorno", "type": "Receita", "doc": "a test",
		"key": ["numeroEmpenho", "numeroEstornoLiquidacao"],
		"fields": {"historico": {"doc": "why"}, "valorEstornoLiquidacao": {"name": "Valor", "doc": "how much"}}
	},`)
	code := in.generate("estorno/receita_gen.go")
	for _, want := range []string{"Historico string `", "Valor payload.Amount `", "func ParseReceitaKey(", "func (b ReceitaBuilder) Create()"} {
		assert.Contains(t, code, want)
	}
	for list := range entityLists {
		assert.Regexp(t, `estorno\.Receita\b`, in.generate(list))
	}
}

func TestANewLayoutKeepsTheGoType(t *testing.T) {
	in := copyInputs(t)
	const name = "schemas/2027-01/estorno-liquidacao.schema.json"
	in.files[name] = in.files[liquidacao]
	in.edit(name, "motivoEstornoLiquidacao", "motivo")
	in.edit(name, motivo, `{"type": "string", "maxLength": 900}`)
	in.edit(overlayFile, `2026-07-03"}`, `2026-07-03"}, {"name": "2027-01", "const": "Layout202701", "doc": "a test"}`)
	in.edit(overlayFile, `"type": "Liquidacao",`, `"type": "Liquidacao", "renames": [{"from": "motivoEstornoLiquidacao", "to": "motivo"}],`)
	code := in.generate("estorno/liquidacao_gen.go")
	assert.Contains(t, code, "MotivoEstornoLiquidacao string `json:\"motivoEstornoLiquidacao\" validate:\"max=500\"`")
	assert.Contains(t, code, `{Name: "motivo", GoName: "MotivoEstornoLiquidacao", Rule: wire.Rule{Kind: wire.FreeText, Max: 900,`)
	assert.Contains(t, in.generate("payload/layout_gen.go"), `Layout202701 Layout = "2027-01"`)
}

func TestWhatItCannotMapFailsGeneration(t *testing.T) {
	for _, c := range []struct{ file, old, replacement, says string }{
		{liquidacao, motivo, `{"type": "string", "const": "x"}`, `"const"`},
		{liquidacao, motivo, `{"type": "string", "pattern": "^[a-z]+$"}`, "cannot map pattern"},
		{liquidacao, motivo, `{"type": "string", "format": "email"}`, "cannot map format"},
		{liquidacao, motivo, `{"type": "integer"}`, "cannot map type"},
		{liquidacao, motivo, `{"type": "string", "enum": ["a b"]}`, "cannot map an enum"},
		{liquidacao, motivo, `{"type": "string", "minLength": 6, "maxLength": 5}`, "leaves no room"},
		{liquidacao, `"exclusiveMinimum": 0`, `"exclusiveMinimum": 1`, "cannot map a number"},
		{liquidacao, `"uniqueItems": true`, `"uniqueItems": true, "maxItems": 9`, `"maxItems"`},
		{liquidacao, `"uniqueItems": true`, `"uniqueItems": false`, "uniqueItems true"},
		{liquidacao, `"additionalProperties": false`, `"additionalProperties": true`, "additionalProperties false"},
		{liquidacao, `{3,6}`, `{3,9}`, "cannot map the timestamp pattern"},
		{liquidacao, "motivoEstornoLiquidacao", "historico", "the overlay gives it no doc"},
		{liquidacao, "numeroEmpenho", "numeroContrato", "the overlay has no type NumeroContrato"},
		{liquidacao, `"DELETE"`, `"DELETE", "UPSERT"`, "the overlay must name the values"},
		{overlayFile, `"name": "estorno-liquidacao"`, `"name": "other"`, "the overlay does not list"},
		{overlayFile, `"numeroEstornoLiquidacao"]`, `"motivoEstornoLiquidacao"]`, "is not an identifier field"},
		{overlayFile, `"root": ["numeroDespesaExtra"]`, `"root": ["numeroEstornoDespesaExtra"]`, "needs a root"},
		{overlayFile, `"motivoEstornoLiquidacao": {`, `"typo": {}, "motivoEstornoLiquidacao": {`, "which no schema has"},
	} {
		t.Run(c.says, func(t *testing.T) {
			in := copyInputs(t)
			in.edit(c.file, c.old, c.replacement)
			_, err := generate(in.files)
			require.ErrorContains(t, err, c.says)
		})
	}
}
