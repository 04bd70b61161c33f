package daily_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/contabancaria"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
	"github.com/sagres-go/sagres/payload/daily/dailytest"
)

// Credores and accounts are removed, merged, corrected and refused from December to January,
// with the default guards. The court may be slow, name what it refuses, or reopen no day.
func TestCredoresAndAccountsThroughTheMonthsAroundANewYear(t *testing.T) {
	for seed := range modelSeeds(t) {
		for n := range 4 {
			names, reopens := n&1 != 0, n&2 != 0
			t.Run(fmt.Sprintf("seed %d, names %t, reopens %t", seed, names, reopens), func(t *testing.T) {
				t.Parallel()
				m := &yearEnd{town: decemberTown(t, 30, 10), Rand: rand.New(rand.NewPCG(seed, uint64(n))), refused: map[string]bool{}, serial: 100}
				m.alwaysRefuses(m.refused, names)
				m.court.NoReopen, m.court.Delay = !reopens, m.IntN(2)
				m.play()
			})
		}
	}
}

type yearEnd struct {
	*town
	*rand.Rand
	refused map[string]bool // for ever
	serial  int
}

func (m *yearEnd) next() int { m.serial++; return m.serial }

func (m *yearEnd) play() {
	const firstDay, lastAccident, lastDay = 18, 42, 62
	for range 6 { // with fewer accounts, two changes of bank would rightly trip the guard
		m.buy(december(2), december(2))
	}
	require.NoError(m.t, m.runUntilDecided(december(2)))
	for day := firstDay; day <= lastDay; day++ {
		if day <= lastAccident {
			m.buy(december(day), december(day))
			for range m.IntN(3) {
				m.accident(day)
			}
		} else {
			m.court.NoReopen = false
		}
		before := len(m.court.Envios())
		err := m.runUntilDecided(december(day))
		for hour := 0; hour < 3 && testkit.Must(m.LastAccepted(m.t.Context())) != december(day); hour++ {
			m.now = m.now.Add(time.Hour) // the new day met a refusal that will pass
			err = m.runUntilDecided(december(day))
		}
		require.Equal(m.t, december(day), testkit.Must(m.LastAccepted(m.t.Context())), "%v", err)
		if day > 31 {
			_ = m.runUntilDecided(december(31))
		}

		sent := m.court.Envios()[before:]
		ofDay := slices.DeleteFunc(slices.Clone(sent), func(e daily.Envio) bool { return e.DayAccepted || e.Day != december(day) })
		// One each for a group's deletes, its updates and the new changes, two that will pass, and the last.
		require.LessOrEqual(m.t, len(ofDay), 6, "envios of a new day")
		require.Less(m.t, len(sent), 50)
		for _, e := range sent {
			require.NotContains(m.t, e.Verdict.Reason, "cadastro inexistente", "a record in use is deleted on %s", e.Day)
		}
		if day == lastDay {
			require.Equal(m.t, m.compare(), errors.Is(err, daily.ErrHeld), "%v", err)
			require.True(m.t, err == nil || errors.Is(err, daily.ErrHeld), "%v", err)
		}
	}
}

// runUntilDecided asks again as the example scheduler does.
func (m *yearEnd) runUntilDecided(day payload.Date) error {
	err := daily.ErrPending
	for calls := 0; errors.Is(err, daily.ErrPending); calls++ {
		require.Less(m.t, calls, 50)
		m.now = m.now.Add(5 * time.Minute)
		_, err = m.runOn(day)
	}
	require.NotErrorIs(m.t, err, daily.ErrTooManyDeletes)
	require.NotErrorIs(m.t, err, daily.ErrTooManyUpdates)
	return err
}

// buy adds a credor with its account and its empenho, and pays it.
func (m *yearEnd) buy(day, paid payload.Date) {
	n := m.next()
	m.addCredor(n)
	m.contasCredor = append(m.contasCredor, daily.Row[contabancaria.ContaCredor]{Ref: fmt.Sprint("a", n), Element: contabancaria.ContaCredor(contaCredor(cnpj(n), n))})
	m.addEmpenhoOn(n, day, cnpj(n))
	m.addPagamento(n, paid, n)
}

