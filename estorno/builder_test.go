package estorno_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
)

var (
	march1  = payload.NewDate(2026, time.March, 1)
	empenho = estorno.NewEmpenho().UnidadeOrcamentaria("2002").NumeroEmpenho("1").NumeroEstorno("1").
		Data(march1).Valor(decimal.New(10, 0))
	resto = estorno.NewPagamentoResto().AnoEmissaoEmpenho("2025").UnidadeOrcamentaria("2002").NumeroEmpenho("1").
		NumeroPagamento("3").NumeroEstorno("4").Data(march1).Valor(decimal.New(10, 0)).Motivo("Devolução").
		DespesaLiquidada(false).UnidadeGestoraOrigem("1095")
	liquidacao = estorno.NewLiquidacao().UnidadeOrcamentaria("2002").NumeroEmpenho("1").NumeroLiquidacao("2").
			NumeroEstorno("4").Valor(decimal.New(10, 0))
	pagamento = estorno.NewPagamento().UnidadeOrcamentaria("2002").NumeroEmpenho("1").NumeroLiquidacao("2").
			NumeroPagamento("3").NumeroEstorno("4").Valor(decimal.New(10, 0))
	retencao = estorno.NewRetencao().UnidadeOrcamentaria("2002").NumeroEmpenho("1").NumeroLiquidacao("2").
			NumeroPagamento("3").Tipo(estorno.RetencaoINSS).NumeroRetencao("5").NumeroEstorno("4").Valor(decimal.New(10, 0))
	cancellation = estorno.NewResto().AnoEmissaoEmpenho("2025").UnidadeOrcamentaria("2002").NumeroEmpenho("1").NumeroEstorno("4").
			Valor(decimal.New(10, 0)).Motivo("Prescrição").DespesaLiquidada(true).UnidadeGestoraOrigem("1095")
	liquidacaoResto = estorno.NewLiquidacaoResto().AnoEmissaoEmpenho("2025").UnidadeOrcamentaria("2002").NumeroEmpenho("1").
			NumeroLiquidacao("2").NumeroEstorno("4").Valor(decimal.New(10, 0)).Motivo("Erro")
	retencaoResto = estorno.NewRetencaoResto().AnoEmissaoEmpenho("2025").UnidadeOrcamentaria("2002").NumeroEmpenho("1").NumeroPagamento("3").
			Tipo(estorno.RetencaoIRRF).NumeroEstorno("4").Data(march1).Valor(decimal.New(10, 0)).Motivo("Erro").UnidadeGestoraOrigem("1095")
	despesaExtra = estorno.NewDespesaExtra().NumeroDespesaExtra("7").NumeroEstorno("4").Data(march1).Valor(decimal.New(10, 0)).Motivo("Erro")
	receitaExtra = estorno.NewReceitaExtra().NumeroReceitaExtra("7").NumeroEstorno("4").Valor(decimal.New(10, 0)).Motivo("Caução repetida")
)

