package contabancaria

import (
	_ "embed" // for the list of banks
	"strings"
	"sync"

	"github.com/sagres-go/sagres/internal/fault"
)

// Banco is an institution that has a COMPE code.
type Banco struct {
	Codigo CodigoBanco // such as 001
	Nome   string      // its short name, such as BCO DO BRASIL S.A.
}

// LookupBanco finds a bank by its code, with or without leading zeros.
//
// The court's own list is not published. This one is from the project
// guibranco/BancosBrasileiros, as of 2026-09-12.
func LookupBanco(code string) (Banco, bool) {
	code, _ = typeCodigoBanco.Parse(code) // a faulty code comes back empty
	b, ok := bancos()[CodigoBanco(code)]
	return b, ok
}

//go:embed bancos.tsv
var bancosTSV string

var bancos = sync.OnceValue(func() map[CodigoBanco]Banco {
	byCode := map[CodigoBanco]Banco{}
	for line := range strings.Lines(bancosTSV) {
		if code, name, ok := strings.Cut(strings.TrimSpace(line), "\t"); ok {
			byCode[CodigoBanco(code)] = Banco{CodigoBanco(code), name}
		}
	}
	return byCode
})

func checkBanco(code string) *fault.Problem {
	if _, ok := bancos()[CodigoBanco(code)]; !ok {
		return fault.BankNotListed(code)
	}
	return nil
}
