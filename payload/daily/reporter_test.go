package daily_test

import (
	"context"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/contabancaria"
	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
)

func TestEachDayGetsOneEnvioWithAllItsEntities(t *testing.T) {
	d := newDesk(t)
	sources := []daily.Source{
		daily.Rows(rowsOf(reversal(1, 4, 10), reversal(2, 2, 10), reversal(3, 6, 10))),
		daily.Rows(on(2, rowsOf(liquidacao(1, 1, 10)))), daily.Rows(on(2, rowsOf(conta(8)))),
	}
	before := len(d.store.journals["envios-201095"])
	plan := testkit.Must(d.Plan(t.Context(), march(5), sources...))
	assert.Len(t, d.store.journals["envios-201095"], before)
	assert.Empty(t, d.court.Envios())

	report := d.run(5, nil, sources...)
	assert.Equal(t, []string{"2: CREATE 2, CREATE liquidacao 1, CREATE bancaria 8", "3:", "4: CREATE 1", "5:"}, outline(report.Envios))
	assert.Equal(t, report.Envios, d.history())
	assert.Empty(t, report.Findings)
	for i, e := range report.Envios {
		assert.Equal(t, daily.Envio{Number: i + 1, UnidadeGestora: "201095", Day: e.Day, Payloads: e.Payloads}, plan.Envios[i])
		assert.True(t, d.now.Equal(e.Sent))
		assert.Equal(t, d.court.Envios()[i].Protocol, e.Protocol)
	}
	out := report.Envios[0].Payloads[1]
	assert.Equal(t, daily.Outgoing{
		Entity: "estorno-liquidacao", UnidadeGestora: "201095", Exercicio: year, Layout: payload.Layout202607, Day: march(2),
		Timestamp: out.Timestamp, Body: out.Body, Keys: []string{"02002/0000001/0000001/0000001"}, Refs: []string{"a"},
	}, out)

	assert.Empty(t, d.run(5, nil, sources...).Envios)
	assert.Equal(t, []string{"6: CREATE 3"}, outline(d.run(6, nil, sources[0]).Envios), "the other entities are left alone")
	assert.Empty(t, testkit.Must(d.History(t.Context(), year-1)))
}

func TestARecordKeepsTheDayThatCreatedIt(t *testing.T) {
	for _, layout := range []payload.Layout{payload.LayoutV1, payload.Layout202607} {
		d := newDesk(t)
		d.Layout = layout
		d.sends(4, nil, rowsOf(reversal(1, 2, 10), reversal(2, 3, 10).NumeroEmpenho("2")))
		report := d.run(5, nil, daily.Rows(rowsOf(reversal(1, 4, 20))))
		assert.Equal(t, []string{"2: UPDATE 1", "3: DELETE 2", "5:"}, outline(report.Envios))
		assert.Equal(t, []string{"2:"}, outline(report.Envios[0].Earlier))
		assert.Equal(t, []string{"2: DELETE 1"}, d.sends(5, nil, nil))
	}

	d := newDesk(t)
	d.run(3, nil, daily.Rows(on(2, rowsOf(liquidacao(1, 1, 10)))))
	report := d.run(3, nil, daily.Rows(on(3, rowsOf(liquidacao(1, 1, 20)))))
	assert.Equal(t, []string{"2: UPDATE liquidacao 1"}, outline(report.Envios))
	assert.Equal(t, []string{"a notice date-not-sent", "a notice reopens-day"}, brief(report.Findings))
}

