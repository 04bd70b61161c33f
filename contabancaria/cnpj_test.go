package contabancaria_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/contabancaria"
	"github.com/sagres-go/sagres/internal/test/testkit"
)

func TestCheckDigits(t *testing.T) {
	for s, want := range map[string]bool{
		"12ABC34501DE35": true, "1345C3A5000106": true, "00000000000191": true, "ZZZZZZZZZZZZ62": true,
		"R55231B3000700": false, "90025108000101": false, "900244200001A2": false, "00000000000000": false,
		"12abc34501de35": false, "12.ABC.345/01DE-35": false, "191": false, "": false,
	} {
		assert.Equal(t, want, contabancaria.CNPJ(s).Valid(), s)
		assert.Equal(t, want, contabancaria.CPFCNPJ(s).Valid(), s)
	}
	for s, want := range map[string]bool{
		"12345678909": true, "01234567890": true, "00000000191": true,
		"12345678900": false, "12345678919": false, "11111111111": false, "00000000000": false, "1234567890": false,
	} {
		assert.Equal(t, want, contabancaria.CPFCNPJ(s).Valid(), s)
		assert.False(t, contabancaria.CNPJ(s).Valid(), s)
	}
}

var cnpjs = map[string]string{
	"12.abc.345/01de-35":   "12ABC34501DE35",
	" 12ABC34501DE35 ":     "12ABC34501DE35",
	"12ABC345/01DE-35":     "12ABC34501DE35",
	"12 ABC 345 01DE 35":   "12ABC34501DE35",
	"191":                  "00000000000191",
	"360305000104":         "00360305000104",
	"360.305/0001-04":      "00360305000104",
	"90.025.108/0001-01":   "90025108000101", // wrong check digits, but nothing to guess
	"12345678901e35":       "12345678901E35",
	"900244200001A2":       "900244200001A2",
	"NAOCADASTRADOS":       "!pattern",
	"nao tem 0001 xx":      "!pattern",
	"1e12":                 "!scientific-notation",
	"360305000105":         "!length",
	"0":                    "!length",
	"ABC34501DE35":         "!length",
	"ABC34501DE56":         "!length", // valid with two zeros, but no number column has dropped them
	"012ABC34501DE35":      "!length",
	"":                     "!missing",
	"360305000104.0":       "!pattern",
	"-360305000104":        "!pattern",
	"12.ABC.345/01DE-35-1": "!pattern",
	"3.60305E+11":          "!scientific-notation",
	"9,00251E+13":          "!scientific-notation",
}

func TestParseCNPJ(t *testing.T) {
	for input, want := range cnpjs {
		assert.Equal(t, want, testkit.Outcome(contabancaria.ParseCNPJ(input)), input)
	}
}

var cpfsAndCNPJs = map[string]string{
	"123.456.789-09":     "12345678909",
	"123456789/09":       "12345678909",
	"12345678900":        "12345678900", // wrong check digits, but nothing to guess
	"1234567890":         "01234567890",
	"12.345.678-90":      "01234567890",
	"12.abc.345/01de-35": "12ABC34501DE35",
	"360305000104":       "00360305000104",
	"000.000.001-91":     "00000000191",
	"00.000.000/0001-91": "00000000000191",
	"191":                "!ambiguous", // valid as either
	"38166000105":        "!ambiguous", // a mistyped CPF, or a CNPJ less three zeros
	"381.660.001-05":     "!ambiguous",
	"123456739/09":       "!ambiguous",
	"111.111.111-11":     "11111111111",
	"38.166/0001-05":     "00038166000105",
	"38.166/0001-06":     "!length",
	"1122233300018":      "!length",
	"112223330001":       "!length",
	"1122233300A":        "!length",
	"12ABC34501DE3":      "!length",
	"123456789012345":    "!length",
	"NAOINFORMADO":       "!pattern",
	"SEMCADASTRO":        "!pattern",
	"NAOCADASTRADOS":     "!pattern",
	"1234567891":         "!length",
	"123.456.789,09":     "!pattern",
	"1.23457E+10":        "!scientific-notation",
}

func TestParseCPFCNPJ(t *testing.T) {
	for input, want := range cpfsAndCNPJs {
		assert.Equal(t, want, testkit.Outcome(contabancaria.ParseCPFCNPJ(input)), input)
	}
}

// fuzzTaxID holds a parser to this: what it accepts keeps every letter and
// digit, gains zeros only if it is then valid, and parses again to itself.
func fuzzTaxID[ID interface {
	~string
	Valid() bool
}](f *testing.F, parse func(string) (ID, error), seeds map[string]string) {
	f.Helper()
	for input := range seeds {
		f.Add(input)
	}
	f.Fuzz(func(t *testing.T, input string) {
		id, err := parse(input)
		if err != nil {
			require.Len(t, testkit.Faults(err), 1)
			return
		}
		added, kept := strings.CutSuffix(string(id), significant(input))
		require.True(t, kept && strings.Trim(added, "0") == "" && (added == "" || id.Valid()), id)
		require.Equal(t, string(id), testkit.Outcome(parse(string(id))))
	})
}

func FuzzParseCNPJ(f *testing.F) { fuzzTaxID(f, contabancaria.ParseCNPJ, cnpjs) }

func FuzzParseCPFCNPJ(f *testing.F) { fuzzTaxID(f, contabancaria.ParseCPFCNPJ, cpfsAndCNPJs) }
