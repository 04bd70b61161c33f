package estorno

import (
	"fmt"

	"github.com/shopspring/decimal"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/scalar"
	"github.com/sagres-go/sagres/internal/wire"
	"github.com/sagres-go/sagres/payload"
)

// Reversal is any element of this package, together with the type of the key of
// the document that it reverses. Go infers D.
type Reversal[T any, D comparable] interface {
	payload.Element[T]
	Document() D
}

// CheckBalances applies the court's balance rules before anything is sent: each
// reversal's document must be in amounts, and the reversals of a document must
// not add up to more than its amount. The sums are exact.
//
// state is every reversal that stands in one unidade gestora and exercício, not
// only today's changes; like [payload.Diff], CheckBalances ignores their actions.
// amounts has each document's amount before any reversal. Documents are matched
// with ==, optional fields included.
//
// The error is a *[payload.Error] with the court's rule IDs. An excess is
// reported once, at the reversal that takes the total over the amount. A repeated
// key or an invalid amount in state is reported instead of any balance.
func CheckBalances[T Reversal[T, D], D comparable](state []T, amounts map[D]payload.Amount) error {
	var (
		report  fault.Report
		element T
	)
	views := wire.Views(element.Descriptor())
	view := views[len(views)-1] // its key has every part
	view.IndexAll(&report, fault.Elementos, state)

	totals := map[D]decimal.Decimal{}
	for i := 0; i < len(state) && !report.Full(); i++ {
		name, amount, p := view.Amount(&state[i])
		if p != nil {
			report.Add(fault.Item(fault.Elementos, i).Field(name), p.Key(view.FullKey.String(&state[i])))
			continue
		}
		document := state[i].Document()
		totals[document] = totals[document].Add(amount.Decimal())
	}
	if report.Failed() {
		return asError(report.Faults())
	}

	running := map[D]decimal.Decimal{}
	for i := 0; i < len(state) && !report.Full(); i++ {
		at, document := fault.Item(fault.Elementos, i), state[i].Document()
		limit, known := amounts[document]
		if !known {
			report.Add(at, fault.NoSuchDocument(fmt.Sprint(document)).Rule(view.RuleIDs.UnknownDocument))
			continue
		}
		if p := scalar.InRange(limit.String()); p != nil {
			report.Add(at, p.Hint(fault.OfDocument(fmt.Sprint(document))))
			continue
		}
		total, unreported := totals[document]
		name, amount, _ := view.Amount(&state[i])
		running[document] = running[document].Add(amount.Decimal())
		if unreported && running[document].GreaterThan(limit.Decimal()) {
			p := fault.OverBalance(fmt.Sprint(document), payload.NewAmount(total).String(), limit.String())
			report.Add(at.Field(name), p.Rule(view.RuleIDs.BalanceExceeded))
			delete(totals, document)
		}
	}
	return asError(report.Errors())
}
