package daily_test

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/mockcourt"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
)

// entry is a reversal in the model's ERP. Its number is its position there.
type entry struct {
	day   int
	reais int64 // zero if there is no such reversal
	flaw  string
}

const (
	longText      = "long text"
	enteredTwice  = "entered twice"
	unreadableKey = "unreadable key"
)

// model plays an ERP, a network and a disk against the job.
type model[T payload.Element[T]] struct {
	*office[T]
	*rand.Rand
	erp    [24]entry
	build  func(document, number string, e entry, motivo string) (T, error)
	keyOf  func(n int, layout payload.Layout) string
	amount string // the field's name
	seen   map[string]int

	queue   []daily.Outgoing // handed over, with no verdict yet
	ceiling map[string]decimal.Decimal
}

func documentOf(n int) string { return strconv.Itoa(1 + n%3) }

func TestAYearOfAccidents(t *testing.T) {
	seen := map[string]int{}
	for seed := range uint64(12) {
		t.Run(fmt.Sprint("empenho ", seed), func(t *testing.T) {
			m := model[estorno.Empenho]{office: newOffice(t, payload.LayoutV1), amount: "valorEstornoEmpenho", seen: seen}
			m.build = func(document, number string, e entry, motivo string) (estorno.Empenho, error) {
				return reversal(0, e.day, e.reais).NumeroEmpenho(document).NumeroEstorno(number).Motivo(motivo).Create()
			}
			m.keyOf = func(n int, _ payload.Layout) string { return fmt.Sprintf("02002/%07s/%07d", documentOf(n), n) }
			m.play(seed)
		})
		t.Run(fmt.Sprint("pagamento resto ", seed), func(t *testing.T) {
			m := model[estorno.PagamentoResto]{
				office: officeOf[estorno.PagamentoResto](t, payload.LayoutV1, restoCourt()), amount: "valorEstornoPagamentoResto", seen: seen,
			}
			m.build = func(document, number string, e entry, motivo string) (estorno.PagamentoResto, error) {
				return resto(0, "7").NumeroEmpenho(document).NumeroEstorno(number).Data(march(e.day)).Valor(decimal.New(e.reais, 0)).Motivo(motivo).Create()
			}
			m.keyOf = func(n int, layout payload.Layout) string {
				liquidacao := map[payload.Layout]string{payload.Layout202607: "0000007"}[layout]
				return fmt.Sprintf("%d/02002/%07s/%s/0000001/%07d", year-1, documentOf(n), liquidacao, n)
			}
			m.play(seed)
		})
	}
	for _, what := range []string{longText, enteredTwice, unreadableKey, "refused", "late", "lost", "unanswered", "disk", "layout"} {
		assert.Greater(t, seen[what], 20, what)
	}
}

func (m *model[T]) play(seed uint64) {
	m.Rand = rand.New(rand.NewPCG(seed, 2026))
	m.MaxDeletes, m.Options = len(m.erp), []payload.Option{payload.MaxBytes(1000)}
	for day := range 60 {
		m.edit()
		if m.IntN(12) == 0 {
			m.Layout = map[payload.Layout]payload.Layout{payload.LayoutV1: payload.Layout202607, payload.Layout202607: payload.LayoutV1}[m.Layout]
			m.seen["layout"]++
		}
		if day%3 < 2 {
			m.badDay()
		} else {
			m.goodDay()
		}
	}
	for n := range m.erp {
		m.erp[n].flaw = ""
	}
	m.goodDay()
}

func (m *model[T]) edit() {
	for range 6 {
		switch e := &m.erp[m.IntN(len(m.erp))]; m.IntN(12) {
		case 0, 1:
			*e = entry{}
		case 2:
			e.flaw = []string{longText, longText, enteredTwice, unreadableKey}[m.IntN(4)]
		case 3:
			e.day = 1 + m.IntN(4)
		default:
			*e = entry{day: cmp.Or(e.day, 1+m.IntN(4)), reais: 1 + m.Int64N(120)}
		}
	}
}

func (m *model[T]) rows() []daily.Row[T] {
	var rows []daily.Row[T]
	for _, n := range m.Perm(len(m.erp)) {
		e, number, motivo := m.erp[n], strconv.Itoa(n), "Motivo"
		if e.reais == 0 {
			continue
		}
		switch m.seen[e.flaw]++; e.flaw {
		case longText:
			motivo = strings.Repeat("x", 501)
		case unreadableKey:
			number += "/26"
		}
		r := daily.Row[T]{Ref: number}
		r.Element, r.Err = m.build(documentOf(n), number, e, motivo)
		if rows = append(rows, r); e.flaw == enteredTwice {
			rows = append(rows, r)
		}
	}
	return rows
}

// totals adds up the court's records by empenho.
func (m *model[T]) totals(records map[string]mockcourt.Record) map[string]decimal.Decimal {
	totals := map[string]decimal.Decimal{}
	for key, r := range records {
		n, _ := strconv.Atoi(key[len(key)-7:])
		totals[documentOf(n)] = totals[documentOf(n)].Add(decimal.RequireFromString(r[m.amount]))
	}
	return totals
}

