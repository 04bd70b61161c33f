package custom

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
)

// maxName leaves room for a prefix in a journal's name.
const maxName = 100

var namePattern = regexp.MustCompile(`^[a-z]+(-[a-z]+)*$`)

// reserved has the entities of the first release. Never add one: an ERP may already use the name
// of a later entity for a custom one.
var reserved = []string{
	"estorno-empenho",
	"estorno-pagamento-resto",
	"estorno-liquidacao",
	"estorno-pagamento",
	"estorno-retencao",
	"estorno-resto",
	"estorno-liquidacao-resto",
	"estorno-retencao-resto",
	"estorno-despesa-extra",
	"estorno-receita-extra",
	"conta-bancaria",
	"conta-bancaria-credor",
}

// IsReserved reports whether a name can only be that of one of the library's entities.
func IsReserved(name string) bool { return slices.Contains(reserved, name) }

// CheckName says what is wrong with the name of a custom entity.
func CheckName(name string) error {
	switch {
	case !namePattern.MatchString(name) || len(name) > maxName:
		return fmt.Errorf("its Name must have up to %d letters a-z, with single hyphens between them", maxName)
	case name == "envios":
		return errors.New("its Name is that of the journal of envios; choose another")
	case IsReserved(name):
		return errors.New("its Name is that of one of the library's entities; give those rows to daily.Rows, or choose another")
	default:
		return nil
	}
}
