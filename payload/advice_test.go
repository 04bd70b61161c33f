package payload_test

import (
	"testing"
	"time"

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
