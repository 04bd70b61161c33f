package payload_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/contabancaria"
	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
)

func TestANoticeStopsNothingUnlessItIsDenied(t *testing.T) {
	p := payload.New(noon, empenho(1, motivo("a\x00b")))
	body := testkit.Must(payload.Marshal(p, payload.Strict()))
	assert.Equal(t, p, testkit.Must(payload.Unmarshal[estorno.Empenho](body, payload.Strict())))

	const notice = "damaged-text /elementos/0/motivo"
	for _, opt := range []payload.Option{nil, payload.Strict(), payload.Allow(payload.CodeDamagedText), payload.Deny(payload.CodeImplausibleDate)} {
		assert.Equal(t, []string{"notice " + notice}, testkit.Brief(payload.Check(p, opt)))
		assert.Equal(t, []string{"notice " + notice}, testkit.Brief(payload.CheckJSON[estorno.Empenho](body, opt)))
		require.NoError(t, payload.Check(p, opt).Err())
		assert.Empty(t, testkit.FaultsOf(payload.Marshal(p, opt)))
	}

	deny := []payload.Option{payload.Deny(payload.CodeDamagedText), payload.Deny(payload.CodeCheckDigits), payload.Allow(payload.CodeDamagedText)}
	assert.Equal(t, []string{notice}, testkit.FaultsOf(payload.Marshal(p, deny...)))
	assert.Equal(t, []string{notice}, testkit.FaultsOf(payload.Unmarshal[estorno.Empenho](body, deny...)))
	assert.Equal(t, []string{notice}, testkit.FaultsOf(payload.Split(stoppedClock(), p.Elementos, deny...)))
	assert.Equal(t, []string{"warning unknown-bank /elementos/0/codigoBanco", "check-digits /elementos/0/cnpjGerenciaContaBancaria"},
		testkit.FaultsOf(payload.Marshal(payload.New(noon, conta), deny...)))
}

func TestAnErrorHasNoNotices(t *testing.T) {
	p := payload.New(noon, empenho(1, motivo("a\x00b"), valor("0")))
	_, err := payload.Marshal(p, payload.Deny(payload.CodeImplausibleDate))
	assert.Equal(t, []string{"not-positive /elementos/0/valorEstornoEmpenho"}, testkit.Brief(testkit.Faults(err)))
	assert.Len(t, payload.Check(p), 2)
	assert.Equal(t, err, payload.Check(p).Err())
}

func TestNoticesAreDroppedFirst(t *testing.T) {
	all := empenhos(1500, motivo("\x00"))
	assert.Equal(t, "notice truncated", testkit.Brief(payload.Check(payload.New(noon, all...)))[999])

	valor("0.001")(&all[1400])
	valor("0")(&all[1499])
	got := testkit.Brief(payload.Check(payload.New(noon, all...), payload.Allow(payload.CodeCentavoFraction)))
	assert.Equal(t, []string{
		"notice damaged-text /elementos/996/motivo", "warning centavo-fraction /elementos/1400/valorEstornoEmpenho",
		"not-positive /elementos/1499/valorEstornoEmpenho", "notice truncated",
	}, got[996:])
}

func TestADateIsJudgedAgainstItsPayload(t *testing.T) {
	const notice = "notice implausible-date /elementos/0/dataEstornoEmpenho"
	newYearsEve := time.Date(2026, time.December, 31, 15, 0, 0, 0, time.UTC)
	for _, c := range []struct {
		date      string
		stamp     time.Time
		plausible bool
	}{
		{"01.03.0026", noon, false}, {"30/12/1899", noon, false}, {"01/01/1970", noon, false}, {"01/03/2062", noon, false},
		{"31/12/9999", noon, false}, {"01/03/2027", noon, false}, {"31/12/2020", noon, false},
		{"01/01/2021", noon, true}, {"31/12/2025", noon, true}, {"03/03/2026", noon, true},
		{"02/04/2026", noon, true}, {"03/04/2026", noon, false}, {"01/12/2026", noon, false},
		{"02/04/2026", noon.Add(-12 * time.Hour), true}, {"03/04/2026", noon.Add(12*time.Hour - time.Microsecond), false},
		{"31/01/2027", newYearsEve, true}, {"01/02/2027", newYearsEve, false},
		{"01/03/2062", noon.AddDate(36, 0, 0), true}, {"01/03/2026", noon.AddDate(36, 0, 0), false},
	} {
		p := payload.New(c.stamp, empenho(1))
		p.Elementos[0].DataEstornoEmpenho = testkit.Must(payload.ParseDate(c.date))
		want := []string{notice}
		if c.plausible {
			want = nil
		}
		assert.Equal(t, want, testkit.Brief(payload.Check(p)), c)
		assert.Equal(t, want, testkit.Brief(payload.Check(p, july)), c)

		stamp, elements, _ := strings.Cut(strings.Trim(string(testkit.Must(payload.Marshal(p))), "{}"), ",")
		assert.Equal(t, want, testkit.Brief(payload.CheckJSON[estorno.Empenho]([]byte("{"+elements+","+stamp+"}"))), c)

		clock := payload.Clock{Now: func() time.Time { return c.stamp }}
		_, err := payload.Split(&clock, p.Elementos, payload.Deny(payload.CodeImplausibleDate))
		assert.Equal(t, c.plausible, err == nil, c)
	}
	assert.Equal(t, []string{"missing /timestamp"}, testkit.Brief(payload.Check(payload.New(time.Time{}, empenho(1)))))
}

