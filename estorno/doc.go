// Package estorno has the ten reversals (estornos) that a public body reports.
//
// # Start here
//
// The index is long because each reversal has the same few names. For a reversal of
// an empenho, you need these five:
//
//   - [NewEmpenho] returns a builder. Call its setters, and then Create.
//   - [Empenho] is the element that Create returns, and [Empenho.Key] is its natural key.
//   - [Empenho.Builder] starts an edit or a delete.
//   - [CheckBalances] checks that the reversals do not exceed their documents' amounts.
//   - [Chain] checks empenhos, liquidações, pagamentos and retenções against each other.
//
// For another reversal, replace Empenho with its type below. The other names, such
// as [NumeroEmpenho], are the types of fields.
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
// Give the element and the error to package [github.com/sagres-go/sagres/payload/daily],
// or the element to [payload.Marshal]:
//
//	body, err := payload.Marshal(payload.New(payload.Now(), e))
//
// # Edit, delete and look up
//
// To edit an element, build the edited one, and give both to [payload.Diff], with your layout.
// The changes are an UPDATE or, if the key changed, a DELETE and a CREATE:
//
//	edited, err := sent.Builder().NumeroEstorno("2").Create()
//	if err != nil {
//		return err
//	}
//	changes, err := payload.Diff([]estorno.Empenho{sent}, []estorno.Empenho{edited}, payload.WithLayout(layout))
//
// To delete it:
//
//	cancelled, err := sent.Builder().Delete()
//
// A natural key is comparable with == and has one string, which is safe to store. A key that
// you write as a literal is not padded, so make it with a builder:
//
//	key, err := estorno.NewEmpenho().UnidadeOrcamentaria("2002").NumeroEmpenho("418").NumeroEstorno("1").Key()
//
// [EmpenhoBuilder.Document] does the same for the key of the document that is reversed.
//
// # The ten reversals
//
// Each type is named for what it reverses, so an [Empenho] is not an empenho:
//
//   - [Empenho]: Estorno Empenho, of a budget commitment
//   - [Liquidacao]: Estorno Liquidação, of its verification
//   - [Pagamento]: Estorno Pagamento, of its payment
//   - [Retencao]: Estorno Retenção, of a withholding from that payment
//   - [Resto]: Estorno Resto, of a commitment from an earlier year
//   - [LiquidacaoResto]: Estorno Liquidação Resto, of its verification
//   - [PagamentoResto]: Estorno Pagamento Resto, of its payment
//   - [RetencaoResto]: Estorno Retenção Resto, of a withholding from that payment
//   - [DespesaExtra]: Estorno Despesa Extra, of an expense outside the budget
//   - [ReceitaExtra]: Estorno Receita Extra, of a revenue outside the budget
//
// The court documents the last six, but in July 2026 did not list them among those
// that its server accepts.
//
// # Builders
//
// A builder normalises a value only when it has one possible meaning: it trims white
// space, restores the leading zeros of fixed-width numbers and composes accents. It
// never rounds, and cuts text only in setters such as [EmpenhoBuilder.FitMotivo].
// Each setter returns a copy, so a half-filled builder is a safe template. The error
// lists every fault. For warnings and notices, call [payload.Check].
//
// You can also scan a database row into an element's fields, or write the element as
// a literal. All get the same checks before they are sent. To normalise a literal or a
// decoded request, call its Builder and then Create.
package estorno
