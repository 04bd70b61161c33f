package main

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/schemas"
)

type result struct {
	status         int
	stdout, stderr string
}

func sagres(stdin string, args ...string) result {
	var stdout, stderr strings.Builder
	status := run(args, strings.NewReader(stdin), &stdout, &stderr)
	return result{status, stdout.String(), stderr.String()}
}

func exampleFile(t *testing.T, name string) string {
	t.Helper()
	data, err := fs.ReadFile(schemas.FS(), name+".example.json")
	require.NoError(t, err)
	return string(data)
}

var empenho = sagres("", "example", "estorno-empenho").stdout

func TestEveryExampleIsRecognisedAndValid(t *testing.T) {
	names, err := fs.Glob(schemas.FS(), "*/*.schema.json")
	require.NoError(t, err)
	require.NotEmpty(t, names)
	for _, name := range names {
		layout, entity, _ := strings.Cut(strings.TrimSuffix(name, ".schema.json"), "/")
		body := sagres("", "example", "-layout", layout, entity).stdout
		note := fmt.Sprintf("-: read as %s, layout %s\n", entity, layout)
		assert.Equal(t, result{exitValid, "-: valid\n", note}, sagres(body, "check", "-strict", "-"))
		assert.Equal(t, result{exitValid, body, note}, sagres(body, "fmt", "-"))
	}
}

func TestUsageErrors(t *testing.T) {
	for _, args := range []string{
		"", "send", "example", "example empenho", "example -layout v1 estorno-retencao", "example -layout v2 conta-bancaria",
		"check", "check -lang es -", "check -entity x -", "fmt", "fmt a b", "fmt -to v2 -", "fmt -strict -",
	} {
		got := sagres(empenho, strings.Fields(args)...)
		assert.Equal(t, exitTrouble, got.status, args)
		assert.Empty(t, got.stdout, args)
		assert.Contains(t, got.stderr, "usage:", args)
	}
	assert.Equal(t, result{exitValid, help(), ""}, sagres("", "check", "-h"))
}

func TestCheckGoesOnAfterAFileThatItCannotRead(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("good.json", []byte(empenho), 0o600))
	got := sagres("{", "check", filepath.Join("no", "\x1b[2J"), "-", "good.json")
	assert.Equal(t, exitTrouble, got.status)
	assert.Contains(t, got.stdout, "[syntax]\n-: invalid\ngood.json: valid\n")
	assert.Contains(t, got.stderr, `\x1b[2J`)
}

func TestCheckPrintsJSONInEitherLanguage(t *testing.T) {
	for lang, message := range map[string]string{
		"en": `"418" has length 3 and must have exactly 7 characters`,
		"pt": `"418" tem tamanho 3 e deve ter exatamente 7 caracteres`,
	} {
		got := sagres(strings.Replace(empenho, "0000418", "418", 1), "check", "-json", "-lang", lang, "-")
		assert.Equal(t, exitInvalid, got.status)
		assert.JSONEq(t, fmt.Sprintf(`{"file": "-", "entity": "estorno-empenho", "layout": "v1", "valid": false, "faults": [
			{"code": "length", "severity": "error", "path": "/elementos/0/numeroEmpenho", "rule": "", "message": %q}]}`, message), got.stdout)
	}
	assert.Contains(t, sagres(empenho, "check", "-json", "-").stdout, `"valid":true,"faults":[]`)
}

func TestAByteOrderMarkIsAWarning(t *testing.T) {
	got := sagres("\ufeff"+empenho, "check", "-")
	assert.Equal(t, exitValid, got.status)
	assert.Regexp(t, `^-: warning: .*\[byte-order-mark\]\n-: valid\n$`, got.stdout)
	assert.Equal(t, exitInvalid, sagres("\ufeff"+empenho, "check", "-strict", "-").status)
	assert.Equal(t, empenho, sagres("\ufeff"+empenho, "fmt", "-").stdout)
}

func TestCheckNamesAnEncodingAndFmtConvertsIt(t *testing.T) {
	for name, encoding := range legacy {
		for _, text := range []string{empenho, "\ufeff" + empenho} {
			saved, err := encoding.NewEncoder().String(text)
			if err != nil {
				continue // Windows-1252 has no byte-order mark
			}
			got := sagres(saved, "check", "-")
			assert.Equal(t, exitInvalid, got.status)
			assert.Contains(t, got.stdout, name)

			got = sagres(saved, "fmt", "-")
			assert.Equal(t, empenho, got.stdout)
			assert.Contains(t, got.stderr, "converted from "+name)
		}
	}
}

func TestFmtWritesNothingWhenItFails(t *testing.T) {
	utf16, err := legacy["UTF-16LE"].NewEncoder().String(empenho)
	require.NoError(t, err)
	for name, c := range map[string]struct{ input, to, says string }{
		"cut short":      {empenho[:len(empenho)-5], "v1", "[syntax]"},
		"partly UTF-8":   {strings.Replace(empenho, "ç", "\xe7", 1), "v1", "[encoding]"},
		"half a pair":    {strings.Replace(utf16, "\xe7\x00", "\x00\xd8", 1), "v1", "[encoding]"},
		"mixed dates":    {exampleFile(t, "v1/estorno-empenho"), "2026-07", "[mixed-dates]"},
		"no date":        {exampleFile(t, "2026-07/estorno-empenho"), "v1", "dataEstornoEmpenho"},
		"no such layout": {exampleFile(t, "2026-07/estorno-retencao"), "v1", "[layout]"},
	} {
		got := sagres(c.input, "fmt", "-to", c.to, "-")
		assert.Equal(t, exitInvalid, got.status, name)
		assert.Empty(t, got.stdout, name)
		assert.Contains(t, got.stderr, c.says, name)
	}
}

func TestFmtNamesWhatItLeavesOut(t *testing.T) {
	got := sagres(empenho, "fmt", "-to", "2026-07", "-")
	assert.Equal(t, sagres("", "example", "-layout", "2026-07", "estorno-empenho").stdout, got.stdout)
	assert.Contains(t, got.stderr, "left out dataEstornoEmpenho")
}

func TestTheV1ContaExampleConvertsToJulyAndBack(t *testing.T) {
	v1 := exampleFile(t, "v1/conta-bancaria")
	got := sagres(v1, "fmt", "-to", "2026-07", "-")
	require.True(t, json.Valid([]byte(got.stdout)), got.stderr)
	rename := strings.NewReplacer(`"codigoBanco"`, `"codigoBancoContaBancaria"`, `"numeroAgencia"`, `"numeroAgenciaContaBancaria"`)
	assert.JSONEq(t, rename.Replace(v1), got.stdout)
	assert.NotContains(t, got.stderr, "left out")
	assert.JSONEq(t, v1, sagres(got.stdout, "fmt", "-to", "v1", "-").stdout)
}
