// Package estorno has the reversals (estornos) that a public body reports:
//
//   - [Empenho] reverses a budget commitment;
//   - [Liquidacao], its verification;
//   - [Pagamento], its payment;
//   - [Retencao], a withholding from that payment;
//   - [PagamentoResto], a payment of a commitment from an earlier year.
//
// Start with a builder such as [NewEmpenho], and give the result to
// [payload.Marshal]:
//
//	e, err := estorno.NewEmpenho().
//		UnidadeOrcamentaria("54321").
//		NumeroEmpenho("1"). // padded to 0000001
//		NumeroEstorno("1").
//		Data(payload.NewDate(2026, time.March, 1)).
//		Valor(decimal.RequireFromString("150000.50")).
//		Motivo("Empenho emitido com valor incorreto").
//		Create()
//
// Builders tidy only what is unambiguous: they trim, restore the leading zeros
// of fixed-width numbers and compose accents. They never cut or round. A
// database row can also be scanned straight into an element's fields.
//
// Each reversal has a natural key, such as [Empenho.Key], and names the document
// that it reverses, for [CheckBalances].
package estorno
