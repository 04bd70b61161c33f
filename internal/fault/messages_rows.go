package fault

// RowError is an error of the ERP's own that came with a row.
func RowError(err error) *Problem {
	const room = 8 * shown // a driver says much before the cause
	return problem(UnreadableRow,
		"the row could not be read: %s",
		"não foi possível ler o registro: %s", Printable(shortenTo(err.Error(), room)))
}

// SharedKey is a row with the key of the row that ref names.
func SharedKey(key, ref string) *Problem {
	return problem(RepeatedKey,
		"the key %s is also that of row %s; each record needs a key of its own",
		"a chave %s também é a do registro %s; cada registro precisa de uma chave própria", quoted(key), quoted(ref))
}

// OtherYear is a reversal that is dated outside the exercício.
func OtherYear(date string, exercicio int) *Problem {
	return problem(OutsideExercicio,
		"the date %s is outside the exercício %d",
		"a data %s está fora do exercício de %d", day(date), exercicio)
}

// NotYetListed is a type that enters the court's table in a later exercício.
func NotYetListed(v string, since, exercicio int) *Problem {
	return problem(NotInTable,
		"%s is in the court's table from %d on, and the exercício is %d",
		"%s consta da tabela do tribunal a partir de %d, e o exercício é %d", quoted(v), since, exercicio)
}
