package daily_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/contabancaria"
	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
	"github.com/sagres-go/sagres/payload/daily/dailytest"
	"github.com/sagres-go/sagres/payload/daily/internal/calendar"
)

// The court of this model wants every parent, every credor and its account, and every balance, after each envio.
func TestWholeEnviosThroughMonthsOfAccidents(t *testing.T) {
	seen := map[string]int{}
	for seed := range 2 * modelSeeds(t) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			m := &chainModel{Rand: rand.New(rand.NewPCG(seed, 0)), t: t, seen: seen, store: newMemory(), peopleHaveRefs: seed%2 == 0}
			m.play()
		})
	}
	for _, event := range []string{
		"amount", "subtree", "renumbered", "held parent", "held child", "held credor", "corrected CNPJ", "unused credor", "late row",
		"named", "whole", "lost", "unanswered", "disk", "equal",
	} {
		assert.Greater(t, seen[event], 3, event)
	}
}

// node is an empenho, a liquidação, a pagamento, or a reversal of an empenho.
type node struct {
	id, number, reais int
	day               payload.Date
	parent            *node
	credor            *person // of the empenho
	isReversal, held  bool
}

// person is a credor. It has one account, whose number is its id.
type person struct {
	id, cnpj int
	held     bool
}

func (n *node) numbers() []int {
	if n.parent == nil {
		return []int{n.number}
	}
	return append(n.parent.numbers(), n.number)
}

func (n *node) isUnder(other *node) bool { return n != nil && (n == other || n.parent.isUnder(other)) }

func (n *node) text() string { return fmt.Sprint("Lançamento ", n.id) }

type chainModel struct {
	*rand.Rand
	daily.Reporter
	t         *testing.T
	seen      map[string]int
	store     *memory
	court     *dailytest.Court
	now       time.Time
	nodes     []*node
	people    []*person
	serial    int
	accidents bool

	peopleHaveRefs bool
}

// needing returns one of the test's entities with a need.
func needing(c daily.Custom[document], entity string, fields ...string) daily.Custom[document] {
	c.Needs = []daily.Need{{Entity: entity, Fields: fields}}
	return c
}

func (m *chainModel) today() payload.Date { return payload.CourtDate(m.now) }

// used returns how much of a node's amount those under it take.
func (m *chainModel) used(parent *node) (reais int) {
	for _, n := range m.nodes {
		if n.parent == parent {
			reais += n.reais
		}
	}
	return reais
}

// add adds a row of today, which often takes all that is left of its parent.
func (m *chainModel) add() {
	m.serial++
	n := &node{id: m.serial, number: m.serial, reais: 100, day: m.today()}
	if i := m.IntN(len(m.nodes) + 3); i < len(m.nodes) {
		n.parent = m.nodes[i]
		left := n.parent.reais - m.used(n.parent)
		if left == 0 || n.parent.isReversal || len(n.numbers()) > len(levels) {
			return
		}
		n.reais, n.isReversal = min(left, 1+m.IntN(2*left)), n.parent.parent == nil && m.IntN(4) == 0
		n.credor = n.parent.credor
	} else if i := m.IntN(len(m.people) + 3); i < len(m.people) {
		n.credor = m.people[i]
	} else {
		n.credor = m.addPerson()
	}
	if n.parent == nil && len(m.nodes) > 0 && m.IntN(3) == 0 {
		n.day = m.nodes[0].day
		m.seen["late row"]++
	}
	m.nodes = append(m.nodes, n)
}

func (m *chainModel) addPerson() *person {
	m.serial++
	m.people = append(m.people, &person{id: m.serial, cnpj: m.serial})
	return m.people[len(m.people)-1]
}

