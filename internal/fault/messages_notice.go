package fault

// ControlCharacter is text with a character that nobody types.
func ControlCharacter(at Place, r rune) *Problem {
	return problem(DamagedText,
		"%s has the control character %U, which usually comes from binary data, a padded column or UTF-16 read byte by byte",
		"%s tem o caractere de controle %U, que costuma vir de dados binários, de coluna com preenchimento ou de UTF-16 lido byte a byte", at, r)
}

// PrivateCharacter is text with a character that has a meaning only in one font.
func PrivateCharacter(at Place, r rune) *Problem {
	return problem(DamagedText,
		"%s has the private-use character %U, which only one font can show, such as a bullet pasted from Word; remove it, or type an ordinary character",
		"%s tem o caractere de uso privado %U, que só uma fonte exibe, como um marcador colado do Word; remova-o ou digite um caractere comum", at, r)
}

// LostCharacters is text with marks in the place of its accented letters.
func LostCharacters(at Place, mark string) *Problem {
	return problem(DamagedText,
		"%s has %s where characters were lost, probably because Windows-1252 or Latin-1 was read as UTF-8 or ASCII; read it again from its source in the right encoding",
		"%s tem %s onde se perderam caracteres, provavelmente porque Windows-1252 ou Latin-1 foi lido como UTF-8 ou ASCII; leia-o de novo da origem, na codificação certa", at, quoted(mark))
}

// Replaced is text with question marks in the place of accented letters or dashes.
func Replaced(at Place, marks string) *Problem {
	return problem(DamagedText,
		"%s has %s where characters were lost, probably an accent or a dash that a database or a connection could not convert; read it again from its source in UTF-8, or type it again",
		"%s tem %s onde se perderam caracteres, provavelmente um acento ou travessão que o banco de dados ou a conexão não converteu; leia-o de novo da origem em UTF-8 ou digite-o de novo", at, quoted(marks))
}

// HTMLEntity is text that was escaped for a web page.
func HTMLEntity(at Place, entity string) *Problem {
	return problem(DamagedText,
		"%s has the HTML entity %s, which the court would keep as it is; store the text without escaping it",
		"%s tem a entidade HTML %s, que o tribunal guardaria como está; grave o texto sem esse código", at, quoted(entity))
}

// Markup is text from an editor that kept its formatting.
func Markup(at Place, sign, format string) *Problem {
	return problem(DamagedText,
		"%s has %s, which is %s formatting that the court would keep as it is; store only the plain text",
		"%s tem %s, formatação %s que o tribunal guardaria como está; grave apenas o texto simples", at, quoted(sign), format)
}

// SpreadsheetEscape is text that was taken from an .xlsx file without decoding it.
func SpreadsheetEscape(at Place, escape string) *Problem {
	return problem(DamagedText,
		"%s has %s, a spreadsheet's escape for a character such as a line end; remove it at its source",
		"%s tem %s, código de planilha para um caractere como a quebra de linha; remova-o na origem", at, quoted(escape))
}

// Misread is text that was decoded in the wrong encoding.
func Misread(at Place, sign, actual, assumed string) *Problem {
	return problem(DamagedText,
		"%s has %s, the mark of %s that was read as %s; read it again from its source in the right encoding",
		"%s tem %s, sinal de %s lido como %s; leia-o de novo da origem, na codificação certa", at, quoted(sign), actual, assumed)
}

// UnlikelyDay is a date far from its payload's.
func UnlikelyDay(date, stamp string) *Problem {
	return problem(ImplausibleDate,
		"the date %s is implausible in a payload of %s; its year may be mistyped, or it may stand for an empty date",
		"a data %s é implausível em um envio de %s; o ano pode estar errado, ou ela pode representar uma data vazia", day(date), day(stamp))
}

// DayAhead is a date long after its payload's, in the same year.
func DayAhead(date, stamp string) *Problem {
	return problem(ImplausibleDate,
		"the date %s is more than a month after the payload's, %s; its day and month may be swapped or mistyped",
		"a data %s está mais de um mês à frente da do envio, %s; o dia e o mês podem estar trocados ou errados", day(date), day(stamp))
}

// UnlikelyYear is a year far from its payload's.
func UnlikelyYear(year, stamp string) *Problem {
	return problem(ImplausibleDate,
		"the year %s is implausible in a payload of %s; it may be mistyped, or padded from two digits",
		"o ano %s é implausível em um envio de %s; pode estar errado, ou ter sido completado a partir de dois dígitos", year, day(stamp))
}

// UnlikelyAccount is a value that no bank gives to an account or an agency.
func UnlikelyAccount(v string) *Problem {
	return problem(ImplausibleAccount,
		"%s does not look like an account or agency, which is a number above zero with at most one letter, at its end; it may be a placeholder or have a label in it",
		"%s não parece conta nem agência, que é um número maior que zero com no máximo uma letra, no fim; pode ser um valor provisório ou conter um rótulo", quoted(v))
}

// CutCNPJ is a CNPJ that may have been padded after it lost its end. short is v without that padding.
func CutCNPJ(v, short string) *Problem {
	return problem(ImplausibleValue,
		"%s may be %s, a CNPJ that lost its end, padded with zeros on the left; confirm the whole CNPJ",
		"%s pode ser %s, um CNPJ que perdeu o final, completado com zeros à esquerda; confira o CNPJ inteiro", quoted(v), quoted(short))
}

// PaddedNumber is a valid CNPJ that may be a shorter number after zeros.
func PaddedNumber(v, branch string) *Problem {
	return problem(ImplausibleValue,
		"%s has zeros in front and the unusual branch number %s, so it may be a shorter number that was padded, such as a CNPJ that lost its end; confirm the whole number",
		"%s tem zeros à esquerda e o número de filial incomum %s, e pode ser um número menor completado com zeros, como um CNPJ que perdeu o final; confira o número inteiro", quoted(v), branch)
}

// EndsInCPF hints that a valid CNPJ may be a CPF after three zeros.
func EndsInCPF(cpf string) *Problem {
	return problem(noCode,
		"its last 11 digits are the valid CPF %s, so it may also be that CPF with zeros in front",
		"os 11 últimos dígitos formam o CPF válido %s, portanto também pode ser esse CPF com zeros à esquerda", cpf)
}

// ZeroKeyPart is a number or a code of a key that is all zeros.
func ZeroKeyPart(v string) *Problem {
	return problem(ImplausibleValue,
		"%s is part of the key and is all zeros; confirm that it was filled in",
		"%s faz parte da chave e só tem zeros; confira se foi preenchido", quoted(v))
}

// KeyPartLeftOut is a part of a key that the layout does not carry.
func KeyPartLeftOut(v, layout string) *Problem {
	return problem(KeyPartNotSent,
		"%s is part of the key and is left out, because layout %s does not have this field",
		"%s faz parte da chave e não é enviado, porque o leiaute %s não tem este campo", quoted(v), layout)
}

// DayNotSent is a change of date in a layout that has no date.
func DayNotSent(date, sent, layout string) *Problem {
	return problem(DateNotSent,
		"the date is now %s, but the court keeps the record under %s, because layout %s carries no date",
		"a data agora é %s, mas o tribunal mantém o registro em %s, porque o leiaute %s não leva data", day(date), day(sent), layout)
}
