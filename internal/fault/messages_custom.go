package fault

// Unwritable is a custom element, or a field of one, that encoding/json cannot write.
func Unwritable(err error) *Problem {
	return problem(UnreadableRow,
		"the value cannot be written as JSON: %s",
		"não foi possível escrever o valor em JSON: %s", Words(err.Error()))
}

// NotAKeyPart is a part of a custom key that is neither a string nor an integer.
func NotAKeyPart(raw string) *Problem {
	return problem(Type,
		"a part of the key must be a string or an integer, not %s",
		"uma parte da chave deve ser um texto ou um número inteiro, e não %s", literal(raw))
}

// InField hints at the field that a fault is in, for messages that are shown without their path.
func InField(name string) *Problem {
	return problem(noCode, "see the field %s", "veja o campo %s", quoted(name))
}

// BlankKeyPart is a part of a custom key that has only blanks.
func BlankKeyPart() *Problem {
	return problem(Missing,
		"a part of the key has only blanks",
		"uma parte da chave tem apenas espaços")
}

// PaddedKeyPart is a part of a custom key with a blank at either end.
func PaddedKeyPart(v string) *Problem {
	return problem(ImplausibleValue,
		"%s is part of the key and starts or ends with a blank; if it comes from a char(n) column, trim it in the query",
		"%s faz parte da chave e começa ou termina com espaço; se vem de coluna char(n), remova os espaços na consulta", quoted(v))
}

// NotFlat is an object or a list in a custom row.
func NotFlat(raw string) *Problem {
	return problem(ImplausibleValue,
		"the value is %s, and the court's entities have no object or list",
		"o valor é %s, e as entidades do tribunal não têm objetos nem listas", literal(raw)).
		Hint(forProgrammers("if the field is a sql.NullString or a sql.Null[T], which is written as an object, use a pointer in its place"))
}

// Float32Amount is a custom row's amount with too few digits in its Go type.
func Float32Amount() *Problem {
	return problem(ImplausibleValue,
		"the amount is a float32, which has about 7 digits and may have changed its centavos",
		"erro do programa: o valor é um float32, que tem cerca de 7 dígitos e pode ter alterado os centavos").Hint(forProgrammers("use a payload.Amount"))
}

// MisspeltDelete is a custom row's action that is DELETE apart from its case or its blanks.
func MisspeltDelete(action string) *Problem {
	return problem(Enum,
		"the action is %s; to delete the record, write DELETE or leave the row out",
		"a ação é %s; para excluir o registro, escreva DELETE ou omita a linha", quoted(action))
}

// IgnoredAction is a custom row's action that the library does not follow.
func IgnoredAction(action string) *Problem {
	return problem(ImplausibleValue,
		"the action %s is ignored, and the row counts as current; only DELETE removes it",
		"a ação %s é ignorada, e a linha continua vigente; apenas DELETE a exclui", quoted(action))
}

// MisnamedAction is a field of a custom row whose name is action in another case.
func MisnamedAction(name string) *Problem {
	return problem(UnknownField,
		"the field %s would be sent beside the action",
		"o campo %s seria enviado junto com a ação", quoted(name)).Hint(forProgrammers(`give it the tag json:"action", or remove it`))
}

// UnknownNeedField is a name in a need that the entity's Go type does not have.
func UnknownNeedField(entity, name string) *Problem {
	return problem(ImplausibleValue,
		"a need of %s names the field %s, which its rows do not have, so a record in use may be deleted",
		"erro do programa: uma dependência de %s cita o campo %s, que as linhas não têm, e um registro em uso pode ser excluído", entity, quoted(name)).
		Hint(forProgrammers("give Need.Fields the JSON name"))
}