// correctPeople corrects a credor's CNPJ, and so in every row that names it, or removes one that no row names.
func (m *chainModel) correctPeople() {
	i := m.IntN(len(m.people))
	if slices.ContainsFunc(m.nodes, func(n *node) bool { return n.credor == m.people[i] }) {
		m.serial++
		m.people[i].cnpj = m.serial
		m.seen["corrected CNPJ"]++
	} else {
		m.people = slices.Delete(m.people, i, i+1)
		m.seen["unused credor"]++
	}
}

// correct makes one correction that keeps the ERP's balances.
func (m *chainModel) correct() {
	n := m.nodes[m.IntN(len(m.nodes))]
	switch m.IntN(6) {
	case 0:
		m.nodes = slices.DeleteFunc(m.nodes, func(other *node) bool { return other.isUnder(n) })
		m.seen["subtree"]++
	case 1, 2:
		m.serial++
		n.number = m.serial
		m.seen["renumbered"]++
	case 3: // the same raise at each level above
		raise := 1 + m.IntN(50)
		for ; n != nil; n = n.parent {
			n.reais += raise
		}
		m.seen["amount"]++
	default: // and the same cut
		cut := m.IntN(max(1, n.reais-m.used(n)))
		for ; n != nil && n.reais > cut; n = n.parent {
			n.reais -= cut
		}
		m.seen["amount"]++
	}
}

func (m *chainModel) sources() []daily.Source {
	var (
		people    []daily.CustomRow[Credor]
		accounts  []daily.Row[contabancaria.ContaCredor]
		reversals []row
		rows      = make([][]daily.CustomRow[document], len(levels))
	)
	for _, n := range m.nodes {
		numbers, ref, err := n.numbers(), strconv.Itoa(n.id), map[bool]error{true: errDisk}[n.held]
		if n.isReversal {
			e := testkit.Must(reversal(n.number, 1, int64(n.reais)).NumeroEmpenho(strconv.Itoa(numbers[0])).Data(n.day).Motivo(n.text()).Create())
			reversals = append(reversals, row{Ref: ref, Element: e, Err: err})
			continue
		}
		d := documentAt(numbers, n.reais)
		if d.Text = n.text(); n.parent == nil {
			d.Credor = cnpj(n.credor.cnpj)
		} else if d.Pagamento != "" {
			d.Conta = strconv.Itoa(n.credor.id)
		}
		rows[len(numbers)-1] = append(rows[len(numbers)-1], daily.CustomRow[document]{Ref: ref, Day: n.day, Element: d, Err: err})
	}
	for _, p := range m.people {
		ref := map[bool]string{true: strconv.Itoa(p.id)}[m.peopleHaveRefs]
		people = append(people, daily.CustomRow[Credor]{Ref: ref, Element: Credor{CPFCNPJ: cnpj(p.cnpj)}, Err: map[bool]error{true: errDisk}[p.held]})
		accounts = append(accounts, daily.Row[contabancaria.ContaCredor]{Ref: ref, Element: contabancaria.ContaCredor(contaCredor(cnpj(p.cnpj), p.id))})
	}
	return []daily.Source{
		credorEntity.Rows(people), daily.Rows(accounts), needing(empenhos, "credor", "credor").Rows(rows[0]), liquidacoes.Rows(rows[1]),
		needing(pagamentos, "conta-bancaria-credor", "", "conta", "", "").Rows(rows[2]), daily.Rows(reversals),
	}
}

