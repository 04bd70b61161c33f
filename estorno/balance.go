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

// CheckBalances applies the court's rules on one entity's reversals before
// anything is sent: each reversal's document must be in amounts, and the reversals
// of a document must not add up to more than its amount. The sums are exact.
//
// It does not look at the documents below that one. If 80 of an empenho of 100 is
// liquidated, it accepts a reversal of 50, which the court refuses. [Chain] finds that.
//
// state is every current reversal of one unidade gestora and exercício, not
// only today's changes; like [payload.Diff], CheckBalances ignores their actions.
// amounts has each document's amount before any reversal. Documents are matched
// with ==, optional fields included, so make the keys with a builder, as [EmpenhoBuilder.Document]
// does. For a [RetencaoResto], give the sum of the payment's retenções of that type.
//
// The error is a *[payload.Error] with the court's rule IDs. An excess is
// reported once, at the reversal that takes the total over the amount. A repeated
// key or an invalid amount in state is reported instead of any balance.
func CheckBalances[T Reversal[T, D], D comparable](state []T, amounts map[D]payload.Amount) error {
	var report fault.Report
	checkBalances(&report, fault.Elementos, state, amounts)
	return asError(report.Errors())
}

// checkBalances reports at the pointer list. It returns how much is reversed of
// each document, or nil if the state is too faulty to tell.
func checkBalances[T Reversal[T, D], D comparable](report *fault.Report, list string, state []T, amounts map[D]payload.Amount) map[D]decimal.Decimal {
	var element T
	// That layout's keys have every part. It is fixed, so that a later one changes no fault.
	view, absent := wire.Open(element.Descriptor(), string(payload.Layout202607))
	if absent != nil {
		view, _ = wire.Open(element.Descriptor(), "")
	}
	add := func(i int, at fault.Location, p *fault.Problem) {
		report.Add(at, p.Key(view.FullKey.String(&state[i])))
	}

	before := report.Mark()
	view.IndexAll(report, list, state)
	totals := make(map[D]decimal.Decimal, len(state))
	running := make([]decimal.Decimal, len(state)) // each document's total, up to and with each reversal
	for i := 0; i < len(state) && !report.Full(); i++ {
		name, amount, p := view.Amount(&state[i])
		if p != nil {
			add(i, fault.Item(list, i).Field(name), p)
			continue
		}
		document := state[i].Document()
		running[i] = amount.Decimal()
		if total, ok := totals[document]; ok {
			running[i] = running[i].Add(total)
		}
		totals[document] = running[i]
	}
	if report.Mark() != before || report.Full() {
		return nil
	}

	exceeded := map[D]bool{}
	for i := 0; i < len(state) && !report.Full(); i++ {
		at, document := fault.Item(list, i), state[i].Document()
		limit, known := amounts[document]
		switch p := scalar.InRange(limit.String()); {
		case !known:
			add(i, at, fault.NoSuchDocument(fmt.Sprint(document)).Rule(view.RuleIDs.UnknownDocument))
		case p != nil:
			add(i, at, p.Hint(fault.OfDocument(fmt.Sprint(document))))
		case running[i].GreaterThan(limit.Decimal()) && !exceeded[document]:
			exceeded[document] = true
			name, _, _ := view.Amount(&state[i])
			p = fault.OverBalance(fmt.Sprint(document), payload.NewAmount(totals[document]).String(), limit.String())
			add(i, at.Field(name), p.Rule(view.RuleIDs.BalanceExceeded))
		}
	}
	return totals
}
