// Package estorno has the ten reversals (estornos) that a public body reports.
// Each type is named for what it reverses, so an [Empenho] is not an empenho:
//
//	The court's name          Go type          Reverses
//	Estorno Empenho           Empenho          a budget commitment
//	Estorno Liquidação        Liquidacao       its verification
//	Estorno Pagamento         Pagamento        its payment
//	Estorno Retenção          Retencao         a withholding from that payment
//	Estorno Resto             Resto            a commitment from an earlier year
//	Estorno Liquidação Resto  LiquidacaoResto  its verification
//	Estorno Pagamento Resto   PagamentoResto   its payment
//	Estorno Retenção Resto    RetencaoResto    a withholding from that payment
//	Estorno Despesa Extra     DespesaExtra     an expense outside the budget
//	Estorno Receita Extra     ReceitaExtra     a revenue outside the budget
//
// The court documents the last six, but did not list them among those that its
// server accepts in July 2026.
//
// # Making one
//
// All ten work alike. Start with a builder such as [NewEmpenho], and give the
// result to the job in package [github.com/sagres-go/sagres/payload/daily], or
// to [payload.Marshal]:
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
// of fixed-width numbers and compose accents. They never round, and cut only in
// setters such as [EmpenhoBuilder.FitMotivo]. Each setter returns a copy, so a
// half-filled builder is a safe template. The error lists every fault; warnings
// and notices are left to [payload.Check].
//
// A database row can also be scanned straight into an element's fields, or the
// element written as a literal. All are checked alike.
//
// # Keys and balances
//
// Each reversal has a natural key, such as [Empenho.Key], which is comparable
// with == and has one string. It also names the document that it reverses, as
// [Empenho.Document] does. [CheckBalances] holds one entity's reversals to their
// documents' amounts, and [Chain] holds the first four to each other.
package estorno