// checkChain applies the rules on parents and balances.
func checkChain(documents []document, reversals []estorno.Empenho) error {
	c := estorno.Chain{
		Empenhos: map[estorno.EmpenhoDocument]payload.Amount{}, Liquidacoes: map[estorno.LiquidacaoDocument]payload.Amount{},
		Pagamentos: map[estorno.PagamentoDocument]payload.Amount{}, EstornosEmpenho: reversals,
	}
	for _, d := range documents {
		uo, empenho, liquidacao := estorno.CodigoUnidadeOrcamentaria(d.UO), estorno.NumeroEmpenho(d.Empenho), estorno.NumeroLiquidacao(d.Liquidacao)
		switch amount := payload.NewAmount(decimal.RequireFromString(string(d.Valor))); {
		case d.Pagamento != "":
			c.Pagamentos[estorno.PagamentoDocument{
				CodigoUnidadeOrcamentaria: uo, NumeroEmpenho: empenho, NumeroLiquidacao: liquidacao, NumeroPagamento: estorno.NumeroPagamento(d.Pagamento),
			}] = amount
		case d.Liquidacao != "":
			c.Liquidacoes[estorno.LiquidacaoDocument{CodigoUnidadeOrcamentaria: uo, NumeroEmpenho: empenho, NumeroLiquidacao: liquidacao}] = amount
		default:
			c.Empenhos[estorno.EmpenhoDocument{CodigoUnidadeOrcamentaria: uo, NumeroEmpenho: empenho}] = amount
		}
	}
	return c.Check()
}

// courtCheck is the court's own. A missing parent, credor or account fails the test, and a balance is only refused.
func (m *chainModel) courtCheck(records []dailytest.Record) error {
	var documents []document
	people, accounts, texts := map[string]bool{"": true}, map[string]bool{"": true}, map[string]bool{}
	for _, r := range records {
		if r.Entity == credorEntity.Name {
			people[r.Key] = true
		}
	}
	for _, account := range dailytest.Elements[contabancaria.ContaCredor](records) {
		require.True(m.t, people[string(account.CPFCNPJCredor)], "%s has no credor", account.Key())
		accounts[string(account.NumeroContaBancariaCredor)] = true
	}
	for _, r := range records {
		var d document
		require.NoError(m.t, json.Unmarshal(r.JSON(), &d))
		if d.Text != "" {
			require.True(m.t, people[d.Credor] && accounts[d.Conta], "%s has no credor or no account", r.Key)
			require.False(m.t, texts[d.Text], "%s is repeated", d.Text)
			documents, texts[d.Text] = append(documents, d), true
		}
	}
	err := checkChain(documents, dailytest.Elements[estorno.Empenho](records))
	require.False(m.t, err != nil && testkit.Faults(err).Has(payload.CodeUnknownDocument), "%v", err)
	return err
}

// atCourt returns the key, the amount, the day and the credor of the record with each text.
func (m *chainModel) atCourt() map[string]string {
	found := map[string]string{}
	for _, r := range m.court.Records() {
		var e struct {
			Historico, Motivo, Credor  string
			Valor, ValorEstornoEmpenho json.Number
		}
		require.NoError(m.t, json.Unmarshal(r.JSON(), &e))
		if r.Exercicio != 0 {
			found[e.Historico+e.Motivo] = fmt.Sprint(r.Key, " ", strings.TrimSuffix(string(e.Valor+e.ValorEstornoEmpenho), ".00"), " ", r.Day, " ", e.Credor)
		}
	}
	return found
}

func (m *chainModel) play() {
	m.now, m.court = march(1).Time(), &dailytest.Court{Undated: []string{credorEntity.Name}, Check: m.courtCheck}
	m.Reporter = daily.Reporter{
		Store: m.store, UnidadeGestora: "201095", Court: m, MaxDeletes: 100, MaxUpdates: 100, Now: func() time.Time { return m.now },
		Options: []payload.Option{payload.MaxBytes(1000)},
		Check: func(s daily.State) error {
			return checkChain(slices.Concat(empenhos.Standing(s), liquidacoes.Standing(s), pagamentos.Standing(s)), daily.Standing[estorno.Empenho](s))
		},
	}
	require.NoError(m.t, m.Start(m.t.Context(), m.today(), m.sources()...))
	for range 20 {
		m.nextDay()
		m.correct()
		for _, n := range m.nodes {
			if n.held = m.IntN(8) == 0; n.held {
				m.seen[map[bool]string{true: "held parent", false: "held child"}[n.parent == nil]]++
			}
		}
		m.correctPeople()
		for _, p := range m.people {
			if p.held = m.IntN(4) == 0; p.held {
				m.seen["held credor"]++
			}
		}
		m.runWithHeldRows()

		for _, p := range m.people {
			p.held = false
		}
		for _, n := range m.nodes {
			n.held = false
		}
		m.nextDay()
		m.accidents, m.store.fails = true, (&world{Rand: m.Rand, seen: m.seen}).failingDisk
		for range 4 {
			m.now = m.now.Add(11 * time.Minute)
			require.NotErrorIs(m.t, second(m.Run(m.t.Context(), m.today(), m.sources()...)), daily.ErrConflict)
		}
		m.accidents, m.store.fails = false, nil
		m.nextDay()
		m.converge()
	}
	m.convergePeople()
}

