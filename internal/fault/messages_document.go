package fault

import "strings"

// EmptyInput is a file with nothing in it.
func EmptyInput() *Problem {
	return problem(Syntax,
		"the input is empty",
		"a entrada está vazia")
}

// Unexpected is a syntax error; rest is the input from there on.
func Unexpected(line, column int, rest string) *Problem {
	return problem(Syntax,
		"invalid JSON at line %d, column %d, before %s",
		"JSON inválido na linha %d, coluna %d, antes de %s", line, column, quoted(rest))
}

// NotFinite hints at NaN or an infinity.
func NotFinite() *Problem {
	return problem(noCode,
		"JSON has no NaN or infinity; the value is probably missing, or came from a division by zero",
		"o JSON não admite NaN nem infinito; o valor provavelmente está ausente ou veio de uma divisão por zero")
}

// Comment hints at a comment.
func Comment() *Problem {
	return problem(noCode,
		"JSON has no comments; remove it",
		"o JSON não admite comentários; remova-o")
}

// TrailingComma hints at a comma before a closing bracket.
func TrailingComma() *Problem {
	return problem(noCode,
		"JSON has no comma after the last field or element; remove it",
		"o JSON não admite vírgula após o último campo ou elemento; remova-a")
}

// CutShort is a document that does not end.
func CutShort(line, column int) *Problem {
	return problem(Syntax,
		"the JSON is cut short at line %d, column %d",
		"o JSON termina antes do fim na linha %d, coluna %d", line, column)
}

// Trailing is input after the document.
func Trailing(line, column int) *Problem {
	return problem(Syntax,
		"more input follows the payload at line %d, column %d; a file holds one payload",
		"há mais conteúdo após o payload na linha %d, coluna %d; um arquivo contém um só payload", line, column)
}

// TooDeep is nesting past the tokeniser's limit.
func TooDeep(line, column int) *Problem {
	return problem(Limit,
		"the JSON is nested too deeply at line %d, column %d",
		"o JSON tem aninhamento profundo demais na linha %d, coluna %d", line, column)
}

// HalfSurrogate is a \u escape that stands for no character.
func HalfSurrogate(line, column int) *Problem {
	return problem(Encoding,
		"the escape at line %d, column %d is half of a surrogate pair and has no UTF-8 form",
		"o escape na linha %d, coluna %d é metade de um par substituto e não tem forma em UTF-8", line, column)
}

// WideEncoding is a file in UTF-16 or UTF-32.
func WideEncoding(name string) *Problem {
	return problem(Encoding,
		"the input is in %s; save it as UTF-8",
		"a entrada está em %s; salve-a como UTF-8", name)
}

// CodePage is a file in a legacy code page.
func CodePage(name string, line, column int) *Problem {
	return problem(Encoding,
		"the input looks like %s from line %d, column %d; save it as UTF-8",
		"a entrada parece estar em %s a partir da linha %d, coluna %d; salve-a como UTF-8", name, line, column)
}

// EitherCodePage is a file that reads as well in two code pages.
func EitherCodePage(line, column int) *Problem {
	return problem(Encoding,
		"from line %d, column %d, the input could be Windows-1252 or CP850; find out which, and save it as UTF-8",
		"a partir da linha %d, coluna %d, a entrada pode estar em Windows-1252 ou em CP850; descubra qual e salve-a como UTF-8", line, column)
}

// Damaged is a file in no one known encoding.
func Damaged(line, column int) *Problem {
	return problem(Encoding,
		"invalid UTF-8 at line %d, column %d: the input is damaged, in another code page or mixes UTF-8 with Windows-1252",
		"UTF-8 inválido na linha %d, coluna %d: a entrada está danificada, usa outra página de código ou mistura UTF-8 com Windows-1252", line, column)
}

// BOM is a UTF-8 byte-order mark.
func BOM() *Problem {
	return problem(ByteOrderMark,
		"the input starts with a byte-order mark (BOM), which the court may refuse",
		"a entrada começa com uma marca de ordem de bytes (BOM), que o tribunal pode recusar")
}

// TooLarge is a payload past the limit in force.
func TooLarge(limit int) *Problem {
	return problem(Limit,
		"the payload is larger than the limit of %d bytes",
		"o payload é maior que o limite de %d bytes", limit)
}

// Large is a payload that the court's server may refuse.
func Large(size, limit int) *Problem {
	return problem(LargePayload,
		"the payload has %d bytes and the court may refuse more than %d; split it",
		"o payload tem %d bytes e o tribunal pode recusar mais de %d; divida-o", size, limit)
}

// NotString is a JSON value that should be a string.
func NotString(raw string) *Problem {
	return problem(Type,
		"the value must be a string in quotes, not %s",
		"o valor deve ser um texto entre aspas, não %s", literal(raw))
}

// NotNumber is a JSON value that should be a number.
func NotNumber(raw string) *Problem {
	return problem(Type,
		"the value must be a number, not %s",
		"o valor deve ser um número, não %s", literal(raw))
}

// NotObject is a JSON value that should be an object.
func NotObject(raw string) *Problem {
	return problem(Type,
		"the value must be an object in braces, not %s",
		"o valor deve ser um objeto entre chaves, não %s", literal(raw))
}

// NotArray is a JSON value that should be an array.
func NotArray(raw string) *Problem {
	return problem(Type,
		"the value must be an array in brackets, not %s",
		"o valor deve ser uma lista entre colchetes, não %s", literal(raw))
}

// MissingField is a required field that an object lacks.
func MissingField(name string) *Problem {
	return problem(Missing,
		"the required field %s is missing",
		"falta o campo obrigatório %s", quoted(name))
}

// NoSuchField is a field outside the layout.
func NoSuchField(name string) *Problem {
	return problem(UnknownField,
		"unknown field %s",
		"campo desconhecido %s", quoted(name))
}

// FieldTwice is a repeated JSON member.
func FieldTwice(name string) *Problem {
	return problem(RepeatedMember,
		"the field %s appears more than once",
		"o campo %s aparece mais de uma vez", quoted(name))
}

// NoSuchLayout is a layout that the entity lacks.
func NoSuchLayout(entity, layout string, layouts []string) *Problem {
	return problem(Layout,
		"%s has no layout %s; it has %s",
		"%s não tem o leiaute %s; tem %s", entity, quoted(layout), strings.Join(layouts, ", "))
}

// LooksLike hints at the layout that a payload fits.
func LooksLike(layout string) *Problem {
	return problem(noCode,
		"the payload looks like layout %s",
		"o payload parece estar no leiaute %s", layout)
}

func truncated(kept int) *Problem {
	return problem(Truncated,
		"too many faults: the report was cut after %d",
		"falhas demais: o relatório foi cortado após %d", kept)
}
