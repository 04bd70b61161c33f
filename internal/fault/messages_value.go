package fault

import "strings"

// Empty is a value that must be filled in.
func Empty() *Problem {
	return problem(Missing,
		"the value is empty and must be filled in",
		"o valor está vazio e deve ser preenchido")
}

// WrongLength is a value of a fixed-width field.
func WrongLength(v string, got, want int) *Problem {
	return problem(Length,
		"%s has length %d and must have exactly %d characters",
		"%s tem tamanho %d e deve ter exatamente %d caracteres", quoted(v), got, want)
}

// TooLong is a value over its maximum length.
func TooLong(v string, got, limit int) *Problem {
	return problem(Length,
		"%s has %d characters and at most %d fit",
		"%s tem %d caracteres e cabem no máximo %d", quoted(v), got, limit)
}

// TwoPerLineBreak hints at why a browser counted fewer characters.
func TwoPerLineBreak() *Problem {
	return problem(noCode,
		"each line break counts as two characters",
		"cada quebra de linha conta como dois caracteres")
}

// ShortenForLayout hints at text that a builder accepts and a layout does not.
func ShortenForLayout() *Problem {
	return forProgrammers("shorten it at its source, since this layout takes less than the builder does")
}

// UseFit hints at the setters that shorten free text.
func UseFit() *Problem {
	return forProgrammers("shorten it at its source, or let the builder cut it with FitMotivo or FitDescricao")
}

// TooShort is a value under its minimum length.
func TooShort(v string, got, limit int) *Problem {
	return problem(Length,
		"%s has length %d and needs at least %d characters",
		"%s tem tamanho %d e precisa de pelo menos %d caracteres", quoted(v), got, limit)
}

// NotDigits is a number with some other character in it.
func NotDigits(v string) *Problem {
	return problem(Pattern,
		"%s must have only the digits 0-9, with no letter, sign, point or slash",
		"%s deve ter apenas os dígitos 0-9, sem letra, sinal, ponto ou barra", quoted(v))
}

// WrittenAsFloat hints that an identifier went through a column of floats.
func WrittenAsFloat(whole string) *Problem {
	return problem(noCode,
		"if it is %s written as a float, as a data frame or a spreadsheet exports numbers, export that column as text or as an integer",
		"se for %s escrito com casa decimal, como um data frame ou uma planilha exporta números, exporte essa coluna como texto ou inteiro", quoted(whole))
}

// NotAlphanumeric is an identifier with a character outside A-Z and 0-9.
func NotAlphanumeric(v string) *Problem {
	return problem(Pattern,
		"%s must have only the digits 0-9 and the capital letters A-Z",
		"%s deve ter apenas os dígitos 0-9 e as letras maiúsculas A-Z", quoted(v))
}

// NotAMask is text that cannot safely be made an identifier.
func NotAMask(v, example string) *Problem {
	return problem(Pattern,
		"%s is not one number, bare or with a mask such as %s",
		"%s não é um único número, sem máscara ou com uma máscara como %s", quoted(v), example)
}

// NoCheckDigit is an account or agency that ends in its hyphen.
func NoCheckDigit(v string) *Problem {
	return problem(Pattern,
		"%s ends in a hyphen: its check digit is missing",
		"%s termina em hífen: falta o dígito verificador", quoted(v))
}

// NotOneOf is a value outside an enumeration.
func NotOneOf(v string, values []string) *Problem {
	return problem(Enum,
		"%s is not one of %s",
		"%s não é um dos valores %s", quoted(v), strings.Join(values, ", "))
}

// InvalidUTF8 is a Go string that is not text.
func InvalidUTF8(v string) *Problem {
	return problem(Encoding,
		"%s is not valid UTF-8; if it is in another encoding, such as Windows-1252, convert it; if it was cut by bytes, cut it between characters",
		"%s não é UTF-8 válido; se estiver em outra codificação, como Windows-1252, converta-o; se foi cortado por bytes, corte-o entre caracteres", firstInvalid(v))
}

// InScientificNotation is a value such as 1.23457E+12.
func InScientificNotation(v string) *Problem {
	return problem(Scientific,
		"%s is in scientific notation and may have lost digits in a spreadsheet; export it again from its source, as text",
		"%s está em notação científica e pode ter perdido dígitos em uma planilha; exporte-o de novo da origem, como texto", quoted(v))
}

