package estorno

import (
	"github.com/shopspring/decimal"

	"github.com/sagres-go/sagres/internal/tidy"
	"github.com/sagres-go/sagres/payload"
)

// NewLiquidacao returns an empty builder of a Liquidacao.
func NewLiquidacao() LiquidacaoBuilder { return LiquidacaoBuilder{} }

// UnidadeOrcamentaria sets the budget unit's code, padded with zeros.
func (b LiquidacaoBuilder) UnidadeOrcamentaria(s string) LiquidacaoBuilder {
	b.e.CodigoUnidadeOrcamentaria = CodigoUnidadeOrcamentaria(s)
	return b
}

// NumeroEmpenho sets the empenho's number, padded with zeros.
func (b LiquidacaoBuilder) NumeroEmpenho(s string) LiquidacaoBuilder {
	b.e.NumeroEmpenho = NumeroEmpenho(s)
	return b
}

// NumeroLiquidacao sets the liquidação's number, padded with zeros.
func (b LiquidacaoBuilder) NumeroLiquidacao(s string) LiquidacaoBuilder {
	b.e.NumeroLiquidacao = NumeroLiquidacao(s)
	return b
}

// NumeroEstorno sets the reversal's own number, padded with zeros.
func (b LiquidacaoBuilder) NumeroEstorno(s string) LiquidacaoBuilder {
	b.e.NumeroEstornoLiquidacao = NumeroEstornoLiquidacao(s)
	return b
}

// Valor sets the amount reversed: a whole number of centavos, above zero.
func (b LiquidacaoBuilder) Valor(d decimal.Decimal) LiquidacaoBuilder {
	b.e.ValorEstornoLiquidacao = payload.NewAmount(d)
	return b
}

// Motivo sets the reason, which may be empty.
func (b LiquidacaoBuilder) Motivo(s string) LiquidacaoBuilder {
	b.e.MotivoEstornoLiquidacao = s
	return b
}

// FitMotivo sets the reason, shortened as by EmpenhoBuilder.FitMotivo.
func (b LiquidacaoBuilder) FitMotivo(s string) LiquidacaoBuilder {
	return b.Motivo(tidy.Fit(s, maxLiquidacaoMotivoEstornoLiquidacao))
}
