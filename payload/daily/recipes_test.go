package daily_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
)

// These tests run the examples, as they are printed, on bad days.

func (d *desk) sleep(_ context.Context, wait time.Duration) error {
	d.now = d.now.Add(wait)
	return nil
}

// deskBehind returns a desk whose Court is the example's, before a server.
func deskBehind(t *testing.T, how reopening) (*desk, *courtServer) {
	d := newUnstartedDesk(t)
	s := &courtServer{t: t, reopening: how, now: d.Now, slowness: time.Minute, mishap: func(*http.Request) mishap { return "" }}
	s.owner, s.tokenBody = `"201095"`, `{"access_token":"%d","expires_in":3600}`
	d.Layout, d.Court = payload.LayoutV1, s.client(d)
	return d, s
}

func amountsOf(rows []row) map[string]string {
	amounts := map[string]string{}
	for _, r := range rows {
		amounts[fmt.Sprint(r.Element.DataEstornoEmpenho, " ", r.Element.Key())] = r.Element.ValorEstornoEmpenho.String()
	}
	return amounts
}

// A day from before the start is corrected, and then a new day is refused once. Each request in
// turn meets each mishap. A crash also loses what Submit returned.
func TestTheCourtExampleMeetsEachMishapAtEachRequest(t *testing.T) {
	const crash mishap = "crash"
	before, after := rowsOf(reversal(1, 2, 30)), rowsOf(reversal(1, 2, 40), reversal(2, 3, 10))
	for _, how := range reopenings {
		for _, what := range append(slices.Clone(mishaps), crash) {
			for at, requests := 1, 1; at <= requests; at++ {
				name := fmt.Sprint(how, ", ", what, " at ", at)
				d, s := deskBehind(t, how)
				s.slowness = 0
				require.NoError(t, d.Start(t.Context(), march(1), noEmpenhos))
				d.sends(2, nil, before)
				d.Store = daily.Memory()
				require.NoError(t, d.Start(t.Context(), march(2), daily.Rows(before)))

				var hit string
				requests, s.mishap = 0, func(r *http.Request) mishap {
					if requests++; requests != at {
						return ""
					}
					hit = r.URL.Path
					return map[bool]mishap{true: replyLost, false: what}[what == crash]
				}
				client, refusals := d.Court, 1
				d.Court = hooked{Court: client, submit: func(ctx context.Context, e daily.Envio) (string, error) {
					if len(s.envios) > 0 && !e.DayAccepted && refusals > 0 {
						s.court.RefuseNext(onPurpose)
						refusals--
					}
					wasHit := hit != ""
					protocol, err := client.Submit(ctx, e)
					if what == crash && !wasHit && hit != "" {
						return "", errNetwork
					}
					return protocol, err
				}}
				var err error
				for n := range 6 {
					if n == 4 { // the last runs have no mishap
						s.mishap = func(*http.Request) mishap { return "" }
					}
					_, err = d.Run(t.Context(), march(3), daily.Rows(after))
					d.now = d.now.Add(time.Hour)
				}

				for _, e := range d.history() {
					if e.Verdict.Status == daily.Refused {
						require.Regexp(t, "COM_PENDENCIAS|competência encerrada|may still have payloads", e.Verdict.Reason, name)
					}
				}
				switch {
				case err == nil:
					require.Equal(t, amountsOf(after), s.amounts(), name)
				case errors.Is(err, daily.ErrPending): // only a crash on a day from before the start needs a person
					require.Equal(t, crash, what, name)
					require.ErrorContains(t, err, "call Settle", name)
				case how == conflict:
					require.Contains(t, fmt.Sprint(d.history()), "competência encerrada", name)
					require.Equal(t, amountsOf(append(before, after[1])), s.amounts(), name)
				default: // the old protocol may hold a part of the correction
					require.Equal(t, oldProtocol, how, "%s: %v", name, err)
					require.NotContains(t, []mishap{tooMany, busy, expired}, what, name)
					require.True(t, strings.Contains(hit, "/entidades/") || strings.HasSuffix(hit, "/consolidacoes"), "%s: %s", name, hit)
					require.Contains(t, fmt.Sprint(d.history()), "may still have payloads", name)
					require.Equal(t, amountsOf(append(before, after[1])), s.amounts(), name)
				}
			}
		}
	}
}

func TestTheCourtExampleCatchesUpInOneRun(t *testing.T) {
	d, s := deskBehind(t, conflict)
	s.slowness = 4 * time.Minute
	require.NoError(t, d.Start(t.Context(), march(1), noEmpenhos))
	assert.Len(t, d.sends(10, nil, twoDays), 9)

	s.court.RefuseNext(onPurpose)
	require.ErrorContains(t, second(d.Run(t.Context(), march(11), daily.Rows(twoDays))), onPurpose)
}

func TestBothExamplesThroughTwoMonths(t *testing.T) {
	for seed := range max(1, modelSeeds(t)/2) {
		for _, how := range reopenings {
			t.Run(fmt.Sprint(how, " ", seed), func(t *testing.T) {
				t.Parallel()
				playTwoMonths(t, how, rand.New(rand.NewPCG(seed, 0)))
			})
		}
	}
}

