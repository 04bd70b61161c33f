package payload_test

import (
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/contabancaria"
	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
)

func TestMidnightWithAZoneKeepsItsDayIfTheAdviceIsFollowed(t *testing.T) {
	for _, s := range []string{
		"2026-03-01T00:00:00Z", "2026-03-01T00:00:00.000Z", "2026-03-01 00:00:00+00", "2026-03-01 00:00:00+00:00", "2026-03-01 00:00:00 +0000 UTC",
		"2026-03-01 00:00:00 UTC", "2026-03-01T00:00:00+09:00", "2026-03-01 00:00:00 -0300 -03",
	} {
		_, errParse := payload.ParseDate(s)
		for _, err := range []error{errParse, new(payload.Date).Scan(s)} {
			require.ErrorContains(t, err, `its day is "2026-03-01"`, s)
			require.ErrorContains(t, err, "payload.DateOf")
			assert.NotContains(t, err.Error(), "CourtDate")
		}
	}
	assert.Equal(t, "2026-03-01", payload.DateOf(testkit.Must(time.Parse(time.RFC3339, "2026-03-01T00:00:00Z"))).String())
	_, err := payload.ParseDate("2026-03-01T01:00:00Z")
	require.ErrorContains(t, err, "CourtDate")
}

func TestAnIdentifierWrittenAsAFloatIsRefusedWithItsCause(t *testing.T) {
	const cause = "written as a float, as a data frame"
	literal := empenho(1)
	literal.NumeroEmpenho = "138.0"
	_, errBuilder := estorno.NewPagamento().NumeroEstorno(" 138,00").Create()
	_, errCNPJ := contabancaria.ParseCNPJ("191.0")
	for i, err := range []error{
		errBuilder, errCNPJ, payload.Check(payload.New(noon, literal)).Err(), new(estorno.NumeroEmpenho).Scan("138.0"), new(estorno.Ano).Scan("2025.0"),
		new(estorno.SimNao).Scan("1.0"), new(contabancaria.NumeroConta).Scan("12345.0"), new(contabancaria.CPFCNPJ).Scan("12345678909.0"),
	} {
		require.ErrorContains(t, err, cause, i)
	}
	for _, s := range []string{"138.000", "138.5"} {
		assert.NotContains(t, new(estorno.NumeroEmpenho).Scan(s).Error(), cause)
	}
}

func TestAHintFitsItsCause(t *testing.T) {
	const inZone = "2026-03-01 00:00:00 +0000 UTC"
	_, errComputed := empenho(1).Builder().Valor(decimal.New(11, 0).Div(decimal.New(8, 0))).Create()
	_, errParse := payload.ParseDate(inZone)
	_, errIdentical := payload.Marshal(payload.New(noon, empenho(1), empenho(1)))
	_, errCut := empenho(1).Builder().Motivo("Saúde"[:3]).Create()
	_, errNumberInput := payload.ParseBRL("1234.56")
	_, errEnglish := payload.ParseBRL("1,234.56")
	_, errLong := empenho(1).Builder().Motivo(strings.Repeat("x\n", 251)).Create()
	for _, c := range []struct {
		err         error
		has, hasNot string
	}{
		{errComputed, "; if it was read from text whose point separates thousands", "may separate"},
		{new(payload.Date).Scan(inZone), "select substr(column, 1, 10)", "scan it into"},
		{errParse, "; if it is a DATE that was scanned into a string", "substr"},
		{new(payload.Amount).Scan(0.30000000000000004), "in SQLite, which has none, as text", "NUMERIC"},
		{new(payload.Amount).Scan(1e13), "too large to keep its centavos", "not an exact whole number"},
		{new(payload.Amount).Scan(nil), "; if you compare the rows with what was sent", "daily"},
		{errIdentical, "identical to /elementos/0", "/elementos/1 is"},
		{errCut, "; if it was cut by bytes", "often"},
		{errNumberInput, "payload.ParseAmount", "ParseBRL"},
		{errEnglish, "decimal comma", "ParseAmount"},
		{errLong, "has 501 characters", "line break"},
	} {
		require.ErrorContains(t, c.err, c.has)
		assert.NotContains(t, c.err.Error(), c.hasNot)
		assert.NotEmpty(t, testkit.Faults(c.err)[0].MessagePT)
	}
}

func TestTheLineBreaksOfATextareaAreNamedInBothLanguages(t *testing.T) {
	typed := strings.Repeat(strings.Repeat("x", 99)+"\r\n", 4) + strings.Repeat("x", 100) // 500 in the browser
	_, errBuilder := empenho(1).Builder().Motivo(typed).Create()
	_, errMarshal := payload.Marshal(payload.New(noon, empenho(1, motivo(typed))))
	for _, err := range []error{errBuilder, errMarshal} {
		f := testkit.Faults(err)[0]
		assert.Regexp(t, "has 504 characters.*each line break counts as two", f.Message)
		assert.Regexp(t, "tem 504 caracteres.*cada quebra de linha conta como dois", f.MessagePT)
	}
}
