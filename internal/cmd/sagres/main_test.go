package main

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/internal/wire"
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

// hasLaterLayout says that Estorno Empenho has a layout after 2026-07.
var hasLaterLayout = len(testkit.Must(findEntity("estorno-empenho")).layouts()) > 2

func TestEveryExampleIsRecognisedAndValid(t *testing.T) {
	otherNames := regexp.MustCompile(`\[(unknown-field|missing)\]`)
	names, err := fs.Glob(schemas.FS(), "*/*.schema.json")
	require.NoError(t, err)
	require.NotEmpty(t, names)
	for _, file := range names {
		layout, name, _ := strings.Cut(strings.TrimSuffix(file, ".schema.json"), "/")
		body := sagres("", "example", "-layout", layout, name).stdout
		e := entities[slices.IndexFunc(entities, func(e entity) bool { return e.name() == name })]
		checkIn := func(layout string) result {
			return sagres(body, "check", "-strict", "-entity", name, "-layout", layout, "-")
		}
		assert.Equal(t, result{exitValid, "-: valid\n", ""}, checkIn(layout))

		// A file is read in the oldest layout that has its field names, whose limits may differ.
		oldest := layoutNames(e)[slices.IndexFunc(layoutNames(e), func(layout string) bool { return !otherNames.MatchString(checkIn(layout).stdout) })]
		want := checkIn(oldest)
		if layout == "v1" || layout == "2026-07" { // these two have the same limits
			assert.Equal(t, result{exitValid, "-: valid\n", ""}, want)
		}
		want.stderr = fmt.Sprintf("-: read as %s, layout %s\n", name, oldest)
		assert.Equal(t, want, sagres(body, "check", "-strict", "-"))
		if want.status == exitValid {
			assert.Equal(t, result{exitValid, body, want.stderr}, sagres(body, "fmt", "-"))
		}
	}
}