func playTwoMonths(t *testing.T, how reopening, random *rand.Rand) {
	date := func(month time.Month, day int) payload.Date {
		return payload.NewDate(map[bool]int{true: 2025, false: 2026}[month == time.December], month, day)
	}
	d, server := deskBehind(t, how)
	d.now = date(time.December, 1).Time()
	today := func() payload.Date { return payload.CourtDate(d.now) }
	server.mishap = func(*http.Request) mishap {
		server.slowness = time.Duration(random.IntN(8)) * time.Minute
		if today() == date(time.January, 14) {
			return unavailable
		}
		if luck := random.IntN(25 * len(mishaps)); luck < len(mishaps) {
			return mishaps[luck]
		}
		return ""
	}

	var rows []row
	var closed bool
	alarms, last := map[payload.Date]bool{}, map[int]error{}
	s := scheduler{
		reporter: d.Reporter, finished: 2024, booksClosed: func(int) bool { return closed },
		rows: func(_ context.Context, year int) ([]daily.Source, error) {
			if random.IntN(10) == 0 || today() == date(time.December, 10) {
				return nil, errNetwork
			}
			return []daily.Source{daily.Rows(slices.DeleteFunc(slices.Clone(rows), func(r row) bool { return r.Day.Time().Year() != year }))}, nil
		},
		log: func(day payload.Date, _ daily.Report, err error) {
			if !errors.Is(err, errNetwork) {
				last[day.Time().Year()] = err
			}
		},
		alarm: func(err error) {
			if day, _, isLate := strings.Cut(err.Error(), " is not accepted"); isLate {
				alarms[testkit.Must(payload.ParseDate(day))] = true
			}
		},
	}
	require.NoError(t, d.Start(t.Context(), addDays(today(), -1), noEmpenhos))
	enter := func(day payload.Date) {
		e := testkit.Must(reversal(len(rows)+1, 1, 30).NumeroEmpenho(fmt.Sprint(len(rows) + 1)).Data(day).Create())
		rows = append(rows, row{Ref: fmt.Sprint(len(rows)), Day: day, Element: e})
	}

	late := 0
	for day := today(); day.Compare(date(time.February, 1)) <= 0; day = addDays(day, 1) {
		for hour := 6; hour <= 22; hour += 2 {
			d.now = day.Time().Add(time.Duration(hour) * time.Hour)
			if day == date(time.January, 20) && hour == 22 { // the last entry, on the day that the books close
				enter(date(time.December, 31))
				closed = true
			}
			s.tick(t.Context(), d.now)
		}
		if next := addDays(testkit.Must(d.LastAccepted(t.Context())), 1); dueDay(next).Compare(day) <= 0 {
			require.True(t, alarms[next], "%s is late with no alarm", next)
			late++
		}
		if day.Compare(date(time.January, 29)) <= 0 {
			enter(day)
		}
		if day.Time().Day()%9 == 0 {
			rows[len(rows)-4].Element.ValorEstornoEmpenho = payload.Centavos(40_00)
		}
	}
	assert.Equal(t, 2, late, "only the two days of outage make a day late")
	assert.Equal(t, date(time.January, 31), testkit.Must(d.LastAccepted(t.Context())))

	// The server has checked that nothing is repeated. What it lacks, the last run of that year has said.
	atCourt := server.amounts()
	for key, amount := range amountsOf(rows) {
		if err := last[map[bool]int{true: 2025, false: 2026}[key < "2026"]]; atCourt[key] != amount {
			require.True(t, errors.Is(err, daily.ErrRefused) || errors.Is(err, daily.ErrPending), "%s: %v", key, err)
			require.NotEqual(t, newProtocol, how, key)
		}
	}
	assert.GreaterOrEqual(t, len(atCourt), len(rows)-1, "only the last entry needs a day reopened")
	assert.True(t, how != newProtocol || s.finished == 2025)
}

// The process was down over the turn of the year, and the old books have closed.
func TestTheSchedulerExampleFinishesAYearThatItMissed(t *testing.T) {
	d := newUnstartedDesk(t)
	d.now = payload.NewDate(year, time.January, 4).Time()
	var alarms []error
	s := scheduler{
		reporter: d.Reporter, finished: year - 2, booksClosed: func(int) bool { return true },
		rows: func(_ context.Context, y int) ([]daily.Source, error) {
			return []daily.Source{daily.Rows(rowsOf(reversal(1, 1, 10).Data(payload.NewDate(y, time.December, 31))))}, nil
		},
		log: func(payload.Date, daily.Report, error) {}, alarm: func(err error) { alarms = append(alarms, err) },
	}
	s.tick(t.Context(), d.now)
	require.NoError(t, d.Start(t.Context(), payload.NewDate(year-1, time.December, 29), noEmpenhos))
	s.tick(t.Context(), d.now)
	assert.Equal(t, []string{"30:", "31: CREATE 1", "1:", "2:", "3:"}, outline(d.court.Envios()))
	require.NotEmpty(t, alarms)
	for _, err := range alarms {
		require.ErrorIs(t, err, daily.ErrNotStarted)
	}
}

