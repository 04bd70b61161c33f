package payload_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
)

const resto = `{
  "timestamp": "2026-03-02T12:00:00.000",
  "elementos": [{
    "anoEmissaoEmpenho": "2025", "codigoUnidadeOrcamentaria": "12345",
    "numeroEmpenho": "0000001", "numeroPagamento": "0000002", "numeroEstornoPagamentoResto": "0000003",
    "dataEstornoPagamentoResto": "2026-03-01",
    "motivo": "Devolução", "despesaLiquidada": "NAO",
    "valorEstornoPagamentoResto": 10.50,
    "codigoUnidadeGestoraOrigem": "654321", "action": "CREATE"
  }]
}`

func TestUnmarshalNamesTheFieldAndTheCause(t *testing.T) {
	const at = " /elementos/0/"
	for _, c := range []struct {
		from, to string
		want     string // the first fault
		says     string
	}{
		{`"motivo"`, `"Motivo"`, "unknown-field" + at + "Motivo", `did you mean "motivo"?`},
		{`"numeroEmpenho"`, `"numero_empnho"`, "unknown-field" + at + "numero_empnho", `did you mean "numeroEmpenho"?`},
		{`"elementos"`, `"elements"`, "unknown-field /elements", `did you mean "elementos"?`},
		{`"motivo"`, `"a/b~": 1, "motivo"`, "unknown-field" + at + "a~1b~0", `unknown field "a/b~"`},
		{`"motivo": "Devolução",`, ``, "missing" + at + "motivo", "is missing"},
		{`"motivo"`, `"motivo": "x", "\u006dotivo"`, "repeated-member" + at + "motivo", "more than once"},
		{`"Devolução"`, `null`, "type" + at + "motivo", "not null"},
		{`"Devolução"`, `"\udc00"`, "encoding /elementos/0", "surrogate"},
		{`"0000001"`, `1`, "type" + at + "numeroEmpenho", "in quotes"},
		{`"0000001"`, `"1"`, "length" + at + "numeroEmpenho", "exactly 7"},
		{`"0000001"`, `"000001\n"`, "pattern" + at + "numeroEmpenho", "only the digits"},
		{`10.50`, `"10.50"`, "type" + at + "valorEstornoPagamentoResto", "without quotes"},
		{`10.50`, `"10,50"`, "type" + at + "valorEstornoPagamentoResto", "decimal comma"},
		{`10.50`, `10,50`, "syntax /elementos/0", "decimal comma"},
		{`10.50`, `1.234,56`, "centavo-fraction" + at + "valorEstornoPagamentoResto", "decimal comma"},
		{`10.50`, `NaN`, "syntax /elementos/0", "no NaN"},
		{`10.50`, `nan`, "syntax /elementos/0", "no NaN"},
		{`10.50`, `-Infinity`, "syntax /elementos/0", "no NaN"},
		{`10.50,`, `10.50, // dez`, "syntax /elementos/0", "no comments"},
		{`10.50`, `10.50 /* dez */`, "syntax /elementos/0", "no comments"},
		{"}]\n}", "}]}\n# fim", "syntax", "no comments"},
		{"}]\n}", ",\n}]\n}", "syntax /elementos/0", "no comma after the last"},
		{"}]\n}", "}, ]\n}", "syntax /elementos/1", "no comma after the last"},
		{"}]\n}", "}],\n}", "syntax", "no comma after the last"},
		{`10.50`, `-0.0`, "not-positive" + at + "valorEstornoPagamentoResto", "greater than zero"},
		{`10.50`, `1e999999999`, "limit" + at + "valorEstornoPagamentoResto", "30 digits"},
		{`"NAO"`, `"NÃO"`, "enum" + at + "despesaLiquidada", `did you mean "NAO"?`},
		{`"CREATE"`, `"create"`, "enum" + at + "action", `did you mean "CREATE"?`},
		{`"2026-03-01"`, `"01/03/2026"`, "date" + at + "dataEstornoPagamentoResto", `write "2026-03-01"`},
		{`"2026-03-01"`, `"2026-02-30"`, "date" + at + "dataEstornoPagamentoResto", "does not exist"},
		{`00.000"`, `00.000Z"`, "timestamp /timestamp", "time zone"},
		{`00.000"`, `00-03:00"`, "timestamp /timestamp", "time zone"},
		{`03-02T`, `02-30T`, "timestamp /timestamp", "does not exist"},
		{`"Devolução",`, `"Devolução";`, "syntax /elementos/0", "line 7, column 26"},
		{"}]\n}", "}]", "syntax", "cut short at line 10, column 5"},
		{"}]\n}", "}]}\r\n{}", "syntax", "line 11, column 1"},
		{`[{`, `[null, {`, "type /elementos/0", "object"},
		{`10.50`, strings.Repeat("[", 20000), "limit /elementos/0", "nested too deeply"},
		{resto, " \n", "syntax", "empty"},
		{resto, "null", "type", "object"},
		{resto, `{"elementos": null}`, "type /elementos", "array"},
	} {
		p, err := payload.Unmarshal[estorno.PagamentoResto]([]byte(strings.Replace(resto, c.from, c.to, 1)))
		require.ErrorContains(t, err, c.says, "%.40s", c.to)
		assert.Equal(t, c.want, testkit.FaultsOf(p, err)[0], "%.40s", c.to)
		assert.Zero(t, p)
	}
}