func TestEachSetterFillsItsOwnField(t *testing.T) {
	ten := payload.Centavos(1000)
	assert.Equal(t, estorno.Empenho{
		CodigoUnidadeOrcamentaria: "02002", NumeroEmpenho: "0000001", NumeroEstornoEmpenho: "0000004",
		DataEstornoEmpenho: march1, ValorEstornoEmpenho: ten, Motivo: "Erro", Action: payload.ActionCreate,
	}, testkit.Must(empenho.NumeroEstorno("4").Motivo("Erro").Create()))
	assert.Equal(t, estorno.PagamentoResto{
		AnoEmissaoEmpenho: "2025", CodigoUnidadeOrcamentaria: "02002", NumeroEmpenho: "0000001", NumeroLiquidacao: "0000002",
		NumeroPagamento: "0000003", NumeroEstornoPagamentoResto: "0000004", DataEstornoPagamentoResto: march1, Motivo: "Devolução",
		DespesaLiquidada: estorno.Nao, ValorEstornoPagamentoResto: ten, CodigoUnidadeGestoraOrigem: "001095", Action: payload.ActionUpdate,
	}, testkit.Must(resto.NumeroLiquidacao("2").Update()))
	assert.Equal(t, estorno.Liquidacao{
		CodigoUnidadeOrcamentaria: "02002", NumeroEmpenho: "0000001", NumeroLiquidacao: "0000002", NumeroEstornoLiquidacao: "0000004",
		MotivoEstornoLiquidacao: "Erro", ValorEstornoLiquidacao: ten, Action: payload.ActionDelete,
	}, testkit.Must(liquidacao.Motivo("Erro").Delete()))
	assert.Equal(t, estorno.Pagamento{
		CodigoUnidadeOrcamentaria: "02002", NumeroEmpenho: "0000001", NumeroLiquidacao: "0000002", NumeroPagamento: "0000003",
		NumeroEstornoPagamento: "0000004", MotivoEstornoPagamento: "Erro", ValorEstornoPagamento: ten, Action: payload.ActionCreate,
	}, testkit.Must(pagamento.Motivo("Erro").Create()))
	assert.Equal(t, estorno.Retencao{
		CodigoUnidadeOrcamentaria: "02002", NumeroEmpenho: "0000001", NumeroLiquidacao: "0000002", NumeroPagamento: "0000003",
		TipoRetencao: "3", NumeroRetencao: "0000005", NumeroEstornoRetencao: "0000004", ValorEstornoRetencao: ten, Action: payload.ActionCreate,
	}, testkit.Must(retencao.Create()))
	assert.Equal(t, estorno.Resto{
		AnoEmissaoEmpenho: "2025", CodigoUnidadeOrcamentaria: "02002", NumeroEmpenho: "0000001", NumeroEstornoResto: "0000004", ValorEstornoResto: ten,
		Motivo: "Prescrição", DespesaLiquidada: estorno.Sim, CodigoUnidadeGestoraOrigem: "001095", Action: payload.ActionCreate,
	}, testkit.Must(cancellation.Create()))
	assert.Equal(t, estorno.LiquidacaoResto{
		AnoEmissaoEmpenho: "2025", CodigoUnidadeOrcamentaria: "02002", NumeroEmpenho: "0000001", NumeroLiquidacao: "0000002",
		NumeroEstornoLiquidacaoResto: "0000004", Motivo: "Erro", ValorEstornoLiquidacaoResto: ten, Action: payload.ActionCreate,
	}, testkit.Must(liquidacaoResto.Create()))
	assert.Equal(t, estorno.RetencaoResto{
		AnoEmissaoEmpenho: "2025", CodigoUnidadeOrcamentaria: "02002", NumeroEmpenho: "0000001", NumeroLiquidacao: "0000005", NumeroPagamento: "0000003",
		TipoRetencao: "2", NumeroEstornoRetencaoResto: "0000004", DataEstornoRetencaoResto: march1, Motivo: "Erro", ValorEstornoRetencaoResto: ten,
		CodigoUnidadeGestoraOrigem: "001095", Action: payload.ActionCreate,
	}, testkit.Must(retencaoResto.NumeroLiquidacao("5").Create()))
	assert.Equal(t, estorno.DespesaExtra{
		NumeroDespesaExtra: "0000007", NumeroEstornoDespesaExtra: "0000004", DataEstornoDespesaExtra: march1,
		ValorEstornoDespesaExtra: ten, Motivo: "Erro", Action: payload.ActionCreate,
	}, testkit.Must(despesaExtra.Create()))
	assert.Equal(t, estorno.ReceitaExtra{
		NumeroReceitaExtra: "0000007", NumeroEstornoReceitaExtra: "0000004", ValorEstornoReceitaExtra: ten, Motivo: "Caução repetida", Action: payload.ActionCreate,
	}, testkit.Must(receitaExtra.Create()))
}

func TestABuilderIsASafeTemplate(t *testing.T) {
	assert.EqualValues(t, "0000009", testkit.Must(empenho.NumeroEmpenho("9").Delete()).NumeroEmpenho)
	assert.EqualValues(t, "0000001", testkit.Must(empenho.Create()).NumeroEmpenho)
}

func TestABuilderListsEveryFault(t *testing.T) {
	e, err := estorno.NewEmpenho().NumeroEmpenho("1/26").Motivo("\xe7").Create()
	assert.Zero(t, e)
	assert.Equal(t, []string{
		"missing /codigoUnidadeOrcamentaria", "pattern /numeroEmpenho", "missing /numeroEstornoEmpenho",
		"missing /dataEstornoEmpenho", "not-positive /valorEstornoEmpenho", "encoding /motivo",
	}, testkit.FaultsOf(e, err))
	assert.Contains(t, testkit.FaultsOf(estorno.NewPagamentoResto().Create()), "missing /despesaLiquidada")
	assert.Equal(t, []string{"not-in-table /tipoRetencao"}, testkit.FaultsOf(retencao.Tipo("9").Create()))
	assert.Equal(t, []string{"centavo-fraction /valorEstornoEmpenho"}, testkit.FaultsOf(empenho.Valor(decimal.New(1005, -3)).Create()))
	assert.Equal(t, []string{"date /dataEstornoEmpenho"}, testkit.FaultsOf(empenho.Data(payload.NewDate(2026, time.February, 30)).Create()))
}

