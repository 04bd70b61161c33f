package daily_test

import (
	"regexp"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
)

// These tests are about what the guard counts, when some deletes wait for a record in use.

// advisedLimit returns the MaxDeletes that the guard's error asks for.
func advisedLimit(t *testing.T, err error) int {
	t.Helper()
	require.ErrorIs(t, err, daily.ErrTooManyDeletes)
	found := regexp.MustCompile(`raise MaxDeletes to (\d+) .*then restore it`).FindStringSubmatch(err.Error())
	require.NotNil(t, found, "%v", err)
	return testkit.Must(strconv.Atoi(found[1]))
}

// approves checks that a day trips the guard, and does what the error says.
func (w *town) approves(day payload.Date) daily.Report {
	w.t.Helper()
	w.MaxDeletes = advisedLimit(w.t, second(w.runOn(day)))
	report := w.closes(day, nil)
	w.MaxDeletes = 0
	return report
}

// Each of these runs in the year of the empenhos, and in the next one.
func inBothYears(t *testing.T, credores, used int, test func(w *town, day int)) {
	for _, day := range []int{2, 33} {
		t.Run(december(day).String(), func(t *testing.T) {
			w := decemberTown(t, credores, used)
			w.closes(december(min(day-1, 31)), nil)
			test(w, day)
		})
	}
}

func TestCredoresInUseMayLeaveTheQueryForGood(t *testing.T) {
	inBothYears(t, 100, 100, func(w *town, day int) {
		w.credores = w.credores[60:]
		assert.Len(w.t, withCode(w.closes(december(day), nil).Findings, payload.CodeChangeWaits), 60)
		w.addCredor(101)
		w.addCredor(102)
		w.closes(december(day+1), nil)
		assert.Len(w.t, w.court.Records(), 1+102+100)
	})
}

func TestOneApprovalEndsAStopWithDeletesThatWait(t *testing.T) {
	inBothYears(t, 100, 59, func(w *town, day int) {
		w.credores = w.credores[60:]
		require.ErrorContains(w.t, second(w.runOn(december(day))), "credor has no row for 60 of 100 records (its limit is 10), and 0 of its 40 rows are new")
		envios := outline(w.approves(december(day)).Envios)
		assert.Contains(w.t, envios[len(envios)-1], ": DELETE credor 0000060")
		w.closes(december(day+1), nil)
	})
}

func TestDeletesThatWaitDoNotCountWhileHalfOfTheRowsAreLeft(t *testing.T) {
	w := decemberTown(t, 100, 49)
	w.credores = w.credores[50:]
	assert.Equal(t, []string{"2: DELETE credor 0000050"}, outline(w.closes(december(2), nil).Envios))
}

func TestADeleteThatCannotGoYetNeedsNoApproval(t *testing.T) {
	w := decemberTown(t, 100, 59)
	w.credores = w.credores[60:]
	assert.Empty(t, w.closes(december(1), nil).Envios, "it waits for a new day")

	w.credores = append(w.credores, daily.CustomRow[Credor]{Element: Credor{CPFCNPJ: cnpj(101)}, Err: errDisk})
	w.closes(december(2), daily.ErrHeld) // that row may be the record's
	w.credores = w.credores[:40]
	w.approves(december(3))
	w.closes(december(4), nil)
}

func TestARefusedDeleteNeedsNoSecondApproval(t *testing.T) {
	w := decemberTown(t, 100, 59)
	w.alwaysRefuses(map[string]bool{"DELETE " + cnpj(60): true}, true)
	w.credores = w.credores[60:]
	w.MaxDeletes = advisedLimit(t, second(w.runOn(december(2))))
	w.closes(december(2), daily.ErrHeld)
	w.MaxDeletes = 0
	assert.Equal(t, []string{"3: DELETE credor 0000060 (refused)", "3:"}, w.days(3, 3))
}

func TestADeleteThatARunFreesMeetsTheGuardToo(t *testing.T) {
	w := decemberTown(t, 100, 100)
	w.credores, w.empenhos = w.credores[60:], w.empenhos[5:]
	w.addEmpenhoOn(101, december(2), cnpj(100))
	w.alwaysRefuses(map[string]bool{"CREATE 02002/0000101": true}, true) // so the run plans that day again
	w.closes(december(2), daily.ErrTooManyDeletes)
	assert.Len(t, w.court.Records(), 1+100+95)

	w.MaxDeletes = advisedLimit(t, second(w.runOn(december(2))))
	w.closes(december(2), daily.ErrHeld)
	assert.Len(t, w.court.Records(), 1+95+95)
}

func TestReplacingOneRowAtATimeStopsNoDay(t *testing.T) {
	for _, rows := range []int{1, 20} {
		w := decemberTown(t, rows, rows)
		for n := range 24 {
			w.credores = w.credores[1:]
			w.addCredor(100 + n)
			w.addEmpenhoOn(100+n, december(2+n), cnpj(100+n))
			w.closes(december(2+n), nil)
		}
	}
}

func TestAnotherBodysRowsTripTheGuard(t *testing.T) {
	for _, used := range []int{6, 8} {
		inBothYears(t, 8, used, func(w *town, day int) {
			before, own := w.court.Records(), w.credores
			w.credores = nil
			for n := range 5 {
				w.addCredor(100 + n)
			}
			w.closes(december(day), daily.ErrTooManyDeletes)
			assert.Equal(w.t, before, w.court.Records())

			w.credores = slices.Concat(own[:4], w.credores[:2]) // half of the records keep their rows
			w.closes(december(day), nil)
		})
	}
}

func TestAQueryThatChangesEveryKeyInUseTripsTheGuard(t *testing.T) {
	w := decemberTown(t, 30, 30)
	for i := range w.credores {
		w.credores[i].Element.CPFCNPJ += "0"
	}
	w.approves(december(2))
	w.closes(december(3), nil)
}

func TestOnlyTheRowsEndTheStopOfAnEmptyQuery(t *testing.T) {
	inBothYears(t, 8, 8, func(w *town, day int) {
		own := w.credores
		w.credores = nil
		_, err := w.runOn(december(day))
		require.ErrorIs(w.t, err, daily.ErrTooManyDeletes)
		require.ErrorContains(w.t, err, "give the rows again")
		assert.NotContains(w.t, err.Error(), "raise MaxDeletes")
		w.credores = own
		w.closes(december(day), nil)
	})
}

func TestTwoNewRowsOfThreeAreASignOfAWrongQuery(t *testing.T) {
	w := decemberTown(t, 8, 8)
	w.credores = w.credores[:1]
	w.addCredor(100)
	w.addCredor(101)
	w.closes(december(2), daily.ErrTooManyDeletes)

	w.credores = w.credores[:2]
	w.closes(december(2), nil)
}

func TestUpdatesAreCountedOnlyWhenARunBegins(t *testing.T) {
	w := decemberTown(t, 1, 0)
	for n := range 40 {
		w.addEmpenhoOn(1+n, december(2+n/10), cnpj(1))
	}
	w.closes(december(5), nil)

	// The run deletes the 10 empenhos of the 2nd, sees an update of the 3rd refused, and plans again. The
	// 11 later updates are then more than 30% of the records that are left.
	w.empenhos = w.empenhos[10:]
	for i := 9; i <= 20; i++ {
		w.empenhos[i].Element.Valor = payload.Centavos(200_00)
	}
	w.alwaysRefuses(map[string]bool{"UPDATE 02002/0000020": true}, true)
	assert.Contains(t, w.closes(december(5), daily.ErrHeld).String(), "updates=11 deletes=10")
}
