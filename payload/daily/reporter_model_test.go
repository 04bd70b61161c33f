package daily_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/contabancaria"
	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
	"github.com/sagres-go/sagres/payload/daily/dailytest"
)

func TestAReporterThroughMonthsOfAccidents(t *testing.T) {
	events := []string{"refused by name", "refused whole", "late", "lost", "unanswered", "no verdict", "disk", "panic", "overdrawn", "missed", "further envio"}
	forEachWorld(t, events, func(w *world, corrections bool) { newReporterModel(w, corrections).play() })
}

// books are the reversals of one year.
type books struct {
	empenhos    *table[estorno.Empenho]
	liquidacoes *table[estorno.Liquidacao]
}

// reporterModel plays an ERP, a court, a network and a disk against a Reporter. It
// is the Reporter's Court.
type reporterModel struct {
	*world
	daily.Reporter
	store     *memory
	court     *dailytest.Court
	now       time.Time
	years     map[int]books
	contas    *table[contabancaria.Conta]
	accidents bool
}

const documentAmount = 330 // reais; the ERP's reversals sometimes exceed it

func newReporterModel(w *world, corrections bool) *reporterModel {
	m := &reporterModel{world: w, store: newMemory(), court: new(dailytest.Court), years: map[int]books{}}
	m.now = time.Date(2025, time.November, 25, 21, 0, 0, 0, time.UTC)
	m.Reporter = daily.Reporter{
		Store: m.store, UnidadeGestora: "201095", Layout: payload.Layout202607, Court: m, MaxDeletes: 100, MaxUpdates: 100,
		Options: []payload.Option{payload.MaxBytes(1000)}, RetryAfter: time.Hour, Now: func() time.Time { return m.now },
		Check: func(s daily.State) error {
			return checkDocuments(daily.Standing[estorno.Empenho](s), daily.Standing[estorno.Liquidacao](s))
		},
	}
	m.court.Check = func(records []dailytest.Record) error {
		for year := range m.years {
			records := inYear(records, year)
			require.NoError(w.t, checkDocuments(dailytest.Elements[estorno.Empenho](records), dailytest.Elements[estorno.Liquidacao](records)), "an envio overdraws")
		}
		return nil
	}
	for _, year := range []int{2025, 2026} {
		m.years[year] = books{empenhoTable(w, corrections), &table[estorno.Liquidacao]{
			world: w, corrections: corrections,
			build: func(e *entry, number, text string) (estorno.Liquidacao, error) {
				return liquidacao(e.document, 0, e.reais).NumeroEstorno(number).Motivo(text).Create()
			},
			read: func(e estorno.Liquidacao) (string, string) { return e.MotivoEstornoLiquidacao, fmt.Sprint(e) },
		}}
	}
	m.contas = &table[contabancaria.Conta]{
		world: w, corrections: corrections,
		build: func(e *entry, number, text string) (contabancaria.Conta, error) {
			return conta(0).Agencia(strconv.Itoa(e.document)).Numero(number).Descricao(text).Create()
		},
		read: func(c contabancaria.Conta) (string, string) { return c.DescricaoContaBancaria, fmt.Sprint(c) },
	}
	return m
}

func checkDocuments(empenhos []estorno.Empenho, liquidacoes []estorno.Liquidacao) error {
	ofEmpenhos, ofLiquidacoes := map[estorno.EmpenhoDocument]payload.Amount{}, map[estorno.LiquidacaoDocument]payload.Amount{}
	for _, e := range empenhos {
		ofEmpenhos[e.Document()] = payload.NewAmount(decimal.New(documentAmount, 0))
	}
	for _, e := range liquidacoes {
		ofLiquidacoes[e.Document()] = payload.NewAmount(decimal.New(documentAmount, 0))
	}
	return errors.Join(estorno.CheckBalances(empenhos, ofEmpenhos), estorno.CheckBalances(liquidacoes, ofLiquidacoes))
}