var sequenceNumbers = map[string]string{
	"42":                "0000042",
	" 42\t\r\n":         "0000042",
	"\ufeff42\u00a0":    "0000042",
	"1234567":           "1234567",
	"0":                 "0000000",
	"":                  "!missing",
	"   ":               "!missing",
	"12345678":          "!length",
	"00000042":          "!length",
	"2026NE000001":      "!pattern",
	"-42":               "!pattern",
	"+42":               "!pattern",
	"42.0":              "!pattern",
	"1.234":             "!pattern",
	"42/2026":           "!pattern",
	"4 2":               "!pattern",
	"４２":                "!pattern",
	"1.23457E+06":       "!scientific-notation",
	"1,2e6":             "!scientific-notation",
	"4\xff":             "!encoding",
	"42\x00":            "!pattern",
	"9999999999999999":  "!length",
	"0x2A":              "!pattern",
	"\u200b0000042    ": "0000042",
}

func TestSequenceNumbersArePaddedAndNeverGuessed(t *testing.T) {
	for input, want := range sequenceNumbers {
		e, err := empenho.NumeroEmpenho(input).Create()
		assert.Equal(t, want, testkit.Outcome(e.NumeroEmpenho, err), "%q", input)
	}
}

func TestAYearIsNeverPadded(t *testing.T) {
	for input, want := range map[string]string{"2025\n": "2025", "25": "!length", "2.025": "!pattern", "20250": "!length"} {
		e, err := resto.AnoEmissaoEmpenho(input).Create()
		assert.Equal(t, want, testkit.Outcome(e.AnoEmissaoEmpenho, err), input)
	}
}

func TestTextIsCountedInComposedCharacters(t *testing.T) {
	for _, cedilla := range []string{"ç", "c\u0327"} {
		assert.Equal(t, strings.Repeat("ç", 120), testkit.Must(resto.Motivo(" "+strings.Repeat(cedilla, 120)+" ").Create()).Motivo)
		_, err := resto.Motivo(strings.Repeat(cedilla, 121)).Create()
		require.ErrorContains(t, err, "has 121 characters and at most 120 fit")
	}
}

func TestTextKeepsWhatIsInsideIt(t *testing.T) {
	for _, s := range []string{"a  b\r\nc", "<b>&</b>", "nº ½ ﬁ", "q" + strings.Repeat("\u0301", 40)} {
		assert.Equal(t, s, testkit.Must(empenho.Motivo(s).Create()).Motivo)
	}
}

func TestInvalidTextIsQuotedAsItCame(t *testing.T) {
	const motivo = "e\u0301\xff"
	literal := testkit.Must(empenho.Create())
	literal.Motivo = motivo
	_, err := empenho.Motivo(motivo).Create()
	assert.Equal(t, payload.Check(payload.New(literal.DataEstornoEmpenho.Time(), literal))[0].Message, testkit.Faults(err)[0].Message)
}

func TestFitMotivoCutsOnlyWhatItMust(t *testing.T) {
	x := func(n int) string { return strings.Repeat("x", n) }
	for input, want := range map[string]string{
		"a  b\r\nc":                     "a  b\r\nc",
		" " + x(116) + "  bc\u0327 ":    x(116) + "  bç",
		x(117) + " \t\r\n\u00a0bc":      x(117) + " bc",
		x(121):                          x(117) + "...",
		strings.Repeat("c\u0327", 1e5):  strings.Repeat("ç", 117) + "...",
		x(116) + "q\u0301\u0302" + x(9): x(116) + "...",
		x(115) + "👩\u200d💻" + x(9):      x(115) + "...",
		x(116) + "👩\u200d💻" + x(9):      x(116) + "...",
		x(116) + "👍🏽" + x(9):            x(116) + "...",
		x(114) + "🇧🇷🇧🇷" + x(9):          x(114) + "🇧🇷...",
		x(115) + "🇧🇷🇧🇷" + x(9):          x(115) + "🇧🇷...",
		x(200) + "\xe7":                 "!encoding",
		strings.Repeat(" ", 200):        "!missing",
	} {
		e, err := resto.FitMotivo(input).Create()
		assert.Equal(t, want, testkit.Outcome(e.Motivo, err), "%.150q", input)
	}
	_, err := resto.Motivo(x(121)).Create()
	require.ErrorContains(t, err, "FitMotivo")
}

