package estorno

import (
	"github.com/shopspring/decimal"

	"github.com/sagres-go/sagres/internal/tidy"
	"github.com/sagres-go/sagres/payload"
)

// NewPagamento returns an empty builder of a Pagamento.
func NewPagamento() PagamentoBuilder { return PagamentoBuilder{} }

// UnidadeOrcamentaria sets the budget unit's code, padded with zeros.
func (b PagamentoBuilder) UnidadeOrcamentaria(s string) PagamentoBuilder {
	b.e.CodigoUnidadeOrcamentaria = CodigoUnidadeOrcamentaria(s)
	return b
}

// NumeroEmpenho sets the empenho's number, padded with zeros.
func (b PagamentoBuilder) NumeroEmpenho(s string) PagamentoBuilder {
	b.e.NumeroEmpenho = NumeroEmpenho(s)
	return b
}

// NumeroLiquidacao sets the liquidação's number, padded with zeros.
func (b PagamentoBuilder) NumeroLiquidacao(s string) PagamentoBuilder {
	b.e.NumeroLiquidacao = NumeroLiquidacao(s)
	return b
}

// NumeroPagamento sets the payment's number, padded with zeros.
func (b PagamentoBuilder) NumeroPagamento(s string) PagamentoBuilder {
	b.e.NumeroPagamento = NumeroPagamento(s)
	return b
}

// NumeroEstorno sets the reversal's own number, padded with zeros.
func (b PagamentoBuilder) NumeroEstorno(s string) PagamentoBuilder {
	b.e.NumeroEstornoPagamento = NumeroEstornoPagamento(s)
	return b
}

// Valor sets the amount reversed: a whole number of centavos, above zero.
func (b PagamentoBuilder) Valor(d decimal.Decimal) PagamentoBuilder {
	b.e.ValorEstornoPagamento = payload.NewAmount(d)
	return b
}

// Motivo sets the reason, which may be empty.
func (b PagamentoBuilder) Motivo(s string) PagamentoBuilder {
	b.e.MotivoEstornoPagamento = s
	return b
}

// FitMotivo sets the reason, shortened as by EmpenhoBuilder.FitMotivo.
func (b PagamentoBuilder) FitMotivo(s string) PagamentoBuilder {
	return b.Motivo(tidy.Fit(s, maxPagamentoMotivoEstornoPagamento))
}
