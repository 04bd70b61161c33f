package daily_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
	"github.com/sagres-go/sagres/payload/daily/dailytest"
)

// Credores in use come and go, queries are sometimes wrong, and an old journal may fail to load.
// The guards have their defaults, and the operator approves each right query once.
func TestTheGuardThroughThirtyMonths(t *testing.T) {
	seen := map[string]int{}
	for seed := range modelSeeds(t) {
		for _, size := range []int{2, 20} {
			t.Run(fmt.Sprintf("seed %d, %d rows", seed, size), func(t *testing.T) {
				m := &turnover{town: decemberTown(t, size, size), Rand: rand.New(rand.NewPCG(seed, uint64(size))), seen: seen, serial: 100, size: size}
				m.play()
			})
		}
	}
	for _, event := range []string{"approval", "empty query", "another body", "unread year"} {
		assert.Greater(t, seen[event], 3, event)
	}
}

type turnover struct {
	*town
	*rand.Rand
	seen         map[string]int
	serial, size int
}

func (m *turnover) play() {
	for month := range time.Month(30) {
		first := payload.NewDate(year+int(month/12), month%12+1, 1)
		if month%12 == 0 {
			m.report(addDays(first, -1))
		}
		for _, day := range []payload.Date{addDays(first, 1), addDays(first, 15)} {
			m.tryWrongQuery(day)
			m.edit(day)
			m.mayFailToLoad(day.Time().Year() - 1)
			m.report(day)
			m.Store = m.store
		}
	}
	m.report(addDays(testkit.Must(m.LastAccepted(m.t.Context())), 1))

	want := map[string]bool{}
	for _, r := range m.credores {
		want[r.Element.CPFCNPJ] = true
	}
	for _, r := range m.empenhos {
		want[r.Element.Credor] = true
	}
	has := map[string]bool{}
	for _, r := range slices.DeleteFunc(m.court.Records(), func(r dailytest.Record) bool { return r.Entity != "credor" }) {
		has[r.Key] = true
	}
	require.Equal(m.t, want, has, "the rows, and besides them only credores in use")
	require.Len(m.t, m.court.Records(), 1+len(has)+len(m.empenhos))
}

// report requires that a day is accepted with one approval at most, and then needs no other.
func (m *turnover) report(day payload.Date) {
	_, err := m.runOn(day)
	if errors.Is(err, daily.ErrTooManyDeletes) {
		require.NotEmpty(m.t, slices.DeleteFunc(m.approves(day).Envios, func(e daily.Envio) bool { return len(e.Payloads) == 0 }))
		m.seen["approval"]++
		m.closes(day, nil)
		m.closes(addDays(day, 1), nil)
		return
	}
	require.NoError(m.t, err)
}

func (m *turnover) newCredor() {
	m.serial++
	m.addCredor(m.serial)
}

// edit drops some credores, adds others, and gives some of them an empenho.
func (m *turnover) edit(day payload.Date) {
	dropped := []int{0, 1, 1, m.IntN(len(m.credores) + 1)}[m.IntN(4)]
	m.Shuffle(len(m.credores), func(i, j int) { m.credores[i], m.credores[j] = m.credores[j], m.credores[i] })
	m.credores = m.credores[dropped:]
	for wanted := 1 + m.IntN(m.size); len(m.credores) < wanted; {
		m.newCredor()
	}
	for _, r := range m.credores {
		if m.IntN(3) == 0 {
			m.serial++
			m.addEmpenhoOn(m.serial, day, r.Element.CPFCNPJ)
		}
	}
}

// tryWrongQuery may run a day with no credor, or with those of another body. It does not if the
// ERP has only one: that looks the same as a right query.
func (m *turnover) tryWrongQuery(day payload.Date) {
	if len(m.credores) == 1 || m.IntN(2) == 0 {
		return
	}
	own, before := m.credores, len(m.court.Envios())
	m.credores = nil
	if m.IntN(2) == 0 {
		m.seen["empty query"]++
	} else {
		for range 2 + m.IntN(20) {
			m.newCredor()
		}
		m.seen["another body"]++
	}
	m.mayFailToLoad(day.Time().Year() - 1)
	m.closes(day, daily.ErrTooManyDeletes)
	require.Len(m.t, m.court.Envios(), before)
	m.credores, m.Store = own, m.store
}

func (m *turnover) mayFailToLoad(failing int) {
	if m.IntN(5) == 0 {
		m.Store = failingFor(m.store, failing)
		m.seen["unread year"]++
	}
}
