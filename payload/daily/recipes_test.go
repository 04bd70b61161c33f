package daily_test

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
)

// These tests follow the examples on a bad day.

// Each request in turn fails: before it arrives, after it arrives, or with a crash
// that also loses the protocol. The court refuses the first envio that it validates.
func TestTheHTTPExampleSendsEachPayloadOnce(t *testing.T) {
	const requests = 18 // three envios when nothing fails
	for at := int64(1); at <= requests; at++ {
		for _, accident := range []string{"not found by a proxy", "reply lost", "crash"} {
			court, n := &testServer{refuse: true}, new(atomic.Int64)
			server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
				switch {
				case n.Add(1) != at:
					court.ServeHTTP(w, r)
				case accident == "not found by a proxy":
					http.NotFound(w, r)
				default:
					court.ServeHTTP(httptest.NewRecorder(), r)
					w.WriteHeader(http.StatusBadGateway)
				}
			}))
			d := newDesk(t)
			client := httpCourt{
				baseURL: server.URL, reportedThrough: march(1), timeout: 10 * time.Minute, now: d.Now,
				others: func(payload.Date) []daily.Outgoing { return []daily.Outgoing{{Entity: "empenho"}} },
			}
			d.Court = hooked{Court: client, submit: func(ctx context.Context, e daily.Envio) (string, error) {
				protocol, err := client.Submit(ctx, e)
				if err != nil && accident == "crash" {
					protocol = ""
				}
				return protocol, err
			}}
			for _, reais := range []int64{10, 20} {
				rows := daily.Rows(rowsOf(reversal(1, 2, reais)))
				for tries := 0; second(d.Run(t.Context(), march(2), rows)) != nil; tries++ {
					require.Less(t, tries, 9)
					d.now = d.now.Add(6 * time.Minute)
				}
			}
			server.Close()

			var kept []string
			for _, e := range court.envios {
				if e.Status != "" {
					kept = append(kept, fmt.Sprint(e.Status, e.entities))
				}
			}
			assert.Equal(t, []string{"SUCESSO[empenho estorno-empenho]", "SUCESSO[estorno-empenho]"}, kept, "%s at %d", accident, at)
			assert.GreaterOrEqual(t, n.Load(), at)
		}
	}
}

// The process was down over the turn of the year, and the old books have closed.
func TestTheSchedulerExampleFinishesAYearThatItMissed(t *testing.T) {
	d := newUnstartedDesk(t)
	d.now = payload.NewDate(year, time.January, 9).Time()
	s := scheduler{
		reporter: d.Reporter, now: d.Now, accepted: payload.NewDate(year-1, time.December, 29), booksOpen: func(int) bool { return false },
		log: func(payload.Date, daily.Report, error) {},
	}
	var overdue []payload.Date
	s.alarm = func(day payload.Date) { overdue = append(overdue, day) }
	s.rows = func(context.Context, int, bool) ([]daily.Source, error) { return nil, errNetwork }
	require.NoError(t, d.Start(t.Context(), s.accepted, noEmpenhos))
	s.tick(t.Context())

	s.rows = func(_ context.Context, y int, _ bool) ([]daily.Source, error) {
		return []daily.Source{daily.Rows(rowsOf(reversal(1, 1, 10).Data(payload.NewDate(y, time.December, 31))))}, nil
	}
	s.tick(t.Context())
	assert.Equal(t, []payload.Date{payload.NewDate(year-1, time.December, 30)}, overdue)
	assert.Equal(t, []string{"30:", "31: CREATE 1", "1:", "2:", "3:", "4:", "5:", "6:", "7:", "8:"}, outline(d.court.Envios()))
}
