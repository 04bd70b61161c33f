package estorno

import (
	"github.com/shopspring/decimal"

	"github.com/sagres-go/sagres/payload"
)

// NewEnsaio returns an empty builder of an Ensaio.
func NewEnsaio() EnsaioBuilder { return EnsaioBuilder{} }

// NumeroEnsaio sets the document's number.
func (b EnsaioBuilder) NumeroEnsaio(s string) EnsaioBuilder {
	b.e.NumeroEnsaio = NumeroEnsaio(s)
	return b
}

// NumeroEstorno sets the reversal's own number.
func (b EnsaioBuilder) NumeroEstorno(s string) EnsaioBuilder {
	b.e.NumeroEstornoEnsaio = NumeroEstornoEnsaio(s)
	return b
}

// Valor sets the amount reversed.
func (b EnsaioBuilder) Valor(d decimal.Decimal) EnsaioBuilder {
	b.e.Valor = payload.NewAmount(d)
	return b
}
