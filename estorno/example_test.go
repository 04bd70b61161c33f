package estorno_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/payload"
)

func ExampleNewEmpenho() {
	e, err := estorno.NewEmpenho().
		UnidadeOrcamentaria("2002").
		NumeroEmpenho("418").
		NumeroEstorno("1").
		Data(payload.NewDate(2026, time.March, 1)).
		Valor(decimal.RequireFromString("1250.9")).
		Motivo("Anulação de saldo não utilizado").
		Create()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(e.Action, e.Key(), e.DataEstornoEmpenho, e.ValorEstornoEmpenho)
	// Output: CREATE 02002/0000418/0000001 2026-03-01 1250.90
}

func ExampleNewLiquidacao() {
	e, err := estorno.NewLiquidacao().
		UnidadeOrcamentaria("2002").
		NumeroEmpenho("418").
		NumeroLiquidacao("3").
		NumeroEstorno("1").
		Valor(decimal.RequireFromString("1250.90")).
		Motivo("Nota fiscal cancelada pelo emitente").
		Update()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(e.Action, e.Key(), e.ValorEstornoLiquidacao)
	// Output: UPDATE 02002/0000418/0000003/0000001 1250.90
}

func ExampleNewPagamento() {
	e, err := estorno.NewPagamento().
		UnidadeOrcamentaria("2002").
		NumeroEmpenho("418").
		NumeroLiquidacao("3").
		NumeroPagamento("2").
		NumeroEstorno("1").
		Valor(decimal.RequireFromString("1250.90")).
		Motivo("Conta do credor encerrada").
		Delete()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(e.Action, e.Key(), e.ValorEstornoPagamento)
	// Output: DELETE 02002/0000418/0000003/0000002/0000001 1250.90
}

func ExampleNewRetencao() {
	e, err := estorno.NewRetencao().
		UnidadeOrcamentaria("2002").
		NumeroEmpenho("418").
		NumeroLiquidacao("3").
		NumeroPagamento("2").
		Tipo(estorno.RetencaoIRRF).
		NumeroRetencao("5").
		NumeroEstorno("1").
		Valor(decimal.RequireFromString("62.55")).
		Create()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(e.Key(), e.TipoRetencao.Descricao(), e.ValorEstornoRetencao)
	// Output: 02002/0000418/0000003/0000002/2/0000005/0000001 IRRF 62.55
}

func ExampleNewPagamentoResto() {
	b := estorno.NewPagamentoResto().
		AnoEmissaoEmpenho("2025").
		UnidadeOrcamentaria("2002").
		NumeroEmpenho("3107").
		NumeroPagamento("2").
		NumeroEstorno("1").
		Data(payload.NewDate(2026, time.March, 1)).
		Valor(decimal.RequireFromString("980.40")).
		Motivo("Ordem bancária devolvida").
		DespesaLiquidada(true).
		UnidadeGestoraOrigem("201095")
	without, err1 := b.Create()
	with, err2 := b.NumeroLiquidacao("3").Create() // optional
	if err := errors.Join(err1, err2); err != nil {
		log.Fatal(err)
	}
	fmt.Println(without.Key())
	fmt.Println(with.Key())
	// Output:
	// 2025/02002/0003107//0000002/0000001
	// 2025/02002/0003107/0000003/0000002/0000001
}

func ExampleNewResto() {
	e, err := estorno.NewResto().
		AnoEmissaoEmpenho("2025").
		UnidadeOrcamentaria("2002").
		NumeroEmpenho("3107").
		NumeroEstorno("1").
		Valor(decimal.RequireFromString("980.40")).
		Motivo("Cancelamento por prescrição").
		DespesaLiquidada(false).
		UnidadeGestoraOrigem("201095").
		Create()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(e.Key(), e.ValorEstornoResto)
	// Output: 2025/02002/0003107/0000001 980.40
}

func ExampleNewLiquidacaoResto() {
	e, err := estorno.NewLiquidacaoResto().
		AnoEmissaoEmpenho("2025").
		UnidadeOrcamentaria("2002").
		NumeroEmpenho("3107").
		NumeroLiquidacao("2").
		NumeroEstorno("1").
		Valor(decimal.RequireFromString("980.40")).
		Motivo("Medição da obra revista").
		Create()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(e.Key(), e.ValorEstornoLiquidacaoResto)
	// Output: 2025/02002/0003107/0000002/0000001 980.40
}

func ExampleNewRetencaoResto() {
	e, err := estorno.NewRetencaoResto().
		AnoEmissaoEmpenho("2025").
		UnidadeOrcamentaria("2002").
		NumeroEmpenho("3107").
		NumeroPagamento("2").
		Tipo(estorno.RetencaoISS).
		NumeroEstorno("1").
		Data(payload.NewDate(2026, time.August, 3)).
		Valor(decimal.RequireFromString("980.40")).
		Motivo("ISS retido com alíquota errada").
		UnidadeGestoraOrigem("201095").
		Create()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(e.Key(), e.ValorEstornoRetencaoResto)
	// Output: 2025/02002/0003107//0000002/1/0000001 980.40
}

func ExampleNewDespesaExtra() {
	e, err := estorno.NewDespesaExtra().
		NumeroDespesaExtra("77").
		NumeroEstorno("1").
		Data(payload.NewDate(2026, time.August, 3)).
		Valor(decimal.RequireFromString("980.40")).
		Motivo("Repasse de consignação em duplicidade").
		Create()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(e.Key(), e.ValorEstornoDespesaExtra)
	// Output: 0000077/0000001 980.40
}