// NotListed is a type outside the court's table.
func NotListed(v, values string) *Problem {
	return problem(NotInTable,
		"%s is not in the court's table, which has %s",
		"%s não consta da tabela do tribunal, que tem %s", quoted(v), values)
}

// BankNotListed is a code outside the library's list of banks.
func BankNotListed(v string) *Problem {
	return problem(UnknownBank,
		"bank %s is not in the library's list; confirm the code",
		"o banco %s não consta da lista da biblioteca; confirme o código", quoted(v))
}

// WrongCheckDigits is a tax ID of the named kind that does not verify.
func WrongCheckDigits(v, kind string) *Problem {
	return problem(CheckDigits,
		"%s is not a valid %s: its check digits do not hold",
		"%s não é um %s válido: os dígitos verificadores não conferem", quoted(v), kind)
}

// PaddedCPF hints that fourteen digits are a CPF after three zeros.
func PaddedCPF(cpf string) *Problem {
	return problem(noCode,
		"it is the CPF %s padded with zeros to 14 digits, as bank files write it",
		"trata-se do CPF %s completado com zeros até 14 dígitos, como nos arquivos bancários", cpf)
}

// NeitherCPFNorCNPJ is a value that has the form of no tax ID.
func NeitherCPFNorCNPJ(v string) *Problem {
	return problem(Length,
		"%s is neither a CPF, of 11 digits, nor a CNPJ, of 14 characters",
		"%s não é um CPF, de 11 dígitos, nem um CNPJ, de 14 caracteres", quoted(v))
}

// CPFOrCNPJ is a tax ID that may be of either kind.
func CPFOrCNPJ(v string) *Problem {
	return problem(Ambiguous,
		"%s could be a CPF or a CNPJ that lost its leading zeros; give all its digits, or its mask",
		"%s pode ser um CPF ou um CNPJ que perdeu os zeros à esquerda; informe todos os dígitos ou a máscara", quoted(v))
}

// WrongCPFOrShortCNPJ is eleven digits that are valid only as a CNPJ.
func WrongCPFOrShortCNPJ(v, cnpj string) *Problem {
	return problem(Ambiguous,
		"%s is a mistyped CPF, or the CNPJ %s without its leading zeros; correct the CPF, or give the whole CNPJ",
		"%s é um CPF digitado errado ou o CNPJ %s sem os zeros à esquerda; corrija o CPF ou informe o CNPJ inteiro", quoted(v), cnpj)
}

// KeyParts is a key string with the wrong number of parts.
func KeyParts(v string, want int) *Problem {
	return problem(Key,
		"key %s must have %d parts joined by slashes",
		"a chave %s deve ter %d partes separadas por barras", quoted(v), want)
}

// Null is SQL NULL where a value is required.
func Null() *Problem {
	return problem(Missing,
		"the column is NULL and a value is required; fill it in",
		"o campo está vazio no banco de dados e deve ser preenchido").
		Hint(forProgrammers("if you compare the rows with what was sent, do not skip this one, or its record is deleted"))
}

// ColumnType is a column that cannot hold the value. want is an SQL type.
func ColumnType(src any, want string) *Problem {
	return problem(Type,
		"this value needs a column of type %s",
		"este valor exige uma coluna do tipo %s", want).Hint(forProgrammers("the driver gave a %T", src))
}

// ColumnError is a column whose own Value method failed.
func ColumnError(err error) *Problem {
	return problem(Type,
		"the column's value could not be read: %s",
		"não foi possível ler o valor da coluna: %s", literal(err.Error()))
}

// InexactIdentifier is a float that is not exactly an identifier.
func InexactIdentifier(f float64) *Problem {
	return problem(Type,
		"the float %v is not a whole number of up to 15 digits; store the identifier as text or an integer",
		"o número aproximado %v não é um inteiro de até 15 dígitos; guarde o identificador como texto ou inteiro", f)
}

// Nil is a nil pointer to the named type.
func Nil(pointer any) *Problem {
	return problem(NilPointer,
		"an argument is missing",
		"erro do programa: falta um argumento").Hint(forProgrammers("the %T is nil", pointer))
}

// DidYouMean hints at the right spelling.
func DidYouMean(v string) *Problem {
	return problem(noCode,
		"did you mean %s?",
		"você quis dizer %s?", quoted(v))
}
