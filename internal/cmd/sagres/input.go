package main

import (
	"bytes"
	"io"
	"os"

	"github.com/sagres-go/sagres/internal/wire"
	"github.com/sagres-go/sagres/payload"
)

// read returns a file, or just enough of a huge one for the library to refuse it.
func (c console) read(file string) ([]byte, error) {
	in := c.in
	if file != "-" {
		f, err := os.Open(file)
		if err != nil {
			return nil, err
		}
		defer f.Close() //nolint:errcheck // only read
		in = f
	}
	return io.ReadAll(io.LimitReader(in, wire.DefaultMaxBytes+1))
}

// notJSON returns the one fault of a file that is a spreadsheet or a CSV, or nil.
func notJSON(data []byte) payload.Faults {
	var en, pt string
	switch {
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		en, pt = "a spreadsheet (.xlsx or .ods) or another ZIP file", "uma planilha (.xlsx ou .ods) ou outro arquivo ZIP"
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		en, pt = "a spreadsheet (.xls) or another Office file", "uma planilha (.xls) ou outro arquivo do Office"
	case isMarkupSheet(data):
		en, pt = "a spreadsheet saved as XML or HTML", "uma planilha salva como XML ou HTML"
	case isCSV(data):
		en, pt = "a CSV table", "uma tabela CSV"
	default:
		return nil
	}
	return payload.Faults{{
		Code: payload.CodeSyntax, Severity: payload.SeverityError,
		Message:   "the input is " + en + ", and this command reads JSON; sagres example prints a payload",
		MessagePT: "a entrada é " + pt + ", e este comando lê JSON; sagres example mostra um payload",
	}}
}

// head is as much of a file as is looked at to tell its kind.
func head(data []byte) []byte { return bytes.TrimSpace(data[:min(len(data), 4096)]) }

func isMarkupSheet(data []byte) bool {
	text := bytes.ToLower(head(data))
	return bytes.HasPrefix(text, []byte("<")) && (bytes.Contains(text, []byte("spreadsheet")) || bytes.Contains(text, []byte("<table")))
}

// isCSV looks for separators, perhaps below a title, in text that has no JSON before them.
func isCSV(data []byte) bool {
	text := head(data)
	before, _, _ := bytes.Cut(text, []byte("{"))
	return !bytes.HasPrefix(text, []byte("[")) && !bytes.HasPrefix(text, []byte("<")) &&
		!bytes.Contains(text, []byte(`":`)) && bytes.ContainsAny(before, ",;\t|")
}