func ExampleNewReceitaExtra() {
	e, err := estorno.NewReceitaExtra().
		NumeroReceitaExtra("31").
		NumeroEstorno("1").
		Valor(decimal.RequireFromString("980.40")).
		Motivo("Caução registrada em duplicidade").
		Create()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(e.Key(), e.ValorEstornoReceitaExtra)
	// Output: 0000031/0000001 980.40
}

// An element that is read in the layout 2026-07 has no date. To edit it, give it the day of its envio.
func ExampleEmpenho_Builder() {
	july := payload.WithLayout(payload.Layout202607)
	archived, err := payload.Unmarshal[estorno.Empenho]([]byte(`{"timestamp": "2026-08-04T08:00:00.000000", "elementos": [{
		"codigoUnidadeOrcamentaria": "02002", "numeroEmpenho": "0000418", "numeroEstornoEmpenho": "0000001",
		"valorEstornoEmpenho": 90.00, "motivo": "Saldo não utilizado", "action": "CREATE"}]}`), july)
	if err != nil {
		log.Fatal(err)
	}
	sent := archived.Elementos[0]

	edited, err := sent.Builder().Data(payload.NewDate(2026, time.August, 3)).NumeroEmpenho("481").Create()
	if err != nil {
		log.Fatal(err)
	}
	changes, err := payload.Diff([]estorno.Empenho{sent}, []estorno.Empenho{edited}, july)
	if err != nil {
		log.Fatal(err)
	}
	if _, err := payload.Marshal(payload.New(payload.Now(), changes...), july); err != nil {
		log.Fatal(err)
	}
	for _, e := range changes {
		fmt.Println(e.Action, e.Key(), e.ValorEstornoEmpenho)
	}
	// Output:
	// DELETE 02002/0000418/0000001 90.00
	// CREATE 02002/0000481/0000001 90.00
}

func ExampleEmpenhoBuilder_FitMotivo() {
	e, err := estorno.NewEmpenho().UnidadeOrcamentaria("2002").NumeroEmpenho("418").NumeroEstorno("1").
		Data(payload.NewDate(2026, time.March, 1)).Valor(decimal.New(90, 0)).
		FitMotivo(strings.Repeat("Anulação   de saldo.\n", 40)).Create()
	if err != nil {
		log.Fatal(err)
	}
	text := []rune(e.Motivo)
	fmt.Println(len(text), string(text[475:]))
	// Output: 500 Anulação de saldo. Anu...
}

// Fields scan from a database row and are normalised as by a builder. Here the calls
// that rows.Scan would make are spelt out.
func ExampleEmpenho_scan() {
	var e estorno.Empenho
	if err := errors.Join(
		e.CodigoUnidadeOrcamentaria.Scan("2002      "),
		e.NumeroEmpenho.Scan(int64(418)),
		e.NumeroEstornoEmpenho.Scan(int64(1)),
		e.ValorEstornoEmpenho.Scan([]byte("1250.9000")),
	); err != nil {
		log.Fatal(err)
	}
	fmt.Println(e.Key(), e.ValorEstornoEmpenho)
	fmt.Println(e.DataEstornoEmpenho.Scan(nil))
	// Output:
	// 02002/0000418/0000001 1250.90
	// sagres: the column is NULL and a value is required; fill it in; if you compare the rows with what was sent, do not skip this one, or its record is deleted
}

func ExampleParseEmpenhoKey() {
	key, err := estorno.ParseEmpenhoKey("02002/0000418/0000001")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(key.NumeroEmpenho)

	// A key is also a JSON map key.
	status, err := json.Marshal(map[estorno.EmpenhoKey]string{key: "sent"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(string(status))
	// Output:
	// 0000418
	// {"02002/0000418/0000001":"sent"}
}

func ExampleByDay() {
	reversals := []estorno.Empenho{
		{NumeroEmpenho: "0000502", DataEstornoEmpenho: payload.NewDate(2026, time.August, 4)},
		{NumeroEmpenho: "0000418", DataEstornoEmpenho: payload.NewDate(2026, time.August, 3)},
		{NumeroEmpenho: "0000503", DataEstornoEmpenho: payload.NewDate(2026, time.August, 4)},
	}
	for day, group := range estorno.ByDay(reversals) {
		fmt.Println(day, len(group))
	}
	// Output:
	// 2026-08-03 1
	// 2026-08-04 2
}

func ExampleCheckBalances() {
	b := estorno.NewEmpenho().UnidadeOrcamentaria("2002").NumeroEmpenho("418").Data(payload.NewDate(2026, time.March, 1))
	first, err1 := b.NumeroEstorno("1").Valor(decimal.RequireFromString("60.00")).Create()
	second, err2 := b.NumeroEstorno("2").Valor(decimal.RequireFromString("40.01")).Create()
	empenho, err3 := estorno.NewEmpenho().UnidadeOrcamentaria("2002").NumeroEmpenho("418").Document()
	if err := errors.Join(err1, err2, err3); err != nil {
		log.Fatal(err)
	}

	empenhos := map[estorno.EmpenhoDocument]payload.Amount{empenho: payload.Centavos(100_00)}
	fmt.Println(estorno.CheckBalances([]estorno.Empenho{first, second}, empenhos))
	// Output:
	// sagres: /elementos/1/valorEstornoEmpenho: the reversals of document "02002/0000418" add up to 100.01, more than its amount of 100.00 (ESTORNO_EMPENHO_VALOR_ESTORNADO_EXCEDE_EMPENHADO)
}