func (m *yearEnd) accident(day int) {
	i, j := m.IntN(len(m.credores)), m.IntN(len(m.contasCredor))
	c := &m.credores[i].Element
	account := &m.contasCredor[j].Element
	if m.isAwaited(c.CPFCNPJ, c.CPFCNPJ) || m.isAwaited(account.Key().String(), string(account.NumeroContaBancariaCredor)) {
		return
	}
	isRefused := m.IntN(3) == 0 && len(m.refused) < 3
	switch m.IntN(7) {
	case 0:
		c.Nome = fmt.Sprint("Papelaria ", m.next())
		if isRefused {
			m.refused["UPDATE "+c.CPFCNPJ] = true
		}
	case 1:
		if isRefused {
			m.refused["DELETE "+c.CPFCNPJ] = true
		}
		m.credores = slices.Delete(m.credores, i, i+1)
	case 2: // a corrected CNPJ, which the empenhos may follow
		old := c.CPFCNPJ
		c.CPFCNPJ = cnpj(m.next())
		for k := range m.empenhos {
			if e := &m.empenhos[k].Element; e.Credor == old && m.IntN(3) > 0 {
				e.Credor = c.CPFCNPJ
			}
		}
	case 3: // two rows are merged
		if other := (i + 1) % len(m.credores); !m.refused["UPDATE "+m.credores[other].Element.CPFCNPJ] {
			c.CPFCNPJ, c.Nome = m.credores[other].Element.CPFCNPJ, fmt.Sprint("Papelaria ", m.next())
			m.credores = slices.Delete(m.credores, other, other+1)
		}
	case 4: // the supplier changes bank
		account.NumeroContaBancariaCredor = contabancaria.NumeroConta(fmt.Sprint(m.next() + 5000))
	case 5: // a late purchase, perhaps of last year
		m.buy(december(day-3), december(day-3))
	default:
		m.court.RefuseNext(onPurpose)
	}
}

// isAwaited reports whether a row that is not sent yet could be left with no credor or account. That
// is so if the court lacks that record, or if only an unsent row of last year names it.
func (m *yearEnd) isAwaited(key, name string) bool {
	records := m.court.Records()
	hasRecord := slices.ContainsFunc(records, func(r dailytest.Record) bool { return r.Key == key })
	courtNames := slices.ContainsFunc(records, func(r dailytest.Record) bool {
		return r.Exercicio != 0 && strings.Contains(string(r.JSON()), `Credor":"`+name+`"`)
	})
	old := m.ofYear(year - 1)
	oldRowNames := slices.ContainsFunc(old.empenhos, func(r daily.CustomRow[Empenho]) bool { return r.Element.Credor == name }) ||
		slices.ContainsFunc(old.pagamentos, func(r daily.CustomRow[Fields]) bool { return r.Element["numeroContaBancariaCredor"] == name })
	return !hasRecord || oldRowNames && !courtNames
}

// compare checks that the court has the ERP's rows and, besides them, only records in use. The
// exception is a change that it always refuses, and compare reports whether there is one.
func (m *yearEnd) compare() (holds bool) {
	want, inUse := map[string]string{}, map[string]bool{}
	for _, r := range m.credores {
		want["credor "+r.Element.CPFCNPJ] = r.Element.Nome
	}
	for _, r := range m.contasCredor {
		want["conta-bancaria-credor "+r.Element.Key().String()] = ""
	}
	for _, r := range m.empenhos {
		want["empenho 02002/"+string(r.Element.Numero)] = r.Element.Credor
	}
	has, pagamentos := map[string]string{}, 0
	for _, r := range m.court.Records() {
		var e struct{ Nome, CPFCNPJCredor, NumeroContaBancariaCredor string }
		require.NoError(m.t, json.Unmarshal(r.JSON(), &e))
		inUse["credor "+e.CPFCNPJCredor] = true
		switch r.Entity {
		case "credor", "conta-bancaria-credor":
			has[r.Entity+" "+r.Key] = e.Nome
		case "empenho":
			has[r.Entity+" "+r.Key] = e.CPFCNPJCredor
		case "pagamento":
			inUse["account "+e.NumeroContaBancariaCredor], pagamentos = true, pagamentos+1
		}
	}
	require.Equal(m.t, len(m.pagamentos), pagamentos)

	for record := range want {
		require.Contains(m.t, has, record)
	}
	for record, value := range has {
		_, key, _ := strings.Cut(record, " ")
		parts := strings.Split(key, "/")
		isUsed := inUse[record] || len(parts) == 4 && inUse["account "+parts[1]]
		switch row, hasRow := want[record]; {
		case hasRow && row != value:
			require.True(m.t, m.refused["UPDATE "+key], "%s is never updated", record)
			holds = true
		case !hasRow && !isUsed:
			require.True(m.t, m.refused["DELETE "+key], "%s is never deleted", record)
			holds = true
		}
	}
	return holds
}