func TestAReversalWithNoCertainDayIsHeld(t *testing.T) {
	lastYear := payload.NewDate(year-1, time.March, 2)
	for _, c := range []struct {
		date, day payload.Date
		want      string
		deletes   bool
	}{
		{payload.Date{}, payload.Date{}, "a missing /dataEstornoEmpenho", true},
		{march(2), march(3), "a date /dataEstornoEmpenho", true},
		{payload.Date{}, payload.NewDate(year, time.February, 30), "a date /dataEstornoEmpenho", true},
		{payload.Date{}, lastYear, "a outside-exercicio /dataEstornoEmpenho", false},
		{lastYear, payload.Date{}, "a outside-exercicio /dataEstornoEmpenho", false},
		{march(2), lastYear, "a date /dataEstornoEmpenho", false},
	} {
		d := newDesk(t)
		d.Options = []payload.Option{payload.Allow(payload.CodeOutsideExercicio)}
		d.sends(3, nil, named("z", rowsOf(reversal(9, 2, 10))))
		rows := several(1)
		rows[0].Element.DataEstornoEmpenho, rows[0].Day = c.date, c.day
		report := d.run(3, daily.ErrHeld, daily.Rows(rows))
		assert.Equal(t, c.want, brief(report.Findings)[0])
		assert.Equal(t, c.deletes, len(report.Envios) == 1, c.want)
	}

	d, undated := newDesk(t), on(2, several(1))
	undated[0].Element.DataEstornoEmpenho = payload.Date{}
	assert.Equal(t, []string{"2: CREATE 1"}, d.sends(2, nil, undated))
	assert.Empty(t, d.sends(2, nil, undated))
	assert.Equal(t, []string{"a missing"}, brief(d.run(2, daily.ErrHeld, daily.Rows(rowsOf(liquidacao(1, 1, 10)))).Findings))
}

func TestALaterDayWaits(t *testing.T) {
	d := newDesk(t)
	d.sends(3, nil, rowsOf(reversal(1, 2, 10), reversal(2, 3, 20)))
	assert.Empty(t, d.sends(3, nil, rowsOf(reversal(1, 9, 99), reversal(7, 9, 20))), "neither record is deleted")
	assert.Empty(t, d.sends(2, nil, rowsOf(reversal(1, 2, 10))), "nor is the record of a later day")
	assert.Empty(t, d.sends(2, daily.ErrHeld, rowsOf(reversal(1, 2, 10), reversal(7, 2, 20))), "and its new key waits for that")

	assert.Equal(t, []string{"3: DELETE 2", "4: CREATE 3"}, d.sends(4, nil, named("   ", rowsOf(reversal(1, 2, 10), reversal(3, 4, 30), reversal(4, 9, 40)))),
		"a new row of a later day delays nothing")
}

func TestChangesWaitForThoseOfOtherDays(t *testing.T) {
	other := func(n, day int, reais int64) estorno.EmpenhoBuilder {
		return reversal(n, day, reais).NumeroEmpenho("2")
	}
	for name, c := range map[string]struct {
		before, after []row
		want          []string
	}{
		"a new key waits for its delete":  {rowsOf(reversal(1, 5, 10)), rowsOf(other(7, 2, 10), other(8, 2, 10)), []string{"2: CREATE 8", "5: DELETE 1", "2: CREATE 7"}},
		"with no Refs, every create does": {named(" ", rowsOf(reversal(1, 5, 10))), named("  ", rowsOf(other(7, 2, 10), other(8, 2, 10))), []string{"5: DELETE 1", "2: CREATE 7, CREATE 8"}},
		"or goes with it":                 {rowsOf(reversal(1, 5, 10)), rowsOf(other(7, 5, 10)), []string{"5: DELETE 1, CREATE 7"}},
		"a new key waits until the old one is overwritten": {
			rowsOf(reversal(1, 5, 10), reversal(2, 2, 20)), rowsOf(other(7, 3, 10), reversal(1, 5, 20)), []string{"2: DELETE 2", "5: UPDATE 1", "3: CREATE 7"},
		},
		"an update waits for the delete of the row's old record": {
			rowsOf(reversal(1, 2, 10), other(2, 5, 20)), named("b", rowsOf(reversal(1, 2, 20))), []string{"5: DELETE 2", "2: UPDATE 1"},
		},
		"unless the delete waits for that update": {
			rowsOf(reversal(1, 5, 30), reversal(2, 2, 20)), named("b", rowsOf(reversal(1, 5, 20))), []string{"5: UPDATE 1", "2: DELETE 2"},
		},
		"an empenho waits for a later lower amount": {
			rowsOf(reversal(1, 5, 100)), rowsOf(reversal(1, 5, 40), reversal(2, 2, 60), other(3, 2, 5)), []string{"2: CREATE 3", "5: UPDATE 1", "2: CREATE 2"},
		},
		"a create waits for an earlier delete that waits": {
			rowsOf(reversal(1, 3, 60), reversal(2, 5, 10)), named("z", rowsOf(reversal(3, 5, 90))), []string{"5: DELETE 2", "3: DELETE 1", "5: CREATE 3"},
		},
		"unless its envio adds nothing": {
			rowsOf(reversal(1, 3, 60), reversal(2, 5, 10)), rowsOf(reversal(7, 3, 60), reversal(8, 5, 10)), []string{"5: DELETE 2, CREATE 8", "3: DELETE 1, CREATE 7"},
		},
	} {
		d := newDesk(t)
		d.MaxDeletes = 2
		d.sends(5, nil, c.before)
		planned := testkit.Must(d.Plan(t.Context(), march(5), daily.Rows(c.after))).Envios
		sent := d.run(5, nil, daily.Rows(c.after)).Envios
		require.Equal(t, c.want, outline(sent), name)
		for i, e := range sent {
			assert.Equal(t, e.Payloads, planned[i].Payloads, name)
			assert.Len(t, planned[i].Earlier, len(e.Earlier), name)
		}
	}
}