func TestALaterDayOfTheSameYearIsNotBlamedOnItsYear(t *testing.T) {
	p := payload.New(time.Date(2026, time.January, 13, 15, 0, 0, 0, time.UTC), empenho(1))
	p.Elementos[0].DataEstornoEmpenho = testkit.Must(payload.ParseDate("01/12/2026"))
	faults := payload.Check(p, payload.Strict())
	require.NoError(t, faults.Err())
	require.Len(t, faults, 1)
	assert.Contains(t, faults[0].Message, "its day and month may be swapped")
	assert.Regexp(t, "01/12/2026.*13/01/2026; o dia e o mês podem estar trocados", faults[0].MessagePT)
}

func TestNoticesOfARestosKey(t *testing.T) {
	e := testkit.Must(payload.Unmarshal[estorno.PagamentoResto]([]byte(resto))).Elementos[0]
	for year, plausible := range map[estorno.Ano]bool{"0025": false, "2000": false, "2001": true, "2026": true, "2027": false} {
		e := e
		e.AnoEmissaoEmpenho = year
		assert.Equal(t, !plausible, payload.Check(payload.New(noon, e)).Has(payload.CodeImplausibleDate), year)
	}

	e.NumeroLiquidacao = "0000002"
	faults := payload.Check(payload.New(noon, e))
	require.Equal(t, []string{"notice key-part-not-sent /elementos/0/numeroLiquidacao"}, testkit.Brief(faults))
	assert.Equal(t, e.Key().String(), faults[0].Key)
	assert.Nil(t, payload.Check(payload.New(noon, e), july))
}

func TestWhatCannotBeAnAccountIsANotice(t *testing.T) {
	for s, plausible := range map[string]bool{
		"1": true, "0036": true, "1639X": true, "1234A": true, "9999C": true,
		"0": false, "000000": false, "0000X": false, "X": false, "NAN": false, "AG1639": false, "1E12": false, "1639X1": false,
	} {
		c := conta
		c.NumeroContaBancaria, c.NumeroAgencia = contabancaria.NumeroConta(s), contabancaria.NumeroAgencia(s)
		c.CodigoBanco, c.CNPJGerenciaContaBancaria = "001", "00000000000191"
		want := []string{"notice implausible-account /elementos/0/numeroContaBancaria", "notice implausible-account /elementos/0/numeroAgencia"}
		if plausible {
			want = nil
		}
		assert.Equal(t, want, testkit.Brief(payload.Check(payload.New(noon, c), payload.Strict())), s)
	}
}

func TestTheCashAccountHasNoFault(t *testing.T) {
	account := func(banco, agencia, numero string) payload.Payload[contabancaria.Conta] {
		return payload.New(noon, testkit.Must(contabancaria.New().Banco(banco).Agencia(agencia).Numero(numero).
			Tipo("1").CNPJ("00000000000191").Descricao("Conta Caixa").Create()))
	}
	for _, layout := range []payload.Option{nil, july} {
		opts := []payload.Option{layout, payload.Strict(), payload.Deny(payload.CodeImplausibleAccount)}
		for _, p := range []payload.Payload[contabancaria.Conta]{account("000", "000000", "0000000000000"), account("0", "0", "0"), account("000", "0000-0", "0-0")} {
			assert.Nil(t, payload.Check(p, opts...))
			assert.Nil(t, payload.CheckJSON[contabancaria.Conta](testkit.Must(payload.Marshal(p, opts...)), opts...))
		}
	}
	for want, p := range map[string]payload.Payload[contabancaria.Conta]{
		"implausible-account implausible-account": account("001", "0", "0"),
		"unknown-bank implausible-account":        account("000", "0", "12345"),
		"implausible-account unknown-bank":        account("000", "1639", "0"),
	} {
		p.Elementos = append(p.Elementos, account("000", "0", "0").Elementos...)
		var codes []string
		for _, f := range payload.CheckJSON[contabancaria.Conta](testkit.Must(payload.Marshal(p))) {
			codes = append(codes, string(f.Code))
		}
		assert.Equal(t, want, strings.Join(codes, " "))
	}
	assert.Equal(t, []string{"missing /descricaoContaBancaria", "warning check-digits /cnpjGerenciaContaBancaria"},
		slices.Sorted(slices.Values(testkit.FaultsOf(contabancaria.New().Banco("0").Agencia("0").Numero("0").Tipo("1").CNPJ("00000000000192").Create()))))
}
