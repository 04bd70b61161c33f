package wire_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/scalar"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/internal/wire"
	"github.com/sagres-go/sagres/payload"
)

// No schema has such an amount yet.
func TestAnAmountThatMayBeZeroIsWrittenAsJSON(t *testing.T) {
	type balance struct {
		saldo  payload.Amount
		action string
	}
	view := wire.Views(wire.Define(wire.Entity[balance]{
		Fields: map[string]wire.Field[balance]{
			"Saldo":  {Text: func(b *balance) *string { return scalar.Text(&b.saldo) }, Check: scalar.WholeCentavos},
			"Action": {Text: func(b *balance) *string { return &b.action }},
		},
		Layouts: []wire.Layout{{Members: []wire.Member{{Name: "valorSaldo", GoName: "Saldo", Rule: wire.Rule{Kind: wire.Amount, Tag: "gte=-1"}}}}},
	}))[0]
	for _, text := range []string{"0.00", "0.01", "-12.50"} {
		e, report := balance{saldo: testkit.Must(payload.ParseAmount(text))}, new(fault.Report)
		view.CheckElement(&wire.Checker{Report: report}, &e)
		require.False(t, report.Failed(), text)
		written := string(view.AppendElement(nil, &e))
		assert.Equal(t, `{"valorSaldo":`+text+`}`, written)
		assert.Len(t, written, view.ElementSize(&e, math.MaxInt))
	}

	// That text is not a number, so it is refused even if a rule lets it pass.
	assert.Equal(t, fault.Limit, scalar.WholeCentavos(scalar.OutOfRange).Faults()[0].Code)
}