func inYear(records []dailytest.Record, year int) []dailytest.Record {
	return slices.DeleteFunc(slices.Clone(records), func(r dailytest.Record) bool { return r.Exercicio != year && r.Exercicio != 0 })
}

func (m *reporterModel) today() payload.Date { return payload.CourtDate(m.now) }

// open returns the years whose books are open, with the last day of each.
func (m *reporterModel) open() (days []payload.Date) {
	if m.now.Year() == 2026 && m.now.YearDay() <= 15 {
		days = append(days, payload.NewDate(2025, time.December, 31))
	}
	return append(days, m.today())
}

func (m *reporterModel) sources(day payload.Date) []daily.Source {
	b := m.years[day.Time().Year()]
	empenhos, _ := b.empenhos.rows()
	liquidacoes, _ := b.liquidacoes.rows()
	sources := []daily.Source{daily.Rows(empenhos), daily.Rows(liquidacoes)}
	if contas, _ := m.contas.rows(); day == m.today() {
		sources = append(sources, daily.Rows(contas))
	}
	return sources
}

func (m *reporterModel) play() {
	require.NoError(m.t, m.Start(m.t.Context(), m.today(), m.sources(m.today())...))
	first := m.today()
	for day := 1; day <= 60; day++ {
		m.now, m.started = m.now.Add(24*time.Hour), day >= 28
		for _, last := range m.open() {
			recent := func() payload.Date {
				d := last.Time().AddDate(0, 0, -m.IntN(4)*m.IntN(3))
				if d.Year() != last.Time().Year() || payload.DateOf(d).Compare(first) < 0 {
					return last
				}
				return payload.DateOf(d)
			}
			b := m.years[last.Time().Year()]
			for range 3 {
				b.empenhos.edit(recent)
				b.liquidacoes.edit(recent)
			}
			if day%10 == 0 {
				b.empenhos.fix()
				b.liquidacoes.fix()
				m.contas.fix()
			}
		}
		switch m.contas.edit(m.today); {
		case day%2 == 0:
			m.quietDay()
		case m.IntN(5) == 0:
			m.seen["missed"]++
		default:
			m.badDay()
		}
	}
	m.verifyHistory(first)
}

type panicked struct{}

func (m *reporterModel) badDay() {
	m.accidents, m.store.fails = true, m.failingDisk
	for range 3 {
		for _, day := range m.open() {
			func() {
				defer func() {
					if r := recover(); r != nil && r != (panicked{}) {
						panic(r)
					}
				}()
				_, err := m.Run(m.t.Context(), day, m.sources(day)...)
				require.NotErrorIs(m.t, err, daily.ErrDamagedJournal)
				require.NotErrorIs(m.t, err, daily.ErrConflict)
			}()
		}
	}
	m.accidents, m.store.fails = false, nil
}

func (m *reporterModel) quietDay() {
	// What is pending came from other rows, so it is settled before the records are compared.
	for _, e := range append(testkit.Must(m.History(m.t.Context(), 2025)), testkit.Must(m.History(m.t.Context(), 2026))...) {
		for e.Verdict.Status == daily.Awaiting {
			if e.Verdict = testkit.Must(m.court.Verdict(m.t.Context(), e)); e.Verdict.Status != daily.Awaiting {
				require.NoError(m.t, m.Settle(m.t.Context(), e.Number, e.Verdict))
				m.now = m.now.Add(m.RetryAfter)
				defer func() { m.now = m.now.Add(-m.RetryAfter) }()
			}
		}
	}
	for _, day := range m.open() {
		year := day.Time().Year()
		before := inYear(m.court.Records(), year)
		report, err := m.Run(m.t.Context(), day, m.sources(day)...)
		if err != nil {
			require.ErrorIs(m.t, err, daily.ErrHeld)
		}
		overdrawn := slices.ContainsFunc(report.Findings, func(f daily.Finding) bool { return f.Code == payload.CodeBalanceExceeded })
		if overdrawn {
			m.seen["overdrawn"]++
		}
		after, b := inYear(m.court.Records(), year), m.years[year]
		b.empenhos.verify(dailytest.Elements[estorno.Empenho](before), dailytest.Elements[estorno.Empenho](after), overdrawn)
		b.liquidacoes.verify(dailytest.Elements[estorno.Liquidacao](before), dailytest.Elements[estorno.Liquidacao](after), overdrawn)
		if day == m.today() {
			m.contas.verify(dailytest.Elements[contabancaria.Conta](before), dailytest.Elements[contabancaria.Conta](after), false)
		}
		for i, e := range report.Envios {
			require.Equal(m.t, daily.Accepted, e.Verdict.Status, e.Verdict.Reason)
			if i > 0 && e.Day.Compare(report.Envios[i-1].Day) < 0 {
				m.seen["further envio"]++
			}
		}
	}
}

