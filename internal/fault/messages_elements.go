package fault

// SameKey is an element that repeats the key of an earlier one.
func SameKey(at, first Location, key string) *Problem {
	return problem(RepeatedKey,
		"%s repeats the key of %s, %s",
		"%s repete a chave de %s, %s", at, first, quoted(key))
}

// Identical is an element that repeats an earlier one whole.
func Identical(at, first Location) *Problem {
	return problem(IdenticalElements,
		"%s is identical to %s, key included",
		"%s é idêntico a %s, inclusive na chave", at, first)
}

// OtherDay is a date that a layout without dates would lose.
func OtherDay(day, firstDay string, first Location, layout string) *Problem {
	return problem(MixedDates,
		"the date %s differs from %s of %s, and layout %s carries no date; send each day on its own",
		"a data %s difere de %s de %s, e o leiaute %s não leva data; envie cada dia separadamente", day, firstDay, first, layout)
}

// ElementTooLarge is an element that fits in no payload.
func ElementTooLarge(limit int) *Problem {
	return problem(Limit,
		"the element alone makes a payload larger than the limit of %d bytes",
		"o elemento sozinho torna o payload maior que o limite de %d bytes", limit)
}

// Exists is a CREATE of a key that is already in the state.
func Exists(timestamp, key string) *Problem {
	return problem(KeyExists,
		"the payload of %s creates the key %s, which already exists",
		"o payload de %s cria a chave %s, que já existe", timestamp, quoted(key))
}

// NotFound is an UPDATE or DELETE of a key that is not in the state.
func NotFound(timestamp, action, key string) *Problem {
	return problem(KeyNotFound,
		"the payload of %s has %s for the key %s, which does not exist",
		"o payload de %s tem %s para a chave %s, que não existe", timestamp, action, quoted(key))
}

// Tie is a payload with the timestamp of another.
func Tie(timestamp string, other Location) *Problem {
	return problem(TiedTimestamps,
		"%s is also the timestamp of %s, so their order is unknown",
		"%s também é o timestamp de %s, portanto a ordem entre eles é desconhecida", timestamp, other)
}
