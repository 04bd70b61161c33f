package estorno

import (
	"fmt"
	"maps"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/scalar"
	"github.com/sagres-go/sagres/payload"
)

// Chain has the spending documents of one unidade gestora in one exercício, from the
// empenhos down to the retenções, with the reversals at each level.
type Chain struct {
	// Every document, reversed or not, with its amount before any reversal. Make the keys
	// with a builder's Document, which pads them.
	Empenhos    map[EmpenhoDocument]payload.Amount
	Liquidacoes map[LiquidacaoDocument]payload.Amount
	Pagamentos  map[PagamentoDocument]payload.Amount
	Retencoes   map[RetencaoDocument]payload.Amount

	// Every current reversal, as daily.Standing returns them.
	EstornosEmpenho    []Empenho
	EstornosLiquidacao []Liquidacao
	EstornosPagamento  []Pagamento
	EstornosRetencao   []Retencao
}

// Check applies CheckBalances at each level, and then the rules by which the
// court consolidates a day. A document's net is its amount less its reversals,
// and must be at least the net of all the documents directly under it:
//
//	An empenho, of its liquidações   CONSOLIDACAO_DIARIO_LIQUIDADO_MAIOR_EMPENHO
//	A liquidação, of its pagamentos  CONSOLIDACAO_DIARIO_PAGO_MAIOR_LIQUIDACAO
//	A pagamento, of its retenções    CONSOLIDACAO_DIARIO_RETIDO_MAIOR_PAGAMENTO
//
// The error is a *[payload.Error]. A broken rule gives one fault, with the code
// [payload.CodeBalanceExceeded], the rule's ID, the document's key and both nets.
// A document whose parent is not given is a [payload.CodeUnknownDocument]. A rule
// is skipped if another fault makes its net amounts unknown.
//
// Sums are exact. The faults of reversals come first, in the order given, and then
// those of documents, level by level and by key.
func (c Chain) Check() error {
	var r fault.Report
	empenhos := newLevel(&r, "empenho", "/empenhos", c.Empenhos, "/estornosEmpenho", c.EstornosEmpenho)
	liquidacoes := newLevel(&r, "liquidação", "/liquidacoes", c.Liquidacoes, "/estornosLiquidacao", c.EstornosLiquidacao)
	pagamentos := newLevel(&r, "pagamento", "/pagamentos", c.Pagamentos, "/estornosPagamento", c.EstornosPagamento)
	retencoes := newLevel(&r, "retenção", "/retencoes", c.Retencoes, "/estornosRetencao", c.EstornosRetencao)

	cover(empenhos, liquidacoes, "liquidações", "CONSOLIDACAO_DIARIO_LIQUIDADO_MAIOR_EMPENHO", func(d LiquidacaoDocument) EmpenhoDocument {
		return EmpenhoDocument{d.CodigoUnidadeOrcamentaria, d.NumeroEmpenho}
	})
	cover(liquidacoes, pagamentos, "pagamentos", "CONSOLIDACAO_DIARIO_PAGO_MAIOR_LIQUIDACAO", func(d PagamentoDocument) LiquidacaoDocument {
		return LiquidacaoDocument{d.CodigoUnidadeOrcamentaria, d.NumeroEmpenho, d.NumeroLiquidacao}
	})
	cover(pagamentos, retencoes, "retenções", "CONSOLIDACAO_DIARIO_RETIDO_MAIOR_PAGAMENTO", func(d RetencaoDocument) PagamentoDocument {
		return PagamentoDocument{d.CodigoUnidadeOrcamentaria, d.NumeroEmpenho, d.NumeroLiquidacao, d.NumeroPagamento}
	})

	empenhos.report(&r)
	liquidacoes.report(&r)
	pagamentos.report(&r)
	retencoes.report(&r)
	return asError(r.Errors())
}

type document interface {
	comparable
	fmt.Stringer
}

// level is the documents of one kind.
type level[D document] struct {
	kind, path string
	balances   map[D]*balance
	problems   map[string][]*fault.Problem // by key string
}

// balance is a document's net, and the net of all those directly under it.
type balance struct{ net, under sum }

// sum is an amount that a fault may have made meaningless.
type sum struct {
	decimal.Decimal
	unknown bool
}

func newLevel[T Reversal[T, D], D document](r *fault.Report, kind, path string, amounts map[D]payload.Amount, statePath string, state []T) *level[D] {
	reversed := checkBalances(r, statePath+fault.Elementos, state, amounts)
	l := &level[D]{kind, path, make(map[D]*balance, len(amounts)), map[string][]*fault.Problem{}}
	balances := make([]balance, 0, len(amounts))
	for d, amount := range amounts {
		net := sum{amount.Decimal(), reversed == nil}
		p := scalar.InRange(amount.String())
		if p == nil && net.IsNegative() {
			p = fault.NotAboveZero(amount.String())
		}
		if p != nil {
			l.add(d, p.Hint(fault.OfDocument(d.String())))
			net.unknown = true
		} else if total, ok := reversed[d]; ok {
			net.Decimal = net.Sub(total)
			net.unknown = net.IsNegative()
		}
		balances = append(balances, balance{net: net})
		l.balances[d] = &balances[len(balances)-1]
	}
	return l
}

func (l *level[D]) add(d D, p *fault.Problem) {
	key := d.String()
	l.problems[key] = append(l.problems[key], p.Key(fault.Printable(key)))
}

func (l *level[D]) report(r *fault.Report) {
	for _, key := range slices.Sorted(maps.Keys(l.problems)) {
		for _, p := range l.problems[key] {
			r.Add(fault.List(l.path), p)
		}
	}
}

// cover applies the rule that each parent's net covers its children's.
func cover[P, C document](parents *level[P], children *level[C], plural, rule string, parentOf func(C) P) {
	for d, child := range children.balances {
		switch parent := parents.balances[parentOf(d)]; {
		case parent == nil:
			children.add(d, fault.NoParent(children.kind, d.String(), parents.kind, parentOf(d).String()))
		case child.net.unknown:
			parent.under.unknown = true
		case parent.under.IsZero():
			parent.under.Decimal = child.net.Decimal
		default:
			parent.under.Decimal = parent.under.Add(child.net.Decimal)
		}
	}
	for d, b := range parents.balances {
		if !b.net.unknown && !b.under.unknown && !b.under.IsZero() && b.under.GreaterThan(b.net.Decimal) {
			net, under := payload.NewAmount(b.net.Decimal), payload.NewAmount(b.under.Decimal)
			parents.add(d, fault.NotCovered(parents.kind, d.String(), net.String(), plural, under.String()).Rule(rule))
		}
	}
}
