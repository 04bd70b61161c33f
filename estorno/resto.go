package estorno

import (
	"github.com/shopspring/decimal"

	"github.com/sagres-go/sagres/internal/tidy"
	"github.com/sagres-go/sagres/payload"
)

// NewResto returns an empty builder of a Resto.
func NewResto() RestoBuilder { return RestoBuilder{} }

// AnoEmissaoEmpenho sets the year of the empenho, with all four digits.
func (b RestoBuilder) AnoEmissaoEmpenho(s string) RestoBuilder {
	b.e.AnoEmissaoEmpenho = Ano(s)
	return b
}

// UnidadeOrcamentaria sets the budget unit's code, padded with zeros.
func (b RestoBuilder) UnidadeOrcamentaria(s string) RestoBuilder {
	b.e.CodigoUnidadeOrcamentaria = CodigoUnidadeOrcamentaria(s)
	return b
}

// NumeroEmpenho sets the empenho's number, padded with zeros.
func (b RestoBuilder) NumeroEmpenho(s string) RestoBuilder {
	b.e.NumeroEmpenho = NumeroEmpenho(s)
	return b
}

// NumeroEstorno sets the reversal's own number, padded with zeros.
func (b RestoBuilder) NumeroEstorno(s string) RestoBuilder {
	b.e.NumeroEstornoResto = NumeroEstornoResto(s)
	return b
}

// Valor sets the amount reversed: a whole number of centavos, above zero.
func (b RestoBuilder) Valor(d decimal.Decimal) RestoBuilder {
	b.e.ValorEstornoResto = payload.NewAmount(d)
	return b
}

// Motivo sets the reason, which must not be empty.
func (b RestoBuilder) Motivo(s string) RestoBuilder {
	b.e.Motivo = s
	return b
}

// FitMotivo sets the reason, shortened as by EmpenhoBuilder.FitMotivo.
func (b RestoBuilder) FitMotivo(s string) RestoBuilder {
	return b.Motivo(tidy.Fit(s, maxRestoMotivo))
}

// DespesaLiquidada sets whether the expense had been verified. It has no default.
func (b RestoBuilder) DespesaLiquidada(yes bool) RestoBuilder {
	b.e.DespesaLiquidada = simNao(yes)
	return b
}

// UnidadeGestoraOrigem sets the code of the body that the commitment comes from,
// padded with zeros.
func (b RestoBuilder) UnidadeGestoraOrigem(s string) RestoBuilder {
	b.e.CodigoUnidadeGestoraOrigem = CodigoUnidadeGestora(s)
	return b
}

func simNao(yes bool) SimNao {
	if yes {
		return Sim
	}
	return Nao
}
