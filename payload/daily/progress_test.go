package daily_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/contabancaria"
	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
	"github.com/sagres-go/sagres/payload/daily/dailytest"
	"github.com/sagres-go/sagres/payload/daily/internal/calendar"
)

// mix is one kind of court, of lasting trouble and of caller.
type mix struct {
	verdicts verdicts
	closed   closedDays
	named    bool // the court always names two rows, of different days
	outage   bool // for a day and a half, nothing reaches the court
	every    time.Duration
}

type verdicts string

const (
	atOnce   verdicts = "at once"
	slow     verdicts = "slow"      // the next call gets it
	bySettle verdicts = "by Settle" // a person gives it before the next call
)

type closedDays string

const (
	reopens       closedDays = "reopens"
	refusesClosed closedDays = "refuses closed days"
	failsClosed   closedDays = "Submit fails for closed days"
)

// limit is how long after its end a day must be accepted. With verdicts that are not
// immediate, a call sends one envio, and each accident costs a few calls.
func (m mix) limit() time.Duration {
	limit := m.every + time.Hour
	if m.verdicts != atOnce || m.closed == failsClosed {
		limit += 6 * m.every
	}
	if m.outage {
		limit += outageLength + m.every
	}
	return limit
}

const outageLength = 36 * time.Hour

// Over a turn of the year, each new day is accepted in time, and no 24 hours have 50 envios.
func TestReportsKeepArrivingThroughMonthsOfRefusals(t *testing.T) {
	n, seeds := uint64(0), modelSeeds(t)
	for _, every := range []time.Duration{10 * time.Minute, time.Hour, 6 * time.Hour, 12 * time.Hour} {
		for _, v := range []verdicts{atOnce, slow, bySettle} {
			for _, c := range []closedDays{reopens, refusesClosed, failsClosed} {
				for trouble := range 4 {
					m := mix{v, c, trouble&1 != 0, trouble&2 != 0, every}
					// It takes 6 seeds to play every mix. Fewer play a sample, since frequent calls take long.
					n++
					if n*5%36 >= seeds*seeds {
						continue
					}
					t.Run(fmt.Sprint(m), func(t *testing.T) {
						t.Parallel()
						newProgressModel(t, m).play()
					})
				}
			}
		}
	}
}

// progressModel is an ERP that calls at a fixed rate, and the network before a court.
type progressModel struct {
	mix
	daily.Reporter
	t        *testing.T
	court    *dailytest.Court
	now      time.Time
	troubled bool
	accepted payload.Date // by the court
	sent     []time.Time
}

var firstDay = payload.NewDate(2025, time.December, 26)

func dayNumber(n int) payload.Date { return calendar.Add(firstDay, n) }

func newProgressModel(t *testing.T, m mix) *progressModel {
	p := &progressModel{mix: m, t: t, now: dayNumber(1).Time(), troubled: true, accepted: dayNumber(-1)}
	p.court = &dailytest.Court{NoReopen: m.closed == refusesClosed}
	if m.verdicts != atOnce {
		p.court.Delay = 1
	}
	p.Reporter = daily.Reporter{Store: daily.Memory(), UnidadeGestora: "201095", Court: p, Now: func() time.Time { return p.now }}
	require.NoError(t, p.Start(t.Context(), p.accepted, noEmpenhos, daily.Rows[contabancaria.Conta](nil)))
	return p
}

// The rows that the court names.
var namedRows = []string{"02002/0000003/0000002", "02002/0000009/0000002"}

// sources has two rows for each day. An old row is corrected on 30 December, another is
// cancelled on 4 January, and an account is opened on 2 January.
func (p *progressModel) sources(day payload.Date) []daily.Source {
	today := payload.CourtDate(p.now)
	since := func(n int) bool { return !calendar.After(dayNumber(n), today) }
	var rows []row
	for n := 0; since(n); n++ {
		for number := 1; number <= 2 && calendar.Year(dayNumber(n)) == calendar.Year(day); number++ {
			r, reais := row{Ref: fmt.Sprint(n, "-", number)}, int64(10)
			if r.Ref == "1-1" && since(4) {
				reais = 20
			}
			r.Element, r.Err = reversal(number, 1, reais).NumeroEmpenho(fmt.Sprint(n + 1)).Data(dayNumber(n)).Create()
			if r.Ref != "6-1" || !since(9) {
				rows = append(rows, r)
			}
		}
	}
	var contas []daily.Row[contabancaria.Conta]
	if since(7) {
		contas = rowsOf(conta(8))
	}
	return []daily.Source{daily.Rows(rows), daily.Rows(contas)}
}

