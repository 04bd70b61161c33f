package daily_test

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
)

// These tests are about credores and accounts that only the records of another year name.

// december counts days from the start of December of last year, so december(32) is 1 January.
func december(day int) payload.Date { return addDays(payload.NewDate(year-1, time.December, 1), day-1) }

// ofYear returns the ERP's rows for a run of that year.
func (l ledger) ofYear(exercicio int) ledger {
	l.empenhos, l.liquidacoes, l.pagamentos = rowsOfYear(l.empenhos, exercicio), rowsOfYear(l.liquidacoes, exercicio), rowsOfYear(l.pagamentos, exercicio)
	l.estornosEmpenho = slices.DeleteFunc(slices.Clone(l.estornosEmpenho), func(r row) bool { return r.Day.Time().Year() != exercicio })
	return l
}

func rowsOfYear[T any](rows []daily.CustomRow[T], exercicio int) []daily.CustomRow[T] {
	return slices.DeleteFunc(slices.Clone(rows), func(r daily.CustomRow[T]) bool { return r.Day.Time().Year() != exercicio })
}

// decemberTown returns a town whose court has accepted 1 December of last year, with some
// credores. The first used of them have an empenho of the same number.
func decemberTown(t *testing.T, credores, used int) *town {
	w := &town{desk: newUnstartedDesk(t)}
	w.court.Undated, w.court.Check, w.now = []string{"credor", "ordenador"}, checkNames, december(1).Time()
	require.NoError(t, w.Start(t.Context(), december(0), w.sources()...))
	w.contas = rowsOf(conta(8))
	for n := 1; n <= credores; n++ {
		w.addCredor(n)
	}
	for n := 1; n <= used; n++ {
		w.addEmpenhoOn(n, december(1), cnpj(n))
	}
	w.closes(december(1), nil)
	return w
}

// runOn runs a day, no sooner than the midnight at its end.
func (w *town) runOn(day payload.Date) (daily.Report, error) {
	if end := addDays(day, 1).Time(); w.now.Before(end) {
		w.now = end
	}
	report, err := w.Run(w.t.Context(), day, w.ofYear(day.Time().Year()).sources()...)
	report.Findings = slices.DeleteFunc(report.Findings, func(f daily.Finding) bool { return f.Code == payload.CodeCheckDigits })
	return report, err
}

// closes is runOn, and checks the error.
func (w *town) closes(day payload.Date, want error) daily.Report {
	w.t.Helper()
	report, err := w.runOn(day)
	require.ErrorIs(w.t, err, want)
	return report
}

// watched is a store that lists the dated journals of empenhos that were read, and may fail on one.
type watched struct {
	daily.Store
	years []int
	fails func(year int) error
}

// failingFor returns a store that cannot load the empenhos of one year.
func failingFor(s daily.Store, failing int) daily.Store {
	return &watched{Store: s, fails: func(y int) error { return map[int]error{failing: errDisk}[y] }}
}

func (s *watched) Load(ctx context.Context, journal string) ([][]byte, error) {
	if digits, ok := strings.CutPrefix(journal, "empenho-201095-"); ok {
		y, _ := strconv.Atoi(digits)
		s.years = append(s.years, y)
		if s.fails != nil && s.fails(y) != nil {
			return nil, errDisk
		}
	}
	return s.Store.Load(ctx, journal)
}

func TestJanuaryGoesWhileLastYearsCredoresStay(t *testing.T) {
	for name, accident := range map[string]func(w *town, n int) error{
		"rows are lost": func(w *town, _ int) error {
			w.credores = w.credores[1:]
			return nil
		},
		"CNPJs are corrected and no day reopens": func(w *town, n int) error {
			w.court.NoReopen, w.credores[n].Element.CPFCNPJ, w.empenhos[n].Element.Credor = true, cnpj(900+n), cnpj(900+n)
			return daily.ErrRefused
		},
	} {
		t.Run(name, func(t *testing.T) {
			w := decemberTown(t, 500, 11)
			w.court.Check, w.MaxUpdates = nil, 11 // so it would delete a credor in use
			var want error
			for n := range 11 {
				want = accident(w, n)
				w.closes(december(2+n), want)
			}
			w.closes(december(31), want)

			report := w.closes(december(33), nil)
			assert.Equal(t, []string{"1:", "2:"}, outline(report.Envios))
			require.Len(t, withCode(report.Findings, payload.CodeChangeWaits), 11)
			assert.Contains(t, report.Findings[0].Message, fmt.Sprint(`the empenho with the key "02002/0000001" needs it, in `, year-1))

			w.credores = nil
			w.closes(december(34), daily.ErrTooManyDeletes)
		})
	}
}

