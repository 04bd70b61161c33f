package wire

import (
	"bytes"
	"errors"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/sagres-go/sagres/internal/fault"
)

const jsonSpace = " \t\r\n"

var (
	surrogate = regexp.MustCompile(`^\\u[dD][89a-fA-F][[:xdigit:]]{2}`)
	// The text around an error in 1234,56 or 1.234.567,89.
	brazilianNumber = regexp.MustCompile(`:\s*-?\d[\d.]*,\d`)
	// These match the text from an error on. The tokeniser takes the n of nan for the start of null.
	notFinite     = regexp.MustCompile(`^(?i:[-+]?(nan|inf|infinity)|an)\b`)
	comment       = regexp.MustCompile(`^(//|/\*|#)`)
	trailingComma = regexp.MustCompile(`^,\s*[\]}]`)
)

// syntaxProblem words an error of the tokeniser.
func syntaxProblem(data []byte, err error) *fault.Problem {
	if len(bytes.TrimLeft(data, jsonSpace)) == 0 {
		return fault.EmptyInput()
	}
	syntax, ok := errors.AsType[*jsontext.SyntacticError](err)
	if !ok || errors.Is(err, io.ErrUnexpectedEOF) {
		return fault.CutShort(position(data, len(data)))
	}
	offset := min(int(syntax.ByteOffset), len(data))
	line, column := position(data, offset)
	if isTooDeep(syntax, data[offset:]) {
		return fault.TooDeep(line, column)
	}
	if surrogate.Match(data[offset:]) {
		return fault.HalfSurrogate(line, column)
	}
	const before, after = 40, 16
	p := fault.Unexpected(line, column, string(data[offset:min(offset+after, len(data))]))
	switch rest := data[offset:]; {
	case notFinite.Match(rest):
		return p.Hint(fault.NotFinite())
	case comment.Match(rest):
		return p.Hint(fault.Comment())
	case trailingComma.Match(rest):
		return p.Hint(fault.TrailingComma())
	case brazilianNumber.Match(data[max(0, offset-before):min(offset+after, len(data))]):
		return p.Hint(fault.DecimalComma())
	default:
		return p
	}
}

// isTooDeep reports whether an error is at a list or an object past the tokeniser's limit.
// jsontext does not export that error, and its words may change.
func isTooDeep(syntax *jsontext.SyntacticError, rest []byte) bool {
	const maxDepth = 10_000
	opens := len(rest) > 0 && (rest[0] == '[' || rest[0] == '{')
	return opens && strings.Count(string(syntax.JSONPointer), "/") >= maxDepth
}

// trailingInput reports anything but white space from offset on.
func trailingInput(data []byte, offset int) *fault.Problem {
	rest := bytes.TrimLeft(data[offset:], jsonSpace)
	if len(rest) == 0 {
		return nil
	}
	line, column := position(data, len(data)-len(rest))
	if comment.Match(rest) {
		return fault.Unexpected(line, column, fault.Excerpt(rest)).Hint(fault.Comment())
	}
	return fault.Trailing(line, column)
}

// position counts lines and characters from 1.
func position(data []byte, offset int) (line, column int) {
	data = data[:offset]
	column = 1
	for rest := data[bytes.LastIndexByte(data, '\n')+1:]; len(rest) > 0; column++ {
		_, size := utf8.DecodeRune(rest) // utf8.RuneCount would copy a long line
		rest = rest[size:]
	}
	return 1 + bytes.Count(data, []byte("\n")), column
}
