// Package contabancaria has the bank accounts that a public body reports: its
// own and its creditors'.
//
// [New] builds a [Conta], and [NewContaCredor] a [ContaCredor]. Give the result to package
// [github.com/sagres-go/sagres/payload/daily] or to [payload.Marshal]:
//
//	c, err := contabancaria.New().
//		Banco("1").Agencia("1639-X").Numero("12.345-6").
//		Tipo(contabancaria.TipoCorrente).
//		CNPJ("12.ABC.345/01DE-35").
//		Descricao("Fundo Municipal de Saúde").
//		Create()
//
// To edit an account, build the edited one, and give both to [payload.Diff]. Every field but the
// description is in the key, so most edits are a DELETE and a CREATE:
//
//	edited, err := c.Builder().Tipo(contabancaria.TipoPoupanca).Create()
//	if err != nil {
//		return err
//	}
//	changes, err := payload.Diff([]contabancaria.Conta{c}, []contabancaria.Conta{edited})
//
// To delete an account, start from [Conta.Builder] too. To look one up, call
// [ContaBuilder.Key], which normalises as Create does:
//
//	closed, err := c.Builder().Delete()
//	key, err := contabancaria.NewContaCredor().
//		CPFCNPJ("123.456.789-09").Banco("1").Agencia("1639-X").Numero("12.345-6").Key()
//
// A builder normalises a value only when it has one possible meaning: it trims white
// space, removes the mask of a single number, pads the bank code and composes accents.
// "CC 12345-6" is an error. It never pads an account or an agency, because the court
// may treat 8574X and 008574X as two accounts. You can also scan a database row into
// an element's fields.
//
// Wrong check digits and an unlisted bank are warnings: the court lists no rule on
// check digits, and the list of banks may be out of date. [payload.Check] reports
// them, and [payload.Strict] makes them errors. An account that no bank would issue,
// such as all zeros, is a notice. The exception is a body's cash (Conta Caixa): a
// Conta may have bank 000 with only zeros for its agency and number.
package contabancaria
