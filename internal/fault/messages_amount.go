package fault

// NotAboveZero is an amount of zero or less.
func NotAboveZero(amount string) *Problem {
	return problem(NotPositive,
		"the amount is %s and must be greater than zero",
		"o valor é %s e deve ser maior que zero", money(amount))
}

// Fraction is an amount with more than two decimal places.
func Fraction(amount string) *Problem {
	return problem(CentavoFraction,
		"%s has a fraction of a centavo and must be corrected at its source",
		"%s tem fração de centavo e deve ser corrigido na origem", money(amount))
}

// PointOrThousands hints at the amount that a text such as 8.748 is in Brazil.
func PointOrThousands(amount string) *Problem {
	return problem(noCode,
		"if it was read from text whose point separates thousands, the amount is %s",
		"se na origem havia um ponto de milhar, o valor é %s", money(amount)).Hint(forProgrammers("payload.ParseBRL reads such text"))
}

// UseParseBRL hints at the parser of Brazilian amounts.
func UseParseBRL() *Problem {
	return forProgrammers("payload.ParseBRL reads text in the Brazilian form")
}

// UseParseAmount hints at the parser of amounts with a decimal point.
func UseParseAmount() *Problem {
	return forProgrammers("if this source always has a decimal point, as an <input type=number> does, read it only with payload.ParseAmount")
}

// TooManyDigits is an amount past the limit.
func TooManyDigits(limit int) *Problem {
	return problem(Limit,
		"the amount has more than %d digits before or after its decimal point",
		"o valor tem mais de %d dígitos antes ou depois do separador decimal", limit)
}

// NotAnAmount is text that is not a plain decimal number.
func NotAnAmount(v string) *Problem {
	return problem(Amount,
		"%s is not an amount such as 1234.56",
		"%s não é um valor como 1234.56", quoted(v))
}

// NotBRL is text that is not an amount as Brazilians write it.
func NotBRL(v string) *Problem {
	return problem(Amount,
		"%s is not an amount such as R$ 1.234,56, with a decimal comma and points only between thousands",
		"%s não é um valor como R$ 1.234,56, com vírgula decimal e pontos apenas entre milhares", quoted(v))
}

// CommaOrThousands is text such as 1,500.
func CommaOrThousands(v string) *Problem {
	return problem(Ambiguous,
		"the comma in %s could mark decimals or thousands; find out which, and write the amount with two decimal places",
		"a vírgula em %s pode marcar decimais ou milhares; confira qual é o caso e escreva o valor com duas casas decimais", quoted(v))
}

// InexactAmount is a float that is not exactly an amount.
func InexactAmount(float string) *Problem {
	return problem(Amount,
		"the float %v is not an exact whole number of centavos",
		"o número aproximado %v não é um total exato de centavos", money(float)).Hint(storeExactly())
}

// HugeFloatAmount is a float with too few digits left for the centavos.
func HugeFloatAmount(float string) *Problem {
	return problem(Amount,
		"the float %v is too large to keep its centavos",
		"o número aproximado %v é grande demais para guardar os centavos", money(float)).Hint(storeExactly())
}

// storeExactly hints at a column that keeps no floats. SQLite keeps them in every numeric one.
func storeExactly() *Problem {
	return problem(noCode,
		"confirm the amount, and store it in an exact decimal column or, in SQLite, which has none, as text",
		"confira o valor e guarde-o em coluna decimal exata ou, no SQLite, que não tem esse tipo, como texto")
}

// NoQuotes hints that an amount is a JSON number.
func NoQuotes() *Problem {
	return problem(noCode,
		"write the amount without quotes",
		"escreva o valor sem aspas")
}

// DecimalComma hints that an amount has a decimal point.
func DecimalComma() *Problem {
	return problem(noCode,
		"use a decimal point, not a decimal comma, and no thousands separator",
		"use ponto decimal, não vírgula decimal, e nenhum separador de milhar")
}