func TestUsageErrors(t *testing.T) {
	for _, args := range []string{
		"", "send", "example", "example empenho", "example -layout v1 estorno-retencao", "example -layout v2 conta-bancaria",
		"check", "check -lang es -", "check -entity x -", "fmt", "fmt a b", "fmt -to v2 -", "fmt -strict -", "fmt -encoding koi8 -", "check - -nonesuch",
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
			{"code": "length", "severity": "error", "path": "/elementos/0/numeroEmpenho", "rule": "", "field": "numeroEmpenho", "message": %q}]}`, message), got.stdout)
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

func TestFmtWritesNothingWhenItFails(t *testing.T) {
	utf16, err := wide["UTF-16LE"].NewEncoder().String(empenho)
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

func TestFlagsMayFollowFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"a.json", "-json"} {
		require.NoError(t, os.WriteFile(name, []byte(empenho), 0o600))
	}
	assert.Equal(t, "a.json: válido\n-: válido\n-json: válido\n-json: válido\n", sagres(empenho, "check", "a.json", "-lang", "pt", "-", "--", "-json", "-json").stdout)
	assert.Equal(t, sagres("", "fmt", "-to", "2026-07", "a.json"), sagres("", "fmt", "a.json", "-to=2026-07"))
}

func TestVersion(t *testing.T) {
	assert.Regexp(t, `^sagres \S+ go\S+\n$`, sagres("", "version").stdout)
}

// file returns a July Estorno Empenho payload of n elements, each after an edit.
func file(n int, edit func(i int, element string) string) string {
	envelope, element, _ := strings.Cut(sagres("", "example", "-layout", "2026-07", "estorno-empenho").stdout, "[")
	elements := make([]string, n)
	for i := range elements {
		elements[i] = edit(i, strings.Replace(strings.TrimSuffix(element, "]}\n"), "0000418", fmt.Sprintf("%07d", i+1), 1))
	}
	return envelope + "[" + strings.Join(elements, ",") + "]}"
}

func TestTheFormThatMostElementsHaveIsChosen(t *testing.T) {
	dated := func(from int) func(int, string) string {
		return func(i int, element string) string {
			if i < from {
				return element
			}
			return `{"dataEstornoEmpenho":"2026-08-03",` + element[1:]
		}
	}
	got := sagres(file(201, dated(200)), "check", "-")
	assert.Equal(t, exitInvalid, got.status)
	assert.Equal(t, `-: error: /elementos/200/dataEstornoEmpenho: unknown field "dataEstornoEmpenho"; key 02002/0000201/0000001 [unknown-field]`+"\n-: invalid\n", got.stdout)
	assert.Regexp(t, "^-: read as estorno-empenho, layout 2026-07\n", got.stderr)
	assert.NotContains(t, got.stderr, "layout v1")
	if !hasLaterLayout { // which may be as close
		assert.Equal(t, "-: read as estorno-empenho, layout 2026-07\n", got.stderr)
	}

	assert.Regexp(t, `layout v1\n.*close.*estorno-empenho, layout 2026-07`, sagres(file(201, dated(90)), "check", "-").stderr)
	assert.NotContains(t, sagres(file(201, dated(90)), "check", "-layout", "v1", "-").stderr, "close")
}

func TestASyntaxErrorDoesNotHideTheLayout(t *testing.T) {
	for _, layout := range []string{"v1", "2026-07"} {
		example := sagres("", "example", "-layout", layout, "estorno-empenho").stdout
		for _, broken := range []string{"// nota\n" + example, strings.Replace(example, ",", "", 2), strings.Replace(example, `"CREATE"`, `"CREATE",`, 1)} {
			stderr := sagres(broken, "check", "-").stderr
			if !strings.HasSuffix(stderr, "unknown\n") || !hasLaterLayout { // which may have the same names
				assert.Equal(t, "-: read as estorno-empenho, layout "+layout+"\n", stderr)
			}
		}
		start, _, _ := strings.Cut(example, "numeroEstorno")
		cut := sagres(start, "check", "-json", "-")
		assert.Contains(t, cut.stderr, "layout unknown")
		assert.Contains(t, cut.stdout, `"layout":""`)
	}
}

func TestASyntaxErrorIsNoCloseChoice(t *testing.T) {
	example := sagres("", "example", "estorno-empenho").stdout
	for cut := range len(example) - 2 {
		for _, rest := range []string{"", "\x01" + example[cut:]} {
			got := sagres(example[:cut]+rest, "check", "-")
			assert.NotContains(t, got.stderr, "close", example[:cut])
			assert.NotContains(t, got.stdout, "unknown field", example[:cut])
		}
	}
}

func TestARepeatedMistakeIsSummedUpAndHidesNoOther(t *testing.T) {
	input := file(2500, func(i int, element string) string {
		if i == 2499 {
			element = strings.Replace(element, "1250.90", "0", 1)
		}
		return strings.Replace(element, "CREATE", "create", 1)
	})
	lines := strings.Split(sagres(input, "check", "-").stdout, "\n")
	require.Len(t, lines, 7)
	assert.Equal(t, "-: error: action: and 2497 more of this kind, 2500 in all; check -json lists each [enum]", lines[3])
	assert.Contains(t, lines[4], "key 02002/0002500/0000001 [not-positive]")

	var v verdict
	require.NoError(t, json.Unmarshal([]byte(sagres(input, "check", "-json", "-").stdout), &v))
	require.Len(t, v.Faults, 2501)
	assert.Equal(t, "02002/0002500/0000001", v.Faults[2500].Key)
}

func TestAMistakeIsSummedUpOnlyPastTen(t *testing.T) {
	for times, shown := range map[int]int{10: 10, 11: 4} {
		input := file(times, func(_ int, element string) string { return strings.Replace(element, "CREATE", "create", 1) })
		assert.Equal(t, shown, strings.Count(sagres(input, "check", "-").stdout, "[enum]"), times)
	}
}

func TestNoticesAndWarningsAreShownAndStopNothing(t *testing.T) {
	garbled := strings.Replace(empenho, "ç", "Ã§", 1)
	got := sagres(garbled, "check", "-strict", "-lang", "pt", "-")
	assert.Equal(t, exitValid, got.status)
	assert.Regexp(t, `^-: observação: .*chave 02002/0000418/0000001 \[damaged-text\]\n-: válido`, got.stdout)

	got = sagres(garbled, "fmt", "-")
	assert.Equal(t, garbled, got.stdout)
	assert.Contains(t, got.stderr, "-: notice: /elementos/0/motivo")
	assert.Contains(t, sagres(exampleFile(t, "v1/conta-bancaria"), "fmt", "-").stderr, "[check-digits]")
	assert.Contains(t, sagres(exampleFile(t, "2026-07/estorno-pagamento-resto"), "fmt", "-to", "v1", "-").stderr, "[key-part-not-sent]")
}

func TestATableIsToldThatItIsOne(t *testing.T) {
	for input, kind := range map[string]string{
		"uo,empenho,valor\n1,2,3\n":                   "a CSV",
		"\ufeff\"uo\";\"valor\"\r\n\"1\";\"2,5\"\r\n": "a CSV",
		"Relat\xa2rio\n\nuo\tvalor\n1\t2\n":           "a CSV",
		"\xff\xfeu\x00;\x00v\x00":                     "a CSV",
		"2002;418;10,50":                              "a CSV",
		"PK\x03\x04\x14\x00\xff":                      "a spreadsheet",
		"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1":            "a spreadsheet",
		"<html><TABLE><tr><td>1":                      "a spreadsheet",
	} {
		for _, args := range [][]string{{"check", "-"}, {"check", "-json", "-"}, {"fmt", "-"}} {
			got := sagres(input, args...)
			assert.Equal(t, exitInvalid, got.status)
			assert.Regexp(t, "the input is "+kind+".* reads JSON", got.stdout+got.stderr, "%q", input)
		}
	}
	for _, input := range []string{"[1,2]", "{a,b}", "data = " + empenho, empenho[1:], "null", ""} {
		assert.NotContains(t, sagres(input, "check", "-").stdout, "CSV", input)
	}
}

// Several entities share most of their fields, so a mistake must not tip the choice.
func TestAnEntityIsToldApartWithAnyFieldMisspelt(t *testing.T) {
	for _, e := range entities {
		for _, l := range e.layouts() {
			body := sagres("", "example", "-layout", l.Name, e.name()).stdout
			for i, m := range l.Members {
				if hasTwin(e, slices.Delete(slices.Clone(l.Members), i, i+1)) {
					continue
				}
				got := sagres(strings.Replace(body, `"`+m.Name+`"`, `"x"`, 1), "check", "-")
				assert.Contains(t, got.stderr, "read as "+e.name()+",", m.Name)
			}
		}
	}
}

// hasTwin reports whether an entity before e has these fields and one more. Only that field tells the two apart.
func hasTwin(e entity, fields []wire.Member) bool {
	for _, other := range entities[:slices.Index(entities, e)] {
		for _, l := range other.layouts() {
			isShared := func(m wire.Member) bool {
				return slices.ContainsFunc(fields, func(f wire.Member) bool { return f.Name == m.Name })
			}
			if len(l.Members) == len(fields)+1 && len(slices.DeleteFunc(slices.Clone(l.Members), isShared)) == 1 {
				return true
			}
		}
	}
	return false
}
