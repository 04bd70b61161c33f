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

// oneEntity returns inputs with a released schema and its own overlay, so that the
// tests that edit them do not depend on the layouts that come later.
func oneEntity(t *testing.T) inputs {
	all := copyInputs(t).files
	return inputs{t, fstest.MapFS{"go.mod": all["go.mod"], liquidacao: all[liquidacao], overlayFile: {Data: []byte(`{
		"layouts": [{"name": "v1", "const": "LayoutV1", "doc": "a"}, {"name": "2026-07", "const": "Layout202607", "doc": "last"}],
		"types": [
			{"package": "payload", "name": "Action", "doc": "a", "values": [
				{"const": "Create", "value": "CREATE", "doc": "a"}, {"const": "Update", "value": "UPDATE", "doc": "a"}, {"const": "Delete", "value": "DELETE", "doc": "a"}]},
			{"package": "estorno", "name": "CodigoUnidadeOrcamentaria", "doc": "a"}, {"package": "estorno", "name": "NumeroEmpenho", "doc": "a"},
			{"package": "estorno", "name": "NumeroLiquidacao", "doc": "a"}, {"package": "estorno", "name": "NumeroEstornoLiquidacao", "doc": "a"}
		],
		"entities": [{
			"name": "estorno-liquidacao", "title": "A", "package": "estorno", "type": "Liquidacao", "doc": "a",
			"key": ["codigoUnidadeOrcamentaria", "numeroEmpenho", "numeroLiquidacao", "numeroEstornoLiquidacao"],
			"reverses": "liquidação", "root": ["codigoUnidadeOrcamentaria", "numeroEmpenho"],
			"fields": {"motivoEstornoLiquidacao": {"doc": "why"}, "valorEstornoLiquidacao": {"doc": "how much"}}
		}]
	}`)}}}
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
	for _, dir := range []string{"*", "*/*", "*/*/*", "*/*/*/*"} {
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
	in := oneEntity(t)
	in.edit(liquidacao, motivo, `{"type": "string", "maxLength": 321}`)
	code := in.generate("estorno/liquidacao_gen.go")
	assert.Contains(t, code, `json:"motivoEstornoLiquidacao" validate:"max=321"`)
	assert.NotContains(t, code, "500")
}

func TestANewEntityNeedsOnlyASchemaAndAnOverlayEntry(t *testing.T) {
	in := oneEntity(t)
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

const trial = "schemas/trial/estorno-liquidacao.schema.json"

// withLayout adds a layout whose schema is a copy of the last. fields are added to the overlay's.
func withLayout(t *testing.T, fields string) inputs {
	in := oneEntity(t)
	in.files[trial] = in.files[liquidacao]
	in.edit(overlayFile, `"last"}`, `"last"}, {"name": "trial", "const": "LayoutTrial", "doc": "a test"}`)
	in.edit(overlayFile, `"fields": {`, `"fields": {`+fields)
	return in
}

const (
	seven  = `{"type": "string", "pattern": "^[0-9]+$", "minLength": 7, "maxLength": 7}`
	eight  = `{"type": "string", "pattern": "^[0-9]+$", "minLength": 8, "maxLength": 8}`
	action = `"action": {`
	origem = `"origem": {"type": "NumeroEmpenho"}, `
)

func TestANewLayoutChangesNoReleasedType(t *testing.T) {
	in := withLayout(t, origem)
	in.edit(trial, `"valorEstornoLiquidacao"`, `"valor"`)
	in.edit(trial, action, `"origem": `+seven+", "+action)
	in.edit(overlayFile, `"type": "Liquidacao",`, `"type": "Liquidacao", "renames": [{"from": "valorEstornoLiquidacao", "to": "valor"}],`)
	code := in.generate("estorno/liquidacao_gen.go")
	assert.Contains(t, code, "ValorEstornoLiquidacao payload.Amount `json:\"valorEstornoLiquidacao\"")
	assert.Contains(t, code, "Origem NumeroEmpenho `json:\"origem,omitzero\"")
	assert.Contains(t, code, `{Name: "valor", GoName: "ValorEstornoLiquidacao"`)
	assert.Contains(t, in.generate("payload/layout_gen.go"), `LayoutTrial Layout = "trial"`)
	assert.Equal(t, oneEntity(t).generate("estorno/types_gen.go"), in.generate("estorno/types_gen.go"))
}

func TestALaterLimitOfFreeTextChangesOnlyItsLayout(t *testing.T) {
	for limit, rule := range map[string]string{
		`, "maxLength": 255`:  `Max: 255, BelowFit: true, Tag: "max=255"}`,
		`, "maxLength": 1000`: `Max: 1000, Tag: "max=1000"}`,
		``:                    `wire.FreeText, Tag: ""}`,
	} {
		in := withLayout(t, "")
		in.edit(trial, `, "maxLength": 500`, limit)
		released, later, _ := strings.Cut(in.generate("estorno/liquidacao_gen.go"), "string(payload.LayoutTrial)")
		assert.Contains(t, released, `validate:"max=500"`)
		assert.Contains(t, released, "maxLiquidacaoMotivoEstornoLiquidacao = 500")
		assert.Contains(t, released, `Max: 500, Tag: "max=500"}`)
		assert.Contains(t, later, rule)
	}

	in := withLayout(t, "") // the first layout has no limit, and so no Fit setter
	in.edit(liquidacao, `, "maxLength": 500`, "")
	assert.Contains(t, in.generate("estorno/liquidacao_gen.go"), "Max: 500, BelowFit: true")
}

func TestOnlyAReversalMayHaveADate(t *testing.T) {
	in := oneEntity(t)
	in.edit(liquidacao, motivo, `{"type": "string", "format": "date"}`)
	in.generate("estorno/liquidacao_gen.go")
	in.edit(overlayFile, `"reverses": "liquidação", "root": ["codigoUnidadeOrcamentaria", "numeroEmpenho"],`, "")
	_, err := generate(in.files)
	require.ErrorContains(t, err, "estorno-liquidacao: motivoEstornoLiquidacao: only a reversal may have a date")
}

func TestALayoutThatWouldChangeAReleasedProgramFailsGeneration(t *testing.T) {
	for _, c := range []struct{ old, replacement, overlay, says string }{
		{`"maxLength": 500`, `"minLength": 1, "maxLength": 255`, "", "motivoEstornoLiquidacao: it takes 1 to 255 characters, and took 0 to 500"},
		{`"maxLength": 500`, `"pattern": "^[0-9]+$"`, "", "motivoEstornoLiquidacao: cannot share a Go field"},
		{`"maxLength": 7`, `"maxLength": 9`, "", "it takes 7 to 9 digits"},
		{`"numeroEmpenho": ` + seven, `"numeroEmpenho": ` + eight, "", "numeroEmpenho: it takes 8 digits, and took 7 digits"},
		{`, "DELETE"`, ``, "", "action: it takes CREATE or UPDATE"},
		{`"numeroEmpenho",`, ``, "", "numeroEmpenho: the key changes"},
		{`"valorEstornoLiquidacao",`, ``, "", "valorEstornoLiquidacao: balances need"},
		{action, `"dia": {"type": "string", "format": "date"}, ` + action, `"dia": {"doc": "a day"}, `, "dia: a date that is new"},
		{action, `"origem": ` + eight + ", " + action, origem, "origem of estorno-liquidacao takes 8 digits"},
	} {
		in := withLayout(t, c.overlay)
		in.edit(trial, c.old, c.replacement)
		_, err := generate(in.files)
		require.ErrorContains(t, err, c.says)
	}
}

func TestWhatItCannotMapFailsGeneration(t *testing.T) {
	for _, c := range []struct{ file, old, replacement, says string }{
		{liquidacao, motivo, `{"type": "string", "const": "x"}`, `motivoEstornoLiquidacao: cannot map the keyword "const"; see`},
		{liquidacao, motivo, `{"type": "string", "maxLength": "500"}`, `motivoEstornoLiquidacao: cannot map the keyword "maxLength"; its value has the wrong type`},
		{liquidacao, motivo, `{"type": "string", "enum": ["A", 1]}`, `motivoEstornoLiquidacao: cannot map the keyword "enum"; its value has the wrong type`},
		{liquidacao, `"required": [`, `"required": [1, `, `cannot map the keyword "required"; its value has the wrong type`},
		{liquidacao, motivo, `{"type": ["string", "null"]}`, `motivoEstornoLiquidacao: cannot map the keyword "type"`},
		{liquidacao, `"exclusiveMinimum": 0`, `"minimum": 0`, liquidacao + `: valorEstornoLiquidacao: cannot map the keyword "minimum"`},
		{liquidacao, `"title"`, `"$defs": {}, "title"`, `the payload: cannot map the keyword "$defs"`},
		{liquidacao, motivo, `{"type": "string", "pattern": "^[a-z]+$"}`, liquidacao + ": motivoEstornoLiquidacao: cannot map pattern"},
		{liquidacao, motivo, `{"type": "string", "format": "email"}`, "cannot map format"},
		{liquidacao, motivo, `{"type": "integer"}`, "cannot map type"},
		{liquidacao, motivo, `{"type": "string", "enum": ["a b"]}`, "cannot map an enum"},
		{liquidacao, motivo, `{"type": "string", "minLength": 6, "maxLength": 5}`, "leaves no room"},
		{liquidacao, `"exclusiveMinimum": 0`, `"exclusiveMinimum": 1`, "cannot map a number"},
		{liquidacao, `"uniqueItems": true`, `"uniqueItems": true, "maxItems": 9`, `elementos: cannot map the keyword "maxItems"`},
		{liquidacao, `"uniqueItems": true`, `"uniqueItems": false`, "uniqueItems true"},
		{liquidacao, `"additionalProperties": false`, `"additionalProperties": true`, "additionalProperties false"},
		{liquidacao, `{3,6}`, `{3,9}`, "cannot map the timestamp pattern"},
		{liquidacao, "motivoEstornoLiquidacao", "historico", "the overlay gives it no doc"},
		{liquidacao, "numeroEmpenho", "numeroContrato", "the overlay has no type NumeroContrato"},
		{liquidacao, `"DELETE"`, `"DELETE", "UPSERT"`, "the overlay must name the values"},
		{overlayFile, `"name": "estorno-liquidacao"`, `"name": "other"`, "the overlay does not list"},
		{overlayFile, `"numeroEstornoLiquidacao"]`, `"motivoEstornoLiquidacao"]`, "is not an identifier field"},
		{overlayFile, `"root": ["codigoUnidadeOrcamentaria", `, `"root": [`, "needs a root"},
		{overlayFile, `"root": [`, `"needs": {"credor": ["motivoEstornoLiquidacao"]}, "root": [`, "not in its key"},
		{overlayFile, `"motivoEstornoLiquidacao": {`, `"typo": {}, "motivoEstornoLiquidacao": {`, "which no schema has"},
	} {
		t.Run(c.says, func(t *testing.T) {
			in := oneEntity(t)
			in.edit(c.file, c.old, c.replacement)
			_, err := generate(in.files)
			require.ErrorContains(t, err, c.says)
		})
	}
}
