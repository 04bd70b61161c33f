package fault

// NoSuchDocument is a reversal of a document that the caller did not list.
func NoSuchDocument(document string) *Problem {
	return problem(UnknownDocument,
		"the reversed document %s is not among those given",
		"o documento estornado %s não está entre os informados", quoted(document))
}

// OverBalance is a document with too much reversed.
func OverBalance(document, total, amount string) *Problem {
	return problem(BalanceExceeded,
		"the reversals of document %s add up to %s, more than its amount of %s",
		"os estornos do documento %s somam %s, mais que o seu valor de %s", quoted(document), money(total), money(amount))
}

// OfDocument hints that an amount is a document's and not its reversal's.
func OfDocument(document string) *Problem {
	return problem(noCode,
		"it is the amount given for document %s",
		"trata-se do valor informado para o documento %s", quoted(document))
}

// NoParent is a document of the chain under one that the caller did not list.
// The kinds are the court's nouns.
func NoParent(kind, document, parentKind, parent string) *Problem {
	return problem(UnknownDocument,
		"%s %s belongs to %s %s, which is not among those given",
		"%s %s pertence a %s %s, que não consta entre os documentos informados", kind, quoted(document), parentKind, quoted(parent))
}

// NotCovered is a document whose net amount is less than that of those under it.
func NotCovered(kind, document, net, childKinds, childrensNet string) *Problem {
	return problem(BalanceExceeded,
		"net of reversals, %s %s has %s, less than its %s, which have %s",
		"descontados os estornos, %s %s tem %s, menos que o total de %s, que é %s", kind, quoted(document), money(net), childKinds, money(childrensNet))
}
