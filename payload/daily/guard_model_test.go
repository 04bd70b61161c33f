package daily_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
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

// Several entities lose rows at once, an old journal may fail to load until the operator acts, and
// the operator does what each stop says.
func TestAnApprovalDeletesOnlyWhatItsStopListed(t *testing.T) {
	seen := map[string]int{}
	for seed := range 40 * *seeds {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			r := rand.New(rand.NewPCG(seed, 43))
			size := []int{4, 8, 30}[r.IntN(3)]
			m := &turnover{town: decemberTown(t, size, r.IntN(size+1)), Rand: r, seen: seen, serial: 100}
			day := december([]int{2, 32}[r.IntN(2)])
			m.closes(addDays(day, -1), nil)
			m.addRowsToLose(day)
			m.closes(day, nil)

			before := m.ledger
			m.credores, m.empenhos, m.contasCredor = someOf(r, m.credores), someOf(r, m.empenhos), someOf(r, m.contasCredor)
			for range r.IntN(4) {
				m.newCredor()
			}
			for n := range 3 {
				m.obey(addDays(day, 1+n), before)
			}
		})
	}
	for _, event := range []string{"approval", "several entities", "rows again", "unread year"} {
		assert.Positive(t, seen[event], event)
	}
	t.Log(seen)
}

func (m *turnover) addRowsToLose(day payload.Date) {
	for n := range m.IntN(30) {
		credor := m.credores[m.IntN(len(m.credores))].Element.CPFCNPJ
		m.addEmpenhoOn(1000+n, day, credor)
		if m.IntN(3) == 0 {
			m.contasCredor = append(m.contasCredor, named(" ", rowsOf(contaCredor(credor, 1+n)))...)
		}
	}
}

// someOf returns all of the rows, none, or a random part.
func someOf[Row any](r *rand.Rand, rows []Row) []Row {
	lost := []float64{0, 1, r.Float64(), r.Float64()}[r.IntN(4)]
	return slices.DeleteFunc(slices.Clone(rows), func(Row) bool { return r.Float64() < lost })
}

var listedEntity = regexp.MustCompile(`([a-z-]+) has no row for (\d+) of`)

// obey runs a day, and does what each stop says until the day is accepted. before has the rows to give again.
func (m *turnover) obey(day payload.Date, before ledger) {
	m.mayFailToLoad(day.Time().Year() - 1)
	_, err := m.runOn(day)
	m.Store = m.store
	for stops := 0; errors.Is(err, daily.ErrTooManyDeletes); stops++ {
		require.Less(m.t, stops, 3, err)
		if strings.Contains(err.Error(), "give the rows again for credor,") {
			m.seen["rows again"]++
			m.credores = before.credores
			_, err = m.runOn(day)
			continue
		}
		m.seen["approval"]++
		if stops > 0 {
			m.seen["second stop"]++
		}
		err = m.approveListed(day, err)
	}
	require.NoError(m.t, err)

	restored := m.Reporter
	restored.MaxDeletes = 0
	if _, err := restored.Plan(m.t.Context(), day, m.ofYear(day.Time().Year()).sources()...); err == nil {
		m.MaxDeletes = 0
	}
}

// approveListed raises the limit as a stop says, runs the day, and compares the deletes with the stop's list.
func (m *turnover) approveListed(day payload.Date, stop error) error {
	listed := map[string]int{}
	for _, found := range listedEntity.FindAllStringSubmatch(stop.Error(), -1) {
		listed[found[1]] = testkit.Must(strconv.Atoi(found[2]))
	}
	if len(listed) > 1 {
		m.seen["several entities"]++
	}

	before := m.court.Records()
	m.MaxDeletes = advisedLimit(m.t, stop)
	_, err := m.runOn(day)
	after := m.court.Records()
	for _, r := range before {
		if !slices.Contains(after, r) {
			listed[r.Entity]--
			require.GreaterOrEqual(m.t, listed[r.Entity], 0, "%s %s was deleted after: %v", r.Entity, r.Key, stop)
		}
	}
	return err
}
