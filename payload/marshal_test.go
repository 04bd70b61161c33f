package payload_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/go-json-experiment/json/jsontext"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/unicode/norm"

	"github.com/sagres-go/sagres/contabancaria"
	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/internal/tidy"
	"github.com/sagres-go/sagres/payload"
)

func TestMarshalEscapesOnlyWhatJSONMust(t *testing.T) {
	body := testkit.Must(payload.Marshal(payload.New(noon, empenho(1, motivo(" <a> & ç \u2028 \"x\"\\\n\x00 ")))))
	assert.Contains(t, string(body), `"motivo":" <a> & ç `+"\u2028"+` \"x\"\\\n\u0000 "`)
}

func TestMarshalReportsEveryFaultInOrderAndTidiesNothing(t *testing.T) {
	bad := estorno.Empenho{
		CodigoUnidadeOrcamentaria: "2002",
		NumeroEmpenho:             "-000001",
		Motivo:                    "Sa\xfade",
		Action:                    "create",
	}
	body, err := payload.Marshal(payload.Payload[estorno.Empenho]{Elementos: []estorno.Empenho{empenho(1), bad, empenho(2, valor("0.005"))}})
	assert.Nil(t, body)
	assert.Equal(t, []string{
		"missing /timestamp",
		"length /elementos/1/codigoUnidadeOrcamentaria",
		"pattern /elementos/1/numeroEmpenho",
		"missing /elementos/1/numeroEstornoEmpenho",
		"missing /elementos/1/dataEstornoEmpenho",
		"not-positive /elementos/1/valorEstornoEmpenho",
		"encoding /elementos/1/motivo",
		"enum /elementos/1/action",
		"centavo-fraction /elementos/2/valorEstornoEmpenho",
	}, testkit.FaultsOf(body, err))
	for _, f := range testkit.Faults(err) {
		assert.NotEmpty(t, f.MessagePT)
		assert.NotEqual(t, f.Message, f.MessagePT)
	}
}

func TestLengthsCountCharacters(t *testing.T) {
	assert.Nil(t, payload.Check(payload.New(noon, empenho(1, motivo(strings.Repeat("😀", 500))), empenho(2, motivo("")))))
	assert.ErrorContains(t, payload.Check(payload.New(noon, empenho(1, motivo(strings.Repeat("ç", 501))))).Err(), "has 501 characters and at most 500 fit")
}

func TestARepeatedKeyNamesBothPositionsAndTheRule(t *testing.T) {
	faults := payload.Check(payload.New(noon, empenho(1), empenho(2), empenho(1, update), empenho(1, update)))
	require.Equal(t, []string{"repeated-key /elementos/2", "identical-elements /elementos/3"}, testkit.Brief(faults))
	assert.Equal(t, `/elementos/2: the element repeats the key of /elementos/0, "54321/0000001/0000001"; to send both actions, let payload.Split put them in separate payloads; `+
		`to send only their result, call payload.Diff with what was last sent and the current elements (ESTORNO_EMPENHO_DUPLICIDADE_NAO_PERMITIDA)`, faults[0].String())
	assert.Contains(t, faults[1].Message, "identical to /elementos/2")
}

// conta has an unlisted bank and wrong check digits: two warnings.
var conta = contabancaria.Conta{
	NumeroContaBancaria: "123456", CodigoBanco: "000", NumeroAgencia: "1639X", DescricaoContaBancaria: "Fundo de Saúde",
	TipoContaBancaria: contabancaria.TipoCorrente, CNPJGerenciaContaBancaria: "12345678000199", Action: payload.ActionCreate,
}

func TestOptionsMoveTheLineBetweenWarningsAndErrors(t *testing.T) {
	const (
		bank   = "unknown-bank /elementos/0/codigoBanco"
		tipo   = "not-in-table /elementos/0/tipoContaBancaria"
		cnpj   = "check-digits /elementos/0/cnpjGerenciaContaBancaria"
		action = "enum /elementos/0/action"
	)
	c := conta
	c.TipoContaBancaria, c.Action = "9", "X"
	check := func(opts ...payload.Option) []string {
		return testkit.Brief(payload.Check(payload.New(noon, c), opts...))
	}
	assert.Equal(t, []string{"warning " + bank, tipo, "warning " + cnpj, action}, check())
	assert.Equal(t, []string{bank, tipo, cnpj, action}, check(payload.Strict()))
	assert.Equal(t, []string{bank, "warning " + tipo, "warning " + cnpj, action},
		check(payload.Allow(payload.CodeNotInTable, payload.CodeEnum), payload.Strict(), payload.Allow(payload.CodeCheckDigits)))

	assert.Empty(t, testkit.FaultsOf(payload.Marshal(payload.New(noon, conta))), "warnings do not stop Marshal")
}

func TestAnAllowedFractionIsWrittenWhole(t *testing.T) {
	body := testkit.Must(payload.Marshal(payload.New(noon, empenho(1, valor("10.005"))), payload.Allow(payload.CodeCentavoFraction)))
	assert.Contains(t, string(body), `"valorEstornoEmpenho":10.005,`)
}

func TestEncodingJSONChecksToo(t *testing.T) {
	p := payload.New(noon, empenhos(2)...)
	body := testkit.Must(json.Marshal(p))
	assert.Equal(t, testkit.Must(payload.Marshal(p)), body)

	var back payload.Payload[estorno.Empenho]
	require.NoError(t, json.Unmarshal(body, &back))
	assert.Equal(t, p, back)

	assert.Equal(t, []string{"identical-elements /elementos/1"}, testkit.FaultsOf(json.Marshal(payload.New(noon, empenho(1), empenho(1)))))
	require.ErrorAs(t, json.Unmarshal([]byte(`{"Timestamp":"2026-03-02T12:00:00.000","elementos":[]}`), &back), new(*payload.Error))
	assert.Equal(t, p, back, "a failure changes nothing")
}

func TestMarshalAllocatesLittleBeyondItsOutput(t *testing.T) {
	allocations := func(n int) float64 {
		p := payload.New(noon, empenhos(n)...)
		var body []byte
		allocated := testkit.Allocated(func() { body = testkit.Must(payload.Marshal(p)) })
		assert.Less(t, allocated, 2*len(body))
		return testing.AllocsPerRun(3, func() { testkit.Must(payload.Marshal(p)) })
	}
	assert.LessOrEqual(t, allocations(7000), allocations(700))
}

// Text is scanned eight bytes at a time, so each character is tried at each place.
func TestACharacterIsTreatedAlikeWhereverItStands(t *testing.T) {
	for r := range rune(0x320) {
		for place := range 9 {
			text := "é" + strings.Repeat("x", place) + "a" + string(r) + "xxxxxxxx"
			p := payload.New(noon, empenho(1, motivo(text)))
			body := testkit.Must(payload.Marshal(p))
			require.Contains(t, string(body), string(testkit.Must(jsontext.AppendQuote(nil, text))))
			require.Len(t, body, cap(body))

			built, _ := tidy.Text(text, 0)
			require.Equal(t, norm.NFC.String(text), built)
		}
	}
}
