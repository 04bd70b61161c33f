package release

import (
	"encoding/json"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// clone is a temporary copy of the library.
type clone struct {
	t   *testing.T
	dir string
}

func newClone(t *testing.T) clone {
	t.Helper()
	original, c := clone{t, filepath.Join("..", "..", "..")}, clone{t, t.TempDir()}
	for name := range strings.Lines(original.run("git", "ls-files", "--cached", "--others", "--exclude-standard")) {
		name = strings.TrimSpace(name)
		c.write(name, original.read(name))
	}
	return c
}

func (c clone) try(name string, args ...string) (string, error) {
	cmd := exec.CommandContext(c.t.Context(), name, args...)
	cmd.Dir = c.dir
	out, err := cmd.CombinedOutput()
	return string(out), err
}

func (c clone) run(name string, args ...string) string {
	c.t.Helper()
	out, err := c.try(name, args...)
	require.NoError(c.t, err, out)
	return out
}

func (c clone) read(name string) string {
	c.t.Helper()
	data, err := os.ReadFile(filepath.Join(c.dir, name))
	require.NoError(c.t, err)
	return string(data)
}

func (c clone) write(name, content string) {
	c.t.Helper()
	name = filepath.Join(c.dir, name)
	require.NoError(c.t, os.MkdirAll(filepath.Dir(name), 0o700))
	require.NoError(c.t, os.WriteFile(name, []byte(content), 0o600))
}

func (c clone) replace(name, old, replacement string) {
	c.t.Helper()
	text := c.read(name)
	require.Contains(c.t, text, old, name)
	c.write(name, strings.ReplaceAll(text, old, replacement))
}

// removeLines removes each line of a file that has some text.
func (c clone) removeLines(name, text string) {
	c.t.Helper()
	lines := slices.Collect(strings.Lines(c.read(name)))
	kept := slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return strings.Contains(line, text) })
	require.Less(c.t, len(kept), len(lines), name)
	c.write(name, strings.Join(kept, ""))
}

// add copies the files of a folder of testdata to the same paths in the clone.
func (c clone) add(folder string) {
	c.t.Helper()
	require.NoError(c.t, os.CopyFS(c.dir, os.DirFS(filepath.Join("testdata", folder))))
}

// files returns the content of each file that matches a pattern.
func (c clone) files(pattern string) map[string]string {
	c.t.Helper()
	names, err := fs.Glob(os.DirFS(c.dir), pattern)
	require.NoError(c.t, err)
	files := map[string]string{}
	for _, name := range names {
		files[name] = c.read(name)
	}
	return files
}

// object is a JSON object of the overlay.
type object map[string]any

func (o object) appendTo(list string, item object) {
	items, _ := o[list].([]any)
	o[list] = append(items, map[string]any(item))
}

func (o object) entity(name string) object {
	entities := o["entities"].([]any)
	return entities[slices.IndexFunc(entities, func(e any) bool { return e.(map[string]any)["name"] == name })].(map[string]any)
}

func (c clone) editOverlay(edit func(object)) {
	c.t.Helper()
	var overlay object
	require.NoError(c.t, json.Unmarshal([]byte(c.read("schemas/overlay.json")), &overlay))
	edit(overlay)
	text, err := json.Marshal(overlay)
	require.NoError(c.t, err)
	c.write("schemas/overlay.json", string(text))
}

// addLayout follows "Add a layout" in docs/internals.md. It copies 2026-07 even if that is no
// longer the last layout, so that its edits always apply.
func (c clone) addLayout() {
	require.NoError(c.t, os.CopyFS(filepath.Join(c.dir, "schemas", "ensaio"), os.DirFS(filepath.Join(c.dir, "schemas", "2026-07"))))
	for _, file := range []string{".schema.json", ".example.json"} {
		c.replace("schemas/ensaio/estorno-liquidacao"+file, `"motivoEstornoLiquidacao"`, `"motivoDoEnsaio"`)
		c.replace("schemas/ensaio/conta-bancaria-credor"+file, `"cpfCnpjCredor"`, `"credorDoEnsaio"`)
	}
	c.replace("schemas/ensaio/estorno-empenho.schema.json", `"maxLength": 500},`, `"maxLength": 255}, "notaDoEnsaio": {"type": "string", "maxLength": 60},`)
	c.replace("schemas/ensaio/estorno-pagamento-resto.schema.json", `"maxLength": 120`, `"maxLength": 500`)
	c.replace("schemas/ensaio/estorno-pagamento-resto.example.json", `"motivo": "`, `"motivo": "`+strings.Repeat("Texto longo. ", 20))
	for _, entity := range []string{"estorno-pagamento-resto", "estorno-resto"} {
		c.removeLines("schemas/ensaio/"+entity+".schema.json", `"despesaLiquidada"`)
		c.removeLines("schemas/ensaio/"+entity+".example.json", `"despesaLiquidada"`)
	}
	c.editOverlay(func(o object) {
		o.appendTo("layouts", object{"name": "ensaio", "const": "LayoutEnsaio", "doc": "a layout for a test"})
		o.entity("estorno-liquidacao").appendTo("renames", object{"from": "motivoEstornoLiquidacao", "to": "motivoDoEnsaio"})
		o.entity("conta-bancaria-credor").appendTo("renames", object{"from": "cpfCnpjCredor", "to": "credorDoEnsaio"})
		o.entity("estorno-empenho")["fields"].(map[string]any)["notaDoEnsaio"] = object{"doc": "a note"}
	})
	c.run("go", "generate", "./...")
	c.add("layout")
}

// addEntity follows "Add an entity".
func (c clone) addEntity() {
	c.add("entity")
	c.editOverlay(func(o object) {
		o.appendTo("types", object{"package": "estorno", "name": "NumeroEnsaio", "doc": "a document's number"})
		o.appendTo("types", object{"package": "estorno", "name": "NumeroEstornoEnsaio", "doc": "a reversal's number"})
		o.appendTo("entities", object{
			"name": "ensaio", "title": "Estorno Ensaio", "package": "estorno", "type": "Ensaio", "doc": "a reversal for a test",
			"key": []string{"numeroEnsaio", "numeroEstornoEnsaio"}, "reverses": "ensaio", "root": []string{"numeroEnsaio"},
			"fields": object{"valor": object{"doc": "the amount reversed"}},
			"rules":  object{"repeatedKey": "ENSAIO_REPETIDO", "unknownDocument": "ENSAIO_CADASTRADO", "balanceExceeded": "ENSAIO_EXCEDIDO"},
		})
	})
	c.run("go", "generate", "./...")
}

func TestANewLayoutAndANewEntityByTheManual(t *testing.T) {
	const goldenFiles = "internal/test/suite/testdata/golden/*/*"
	c := newClone(t)
	c.add("program")
	printed, released := c.run("go", "run", "./erp"), c.files(goldenFiles)
	require.Contains(t, printed, "accepted=1")

	c.addLayout()
	c.addEntity()
	assert.Equal(t, printed, c.run("go", "run", "./erp"))

	out, err := c.try("go", "test", "./internal/test/suite", "-run", "StoredData")
	require.Error(t, err)
	require.NotContains(t, out, "panic")
	_, command, _ := strings.Cut(out, "run: go ")
	command, _, _ = strings.Cut(command, "\n")
	require.Contains(t, c.read("docs/internals.md"), command)
	c.run("go", strings.Fields(command)...)
	assert.Subset(t, c.files(goldenFiles), released)

	require.NoError(t, os.RemoveAll(filepath.Join(c.dir, "erp")))
	c.run("go", "test", "-short", "./...")
}