// What a builder accepts is written, read back and built again unchanged, and
// Scan gives the builder's verdict.
func FuzzBuilder(f *testing.F) {
	for input := range sequenceNumbers {
		f.Add(input, "2025", "Devoluc\u0327a\u0303o ")
	}
	f.Fuzz(func(t *testing.T, number, year, reason string) {
		e, err := resto.NumeroEmpenho(number).Create()
		var scanned estorno.NumeroEmpenho
		require.Equal(t, testkit.Faults(err), testkit.Faults(scanned.Scan(number)))
		require.Equal(t, e.NumeroEmpenho, scanned)

		if e, err = resto.NumeroEmpenho(number).AnoEmissaoEmpenho(year).Motivo(reason).Create(); err != nil {
			require.NotEmpty(t, testkit.Faults(err))
			return
		}
		require.Contains(t, number, strings.TrimLeft(string(e.NumeroEmpenho), "0"))
		require.Contains(t, year, string(e.AnoEmissaoEmpenho))
		p := payload.New(march1.Time(), e)
		require.Equal(t, p, testkit.Must(payload.Unmarshal[estorno.PagamentoResto](testkit.Must(payload.Marshal(p)))))
		again := resto.NumeroEmpenho(string(e.NumeroEmpenho)).AnoEmissaoEmpenho(string(e.AnoEmissaoEmpenho)).Motivo(e.Motivo)
		require.Equal(t, e, testkit.Must(again.Create()))
	})
}

func TestAnEmpenhoReadWithNoDateNeedsOneOnlyForAnEdit(t *testing.T) {
	read := estorno.Empenho{CodigoUnidadeOrcamentaria: "02002", NumeroEmpenho: "0000418", NumeroEstornoEmpenho: "0000001", ValorEstornoEmpenho: payload.Centavos(1)}
	assert.Equal(t, read.Key(), testkit.Must(read.Builder().Key()))
	assert.Equal(t, read.Document(), testkit.Must(estorno.NewEmpenho().UnidadeOrcamentaria("2002").NumeroEmpenho("418").Document()))

	deleted := read
	deleted.Action = payload.ActionDelete
	assert.Equal(t, deleted, testkit.Must(read.Builder().Delete()))

	const hint = "2026-07, which has no date, call Data with the day of its envio"
	edited := read.Builder().Motivo("Erro")
	for _, build := range []func() (estorno.Empenho, error){read.Builder().Create, read.Builder().Update, edited.Create, edited.Delete} {
		e, err := build()
		assert.Equal(t, []string{"missing /dataEstornoEmpenho"}, testkit.FaultsOf(e, err))
		require.ErrorContains(t, err, hint)
	}
	assert.Equal(t, march1, testkit.Must(edited.Data(march1).Create()).DataEstornoEmpenho)

	// These lost their date in some other way.
	for _, b := range []estorno.EmpenhoBuilder{empenho, testkit.Must(empenho.Create()).Builder()} {
		_, err := b.Data(payload.Date{}).Create()
		assert.NotContains(t, err.Error(), "2026-07")
	}
}

func TestAFractionOfACentavoThatWasSentCanBeDeleted(t *testing.T) {
	sent := testkit.Must(empenho.Create())
	sent.ValorEstornoEmpenho = testkit.Must(payload.ParseAmount("10.005"))
	deleted := testkit.Must(sent.Builder().Delete())
	assert.Equal(t, "DELETE 10.005", fmt.Sprint(deleted.Action, " ", deleted.ValorEstornoEmpenho))

	want := []string{"centavo-fraction /valorEstornoEmpenho"}
	assert.Equal(t, want, testkit.FaultsOf(sent.Builder().Create()))
	assert.Equal(t, want, testkit.FaultsOf(sent.Builder().Update()))
	assert.Equal(t, want, testkit.FaultsOf(sent.Builder().NumeroEstorno("2").Delete()), "after a setter")
	assert.Equal(t, want, testkit.FaultsOf(empenho.Valor(decimal.New(10005, -3)).Delete()), "with no element")

	sent.NumeroEmpenho = "1"
	assert.Equal(t, want, testkit.FaultsOf(sent.Builder().Delete()), "no layout accepts the key")
}

func TestTheFaultOfADocumentDoesNotDependOnTheReversalsNumber(t *testing.T) {
	b := estorno.NewRetencao().UnidadeOrcamentaria("2002").NumeroEmpenho("418").NumeroLiquidacao("1").NumeroPagamento("1").Tipo("9").NumeroRetencao("1")
	document, without := b.Document()
	_, with := b.NumeroEstorno("0000001").Document()
	assert.Zero(t, document)
	assert.Equal(t, []string{"not-in-table /tipoRetencao"}, testkit.Brief(testkit.Faults(without)))
	assert.Equal(t, without, with)
}
