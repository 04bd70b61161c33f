package contabancaria

import (
	"strings"

	"github.com/sagres-go/sagres/internal/fault"
)

// exemptCash returns the faults that do not apply to a body's cash (Conta Caixa),
// which the court keeps as an account with bank 000 and only zeros for its agency and number.
func exemptCash(c *Conta) []fault.Code {
	zeros := func(s string) bool { return s != "" && strings.Trim(s, "0") == "" }
	if c.CodigoBanco == "000" && zeros(string(c.NumeroAgencia)) && zeros(string(c.NumeroContaBancaria)) {
		return []fault.Code{fault.UnknownBank, fault.ImplausibleAccount}
	}
	return nil
}