func TestTheLevelsOfAnEmpenhoWaitForEachOther(t *testing.T) {
	d := newDesk(t)
	d.run(5, nil, daily.Rows(rowsOf(reversal(1, 5, 10))))
	report := d.run(5, nil, daily.Rows(named("z", rowsOf(reversal(2, 5, 50)))), daily.Rows(on(3, rowsOf(liquidacao(1, 1, 50)))))
	assert.Equal(t, []string{"5: DELETE 1", "3: CREATE liquidacao 1", "5: CREATE 2"}, outline(report.Envios))

	// The liquidação's reversal moves from empenho 2 to empenho 1, on an earlier day.
	d = newDesk(t)
	d.run(5, nil, daily.Rows(on(5, rowsOf(liquidacao(2, 1, 50)))))
	report = d.run(5, nil, daily.Rows(rowsOf(reversal(2, 3, 50))), daily.Rows(on(3, rowsOf(liquidacao(1, 1, 50)))))
	assert.Equal(t, []string{"5: DELETE liquidacao 1", "3: CREATE 2, CREATE liquidacao 1"}, outline(report.Envios))
}

func TestAYearMustBeFinishedBeforeTheNext(t *testing.T) {
	d := newUnstartedDesk(t)
	december := func(day int) payload.Date { return payload.NewDate(year-1, time.December, day) }
	old, none := daily.Rows(rowsOf(reversal(1, 1, 10).Data(december(31)))), daily.Rows[estorno.Empenho](nil)
	require.NoError(t, d.Start(t.Context(), december(29), none))
	testkit.Must(d.Run(t.Context(), december(30), old))

	newYear := payload.NewDate(year, time.January, 1)
	_, err := d.Run(t.Context(), newYear, none)
	require.ErrorContains(t, err, fmt.Sprintf("has not accepted %s; first call Run for %[1]s", december(31)))
	assert.Len(t, d.court.Envios(), 1)

	testkit.Must(d.Run(t.Context(), december(31), old))
	report := testkit.Must(d.Run(t.Context(), newYear, daily.Rows(rowsOf(reversal(1, 1, 20).Data(newYear)))))
	assert.Equal(t, 3, report.Envios[0].Number)
	assert.Equal(t, []string{"31: DELETE 1"}, outline(testkit.Must(d.Run(t.Context(), december(31), none)).Envios))
	assert.Len(t, d.court.Records(), 1)
}

