package main

import (
	"time"

	"github.com/shopspring/decimal"

	"github.com/sagres-go/sagres/contabancaria"
	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/payload"
)

var (
	exampleTime = time.Date(2026, time.August, 3, 20, 15, 0, 250_000_000, time.UTC)
	exampleDay  = payload.CourtDate(exampleTime)
	exampleSum  = decimal.New(1250_90, -2)
)

// entities has every entity, by way of its example.
var entities = []entity{
	exampleOf(estorno.NewEmpenho().
		UnidadeOrcamentaria("2002").NumeroEmpenho("418").NumeroEstorno("1").
		Data(exampleDay).Valor(exampleSum).Motivo("Anulação de saldo não utilizado").Create),
	exampleOf(estorno.NewPagamentoResto().
		AnoEmissaoEmpenho("2025").UnidadeOrcamentaria("2002").NumeroEmpenho("3107").
		NumeroLiquidacao("2").NumeroPagamento("1").NumeroEstorno("1").
		Data(exampleDay).Valor(exampleSum).Motivo("Ordem bancária devolvida").
		DespesaLiquidada(true).UnidadeGestoraOrigem("201095").Create),
	exampleOf(estorno.NewLiquidacao().
		UnidadeOrcamentaria("2002").NumeroEmpenho("418").NumeroLiquidacao("3").NumeroEstorno("1").
		Valor(exampleSum).Motivo("Nota fiscal cancelada pelo emitente").Create),
	exampleOf(estorno.NewPagamento().
		UnidadeOrcamentaria("2002").NumeroEmpenho("418").NumeroLiquidacao("3").NumeroPagamento("2").NumeroEstorno("1").
		Valor(exampleSum).Motivo("Conta do credor encerrada").Create),
	exampleOf(estorno.NewRetencao().
		UnidadeOrcamentaria("2002").NumeroEmpenho("418").NumeroLiquidacao("3").NumeroPagamento("2").
		Tipo(estorno.RetencaoISS).NumeroRetencao("1").NumeroEstorno("1").Valor(decimal.New(62_55, -2)).Create),
	exampleOf(contabancaria.New().
		Banco("1").Agencia("1639-X").Numero("12.345-6").Tipo(contabancaria.TipoCorrente).
		CNPJ("12.ABC.345/01DE-35").Descricao("Merenda escolar, recursos próprios").Create),
	exampleOf(contabancaria.NewContaCredor().
		CPFCNPJ("12.ABC.345/01DE-35").Banco("104").Agencia("0036").Numero("4.021-7").Create),
}
