package daily_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
	"github.com/sagres-go/sagres/payload/daily/dailytest"
)

var seeds = flag.Uint64("seeds", 2, "how many seeds the model tests play with each kind of Ref")

// modelSeeds returns how many seeds a model test plays. With -short, it skips the test.
func modelSeeds(t *testing.T) uint64 {
	if testing.Short() {
		t.Skip("it is a model test")
	}
	return *seeds
}

// forEachWorld runs a model with each seed and kind of Ref, and checks that it met
// each of the named events.
func forEachWorld(t *testing.T, events []string, play func(w *world, corrections bool)) {
	total := map[string]int{}
	for seed := range modelSeeds(t) {
		for i, refs := range refKinds {
			t.Run(fmt.Sprint(refs, " ", seed), func(t *testing.T) {
				w := &world{Rand: rand.New(rand.NewPCG(seed, uint64(i))), t: t, refs: refs, seen: map[string]int{}}
				play(w, refs != rowNumber || seed%2 == 1)
				for event, n := range w.seen {
					total[event] += n
				}
			})
		}
	}
	for _, f := range flaws {
		events = append(events, string(f))
	}
	for _, event := range append(events, "corrected", "swapped", "all good") {
		assert.Greater(t, total[event], 3, event)
	}
}

// jobModel plays an ERP, a network and a disk against a Job.
type jobModel[T payload.Element[T]] struct {
	*table[T]
	office   *office[T]
	document func(T) (string, payload.Amount)
	queue    []daily.Outgoing // handed over, with no verdict yet
	planned  map[string]decimal.Decimal
}

var jobEvents = []string{"refused", "late", "lost", "unanswered", "disk", "layout"}

func TestAJobThroughMonthsOfAccidents(t *testing.T) {
	t.Run("empenho", func(t *testing.T) {
		forEachWorld(t, jobEvents, func(w *world, corrections bool) {
			m := jobModel[estorno.Empenho]{table: empenhoTable(w, corrections), office: newOffice(w.t, payload.LayoutV1)}
			m.document = func(e estorno.Empenho) (string, payload.Amount) {
				return string(e.NumeroEmpenho), e.ValorEstornoEmpenho
			}
			m.play()
		})
	})
	t.Run("pagamento resto, whose key changes with the layout", func(t *testing.T) {
		forEachWorld(t, jobEvents, func(w *world, corrections bool) {
			m := jobModel[estorno.PagamentoResto]{office: officeOf[estorno.PagamentoResto](w.t, payload.LayoutV1)}
			m.table = &table[estorno.PagamentoResto]{
				world: w, corrections: corrections,
				build: func(e *entry, number, text string) (estorno.PagamentoResto, error) {
					return resto(0, "7").NumeroEmpenho(strconv.Itoa(e.document)).NumeroEstorno(number).
						Data(e.day).Valor(decimal.New(e.reais, 0)).Motivo(text).Create()
				},
				read: func(e estorno.PagamentoResto) (string, string) {
					if m.office.Layout == payload.LayoutV1 {
						e.NumeroLiquidacao = ""
					}
					return e.Motivo, fmt.Sprint(e)
				},
			}
			m.document = func(e estorno.PagamentoResto) (string, payload.Amount) {
				return string(e.NumeroEmpenho), e.ValorEstornoPagamentoResto
			}
			m.play()
		})
	})
}

func empenhoTable(w *world, corrections bool) *table[estorno.Empenho] {
	return &table[estorno.Empenho]{
		world: w, corrections: corrections,
		build: func(e *entry, number, text string) (estorno.Empenho, error) {
			return reversal(0, 1, e.reais).Data(e.day).NumeroEmpenho(strconv.Itoa(e.document)).NumeroEstorno(number).Motivo(text).Create()
		},
		// In the July layout a record keeps its first day, and the court checks that.
		read: func(e estorno.Empenho) (string, string) { return e.Motivo, fmt.Sprint(e.Key(), e.ValorEstornoEmpenho) },
	}
}