// schedulerAt returns the example scheduler for a desk's rows of this year, and its alarms.
func schedulerAt(d *desk, rows *[]row) (*scheduler, *[]error) {
	alarms := new([]error)
	return &scheduler{
		reporter: d.Reporter, finished: year - 1, log: func(payload.Date, daily.Report, error) {},
		rows:  func(context.Context, int) ([]daily.Source, error) { return []daily.Source{daily.Rows(*rows)}, nil },
		alarm: func(err error) { *alarms = append(*alarms, err) },
	}, alarms
}

func TestTheSchedulerExampleRaisesItsAlarmsFromCron(t *testing.T) {
	for name, c := range map[string]struct {
		spoil  func(*desk, *scheduler, *[]row)
		says   string
		atOnce bool
	}{
		"a held row": {func(_ *desk, _ *scheduler, rows *[]row) { (*rows)[0].Err = errDisk }, "no space left", true},
		"a guard":    {func(_ *desk, _ *scheduler, rows *[]row) { *rows = nil }, "too many deletes", true},
		"a closed day": {func(d *desk, _ *scheduler, rows *[]row) {
			d.court.NoReopen, (*rows)[0].Element.Motivo = true, "Corrigido"
		}, "is closed", true},
		"a closed day, and then a slow verdict": {func(d *desk, _ *scheduler, rows *[]row) {
			d.now, (*rows)[0].Element.Motivo = d.now.Add(24*time.Hour), "Corrigido"
			d.court.RefuseNext("encerrada")
			d.court.DelayNext(1)
			d.court.NoReopen = true
		}, "refused by the court", true},
		"a Check that fails": {func(_ *desk, s *scheduler, _ *[]row) {
			s.reporter.Check = func(daily.State) error { return errDisk }
		}, "Check failed", true},
		"a verdict that never comes": {func(d *desk, _ *scheduler, rows *[]row) {
			d.court.Delay, (*rows)[0].Element.Motivo = 1000, "Corrigido"
		}, "still validating", false},
		"a query that fails": {func(_ *desk, s *scheduler, _ *[]row) {
			s.rows = func(context.Context, int) ([]daily.Source, error) { return nil, errNetwork }
		}, errNetwork.Error(), false},
	} {
		d, rows := newDesk(t), several(4)
		d.sends(19, nil, rows)
		s, alarms := schedulerAt(d, &rows)
		c.spoil(d, s, &rows)
		var ticks int
		for ticks = 0; len(*alarms) == 0 && ticks <= 24; ticks++ {
			fresh := *s
			fresh.tick(t.Context(), d.now)
			d.now = d.now.Add(time.Hour)
		}
		assert.LessOrEqual(t, ticks, 24, name)
		assert.Equal(t, c.atOnce, ticks == 1, name)

		d.now = d.now.Add(5 * 24 * time.Hour) // so a day is late too, if it is not sent
		s.tick(t.Context(), d.now)
		for _, alarm := range *alarms {
			require.ErrorContains(t, alarm, c.says, name)
		}
	}
}

func TestTheSchedulerExampleSendsSixtyCorrectedDaysInHours(t *testing.T) {
	d, rows := newDesk(t), several(60)
	for i := range rows {
		rows[i].Element.DataEstornoEmpenho = addDays(march(2), i)
	}
	d.now, d.MaxUpdates = addDays(march(2), 60).Time(), 60
	s, _ := schedulerAt(d, &rows)
	s.tick(t.Context(), d.now)

	for i := range rows {
		rows[i].Element.Motivo = "Corrigido"
	}
	d.now, d.court.Delay = d.now.Add(24*time.Hour), 1
	start := d.now
	for testkit.Must(d.LastAccepted(t.Context())) != addDays(march(2), 60) {
		d.now = s.tick(t.Context(), d.now)
	}
	assert.Less(t, d.now.Sub(start), 7*time.Hour)
}

func TestThePlanExampleKeepsADayBackFromASlowCourt(t *testing.T) {
	d, rows := newDesk(t), rowsOf(reversal(2, 2, 10), reversal(3, 3, 0), reversal(4, 4, 10))
	d.court.Delay, d.court.NoReopen = 1, true
	for i := range 8 {
		if i == 4 {
			assert.Equal(t, []string{"2: CREATE 2"}, outline(d.court.Envios()))
			rows = rowsOf(reversal(2, 2, 10), reversal(3, 3, 10), reversal(4, 4, 10))
		}
		dayOf := func(f daily.Finding) payload.Date { return march(2 + int(f.Ref[0]-'a')) }
		day := testkit.Must(lastCompleteDay(t.Context(), d.Reporter, march(4), dayOf, daily.Rows(rows)))
		require.NotErrorIs(t, second(d.Run(t.Context(), day, daily.Rows(rows))), daily.ErrRefused)
	}
	assert.Equal(t, []string{"2: CREATE 2", "3: CREATE 3", "4: CREATE 4"}, outline(d.court.Envios()))
}