func TestTheLimitsOfARun(t *testing.T) {
	for _, c := range []struct{ records, maxUpdates, limit int }{{20, 0, 10}, {100, 0, 30}, {100, 40, 40}, {20, -1, 0}} {
		d, rows := newDesk(t), several(c.records)
		for i := range rows {
			rows[i].Element.Motivo, rows[i].Element.DataEstornoEmpenho = "Saldo", march(2+i%3)
		}
		d.sends(4, nil, rows)
		d.MaxUpdates = c.maxUpdates
		for i := range c.limit + 1 {
			rows[i].Element.Motivo = ""
		}
		assert.Empty(t, d.sends(5, daily.ErrTooManyUpdates, rows), c)
		plan, err := d.Plan(t.Context(), march(5), daily.Rows(rows))
		require.ErrorIs(t, err, daily.ErrTooManyUpdates)
		assert.NotEmpty(t, plan.Envios)
		rows[0].Element.Motivo = "Saldo"
		d.sends(5, nil, rows)

		report := d.run(5, daily.ErrTooManyDeletes, daily.Rows(rowsOf(conta(1))), daily.Rows(rows[11:]))
		assert.Empty(t, report.Envios)
		assert.Len(t, withCode(report.Findings, payload.CodePlannedDelete), 11)
	}
}

func TestCatchingUpReadsEachJournalOnce(t *testing.T) {
	d := newDesk(t)
	d.store.loads = 0
	d.court.RefuseNext("", refusalOf(1))
	assert.Len(t, d.sends(20, daily.ErrHeld, threeDays), 20)
	assert.Equal(t, 2, d.store.loads)
}

func TestAChangeOfLayoutUnderAReporter(t *testing.T) {
	d, rows := newUnstartedDesk(t), named("  ", rowsOf(resto(1, "7"), resto(2, "")))
	require.NoError(t, d.Start(t.Context(), payload.NewDate(year, time.February, 28), daily.Rows[estorno.PagamentoResto](nil)))
	d.run(1, nil, daily.Rows(rows))
	d.Layout = payload.LayoutV1
	report := d.run(1, nil, daily.Rows(rows))
	assert.Equal(t, []string{"1: DELETE resto 1, CREATE resto 1"}, outline(report.Envios))
	assert.Equal(t, payload.Layout202607, report.Envios[0].Payloads[0].Layout)
}

func TestAJournalAheadOfTheClockIsANotice(t *testing.T) {
	d := newDesk(t)
	d.now = d.now.AddDate(7, 0, 0)
	d.sends(2, nil, threeDays[1:2])
	d.now = d.now.AddDate(-7, 0, 0)
	d.Options = []payload.Option{payload.Deny(payload.CodeJournalAhead)}
	_, err := d.Run(t.Context(), march(3), daily.Rows(threeDays[1:]))
	require.ErrorContains(t, err, "check the clock")

	d.Options = nil
	report := d.run(3, nil, daily.Rows(threeDays[1:]))
	assert.Equal(t, []string{" notice journal-ahead"}, brief(report.Findings))
	assert.Equal(t, []string{"3: CREATE 3"}, outline(report.Envios))

	o := newOffice(t, "")
	require.NoError(t, o.Import(t.Context(), history{payload.New[estorno.Empenho](time.Now().AddDate(7, 0, 0))}))
	assert.Equal(t, []string{" notice journal-ahead"}, findings(o.run(several(1))))
	assert.Equal(t, time.Now().AddDate(7, 0, 0).Year(), o.taken[0].Timestamp.Time().Local().Year())
	o.Options = []payload.Option{payload.Deny(payload.CodeJournalAhead)}
	_, err = o.Plan(t.Context(), several(1))
	require.ErrorContains(t, err, "check the clock")

	o = newOffice(t, "")
	require.NoError(t, o.Import(t.Context(), history{payload.New[estorno.Empenho](time.Now().Add(23 * time.Hour))}))
	assert.Empty(t, o.run(several(1)).Findings)
}

