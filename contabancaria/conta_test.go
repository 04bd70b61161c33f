package contabancaria_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"
	"time"
	"unicode"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/contabancaria"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
)

var (
	noon  = time.Date(2026, time.March, 2, 15, 0, 0, 0, time.UTC)
	conta = contabancaria.New().Banco("1").Agencia("1639-x").Numero(" 12.345-6 ").
		Tipo(contabancaria.TipoCorrente).CNPJ("12.abc.345/01de-35").Descricao("Fundo Municipal de Saúde")
	credor = contabancaria.NewContaCredor().CPFCNPJ("123.456.789-09").Banco("104").Agencia("0036").Numero("4.021-7")
)

func TestEachSetterFillsItsOwnField(t *testing.T) {
	assert.Equal(t, contabancaria.Conta{
		NumeroContaBancaria: "123456", CodigoBanco: "001", NumeroAgencia: "1639X", DescricaoContaBancaria: "Fundo Municipal de Saúde",
		TipoContaBancaria: "1", CNPJGerenciaContaBancaria: "12ABC34501DE35", Action: payload.ActionCreate,
	}, testkit.Must(conta.Create()))
	assert.Equal(t, contabancaria.ContaCredor{
		CPFCNPJCredor: "12345678909", NumeroContaBancariaCredor: "40217", CodigoBancoContaBancariaCredor: "104",
		NumeroAgenciaContaBancariaCredor: "0036", Action: payload.ActionDelete,
	}, testkit.Must(credor.Delete()))
}

var accountNumbers = map[string]string{
	"123456":              "123456",
	"000000008574x":       "000000008574X",
	"8574-X":              "8574X",
	"8574 X":              "8574X",
	"8574 - X":            "8574X",
	"8574\u2013X":         "8574X",
	"12.345-6":            "123456",
	"1.234.567":           "1234567",
	"006.00012345-6":      "006000123456",
	"123456       ":       "123456",
	"006.00000123-4":      "006000001234",
	"13.000123-4":         "130001234",
	"0012.345-6":          "00123456",
	"12345-67":            "1234567",
	"12.345x":             "12345X",
	"\u200e12345-6":       "123456",
	"\u202a12345-6\u202c": "123456",
	"\u206612345-6\u2069": "123456",
	"SEMCONTA":            "SEMCONTA", // it fits the schema untidied, and is a notice
	"CC 12345-6":          "!pattern",
	"cc12345":             "!pattern",
	"Ag 1639":             "!pattern",
	"Sem conta":           "!pattern",
	"N-A":                 "!pattern",
	"nan":                 "!pattern",
	"x":                   "!pattern",
	"1639-X 12345-6":      "!pattern",
	"1639 12345-6":        "!pattern",
	"1639-12345-6":        "!pattern",
	"1639.12345-6":        "!pattern",
	"1639-12345":          "!pattern",
	"1639 12345":          "!pattern",
	"12345-6 CC":          "!pattern",
	"12345 CC":            "!pattern",
	"2026-03-01":          "!pattern",
	"1e12":                "!scientific-notation",
	"":                    "!missing",
	"12345.0":             "!pattern",
	"12345,6":             "!pattern",
	"-12345":              "!pattern",
	"12345-":              "!pattern",
	"1639/12345-6":        "!pattern",
	"1234ç":               "!pattern",
	"1234ı":               "!pattern",
	"1.23457E+12":         "!scientific-notation",
	"1,23457E+12":         "!scientific-notation",
	"1E+12":               "!scientific-notation",
	"1E-5":                "!scientific-notation",
	"12345678901234":      "!length",
	"1234567890123-45":    "!length",
}

func TestAMaskIsDroppedOnlyWhereItIsOne(t *testing.T) {
	for input, want := range accountNumbers {
		c, err := conta.Numero(input).Create()
		assert.Equal(t, want, testkit.Outcome(c.NumeroContaBancaria, err), "%q", input)
		var scanned contabancaria.NumeroConta
		err = scanned.Scan(input)
		assert.Equal(t, want, testkit.Outcome(scanned, err), "%q", input)
	}
}

func TestAMissingCheckDigitIsNamed(t *testing.T) {
	for _, input := range []string{"0040-", "12.345 - ", "0040\u2013"} {
		_, err := conta.Agencia(input).Create()
		require.ErrorContains(t, err, "its check digit is missing")
	}
}

func TestARowScansWithTheBuildersTidying(t *testing.T) {
	c := contabancaria.Conta{DescricaoContaBancaria: "Fundo Municipal de Saúde", Action: payload.ActionCreate}
	require.NoError(t, c.CodigoBanco.Scan(int64(1)))
	require.NoError(t, c.NumeroAgencia.Scan([]byte("1639-x")))
	require.NoError(t, c.NumeroContaBancaria.Scan("123456       "))
	require.NoError(t, c.TipoContaBancaria.Scan(int64(1)))
	require.NoError(t, c.CNPJGerenciaContaBancaria.Scan(int64(191)))
	assert.Equal(t, testkit.Must(conta.CNPJ("00.000.000/0001-91").Create()), c)
}

