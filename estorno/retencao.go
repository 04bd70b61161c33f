package estorno

import (
	"github.com/shopspring/decimal"

	"github.com/sagres-go/sagres/payload"
)

// NewRetencao returns an empty builder of a Retencao.
func NewRetencao() RetencaoBuilder { return RetencaoBuilder{} }

// UnidadeOrcamentaria sets the budget unit's code, padded with zeros.
func (b RetencaoBuilder) UnidadeOrcamentaria(s string) RetencaoBuilder {
	b.e.CodigoUnidadeOrcamentaria = CodigoUnidadeOrcamentaria(s)
	return b
}

// NumeroEmpenho sets the empenho's number, padded with zeros.
func (b RetencaoBuilder) NumeroEmpenho(s string) RetencaoBuilder {
	b.e.NumeroEmpenho = NumeroEmpenho(s)
	return b
}

// NumeroLiquidacao sets the liquidação's number, padded with zeros.
func (b RetencaoBuilder) NumeroLiquidacao(s string) RetencaoBuilder {
	b.e.NumeroLiquidacao = NumeroLiquidacao(s)
	return b
}

// NumeroPagamento sets the payment's number, padded with zeros.
func (b RetencaoBuilder) NumeroPagamento(s string) RetencaoBuilder {
	b.e.NumeroPagamento = NumeroPagamento(s)
	return b
}

// Tipo sets the kind of withholding.
func (b RetencaoBuilder) Tipo(t TipoRetencao) RetencaoBuilder {
	b.e.TipoRetencao = t
	return b
}

// NumeroRetencao sets the withholding's number, padded with zeros.
func (b RetencaoBuilder) NumeroRetencao(s string) RetencaoBuilder {
	b.e.NumeroRetencao = NumeroRetencao(s)
	return b
}

// NumeroEstorno sets the reversal's own number, padded with zeros.
func (b RetencaoBuilder) NumeroEstorno(s string) RetencaoBuilder {
	b.e.NumeroEstornoRetencao = NumeroEstornoRetencao(s)
	return b
}

// Valor sets the amount reversed: a whole number of centavos, above zero.
func (b RetencaoBuilder) Valor(d decimal.Decimal) RetencaoBuilder {
	b.e.ValorEstornoRetencao = payload.NewAmount(d)
	return b
}