func TestABadCallIsRefusedBeforeAnythingIsRead(t *testing.T) {
	var untouchable struct{ daily.Store } // it panics if it is used
	empenhos := daily.Rows(several(1))
	type call struct {
		daily.Reporter
		day     payload.Date
		sources []daily.Source
	}
	for says, spoil := range map[string]func(*call){
		"Reporter.Store is nil":        func(c *call) { c.Store = nil },
		"Reporter.UnidadeGestora":      func(c *call) { c.UnidadeGestora = "20-1095" },
		"Reporter.Layout":              func(c *call) { c.Options = []payload.Option{payload.WithLayout(payload.Layout202607)} },
		"neither may be negative":      func(c *call) { c.Timeout = -1 },
		`the day is ""`:                func(c *call) { c.day = payload.Date{} },
		`the day is "2026-02-30"`:      func(c *call) { c.day = payload.NewDate(2026, time.February, 30) },
		"is after today in Paraíba":    func(c *call) { c.day = march(21) },
		"no source":                    func(c *call) { c.sources = nil },
		"source 2 is the zero Source":  func(c *call) { c.sources = append(c.sources, daily.Source{}) },
		"two sources are of estorno-e": func(c *call) { c.sources = append(c.sources, empenhos) },
		`has no layout "v1"`:           func(c *call) { c.sources = append(c.sources, daily.Rows[contabancaria.ContaCredor](nil)) },
		"the prefix \"Produção\"":      func(c *call) { c.Store = daily.Prefix(untouchable, "Produção") },
		"the prefix \"\"":              func(c *call) { c.Store = daily.Prefix(untouchable, "") },
		"given to Prefix is nil":       func(c *call) { c.Store = daily.Prefix(nil, "a") },
	} {
		d := newUnstartedDesk(t)
		d.Store, d.Layout, d.now = untouchable, payload.LayoutV1, march(20).Time().Add(23*time.Hour) // 21 March in UTC
		c := call{d.Reporter, march(20), []daily.Source{empenhos}}
		spoil(&c)
		_, errRun := c.Run(t.Context(), c.day, c.sources...)
		_, errPlan := c.Plan(t.Context(), c.day, c.sources...)
		for _, err := range []error{errRun, errPlan, c.Start(t.Context(), c.day, c.sources...), c.Restate(t.Context(), c.day, "why", c.sources...)} {
			require.ErrorContains(t, err, says)
		}
	}

	d := newUnstartedDesk(t)
	d.Store, d.Court = untouchable, nil
	_, err := d.Run(t.Context(), march(1), empenhos)
	require.ErrorContains(t, err, "Reporter.Court is nil")
	_, err = d.History(t.Context(), 26)
	require.ErrorContains(t, err, "four digits")
	require.ErrorContains(t, d.Restate(t.Context(), march(1), " ", empenhos), "reason")
	for _, status := range []daily.Status{daily.Awaiting, -1, 4} {
		require.ErrorContains(t, d.Settle(t.Context(), 1, daily.Verdict{Status: status}), "must be Accepted, Refused or NotReceived")
	}
	assert.Nil(t, daily.Standing[estorno.Empenho](daily.State{}))
}

func TestARunChangesNoRowAndSharesNoBytesWithTheCourt(t *testing.T) {
	d, rows := newDesk(t), slices.Clone(threeDays)
	d.court.DelayNext(0)
	d.court.RefuseNext("", refusalOf(2))
	d.onSubmit(func(ctx context.Context, e daily.Envio) (string, error) {
		for _, out := range e.Payloads {
			defer clear(out.Body)
		}
		return d.court.Submit(ctx, e)
	})
	assert.Equal(t, []string{"1: CREATE 1", "2: CREATE 2 (refused)", "2:", "3: CREATE 3"}, d.sends(3, daily.ErrHeld, rows))
	assert.Equal(t, threeDays, rows)
}