// planned makes a plan, and notes how high each balance may go on the way.
func (m *model[T]) planned() *daily.Plan[T] {
	plan := m.plan(m.rows())
	after := map[string]mockcourt.Record{}
	for _, e := range plan.State {
		switch e := any(e).(type) {
		case estorno.Empenho:
			after[e.Key().String()] = mockcourt.Record{m.amount: e.ValorEstornoEmpenho.String()}
		case estorno.PagamentoResto:
			after[e.Key().String()] = mockcourt.Record{m.amount: e.ValorEstornoPagamentoResto.String()}
		}
	}
	m.ceiling = m.totals(after)
	return plan
}

// take is the court accepting a payload.
func (m *model[T]) take(ctx context.Context, out daily.Outgoing) error {
	before := m.totals(m.court.Records)
	require.NoError(m.t, m.court.Send(ctx, out))
	for document, total := range m.totals(m.court.Records) {
		overdrew := total.GreaterThan(before[document]) && total.GreaterThan(m.ceiling[document])
		require.False(m.t, overdrew, "empenho %s went to %v, and the plan leaves %v", document, total, m.ceiling[document])
	}
	return nil
}

var errNetwork = errors.New("connection reset")

func (m *model[T]) post(ctx context.Context, out daily.Outgoing) error {
	switch luck := m.IntN(12); {
	case luck == 0 || len(m.queue) > 0: // the court keeps to the order
		m.queue = append(m.queue, out)
		m.seen["late"]++
		return daily.ErrAwaiting
	case luck == 1:
		m.seen["refused"]++
		return daily.ErrRefused
	case luck == 2:
		m.seen["lost"]++
		return errNetwork
	case luck == 3:
		m.seen["unanswered"]++
		return errors.Join(m.take(ctx, out), errNetwork)
	default:
		return m.take(ctx, out)
	}
}

func (m *model[T]) badDay() {
	m.store.fails = func(int) (failed, stored bool) {
		if failed = m.IntN(15) == 0; failed {
			m.seen["disk"]++
		}
		return failed, m.IntN(2) == 0
	}
	if err := m.planned().Send(m.t.Context(), m.post); err != nil {
		require.True(m.t, errors.Is(err, errDisk) || errors.Is(err, errNetwork) || errors.Is(err, daily.ErrRefused) || errors.Is(err, daily.ErrHeld), err)
	}
	// The court works through its queue, and refuses all after a first refusal.
	for _, out := range m.queue[:m.IntN(len(m.queue)+1)] {
		require.NoError(m.t, m.take(m.t.Context(), out))
	}
	m.queue = nil
	for pending := m.pending(); len(pending) > 0; pending = m.pending() {
		out := pending[m.IntN(len(pending))]
		if err := m.Settle(m.t.Context(), out.Timestamp, m.court.Has(out)); err != nil {
			require.ErrorIs(m.t, err, errDisk)
		}
	}
	m.store.fails = nil
	require.Len(m.t, m.state(), len(m.court.Records))
}

// goodDay holds the court to the ERP's good rows, and the held ones as last sent.
func (m *model[T]) goodDay() {
	before := maps.Clone(m.court.Records)
	plan := m.planned()
	err := plan.Send(m.t.Context(), m.take)

	var anyHeld, noDeletes bool
	for _, e := range m.erp {
		anyHeld = anyHeld || e.reais > 0 && e.flaw != ""
		noDeletes = noDeletes || e.reais > 0 && e.flaw == unreadableKey
	}
	require.Equal(m.t, anyHeld, errors.Is(err, daily.ErrHeld))
	require.Equal(m.t, anyHeld, err != nil)

	want := map[string]mockcourt.Record{}
	for n, e := range m.erp {
		key, asSent := m.keyOf(n, m.Layout), ""
		for _, layout := range []payload.Layout{payload.LayoutV1, payload.Layout202607} {
			if before[m.keyOf(n, layout)] != nil {
				asSent = m.keyOf(n, layout)
			}
		}
		waits := noDeletes && asSent != "" && asSent != key
		switch {
		case e.reais > 0 && e.flaw == "" && !waits:
			want[key] = maps.Clone(m.court.Records[key])
			require.NotNil(m.t, want[key], key)
			want[key][m.amount], want[key][mockcourt.Day] = fmt.Sprint(e.reais, ".00"), march(e.day).String()
			if _, isEmpenho := any(plan.State).([]estorno.Empenho); isEmpenho && m.Layout == payload.Layout202607 && asSent != "" {
				want[key][mockcourt.Day] = before[key][mockcourt.Day]
			}
		case asSent != "" && (e.reais > 0 || noDeletes):
			want[asSent] = before[asSent]
		}
	}
	require.Equal(m.t, want, m.court.Records)
	require.Equal(m.t, plan.State, m.state())
}
