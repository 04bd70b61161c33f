package fault

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// anything satisfies every verb, and prints as its position among the arguments.
type anything int

func (a anything) Format(s fmt.State, _ rune) { _, _ = fmt.Fprintf(s, "«%d»", int(a)) }

// go vet cannot check these formats, which are applied only when a fault is reported.
func TestBothLanguagesUseEveryArgument(t *testing.T) {
	files, err := filepath.Glob("messages_*.go")
	require.NoError(t, err)
	messages := 0
	for _, name := range files {
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, 0)
		require.NoError(t, err)
		for node := range ast.Preorder(file) {
			call, ok := node.(*ast.CallExpr)
			if !ok || fmt.Sprint(call.Fun) != "problem" {
				continue
			}
			messages++
			args := make([]any, len(call.Args)-3)
			for i := range args {
				args[i] = anything(i)
			}
			for _, language := range call.Args[1:3] {
				require.IsType(t, new(ast.BasicLit), language, name)
				format, err := strconv.Unquote(language.(*ast.BasicLit).Value)
				require.NoError(t, err)
				text := fmt.Sprintf(strings.ReplaceAll(format, "%T", "%v"), args...)
				assert.NotContains(t, text, "%!", format)
				for _, arg := range args {
					assert.Contains(t, text, fmt.Sprint(arg), format)
				}
			}
		}
	}
	assert.Greater(t, messages, len(Catalogue))
}

// Strict must go on opening every payload that it once opened, so a new finding
// is a notice and never a warning.
func TestThereIsNoNewWarning(t *testing.T) {
	var warnings []Code
	for _, e := range Catalogue {
		if e.Class == Advisory {
			warnings = append(warnings, e.Code)
		}
	}
	assert.Equal(t, []Code{CheckDigits, UnknownBank, LargePayload, ByteOrderMark}, warnings)
}