func (m *reporterModel) Submit(ctx context.Context, e daily.Envio) (string, error) {
	m.verifyDays(e)
	luck := m.IntN(16)
	switch {
	case !m.accidents:
	case luck < 2 && len(e.Payloads) > 0:
		out := e.Payloads[m.IntN(len(e.Payloads))]
		m.court.RefuseNext(onPurpose, daily.Refusal{Entity: out.Entity, Key: out.Keys[m.IntN(len(out.Keys))]})
		m.seen["refused by name"]++
	case luck == 2:
		m.court.RefuseNext(onPurpose)
		m.seen["refused whole"]++
	case luck == 3:
		m.court.DelayNext(2)
		m.seen["late"]++
	case luck == 4:
		m.court.LoseNext()
		m.seen["lost"]++
	case luck == 5:
		m.court.LoseNextReply()
		m.seen["unanswered"]++
	case luck == 6:
		m.seen["panic"]++
		defer panic(panicked{})
	}
	return m.court.Submit(ctx, e)
}

const onPurpose = "refused on purpose"

func (m *reporterModel) Verdict(ctx context.Context, e daily.Envio) (daily.Verdict, error) {
	if m.accidents && m.IntN(16) == 0 {
		m.seen["no verdict"]++
		return daily.Verdict{}, errNetwork
	}
	return m.court.Verdict(ctx, e)
}

// verifyDays checks that each reversal is created under its row's day. The court
// checks that it then stays there.
func (m *reporterModel) verifyDays(e daily.Envio) {
	b := m.years[e.Day.Time().Year()]
	days := map[string]payload.Date{}
	for _, row := range slices.Concat(b.empenhos.entries, b.liquidacoes.entries) {
		days[row.text()] = row.day
	}
	for _, out := range e.Payloads {
		for _, element := range elementsIn(out) {
			if text := element.Motivo + element.MotivoEstornoLiquidacao; element.Action == payload.ActionCreate && text != "" {
				require.Equal(m.t, days[text], e.Day, text)
			}
		}
	}
}

// verifyHistory checks that the journal has what the court got, that the court never
// had a reason of its own to refuse, and that no day after the first was left out.
func (m *reporterModel) verifyHistory(last payload.Date) {
	history := append(testkit.Must(m.History(m.t.Context(), 2025)), testkit.Must(m.History(m.t.Context(), 2026))...)
	slices.SortFunc(history, func(a, b daily.Envio) int { return a.Number - b.Number })
	history = slices.DeleteFunc(history, func(e daily.Envio) bool { return e.Verdict.Status == daily.NotReceived })
	received := m.court.Envios()
	require.Len(m.t, history, len(received))
	for i, e := range received {
		require.Contains(m.t, []string{"", onPurpose}, e.Verdict.Reason)
		require.Equal(m.t, []any{e.Payloads, e.Protocol, e.Verdict.Status}, []any{history[i].Payloads, history[i].Protocol, history[i].Verdict.Status})
		if e.Verdict.Status == daily.Accepted && e.Day.Compare(last) > 0 {
			require.Equal(m.t, payload.DateOf(last.Time().AddDate(0, 0, 1)), e.Day)
			last = e.Day
		}
	}
	require.Equal(m.t, m.today(), last)
}