func TestUnmarshalKeepsNoReferenceToItsInput(t *testing.T) {
	data := []byte(resto)
	p := testkit.Must(payload.Unmarshal[estorno.PagamentoResto](data))
	clear(data)
	assert.Equal(t, testkit.Must(payload.Unmarshal[estorno.PagamentoResto]([]byte(resto))), p)
}

func TestAByteOrderMarkIsAWarning(t *testing.T) {
	data := []byte("\ufeff" + resto)
	assert.Equal(t, "Devolução", testkit.Must(payload.Unmarshal[estorno.PagamentoResto](data)).Elementos[0].Motivo)
	assert.Equal(t, []string{"warning byte-order-mark"}, testkit.Brief(payload.CheckJSON[estorno.PagamentoResto](data)))
}

func TestOtherEncodingsAreNamed(t *testing.T) {
	for _, c := range []struct {
		encoding encoding.Encoding
		says     string
	}{
		{unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "UTF-16LE"},
		{unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "UTF-16LE"},
		{unicode.UTF16(unicode.BigEndian, unicode.UseBOM), "UTF-16BE"},
		{unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "UTF-16BE"},
		{utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), "UTF-32LE"},
		{utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), "UTF-32BE"},
		{charmap.Windows1252, "looks like Windows-1252 from line 7, column 22"},
		{charmap.CodePage850, "looks like CP850"},
		{charmap.Macintosh, "another code page"},
	} {
		p, err := payload.Unmarshal[estorno.PagamentoResto](testkit.Must(c.encoding.NewEncoder().Bytes([]byte(resto))))
		assert.Equal(t, []string{"encoding"}, testkit.FaultsOf(p, err))
		require.ErrorContains(t, err, c.says)
	}
	_, err := payload.Unmarshal[estorno.PagamentoResto]([]byte(strings.Replace(resto, "ç", "\xe7", 1)))
	assert.ErrorContains(t, err, "mixes UTF-8 with Windows-1252")
}

func TestMessagesCannotForgeALogLine(t *testing.T) {
	hostile := `"x\n2026 INFO \u001b[2J\u009b\u202e\u2028` + strings.Repeat("y", 1e5) + `"`
	for _, old := range []string{`"motivo"`, `"Devolução"`, `"0000001"`, `10.50`, `"NAO"`, `"2026-03-01"`, `"2026-03-02T12:00:00.000"`} {
		for _, f := range testkit.Faults(payload.CheckJSON[estorno.PagamentoResto]([]byte(strings.Replace(resto, old, hostile, 1))).Err()) {
			text := f.String() + f.MessagePT
			assert.Less(t, len(text), 600)
			assert.False(t, strings.ContainsAny(text, "\n\x1b\u009b\u202e\u2028"), "%q", text)
		}
	}
}

func TestOnlyANumberIsToldToDropItsQuotes(t *testing.T) {
	for text, isNumber := range map[string]bool{`"n/a"`: false, `""`: false, `"sim, 10"`: false, `"NaN"`: false, `"-1.5e3"`: true, `"R$ 1.250,90"`: true} {
		err := json.Unmarshal([]byte(text), new(payload.Amount))
		require.ErrorContains(t, err, "number")
		assert.Equal(t, isNumber, strings.Contains(err.Error(), "without quotes") || strings.Contains(err.Error(), "decimal comma"), text)
	}
}
