package main

import (
	"maps"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"

	"github.com/sagres-go/sagres/internal/charset"
	"github.com/sagres-go/sagres/internal/test/testkit"
)

func withMotivo(s string) string {
	return strings.Replace(empenho, "Anulação de saldo não utilizado", s, 1)
}

func savedIn(e encoding.Encoding, text string) string {
	return testkit.Must(e.NewEncoder().String(text))
}

func TestCheckNamesAnEncodingAndFmtConvertsIt(t *testing.T) {
	encodings := maps.Clone(wide)
	encodings[charset.Windows1252] = charmap.Windows1252
	for name, e := range encodings {
		for _, text := range []string{empenho, "\ufeff" + empenho, withMotivo("“SUMÉ”")} {
			saved, err := e.NewEncoder().String(text)
			if err != nil {
				continue // Windows-1252 has no byte-order mark
			}
			got := sagres(saved, "check", "-")
			assert.Equal(t, exitInvalid, got.status)
			assert.Contains(t, got.stdout, name)

			got = sagres(saved, "fmt", "-")
			assert.Equal(t, strings.TrimPrefix(text, "\ufeff"), got.stdout)
			assert.Contains(t, got.stderr, "converted from "+name)
		}
	}
}

func TestADOSFileIsRefusedUntilItsEncodingIsNamed(t *testing.T) {
	for _, motivo := range []string{"ANULAÇÃO", "Saúde", "NÃO", "Diária", "Anulação"} {
		saved := savedIn(charmap.CodePage850, withMotivo(motivo))
		got := sagres(saved, "fmt", "-")
		assert.Equal(t, exitInvalid, got.status, motivo)
		assert.Empty(t, got.stdout)
		assert.Regexp(t, `CP850.*-encoding`, got.stderr)
		assert.Contains(t, sagres(saved, "check", "-").stdout, "-encoding")
		assert.Equal(t, withMotivo(motivo), sagres(saved, "fmt", "-encoding", "CP850", "-").stdout)
	}
}

func TestANamedEncodingIsObeyedUnlessItIsPlainlyWrong(t *testing.T) {
	quoted, dos := withMotivo("“Saldo” nº 1"), savedIn(charmap.CodePage850, withMotivo("Saúde"))
	for _, c := range []struct{ input, encoding, want, says string }{
		{savedIn(charmap.ISO8859_1, empenho), "latin1", empenho, "converted from Latin-1"},
		{savedIn(charmap.Windows1252, withMotivo("AMANHÃ…")), "windows-1252", withMotivo("AMANHÃ…"), "converted"},
		{"\ufeff" + empenho, "utf-8", empenho, "removed"},
		{dos, "windows-1252", withMotivo("Sa£de"), "looks like CP850"},
		{savedIn(charmap.Windows1252, quoted), "latin1", "", "no text in Latin-1"},
		{savedIn(charmap.CodePage850, withMotivo("SUMÉ")), "windows-1252", "", "no text in Windows-1252"},
		{savedIn(charmap.Windows1252, empenho), "utf-8", "", "looks like Windows-1252"},
		{empenho, "cp850", "", "in UTF-8"},
		{"\ufeff" + withMotivo("x"), "latin1", "", "in UTF-8"},
		{strings.Replace(empenho, "ç", "\xe7", 1), "windows-1252", "", "partly in UTF-8"},
		{savedIn(wide[charset.UTF16LE], empenho), "latin1", "", "leave -encoding out"},
	} {
		got := sagres(c.input, "fmt", "-encoding", c.encoding, "-")
		assert.Equal(t, c.want, got.stdout, c.says)
		assert.Equal(t, c.want == "", got.status == exitInvalid, c.says)
		assert.Contains(t, got.stderr, c.says)
	}
}
