package estorno

import (
	"github.com/shopspring/decimal"

	"github.com/sagres-go/sagres/internal/tidy"
	"github.com/sagres-go/sagres/payload"
)

// NewEmpenho returns an empty builder of an Empenho.
func NewEmpenho() EmpenhoBuilder { return EmpenhoBuilder{} }

// UnidadeOrcamentaria sets the budget unit's code, padded with zeros.
func (b EmpenhoBuilder) UnidadeOrcamentaria(s string) EmpenhoBuilder {
	b.e.CodigoUnidadeOrcamentaria = CodigoUnidadeOrcamentaria(s)
	return b
}

// NumeroEmpenho sets the empenho's number, padded with zeros.
func (b EmpenhoBuilder) NumeroEmpenho(s string) EmpenhoBuilder {
	b.e.NumeroEmpenho = NumeroEmpenho(s)
	return b
}

// NumeroEstorno sets the reversal's own number, padded with zeros.
func (b EmpenhoBuilder) NumeroEstorno(s string) EmpenhoBuilder {
	b.e.NumeroEstornoEmpenho = NumeroEstornoEmpenho(s)
	return b
}

// Data sets the day of the reversal. The builder always requires it, so that the
// element can be written in any layout.
func (b EmpenhoBuilder) Data(d payload.Date) EmpenhoBuilder {
	b.e.DataEstornoEmpenho = d
	return b
}

// Valor sets the amount reversed: a whole number of centavos, above zero.
func (b EmpenhoBuilder) Valor(d decimal.Decimal) EmpenhoBuilder {
	b.e.ValorEstornoEmpenho = payload.NewAmount(d)
	return b
}

// Motivo sets the reason, which may be empty.
func (b EmpenhoBuilder) Motivo(s string) EmpenhoBuilder {
	b.e.Motivo = s
	return b
}

// FitMotivo is like EmpenhoBuilder.Motivo, but shortens text that is too long
// instead of refusing it. Runs of white space become one space, and what is still
// too long is cut between characters and ends in "...". Text that fits is not changed.
func (b EmpenhoBuilder) FitMotivo(s string) EmpenhoBuilder {
	return b.Motivo(tidy.Fit(s, maxEmpenhoMotivo))
}
