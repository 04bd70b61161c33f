package estorno

import (
	"github.com/shopspring/decimal"

	"github.com/sagres-go/sagres/internal/tidy"
	"github.com/sagres-go/sagres/payload"
)

// NewDespesaExtra returns an empty builder of a DespesaExtra.
func NewDespesaExtra() DespesaExtraBuilder { return DespesaExtraBuilder{} }

// NumeroDespesaExtra sets the expense's number, padded with zeros.
func (b DespesaExtraBuilder) NumeroDespesaExtra(s string) DespesaExtraBuilder {
	b.e.NumeroDespesaExtra = NumeroDespesaExtra(s)
	return b
}

// NumeroEstorno sets the reversal's own number, padded with zeros.
func (b DespesaExtraBuilder) NumeroEstorno(s string) DespesaExtraBuilder {
	b.e.NumeroEstornoDespesaExtra = NumeroEstornoDespesaExtra(s)
	return b
}

// Data sets the day of the reversal.
func (b DespesaExtraBuilder) Data(d payload.Date) DespesaExtraBuilder {
	b.e.DataEstornoDespesaExtra = d
	return b
}

// Valor sets the amount reversed: a whole number of centavos, above zero.
func (b DespesaExtraBuilder) Valor(d decimal.Decimal) DespesaExtraBuilder {
	b.e.ValorEstornoDespesaExtra = payload.NewAmount(d)
	return b
}

// Motivo sets the reason, which must not be empty.
func (b DespesaExtraBuilder) Motivo(s string) DespesaExtraBuilder {
	b.e.Motivo = s
	return b
}

// FitMotivo sets the reason, shortened as by EmpenhoBuilder.FitMotivo.
func (b DespesaExtraBuilder) FitMotivo(s string) DespesaExtraBuilder {
	return b.Motivo(tidy.Fit(s, maxDespesaExtraMotivo))
}
