package contabancaria

// NewContaCredor returns an empty builder of a ContaCredor.
func NewContaCredor() ContaCredorBuilder { return ContaCredorBuilder{} }

// CPFCNPJ sets the creditor's CPF or CNPJ, as ParseCPFCNPJ reads it.
func (b ContaCredorBuilder) CPFCNPJ(s string) ContaCredorBuilder {
	b.e.CPFCNPJCredor = CPFCNPJ(s)
	return b
}

// Banco sets the bank's COMPE code, padded with zeros.
func (b ContaCredorBuilder) Banco(s string) ContaCredorBuilder {
	b.e.CodigoBancoContaBancariaCredor = CodigoBanco(s)
	return b
}

// Agencia sets the branch's number, with its check digit. A mask, as in 1639-X, is dropped.
func (b ContaCredorBuilder) Agencia(s string) ContaCredorBuilder {
	b.e.NumeroAgenciaContaBancariaCredor = NumeroAgencia(s)
	return b
}

// Numero sets the account's number, with its check digit. A mask, as in 12.345-6, is dropped.
func (b ContaCredorBuilder) Numero(s string) ContaCredorBuilder {
	b.e.NumeroContaBancariaCredor = NumeroConta(s)
	return b
}
