package estorno

import (
	"github.com/shopspring/decimal"

	"github.com/sagres-go/sagres/internal/tidy"
	"github.com/sagres-go/sagres/payload"
)

// NewReceitaExtra returns an empty builder of a ReceitaExtra.
func NewReceitaExtra() ReceitaExtraBuilder { return ReceitaExtraBuilder{} }

// NumeroReceitaExtra sets the revenue's number, padded with zeros.
func (b ReceitaExtraBuilder) NumeroReceitaExtra(s string) ReceitaExtraBuilder {
	b.e.NumeroReceitaExtra = NumeroReceitaExtra(s)
	return b
}

// NumeroEstorno sets the reversal's own number, padded with zeros.
func (b ReceitaExtraBuilder) NumeroEstorno(s string) ReceitaExtraBuilder {
	b.e.NumeroEstornoReceitaExtra = NumeroEstornoReceitaExtra(s)
	return b
}

// Valor sets the amount reversed: a whole number of centavos, above zero.
func (b ReceitaExtraBuilder) Valor(d decimal.Decimal) ReceitaExtraBuilder {
	b.e.ValorEstornoReceitaExtra = payload.NewAmount(d)
	return b
}

// Motivo sets the reason, which has a minimum length; see ReceitaExtra.
func (b ReceitaExtraBuilder) Motivo(s string) ReceitaExtraBuilder {
	b.e.Motivo = s
	return b
}

// FitMotivo sets the reason, shortened as by EmpenhoBuilder.FitMotivo.
func (b ReceitaExtraBuilder) FitMotivo(s string) ReceitaExtraBuilder {
	return b.Motivo(tidy.Fit(s, maxReceitaExtraMotivo))
}