func TestWhatRestsOnOurOwnDataIsOnlyAWarning(t *testing.T) {
	faults := payload.Check(payload.New(noon, testkit.Must(conta.Banco("0").CNPJ("90025108000101").Create())))
	require.Equal(t, []string{
		"warning unknown-bank /elementos/0/codigoBanco", "warning check-digits /elementos/0/cnpjGerenciaContaBancaria",
	}, testkit.Brief(faults))
	assert.Equal(t, "CONTA_BANCARIA_CODIGO_BANCO_VALIDO", faults[0].Rule)

	faults = payload.Check(payload.New(noon, testkit.Must(credor.Banco("0").CPFCNPJ("123.456.789-00").Create())))
	require.Equal(t, []string{
		"warning check-digits /elementos/0/cpfCnpjCredor", "warning unknown-bank /elementos/0/codigoBancoContaBancariaCredor",
	}, testkit.Brief(faults))
	assert.Equal(t, "CONTA_BANCARIA_CREDOR_CODIGO_BANCO_VALIDO", faults[1].Rule)
}

func TestAPaddedCPFIsCalledOne(t *testing.T) {
	for id, padded := range map[string]bool{"00012345678909": true, "00012345678900": false, "10012345678909": false} {
		faults := payload.Check(payload.New(noon, testkit.Must(credor.CPFCNPJ(id).Create())))
		require.Equal(t, []string{"warning check-digits /elementos/0/cpfCnpjCredor"}, testkit.Brief(faults))
		assert.Equal(t, padded, strings.Contains(faults[0].Message, "the CPF 12345678909 padded"), id)
	}
}

func TestATypeOutsideTheTableIsAnError(t *testing.T) {
	_, err := conta.Tipo("8").Create()
	faults := testkit.Faults(err)
	require.Equal(t, []string{"not-in-table /tipoContaBancaria"}, testkit.Brief(faults))
	assert.Equal(t, "CONTA_BANCARIA_TIPO_VALIDO", faults[0].Rule)
	assert.Equal(t, "Conta Investimento - CDB", contabancaria.TipoCDB.Descricao())
	assert.Empty(t, contabancaria.Tipo("8").Descricao())
}

func TestLookupBanco(t *testing.T) {
	for _, code := range []string{"001", "1", " 01 "} {
		b, ok := contabancaria.LookupBanco(code)
		assert.True(t, ok)
		assert.Equal(t, contabancaria.Banco{Codigo: "001", Nome: "BCO DO BRASIL S.A."}, b)
	}
	for _, code := range []string{"", "000", "0001", "-1", "#"} {
		_, ok := contabancaria.LookupBanco(code)
		assert.False(t, ok, code)
	}
}

// significant returns s's letters and digits, in upper case.
func significant(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToUpper(r)
		}
		return -1
	}, s)
}

// An accepted number keeps every letter and digit, and is written, read back and built again unchanged.
func FuzzAccountNumber(f *testing.F) {
	for input := range accountNumbers {
		f.Add(input)
	}
	f.Fuzz(func(t *testing.T, input string) {
		c, err := conta.Numero(input).Create()
		if err != nil {
			require.Len(t, testkit.Faults(err), 1)
			return
		}
		require.EqualValues(t, significant(input), c.NumeroContaBancaria)
		require.Equal(t, c, testkit.Must(conta.Numero(string(c.NumeroContaBancaria)).Create()))
		p := payload.New(noon, c)
		require.Equal(t, p, testkit.Must(payload.Unmarshal[contabancaria.Conta](testkit.Must(payload.Marshal(p)))))
	})
}

// The schema accepts these, so the court may have them. New would pad the first and refuse the others.
func TestBuilderKeepsAKeyThatTheCourtMayHave(t *testing.T) {
	for _, id := range []contabancaria.CPFCNPJ{"360305000104", "1122233300018", "00000000191", "NAOCADASTRADO"} {
		sent := contabancaria.ContaCredor{
			CPFCNPJCredor: id, NumeroContaBancariaCredor: "123456", CodigoBancoContaBancariaCredor: "001", NumeroAgenciaContaBancariaCredor: "1639X",
			Action: payload.ActionCreate,
		}
		require.NoError(t, payload.Check(payload.New(payload.Now(), sent)).Err())
		assert.Equal(t, sent.Key(), testkit.Must(sent.Builder().Delete()).Key())
		assert.Equal(t, sent.Key(), testkit.Must(sent.Builder().Key()))
	}

	// A key that the schema refuses, or that a setter has changed, is normalised.
	typed := contabancaria.ContaCredor{
		CPFCNPJCredor: "360305000104", NumeroContaBancariaCredor: "123456", CodigoBancoContaBancariaCredor: "1", NumeroAgenciaContaBancariaCredor: "1639X",
	}
	created := testkit.Must(typed.Builder().Create())
	assert.Equal(t, "00360305000104/123456/001/1639X", created.Key().String())
	assert.Equal(t, created.Key(), testkit.Must(created.Builder().CPFCNPJ("360305000104").Key()))
}

