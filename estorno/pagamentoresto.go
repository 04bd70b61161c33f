package estorno

import (
	"github.com/shopspring/decimal"

	"github.com/sagres-go/sagres/internal/tidy"
	"github.com/sagres-go/sagres/payload"
)

// NewPagamentoResto returns an empty builder of a PagamentoResto.
func NewPagamentoResto() PagamentoRestoBuilder { return PagamentoRestoBuilder{} }

// AnoEmissaoEmpenho sets the year of the empenho, with all four digits.
func (b PagamentoRestoBuilder) AnoEmissaoEmpenho(s string) PagamentoRestoBuilder {
	b.e.AnoEmissaoEmpenho = Ano(s)
	return b
}

// UnidadeOrcamentaria sets the budget unit's code, padded with zeros.
func (b PagamentoRestoBuilder) UnidadeOrcamentaria(s string) PagamentoRestoBuilder {
	b.e.CodigoUnidadeOrcamentaria = CodigoUnidadeOrcamentaria(s)
	return b
}

// NumeroEmpenho sets the empenho's number, padded with zeros.
func (b PagamentoRestoBuilder) NumeroEmpenho(s string) PagamentoRestoBuilder {
	b.e.NumeroEmpenho = NumeroEmpenho(s)
	return b
}

// NumeroLiquidacao sets the liquidação's number, padded with zeros.
// It is optional, and [payload.LayoutV1] leaves it out.
func (b PagamentoRestoBuilder) NumeroLiquidacao(s string) PagamentoRestoBuilder {
	b.e.NumeroLiquidacao = NumeroLiquidacao(s)
	return b
}

// NumeroPagamento sets the payment's number, padded with zeros.
func (b PagamentoRestoBuilder) NumeroPagamento(s string) PagamentoRestoBuilder {
	b.e.NumeroPagamento = NumeroPagamento(s)
	return b
}

// NumeroEstorno sets the reversal's own number, padded with zeros.
func (b PagamentoRestoBuilder) NumeroEstorno(s string) PagamentoRestoBuilder {
	b.e.NumeroEstornoPagamentoResto = NumeroEstornoPagamentoResto(s)
	return b
}

// Data sets the day of the reversal.
func (b PagamentoRestoBuilder) Data(d payload.Date) PagamentoRestoBuilder {
	b.e.DataEstornoPagamentoResto = d
	return b
}

// Valor sets the amount reversed: a whole number of centavos, above zero.
func (b PagamentoRestoBuilder) Valor(d decimal.Decimal) PagamentoRestoBuilder {
	b.e.ValorEstornoPagamentoResto = payload.NewAmount(d)
	return b
}

// Motivo sets the reason, which must not be empty.
func (b PagamentoRestoBuilder) Motivo(s string) PagamentoRestoBuilder {
	b.e.Motivo = s
	return b
}

// FitMotivo sets the reason, shortened as by EmpenhoBuilder.FitMotivo.
func (b PagamentoRestoBuilder) FitMotivo(s string) PagamentoRestoBuilder {
	return b.Motivo(tidy.Fit(s, maxPagamentoRestoMotivo))
}

// DespesaLiquidada sets whether the expense had been verified. It has no default.
func (b PagamentoRestoBuilder) DespesaLiquidada(yes bool) PagamentoRestoBuilder {
	b.e.DespesaLiquidada = simNao(yes)
	return b
}

// UnidadeGestoraOrigem sets the code of the body that the commitment comes from,
// padded with zeros.
func (b PagamentoRestoBuilder) UnidadeGestoraOrigem(s string) PagamentoRestoBuilder {
	b.e.CodigoUnidadeGestoraOrigem = CodigoUnidadeGestora(s)
	return b
}
