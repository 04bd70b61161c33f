package contabancaria

import "github.com/sagres-go/sagres/internal/tidy"

// New returns an empty builder of a Conta.
func New() ContaBuilder { return ContaBuilder{} }

// Banco sets the bank's COMPE code, padded with zeros.
func (b ContaBuilder) Banco(s string) ContaBuilder {
	b.e.CodigoBanco = CodigoBanco(s)
	return b
}

// Agencia sets the branch's number, with its check digit. A mask, as in 1639-X, is removed.
func (b ContaBuilder) Agencia(s string) ContaBuilder {
	b.e.NumeroAgencia = NumeroAgencia(s)
	return b
}

// Numero sets the account's number, with its check digit. A mask, as in 12.345-6, is removed.
func (b ContaBuilder) Numero(s string) ContaBuilder {
	b.e.NumeroContaBancaria = NumeroConta(s)
	return b
}

// Tipo sets the kind of account.
func (b ContaBuilder) Tipo(t Tipo) ContaBuilder {
	b.e.TipoContaBancaria = t
	return b
}

// CNPJ sets the CNPJ of the body that manages the account, as ParseCNPJ reads it.
func (b ContaBuilder) CNPJ(s string) ContaBuilder {
	b.e.CNPJGerenciaContaBancaria = CNPJ(s)
	return b
}

// Descricao sets what the account is for.
func (b ContaBuilder) Descricao(s string) ContaBuilder {
	b.e.DescricaoContaBancaria = s
	return b
}

// FitDescricao is like ContaBuilder.Descricao, but shortens text that is too long
// instead of refusing it. Runs of white space become one space, and what is still
// too long is cut between characters and ends in "...". Text that fits is not changed.
func (b ContaBuilder) FitDescricao(s string) ContaBuilder {
	return b.Descricao(tidy.Fit(s, maxContaDescricaoContaBancaria))
}
