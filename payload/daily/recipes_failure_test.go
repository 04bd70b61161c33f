package daily_test

import (
	"context"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
)

// These tests run the example scheduler through failures that last, and through some that pass.

// watchedTown is a town under the example scheduler.
type watchedTown struct {
	*town
	*scheduler
	alarms *[]error
}

func watch(w *town, sources func(year int) []daily.Source) *watchedTown {
	s, alarms := schedulerAt(w.desk, nil)
	s.rows = func(_ context.Context, year int) ([]daily.Source, error) { return sources(year), nil }
	s.booksClosed = func(int) bool { return false }
	return &watchedTown{w, s, alarms}
}

// until ticks as the scheduler asks, up to an hour of a day.
func (w *watchedTown) until(day payload.Date, hour int) {
	for end := day.Time().Add(time.Duration(hour) * time.Hour); w.now.Before(end); {
		if next := w.tick(w.t.Context(), w.now); next.After(w.now) {
			w.now = next
		}
	}
}

func (w *watchedTown) accepted() payload.Date { return testkit.Must(w.LastAccepted(w.t.Context())) }

// townBehind returns a town behind the example Court, at the end of 3 March. The court has
// accepted 2 March, with four credores and a reversal.
func townBehind(t *testing.T) (*watchedTown, *courtServer) {
	d, s := deskBehind(t, newProtocol)
	s.court.Undated, d.now = []string{"credor"}, march(3).Time()
	w := &town{desk: d}
	sources := func(int) []daily.Source {
		return []daily.Source{credorEntity.Rows(w.credores), daily.Rows(w.estornosEmpenho)}
	}
	require.NoError(t, w.Start(t.Context(), march(1), sources(year)...))
	for n := range 4 {
		w.addCredor(n + 1)
	}
	w.estornosEmpenho = rowsOf(reversal(2, 2, 10), reversal(3, 3, 10))
	w.run(2, nil, sources(year)...)
	d.now = march(4).Time()
	return watch(w, sources), s
}

func TestADeleteThatAlwaysBreaksTheCourtMakesNoDayLate(t *testing.T) {
	for _, request := range []string{"entidades", "consolidacoes", "validacoes"} {
		w, s := townBehind(t)
		s.failsAt, w.credores = request, w.credores[1:]
		for day := 3; day <= 5; day++ {
			w.until(march(day+1), 7)
			require.Equal(t, march(day-1), w.accepted(), "%s: it may be an outage", request)
			w.until(march(day+1), 11)
			require.Equal(t, march(day), w.accepted(), request)
			assert.Regexp(t, "this DELETE may be why.*the court keeps failing", (*w.alarms)[len(*w.alarms)-1], request)
		}
		assert.Equal(t, amountsOf(w.estornosEmpenho), s.amounts())
		assert.Less(t, len(w.history()), 3*20)

		s.failsAt = ""
		w.until(march(7), 1)
		assert.Len(t, s.court.Records(), 3+2, request)
	}
}

func TestANightOfErrorsHoldsNothingAndRaisesNoAlarm(t *testing.T) {
	for _, path := range []string{"/", "/entidades/", "/consolidacoes"} {
		for _, corrects := range []bool{false, true} {
			w, s := townBehind(t)
			s.mishap = func(r *http.Request) mishap {
				isDown := w.now.Before(march(4).Time().Add(6*time.Hour)) && strings.Contains(r.URL.Path, path)
				return map[bool]mishap{true: broken}[isDown]
			}
			w.credores = w.credores[1:]
			if corrects { // 2 March had its first envio a day ago
				w.estornosEmpenho[0].Element.ValorEstornoEmpenho = payload.Centavos(20_00)
			}
			w.until(march(4), 23)

			if !corrects { // an old day that is in a pause is an alarm
				assert.Empty(t, *w.alarms, path)
			}
			for _, e := range w.history() {
				require.NotEqual(t, daily.Refused, e.Verdict.Status, path)
			}
			assert.Equal(t, amountsOf(w.estornosEmpenho), s.amounts(), path)
			assert.Len(t, s.court.Records(), 3+2, path)
		}
	}
}

func TestTheCourtExampleRefusesOnlyFromTheThirdFailure(t *testing.T) {
	d, s, _ := startedBehind(t, conflict)
	s.times(2, "/entidades/", unavailable)
	s.crashes = 3
	var statuses []daily.Status
	for range 6 {
		_, _ = d.Run(t.Context(), march(3), daily.Rows(twoDays))
		d.now = d.now.Add(9 * time.Hour)
	}
	for _, e := range d.history()[1:] {
		statuses = append(statuses, e.Verdict.Status)
	}
	lost := daily.NotReceived
	assert.Equal(t, []daily.Status{lost, lost, lost, lost, daily.Refused, daily.Accepted}, statuses)
}

func TestALateRowOfLastYearThatWaitsForItsCredorRaisesOneAlarm(t *testing.T) {
	w := decemberTown(t, 4, 1)
	watched := watch(w, func(year int) []daily.Source { return w.ofYear(year).sources() })
	watched.finished, w.now = year-2, december(35).Time()
	watched.until(december(35), 9)
	require.Empty(t, *watched.alarms)

	w.addCredor(5)
	w.addEmpenhoOn(5, december(31), cnpj(5))
	watched.until(december(36), 23)
	require.Len(t, *watched.alarms, 1)
	require.ErrorIs(t, (*watched.alarms)[0], daily.ErrHeld)
	assert.Len(t, w.court.Records(), 1+5+2)
}
