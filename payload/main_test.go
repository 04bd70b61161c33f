package payload_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
)

func TestMain(m *testing.M) { testkit.RunSeeded(m) }

var (
	// noon is 12:00 in Paraíba.
	noon = time.Date(2026, time.March, 2, 15, 0, 0, 0, time.UTC)
	july = payload.WithLayout(payload.Layout202607)
)

// empenho returns a valid element with the nth key, after the given edits.
func empenho(n int, edits ...func(*estorno.Empenho)) estorno.Empenho {
	e := estorno.Empenho{
		CodigoUnidadeOrcamentaria: "54321",
		NumeroEmpenho:             estorno.NumeroEmpenho(fmt.Sprintf("%07d", n)),
		NumeroEstornoEmpenho:      "0000001",
		DataEstornoEmpenho:        payload.NewDate(2026, time.March, 1),
		ValorEstornoEmpenho:       payload.Centavos(1050),
		Motivo:                    "Valor incorreto",
		Action:                    payload.ActionCreate,
	}
	for _, edit := range edits {
		edit(&e)
	}
	return e
}

func empenhos(n int, edits ...func(*estorno.Empenho)) []estorno.Empenho {
	all := make([]estorno.Empenho, n)
	for i := range all {
		all[i] = empenho(i+1, edits...)
	}
	return all
}

func update(e *estorno.Empenho) { e.Action = payload.ActionUpdate }

func remove(e *estorno.Empenho) { e.Action = payload.ActionDelete }

func motivo(s string) func(*estorno.Empenho) { return func(e *estorno.Empenho) { e.Motivo = s } }

func valor(s string) func(*estorno.Empenho) {
	return func(e *estorno.Empenho) { e.ValorEstornoEmpenho = testkit.Must(payload.ParseAmount(s)) }
}

func march(day int) func(*estorno.Empenho) {
	return func(e *estorno.Empenho) { e.DataEstornoEmpenho = payload.NewDate(2026, time.March, day) }
}

// outcome gives a parser's result as text, or its fault's code after "!".
func outcome[V fmt.Stringer](v V, err error) string { return testkit.Outcome(v.String(), err) }
