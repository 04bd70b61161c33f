package fault

// SameKey is an element that repeats the key of an earlier one.
func SameKey(first Location, key string) *Problem {
	return problem(RepeatedKey,
		"the element repeats the key of %s, %s",
		"o elemento repete a chave de %s, %s", first, quoted(key))
}

// Identical is an element that repeats an earlier one whole.
func Identical(first Location) *Problem {
	return problem(IdenticalElements,
		"the element is identical to %s, key included",
		"o elemento é idêntico a %s, inclusive na chave", first)
}

// UseSplitOrDiff hints at how to send two actions on one key.
func UseSplitOrDiff() *Problem {
	return forProgrammers("to send both actions, let payload.Split put them in separate payloads; " +
		"to send only their result, call payload.Diff with what was last sent and the current elements")
}

// OtherDay is a date that a layout without dates would lose.
func OtherDay(date, firstDate string, first Location, layout string) *Problem {
	return problem(MixedDates,
		"the date %s differs from %s of %s, and layout %s carries no date; send each day on its own, with deletes and lowered amounts before the rest",
		"a data %s difere de %s de %s, e o leiaute %s não leva data; envie cada dia separadamente, com as exclusões e as reduções de valor antes do resto", day(date), day(firstDate), first, layout)
}

// ElementTooLarge is an element that fits in no payload.
func ElementTooLarge(limit int) *Problem {
	return problem(Limit,
		"the element alone makes a payload larger than the limit of %d bytes",
		"o elemento sozinho torna o payload maior que o limite de %d bytes", limit)
}

// Exists is a CREATE of a key that is already in the state.
func Exists(key string) *Problem {
	return problem(KeyExists,
		"CREATE of the key %s, which already exists",
		"CREATE da chave %s, que já existe", quoted(key))
}

// NotFound is an UPDATE or DELETE of a key that is not in the state.
func NotFound(action, key string) *Problem {
	return problem(KeyNotFound,
		"%s of the key %s, which does not exist",
		"%s da chave %s, que não existe", literal(action), quoted(key))
}

// InPayload hints at the payload that has a fault.
func InPayload(timestamp string) *Problem {
	return problem(noCode,
		"it is in the payload of %s",
		"está no payload de %s", timestamp)
}

// AfterAction hints at the action that came before on the same key.
func AfterAction(action string) *Problem {
	return problem(noCode,
		"an earlier change is its %s",
		"uma mudança anterior é o seu %s", literal(action))
}

// Tie is a payload with the timestamp of another.
func Tie(timestamp string, other Location) *Problem {
	return problem(TiedTimestamps,
		"%s is also the timestamp of %s, so their order is unknown",
		"%s também é o timestamp de %s, portanto a ordem entre eles é desconhecida", timestamp, other)
}