func TestAnAccountWithAPaddedDescriptionCanBeDeleted(t *testing.T) {
	sent := testkit.Must(conta.Create())
	sent.DescricaoContaBancaria = "FUNDEB    "
	require.NoError(t, payload.Check(payload.New(noon, sent)).Err())
	assert.Equal(t, []string{"length /descricaoContaBancaria"}, testkit.FaultsOf(sent.Builder().Update()))
	assert.Equal(t, "FUNDEB    ", testkit.Must(sent.Builder().Delete()).DescricaoContaBancaria)

	sent.DescricaoContaBancaria = "Conta do FUNDEB    "
	assert.Equal(t, "Conta do FUNDEB", testkit.Must(sent.Builder().Delete()).DescricaoContaBancaria, "what Create accepts is normalised")
}

func TestACNPJThatMayHaveLostItsEndIsPaddedWithANotice(t *testing.T) {
	for typed, wasCut := range map[string]bool{
		"1122230200012":  true, // 11222302000120
		"112223130001":   true, // 11222313000100
		"11222302000120": false,
		"360305000104":   false,
		"191":            false,
		"12ABC34501DE35": false,
	} {
		own, creditor := testkit.Must(conta.CNPJ(typed).Create()), testkit.Must(credor.CPFCNPJ("00.000.000/0001-91").Create())
		require.True(t, own.CNPJGerenciaContaBancaria.Valid())
		creditor.CPFCNPJCredor = contabancaria.CPFCNPJ(own.CNPJGerenciaContaBancaria)
		var want []string
		if wasCut {
			creditor = testkit.Must(credor.CPFCNPJ(typed).Create())
			want = []string{"notice implausible-value /elementos/0/cnpjGerenciaContaBancaria", "notice implausible-value /elementos/0/cpfCnpjCredor"}
		}
		faults := append(payload.Check(payload.New(noon, own), payload.Strict()), payload.Check(payload.New(noon, creditor), payload.Strict())...)
		assert.Equal(t, want, testkit.Brief(faults), typed)
		for _, f := range faults {
			assert.Contains(t, f.MessagePT, strconv.Quote(typed))
		}
	}
}

func TestAValidCNPJThatMayBeAShorterNumberHasANotice(t *testing.T) {
	const padded, cpf = "notice implausible-value: .*unusual branch number", ".*the valid CPF "
	for typed, want := range map[string]string{
		"00000123456797":     padded + " 4567" + cpf + "00123456797",
		"11/2224-09":         padded + " 2224" + cpf + "00011222409",
		"11.222/3450-00":     padded + " 3450.*confirm the whole number$",
		cnpj("000112220301"): padded + " 0301",
		cnpj("000112220300"): "^$",
		cnpj("001112224567"): "^$",
		cnpj("000000004567"): "^$",
		cnpj("0001122A4567"): "^$",
		"00000123456798":     "^warning check-digits: [^;]*$",
		"00012345678909":     "^warning check-digits: [^;]*; it is the CPF 12345678909 [^;]*$",
	} {
		own, creditor := testkit.Must(conta.CNPJ(typed).Create()), testkit.Must(credor.CPFCNPJ(typed).Create())
		require.Len(t, own.CNPJGerenciaContaBancaria, 14)
		require.EqualValues(t, own.CNPJGerenciaContaBancaria, creditor.CPFCNPJCredor)
		for _, faults := range []payload.Faults{payload.Check(payload.New(noon, own)), payload.Check(payload.New(noon, creditor))} {
			var said string
			for _, f := range faults {
				said += fmt.Sprintf("%s %s: %s", f.Severity, f.Code, f.Message)
			}
			assert.Regexp(t, want, said, typed)
			assert.LessOrEqual(t, len(faults), 1, typed)
		}
	}

	// With no mask these could also be a CPF, so a creditor's builder does not choose.
	for _, typed := range []string{"11222345000", "11222409"} {
		own := testkit.Must(conta.CNPJ(typed).Create())
		assert.Regexp(t, "^0+"+typed+"$", own.CNPJGerenciaContaBancaria)
		assert.Equal(t, []string{"notice implausible-value /elementos/0/cnpjGerenciaContaBancaria"}, testkit.Brief(payload.Check(payload.New(noon, own), payload.Strict())))
		assert.Equal(t, []string{"ambiguous /cpfCnpjCredor"}, testkit.FaultsOf(credor.CPFCNPJ(typed).Create()))
	}
}

// cnpj adds the check digits to twelve characters.
func cnpj(start string) string {
	for digits := range 100 {
		if s := fmt.Sprintf("%s%02d", start, digits); contabancaria.CNPJ(s).Valid() {
			return s
		}
	}
	panic(start)
}