func (p *progressModel) play() {
	const days = 14
	for ; p.now.Before(dayNumber(days).Time()); p.now = p.now.Add(p.every) {
		require.NotErrorIs(p.t, p.call(), daily.ErrConflict)
		due := calendar.Add(p.accepted, 2).Time().Add(p.limit())
		if !p.now.Before(due) {
			p.t.Fatalf("%s is not accepted at %s: %q", calendar.Add(p.accepted, 1), p.now, outline(p.court.Envios()))
		}
	}
	for i := 49; i < len(p.sent); i++ {
		require.Greater(p.t, p.sent[i].Sub(p.sent[i-49]), 24*time.Hour, "50 envios")
	}

	// Once the trouble ends, the court gets everything.
	p.troubled, p.court.NoReopen, p.court.Delay, p.now = false, false, 0, p.now.Add(12*time.Hour)
	_ = p.call() // it may learn an old refusal
	p.now = p.now.Add(12 * time.Hour)
	require.NoError(p.t, p.call())
	reported := int(p.accepted.Time().Sub(firstDay.Time())/(24*time.Hour)) + 1
	records := dailytest.Elements[estorno.Empenho](p.court.Records())
	require.Len(p.t, records, 2*reported-1)
	require.Equal(p.t, "20.00", records[2].ValorEstornoEmpenho.String())
	require.Len(p.t, p.court.Records(), len(records)+1)
}

// call runs each open year. An hourly caller always begins with the old one. The others
// begin with the new one, once the old one's last day is accepted.
func (p *progressModel) call() (all error) {
	ctx, yesterday, endOfYear := p.t.Context(), calendar.Add(payload.CourtDate(p.now), -1), dayNumber(5)
	for _, e := range p.court.Envios() {
		if p.verdicts == bySettle && e.Verdict.Status == daily.Awaiting {
			require.NoError(p.t, p.Settle(ctx, e.Number, testkit.Must(p.court.Verdict(ctx, e))))
		}
	}
	days := []payload.Date{yesterday}
	if calendar.After(yesterday, endOfYear) {
		days = append(days, endOfYear)
	}
	if p.every == time.Hour || calendar.After(endOfYear, testkit.Must(p.LastAccepted(ctx))) {
		slices.Reverse(days)
	}
	for _, day := range days {
		_, err := p.Run(ctx, day, p.sources(day)...)
		all = errors.Join(all, err)
		if errors.Is(err, daily.ErrPending) {
			break
		}
	}
	for _, e := range p.court.Envios() {
		if e.Verdict.Status == daily.Accepted {
			p.accepted = calendar.Latest(p.accepted, e.Day)
		}
	}
	return all
}

func (p *progressModel) Submit(ctx context.Context, e daily.Envio) (string, error) {
	p.sent = append(p.sent, p.now)
	hasDay := slices.ContainsFunc(p.court.Envios(), func(other daily.Envio) bool {
		return other.Verdict.Status == daily.Accepted && !calendar.After(e.Day, other.Day)
	})
	require.Equal(p.t, hasDay, e.DayAccepted)
	sinceOutage := p.now.Sub(dayNumber(10).Time())
	isOut := p.outage && sinceOutage >= 0 && sinceOutage < outageLength
	if p.troubled && (isOut || hasDay && p.closed == failsClosed) {
		return "", errNetwork
	}
	for _, out := range e.Payloads {
		if i := slices.IndexFunc(out.Keys, func(key string) bool { return slices.Contains(namedRows, key) }); i >= 0 && p.named && p.troubled {
			p.court.RefuseNext("", daily.Refusal{Entity: out.Entity, Key: out.Keys[i]})
		}
	}
	return p.court.Submit(ctx, e)
}

func (p *progressModel) Verdict(ctx context.Context, e daily.Envio) (daily.Verdict, error) {
	return p.court.Verdict(ctx, e)
}
