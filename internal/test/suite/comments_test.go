package suite

import (
	"go/ast"
	"go/doc"
	"go/parser"
	"go/token"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/sagres-go/sagres/internal/test/testkit"
)

// pkg.go.dev lists a comment's first sentence as plain text, where a link keeps its brackets.
func TestFirstSentencesArePlainText(t *testing.T) {
	for _, dir := range []string{".", "contabancaria", "estorno", "payload", "payload/daily", "payload/daily/dailytest", "schemas"} {
		set := token.NewFileSet()
		var files []*ast.File
		for _, name := range testkit.Must(filepath.Glob(filepath.Join(root, dir, "*.go"))) {
			files = append(files, testkit.Must(parser.ParseFile(set, name, nil, parser.ParseComments)))
		}
		p := testkit.Must(doc.NewFromFiles(set, files, dir))
		comments, funcs, values := []string{p.Doc}, p.Funcs, slices.Concat(p.Consts, p.Vars)
		for _, typ := range p.Types {
			comments, funcs, values = append(comments, typ.Doc), slices.Concat(funcs, typ.Funcs, typ.Methods), slices.Concat(values, typ.Consts)
		}
		for _, f := range funcs {
			comments = append(comments, f.Doc)
		}
		for _, v := range values {
			comments = append(comments, v.Doc)
		}
		for _, comment := range comments {
			first := p.Synopsis(strings.NewReplacer("[", "«", "]", "»").Replace(comment))
			assert.Regexp(t, `^[^«]+\.$`, first, dir)
		}
	}
}