func (m *jobModel[T]) play() {
	job := m.office
	job.MaxDeletes, job.Options = 100, []payload.Option{payload.MaxBytes(1000)}
	for day := range 60 {
		for range 5 {
			m.edit(func() payload.Date { return march(1 + m.IntN(4)) })
		}
		if m.started = day >= 28; day%12 == 11 {
			m.fix()
		}
		if m.IntN(12) == 0 && (m.corrections || m.refs != rowNumber) {
			job.Layout = map[payload.Layout]payload.Layout{payload.LayoutV1: payload.Layout202607, payload.Layout202607: payload.LayoutV1}[job.Layout]
			m.seen["layout"]++
			for _, e := range m.entries {
				e.corrected = true
			}
		}
		if day%2 == 0 {
			m.badDay()
		} else {
			m.goodDay()
		}
	}
}

func (m *jobModel[T]) records() []T { return dailytest.Elements[T](m.office.court.Records()) }

// totals adds up records by empenho.
func (m *jobModel[T]) totals(records []T) map[string]decimal.Decimal {
	totals := map[string]decimal.Decimal{}
	for _, r := range records {
		document, amount := m.document(r)
		totals[document] = totals[document].Add(amount.Decimal())
	}
	return totals
}

// plan makes a plan, and notes how high each balance may go on the way.
func (m *jobModel[T]) plan() *daily.Plan[T] {
	rows, _ := m.rows()
	plan := m.office.plan(rows)
	m.planned = m.totals(plan.State)
	return plan
}

// take is the court accepting a payload.
func (m *jobModel[T]) take(ctx context.Context, out daily.Outgoing) error {
	before := m.totals(m.records())
	err := m.office.send(ctx, out)
	for document, total := range m.totals(m.records()) {
		overdrew := total.GreaterThan(before[document]) && total.GreaterThan(m.planned[document])
		require.False(m.t, overdrew, "empenho %s went to %v, and the plan leaves %v", document, total, m.planned[document])
	}
	return err
}

var errNetwork = errors.New("connection reset")

func (m *jobModel[T]) post(ctx context.Context, out daily.Outgoing) error {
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

// failingDisk fails some appends, and stores half of those even so.
func (w *world) failingDisk(int) (failed, stored bool) {
	if failed = w.IntN(15) == 0; failed {
		w.seen["disk"]++
	}
	return failed, w.IntN(2) == 0
}

func (m *jobModel[T]) badDay() {
	job := m.office
	job.store.fails = m.failingDisk
	if err := m.plan().Send(m.t.Context(), m.post); err != nil {
		require.True(m.t, errors.Is(err, errDisk) || errors.Is(err, errNetwork) || errors.Is(err, daily.ErrRefused) || errors.Is(err, daily.ErrHeld), err)
	}
	// The court works through its queue, and refuses all after a first refusal.
	for _, out := range m.queue[:m.IntN(len(m.queue)+1)] {
		require.NoError(m.t, m.take(m.t.Context(), out))
	}
	m.queue = nil
	for pending := job.pending(); len(pending) > 0; pending = job.pending() {
		out := pending[m.IntN(len(pending))]
		if err := job.Settle(m.t.Context(), out.Timestamp, job.took(out)); err != nil {
			require.ErrorIs(m.t, err, errDisk)
		}
	}
	job.store.fails = nil
	require.Equal(m.t, m.records(), job.state())
}

func (m *jobModel[T]) goodDay() {
	before, plan := m.records(), m.plan()
	err := plan.Send(m.t.Context(), m.take)
	if _, good := m.rows(); len(good) < len(m.entries) {
		require.ErrorIs(m.t, err, daily.ErrHeld)
	} else {
		require.NoError(m.t, err)
	}
	m.verify(before, m.records(), false)
	require.Equal(m.t, plan.State, m.records())
	require.Equal(m.t, plan.State, m.office.state())
	if m.protects() && m.refs != rowNumber {
		require.Empty(m.t, m.plan().Changes, "a second run")
	}
}