func TestAnOverwrittenAccountCostsNoRefusalInAnyLaterYear(t *testing.T) {
	w := decemberTown(t, 1, 0)
	for n := range 4 { // the supplier changes bank each December
		day := payload.NewDate(year-1+n, time.December, 2)
		w.contasCredor = rowsOf(contaCredor(cnpj(1), 70+n))
		w.addEmpenhoOn(1, day, cnpj(1))
		w.addPagamento(1, day, 70+n)
		w.closes(day, nil)
		assert.Len(t, w.closes(payload.NewDate(year-1+n, time.December, 31), nil).Findings, n)
	}
	for _, e := range w.court.Envios() {
		require.Equal(t, daily.Accepted, e.Verdict.Status, e.Day)
	}
}

func TestASmallEntityMayReplaceItsOnlyRowEachYear(t *testing.T) {
	w := decemberTown(t, 1, 1)
	for n := 2; n <= 5; n++ {
		w.closes(payload.NewDate(year+n-3, time.December, 31), nil)
		day := payload.NewDate(year+n-2, time.January, 1)
		w.credores = nil
		w.addCredor(n)
		w.addEmpenhoOn(n, day, cnpj(n))
		assert.Len(t, w.closes(day, nil).Findings, n-1)
	}
	w.credores = nil
	w.closes(payload.NewDate(year+3, time.January, 2), daily.ErrTooManyDeletes)
}

func TestADeleteGoesOnceLastYearsRecordIsCorrected(t *testing.T) {
	w := decemberTown(t, 4, 1)
	w.credores = w.credores[1:]
	w.closes(december(31), nil)
	assert.Equal(t, []string{"1:"}, outline(w.closes(december(32), nil).Envios))
	w.empenhos[0].Element.Credor = cnpj(2)
	assert.Equal(t, []string{"1: UPDATE empenho 1"}, outline(w.closes(december(31), nil).Envios))
	assert.Equal(t, []string{"2: DELETE credor 1"}, outline(w.closes(december(33), nil).Envios))
}

func TestEarlierYearsAreReadOnlyForADeleteAndNewestFirst(t *testing.T) {
	w := decemberTown(t, 9, 1)
	w.closes(december(31), nil)
	for n := 2; n <= 4; n++ { // credor n is used only in the nth year
		day := payload.NewDate(year-2+n, time.January, 1)
		w.addEmpenhoOn(n, day, cnpj(n))
		w.closes(map[bool]payload.Date{true: day, false: payload.NewDate(year-2+n, time.December, 31)}[n == 4], nil)
	}
	store, all := &watched{Store: w.Store}, w.credores
	w.Store = store
	for i, c := range []struct {
		without int
		years   []int
	}{
		{0, []int{year + 2}}, {4, []int{year + 2}}, {3, []int{year + 2, year + 1}},
		{2, []int{year + 2, year + 1, year}}, {9, []int{year + 2, year + 1, year, year - 1}},
	} {
		store.years = nil
		w.credores = slices.DeleteFunc(slices.Clone(all), func(r daily.CustomRow[Credor]) bool { return r.Element.CPFCNPJ == cnpj(c.without) })
		report := w.closes(payload.NewDate(year+2, time.January, 2+i), nil)
		assert.Equal(t, c.years, store.years, c.without)
		assert.Equal(t, c.without == 9, len(report.Envios[0].Payloads) > 0, c.without)
	}
}

func TestARunReadsAnEarlierYearOnce(t *testing.T) {
	w := decemberTown(t, 4, 1)
	w.closes(december(31), nil)
	store := &watched{Store: w.Store}
	w.Store, w.credores = store, w.credores[:3]
	w.court.DelayNext(0)
	w.court.RefuseNext("") // so the run compares the rows again
	assert.Equal(t, []string{"1:", "2: DELETE credor 4 (refused)", "2:"}, outline(w.closes(december(33), daily.ErrHeld).Envios))
	assert.Equal(t, []int{year, year - 1}, store.years)
}

