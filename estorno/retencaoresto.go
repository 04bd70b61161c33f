package estorno

import (
	"github.com/shopspring/decimal"

	"github.com/sagres-go/sagres/internal/tidy"
	"github.com/sagres-go/sagres/payload"
)

// NewRetencaoResto returns an empty builder of a RetencaoResto.
func NewRetencaoResto() RetencaoRestoBuilder { return RetencaoRestoBuilder{} }

// AnoEmissaoEmpenho sets the year of the empenho, with all four digits.
func (b RetencaoRestoBuilder) AnoEmissaoEmpenho(s string) RetencaoRestoBuilder {
	b.e.AnoEmissaoEmpenho = Ano(s)
	return b
}

// UnidadeOrcamentaria sets the budget unit's code, padded with zeros.
func (b RetencaoRestoBuilder) UnidadeOrcamentaria(s string) RetencaoRestoBuilder {
	b.e.CodigoUnidadeOrcamentaria = CodigoUnidadeOrcamentaria(s)
	return b
}

// NumeroEmpenho sets the empenho's number, padded with zeros.
func (b RetencaoRestoBuilder) NumeroEmpenho(s string) RetencaoRestoBuilder {
	b.e.NumeroEmpenho = NumeroEmpenho(s)
	return b
}

// NumeroLiquidacao sets the liquidação's number, padded with zeros. It is optional.
func (b RetencaoRestoBuilder) NumeroLiquidacao(s string) RetencaoRestoBuilder {
	b.e.NumeroLiquidacao = NumeroLiquidacao(s)
	return b
}

// NumeroPagamento sets the payment's number, padded with zeros.
func (b RetencaoRestoBuilder) NumeroPagamento(s string) RetencaoRestoBuilder {
	b.e.NumeroPagamento = NumeroPagamento(s)
	return b
}

// Tipo sets the kind of withholding.
func (b RetencaoRestoBuilder) Tipo(t TipoRetencao) RetencaoRestoBuilder {
	b.e.TipoRetencao = t
	return b
}

// NumeroEstorno sets the reversal's own number, padded with zeros.
func (b RetencaoRestoBuilder) NumeroEstorno(s string) RetencaoRestoBuilder {
	b.e.NumeroEstornoRetencaoResto = NumeroEstornoRetencaoResto(s)
	return b
}

// Data sets the day of the reversal.
func (b RetencaoRestoBuilder) Data(d payload.Date) RetencaoRestoBuilder {
	b.e.DataEstornoRetencaoResto = d
	return b
}

// Valor sets the amount reversed: a whole number of centavos, above zero.
func (b RetencaoRestoBuilder) Valor(d decimal.Decimal) RetencaoRestoBuilder {
	b.e.ValorEstornoRetencaoResto = payload.NewAmount(d)
	return b
}

// Motivo sets the reason, which must not be empty.
func (b RetencaoRestoBuilder) Motivo(s string) RetencaoRestoBuilder {
	b.e.Motivo = s
	return b
}

// FitMotivo sets the reason, shortened as by EmpenhoBuilder.FitMotivo.
func (b RetencaoRestoBuilder) FitMotivo(s string) RetencaoRestoBuilder {
	return b.Motivo(tidy.Fit(s, maxRetencaoRestoMotivo))
}

// UnidadeGestoraOrigem sets the code of the body that the commitment comes from,
// padded with zeros.
func (b RetencaoRestoBuilder) UnidadeGestoraOrigem(s string) RetencaoRestoBuilder {
	b.e.CodigoUnidadeGestoraOrigem = CodigoUnidadeGestora(s)
	return b
}
