package suite

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
)

var (
	root    = testkit.Must(filepath.Abs(filepath.Join("..", "..", "..")))
	goBlock = regexp.MustCompile("(?s)```go\n(.*?)```")
)

func pages() []string {
	return append(testkit.Must(filepath.Glob(filepath.Join(root, "*", "*.md"))), filepath.Join(root, "README.md"))
}

// A Go snippet is a whole program, or declarations. The declarations of a page
// are compiled together, with the imports that they use. The recipes for other
// libraries need other modules, so they must be word for word what internal/test/interop runs.
func TestSnippetsCompile(t *testing.T) {
	recipes, err := os.ReadFile(filepath.Join(root, "internal", "test", "interop", "recipes_test.go"))
	nested := !errors.Is(err, fs.ErrNotExist) // a module's zip has no nested module
	var sources []string
	for _, page := range pages() {
		text := string(testkit.Must(os.ReadFile(page)))
		var declarations string
		for _, m := range goBlock.FindAllStringSubmatchIndex(text, -1) {
			code := text[m[2]:m[3]]
			directive := fmt.Sprintf("//line %s:%d\n", page, 1+strings.Count(text[:m[2]], "\n"))
			switch {
			case filepath.Base(page) == "databases.md" || filepath.Base(page) == "libraries.md":
				assert.True(t, !nested || strings.Contains(string(recipes), code), directive)
			case strings.HasPrefix(code, "package "):
				sources = append(sources, directive+code)
			default:
				declarations += directive + code
			}
		}
		if declarations != "" {
			sources = append(sources, "package snippet\n"+importsOf(declarations)+declarations)
		}
	}
	require.NotEmpty(t, sources)

	// An overlay puts the snippets inside the module without writing to it.
	dir := t.TempDir()
	overlay, args := map[string]string{}, []string{"build", "-overlay", filepath.Join(dir, "overlay.json")}
	for i, source := range sources {
		file, pkg := filepath.Join(dir, fmt.Sprint(i, ".go")), fmt.Sprint("./internal/test/suite/snippet", i)
		require.NoError(t, os.WriteFile(file, []byte(source), 0o600))
		overlay[filepath.Join(root, pkg, "snippet.go")], args = file, append(args, pkg)
	}
	require.NoError(t, os.WriteFile(args[2], testkit.Must(json.Marshal(map[string]any{"Replace": overlay})), 0o600))
	build := exec.CommandContext(t.Context(), "go", args...)
	build.Dir = root
	out, err := build.CombinedOutput()
	require.NoError(t, err, "%s", out)
}

func importsOf(code string) (imports string) {
	const module = "github.com/sagres-go/sagres/"
	code = regexp.MustCompile(`(?m)//.*$|".*?"`).ReplaceAllString(code, "")
	for _, p := range []string{
		"context", "database/sql", "errors", "fmt", "log", "log/slog", "os", "path/filepath", "time", "github.com/shopspring/decimal",
		module + "contabancaria", module + "estorno", module + "payload", module + "payload/daily",
	} {
		if regexp.MustCompile(`\b` + path.Base(p) + `\.[A-Z]`).MatchString(code) {
			imports += fmt.Sprintf("import %q\n", p)
		}
	}
	return imports
}

func TestTheReadmeShowsTheRealStructKeyAndError(t *testing.T) {
	readme := strings.Join(strings.Fields(string(testkit.Must(os.ReadFile(filepath.Join(root, "README.md"))))), " ")
	for field := range reflect.TypeFor[estorno.Empenho]().Fields() {
		if isInDefaultLayout := !strings.Contains(field.Tag.Get("json"), "omit"); isInDefaultLayout {
			assert.Contains(t, readme, fmt.Sprintf("%s %s `%s`", field.Name, field.Type, field.Tag))
		}
	}
	b := estorno.NewEmpenho().UnidadeOrcamentaria("54321").NumeroEmpenho("1").NumeroEstorno("1").Data(payload.NewDate(2026, 3, 1))
	assert.Contains(t, readme, testkit.Must(b.Valor(decimal.New(1, 0)).Create()).Key().String())
	_, err := b.Valor(decimal.RequireFromString("1250.005")).Create()
	assert.Contains(t, readme, "```text "+err.Error()+" ```")
}