func TestAnOldJournalThatIsMissingOrDamagedNamesNothing(t *testing.T) {
	name := fmt.Sprint("empenho-201095-", year-1)
	for what, spoil := range map[string]func(*town){
		"missing": func(w *town) { delete(w.store.journals, name) },
		"damaged": func(w *town) { w.store.journals[name][1][40]++ },
	} {
		w := decemberTown(t, 4, 1)
		w.closes(december(31), nil)
		spoil(w)
		w.credores = w.credores[1:]
		assert.Equal(t, []string{"1: DELETE credor 1 (refused)", "1:"}, outline(w.closes(december(32), daily.ErrHeld).Envios), what)
	}
}

func TestDeletesWaitWhileAnOldJournalFailsToLoad(t *testing.T) {
	w := decemberTown(t, 9, 1)
	w.closes(december(31), nil)
	w.addEmpenhoOn(2, december(32), cnpj(2))
	w.contasCredor = rowsOf(contaCredor(cnpj(9), 77))
	w.closes(december(32), nil)

	w.Store = failingFor(w.store, year-1)
	w.credores, w.contasCredor = w.credores[3:], nil
	report := w.closes(december(33), nil)
	assert.Equal(t, []string{"2: DELETE credor 1639X"}, outline(report.Envios), "no empenho can need the account")
	require.Equal(t, []string{"c1 notice change-waits", "c2 notice change-waits", "c3 notice change-waits"}, brief(report.Findings[:3]))
	assert.Regexp(t, fmt.Sprint("journal of empenho in ", year-1, " can be read.*no space left"), report.Findings[0].Message)
	assert.Regexp(t, fmt.Sprint("de empenho em ", year-1, ".*no space left"), report.Findings[2].MessagePT)
	assert.Contains(t, report.Findings[1].Message, fmt.Sprint("needs it, in ", year))

	w.Store = w.store
	assert.Equal(t, []string{"3: DELETE credor 3"}, outline(w.closes(december(34), nil).Envios))
}

func TestAKnownUseIsNamedEvenIfAnOldJournalFailsToLoad(t *testing.T) {
	w := decemberTown(t, 9, 1)
	w.contasCredor = rowsOf(contaCredor(cnpj(2), 77))
	w.closes(december(31), nil)
	w.Store, w.credores = failingFor(w.store, year-1), w.credores[2:]
	assert.Contains(t, w.closes(december(32), nil).Findings[1].Message, "while the conta-bancaria-credor with the key")
}

func TestAPlanThatIsCancelledInAnOldJournalShowsNoDelete(t *testing.T) {
	w := decemberTown(t, 4, 1)
	w.closes(december(31), nil)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	w.Store = &watched{Store: w.Store, fails: func(y int) error {
		if y < year {
			cancel()
		}
		return ctx.Err()
	}}
	w.credores = w.credores[1:]
	require.ErrorIs(t, second(w.Plan(ctx, december(32), w.ofYear(year).sources()...)), context.Canceled)
}

func TestARunOfTheOldYearSeesTheNewYearsUsesAndRefusals(t *testing.T) {
	w := decemberTown(t, 9, 4)
	w.closes(december(31), nil)
	w.addEmpenhoOn(5, december(32), cnpj(5))
	w.closes(december(32), nil)
	all := w.credores

	w.credores = nil
	report := w.closes(december(31), nil)
	assert.Empty(t, report.Envios, "it sends no undated change, so no guard counts one")
	assert.Contains(t, report.Findings[4].Message, fmt.Sprint("needs it, in ", year))

	w.credores = all[:8]
	w.court.RefuseNext("")
	w.closes(december(33), daily.ErrHeld)
	w.now = w.now.Add(13 * time.Hour)
	assert.Equal(t, []string{"c9 refused"}, brief(w.closes(december(31), daily.ErrHeld).Findings))
}

// The manual warns of this.
func TestARunWithoutTheEmpenhosDeletesTheirCredor(t *testing.T) {
	w := newTown(t)
	w.court.Check = nil
	assert.Equal(t, []string{"3: DELETE credor 1"}, outline(w.run(3, nil, credorEntity.Rows(nil)).Envios))
}