// convergePeople checks that three more days take the old credores and accounts from the court.
func (m *chainModel) convergePeople() {
	for range 3 {
		m.now = m.now.Add(24 * time.Hour)
		m.converge()
	}
	require.Len(m.t, m.court.Records(), len(m.nodes)+2*(len(m.people)-1)) // the last has just been added
}

func (m *chainModel) nextDay() {
	m.now = calendar.Add(m.today(), 1).Time()
	m.add()
	m.add()
}

// runWithHeldRows checks that the new day arrives, and that no row loses its record.
func (m *chainModel) runWithHeldRows() {
	before := m.atCourt()
	if _, err := m.Run(m.t.Context(), m.today(), m.sources()...); err != nil {
		require.ErrorIs(m.t, err, daily.ErrHeld)
	}
	require.Equal(m.t, m.today(), testkit.Must(m.LastAccepted(m.t.Context())))
	after := m.atCourt()
	for _, n := range m.nodes {
		require.False(m.t, before[n.text()] != "" && after[n.text()] == "", "%s is lost", n.text())
		require.False(m.t, n.held && before[n.text()] != after[n.text()], "%s is held", n.text())
	}
}

// converge checks that three runs make the court's records the ERP's rows.
func (m *chainModel) converge() {
	err := errors.New("not run")
	for tries := 0; err != nil; tries++ {
		require.Less(m.t, tries, 3, "%v", err)
		_, err = m.Run(m.t.Context(), m.today(), m.sources()...)
		m.now = m.now.Add(12 * time.Hour)
	}
	want := map[string]string{}
	for _, n := range m.nodes {
		key := "02002"
		for _, number := range n.numbers() {
			key += fmt.Sprintf("/%07d", number)
		}
		want[n.text()] = fmt.Sprint(key, " ", n.reais, " ", n.day, " ", map[bool]string{true: cnpj(n.credor.cnpj)}[n.parent == nil])
	}
	require.Equal(m.t, want, m.atCourt())
	m.seen["equal"]++

	m.addPerson()
	report, err := m.Run(m.t.Context(), testkit.Must(m.LastAccepted(m.t.Context())), m.sources()...)
	require.NoError(m.t, err)
	require.Empty(m.t, report.Envios, "a credor reopens a day")
}

func (m *chainModel) Submit(ctx context.Context, e daily.Envio) (string, error) {
	switch luck := m.IntN(10); {
	case !m.accidents:
	case luck == 0 && len(e.Payloads) > 0:
		out := e.Payloads[len(e.Payloads)-1]
		m.court.RefuseNext(onPurpose, daily.Refusal{Entity: out.Entity, Key: out.Keys[m.IntN(len(out.Keys))]})
		m.seen["named"]++
	case luck == 1:
		m.court.RefuseNext(onPurpose)
		m.seen["whole"]++
	case luck == 2:
		m.court.LoseNext()
		m.seen["lost"]++
	case luck == 3:
		m.court.LoseNextReply()
		m.seen["unanswered"]++
	}
	return m.court.Submit(ctx, e)
}

func (m *chainModel) Verdict(ctx context.Context, e daily.Envio) (daily.Verdict, error) {
	return m.court.Verdict(ctx, e)
}
