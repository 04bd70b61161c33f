// Package contabancaria has the bank accounts that a public body reports: its
// own, [Conta], and its creditors', [ContaCredor].
//
// Start with [New] or [NewContaCredor], and give the result to the job in package
// [github.com/sagres-go/sagres/payload/daily], or to [payload.Marshal]:
//
//	c, err := contabancaria.New().
//		Banco("1").Agencia("1639-X").Numero("12.345-6").
//		Tipo(contabancaria.TipoCorrente).
//		CNPJ("12.ABC.345/01DE-35").
//		Descricao("Fundo Municipal de Saúde").
//		Create()
//
// Builders tidy only what is unambiguous: they trim, drop the mask of what is
// plainly one number, pad the bank code and compose accents. "CC 12345-6" is an
// error. They never pad an account or an agency, because the court may take
// 8574X and 008574X for two accounts.
// A database row can also be scanned straight into an element's fields.
//
// Wrong check digits and an unlisted bank are warnings: the court lists no rule
// on check digits, and the list of banks may be stale. [payload.Check] reports
// them, and [payload.Strict] makes them errors. An account that no bank would
// issue, such as all zeros, is a notice.
package contabancaria
