package estorno

import (
	"github.com/shopspring/decimal"

	"github.com/sagres-go/sagres/internal/tidy"
	"github.com/sagres-go/sagres/payload"
)

// NewLiquidacaoResto returns an empty builder of a LiquidacaoResto.
func NewLiquidacaoResto() LiquidacaoRestoBuilder { return LiquidacaoRestoBuilder{} }

// AnoEmissaoEmpenho sets the year of the empenho, with all four digits.
func (b LiquidacaoRestoBuilder) AnoEmissaoEmpenho(s string) LiquidacaoRestoBuilder {
	b.e.AnoEmissaoEmpenho = Ano(s)
	return b
}

// UnidadeOrcamentaria sets the budget unit's code, padded with zeros.
func (b LiquidacaoRestoBuilder) UnidadeOrcamentaria(s string) LiquidacaoRestoBuilder {
	b.e.CodigoUnidadeOrcamentaria = CodigoUnidadeOrcamentaria(s)
	return b
}

// NumeroEmpenho sets the empenho's number, padded with zeros.
func (b LiquidacaoRestoBuilder) NumeroEmpenho(s string) LiquidacaoRestoBuilder {
	b.e.NumeroEmpenho = NumeroEmpenho(s)
	return b
}

// NumeroLiquidacao sets the liquidação's number, padded with zeros.
func (b LiquidacaoRestoBuilder) NumeroLiquidacao(s string) LiquidacaoRestoBuilder {
	b.e.NumeroLiquidacao = NumeroLiquidacao(s)
	return b
}

// NumeroEstorno sets the reversal's own number, padded with zeros.
func (b LiquidacaoRestoBuilder) NumeroEstorno(s string) LiquidacaoRestoBuilder {
	b.e.NumeroEstornoLiquidacaoResto = NumeroEstornoLiquidacaoResto(s)
	return b
}

// Valor sets the amount reversed: a whole number of centavos, above zero.
func (b LiquidacaoRestoBuilder) Valor(d decimal.Decimal) LiquidacaoRestoBuilder {
	b.e.ValorEstornoLiquidacaoResto = payload.NewAmount(d)
	return b
}

// Motivo sets the reason, which must not be empty.
func (b LiquidacaoRestoBuilder) Motivo(s string) LiquidacaoRestoBuilder {
	b.e.Motivo = s
	return b
}

// FitMotivo sets the reason, shortened as by EmpenhoBuilder.FitMotivo.
func (b LiquidacaoRestoBuilder) FitMotivo(s string) LiquidacaoRestoBuilder {
	return b.Motivo(tidy.Fit(s, maxLiquidacaoRestoMotivo))
}
