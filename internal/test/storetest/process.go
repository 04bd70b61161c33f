package storetest

import (
	"encoding/json"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
	"github.com/sagres-go/sagres/payload/daily/dailytest"
)

// start returns a child that is about to write, and what lets it continue.
func start(t *testing.T, o order) (*exec.Cmd, io.Closer) {
	t.Helper()
	text, err := json.Marshal(o)
	require.NoError(t, err)
	self, err := os.Executable()
	require.NoError(t, err)
	cmd := exec.CommandContext(t.Context(), self)
	cmd.Env, cmd.Stderr = append(os.Environ(), orderVariable+"="+string(text), "GORACE=atexit_sleep_ms=0"), t.Output()
	gate, err := cmd.StdinPipe()
	require.NoError(t, err)
	out, err := cmd.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, cmd.Start())
	_, err = io.ReadFull(out, make([]byte, len(ready)))
	require.NoError(t, err)
	return cmd, gate
}

// newOrder returns an order for a unidade gestora that is ready to report.
func newOrder(t *testing.T, api api, store daily.Store, address string, code, days int) order {
	t.Helper()
	o := order{API: api, Address: address, UnidadeGestora: strconv.Itoa(code), Court: filepath.Join(t.TempDir(), "court")}
	if api == withReporter {
		require.NoError(t, o.reporter(store, nil).Start(t.Context(), payload.NewDate(2026, time.February, 28), o.sources()...))
	}
	o.Days = days
	return o
}

// assertComplete checks that the court has every row, and refused nothing.
func assertComplete(t *testing.T, o order, court *dailytest.Court) {
	t.Helper()
	assert.Len(t, dailytest.Elements[estorno.Empenho](court.Records()), o.Days, "killed at %d", o.KillAt)
	if o.API == withReporter {
		assert.Len(t, court.Records(), entities*o.Days, "killed at %d", o.KillAt)
		assert.Len(t, court.Envios(), o.Days, "killed at %d", o.KillAt)
	}
}

func testKill(t *testing.T, api api, open Opener, address string) {
	const days = 2
	steps := days*(7+2*entities) + 2 // each append has two, and all credores go on the first day
	if api == withJob {
		steps = days * 6
	}
	store := open(address)
	for step := 1; step <= steps+1; step++ {
		o := newOrder(t, api, store, address, step, days)
		o.KillAt = step
		cmd, gate := start(t, o)
		require.NoError(t, gate.Close())
		require.Equal(t, step <= steps, cmd.Wait() != nil, "killed at %d", step)

		court, posted, err := o.court(t.Context())
		require.NoError(t, err)
		if api == withJob {
			continueJob(t, o, store, court, posted)
		} else {
			r := o.reporter(store, court)
			r.Now = func() time.Time { return time.Now().Add(time.Hour) } // past the time-out
			_, err := r.Run(t.Context(), march(days), o.sources()...)
			require.NoError(t, err, "killed at %d", step)
		}
		assertComplete(t, o, court)
	}
}

func continueJob(t *testing.T, o order, store daily.Store, court *dailytest.Court, posted []daily.Envio) {
	t.Helper()
	job := o.job(store)
	for _, out := range testkit.Must(job.Pending(t.Context())) {
		_, err := job.Plan(t.Context(), o.empenhos())
		require.ErrorIs(t, err, daily.ErrPending)
		arrived := slices.ContainsFunc(posted, func(e daily.Envio) bool { return e.Payloads[0].Timestamp == out.Timestamp })
		require.NoError(t, job.Settle(t.Context(), out.Timestamp, arrived))
	}
	require.NoError(t, testkit.Must(job.Plan(t.Context(), o.empenhos())).Send(t.Context(), court.Send), "killed at %d", o.KillAt)
}

func testRace(t *testing.T, api api, open Opener, address string) {
	const days, processes = 12, 4
	o := newOrder(t, api, open(address), address, 1, days)
	children := map[*exec.Cmd]io.Closer{}
	for range processes {
		cmd, gate := start(t, o)
		children[cmd] = gate
	}
	for _, gate := range children {
		require.NoError(t, gate.Close())
	}
	for cmd := range children {
		require.NoError(t, cmd.Wait())
	}
	court, posted, err := o.court(t.Context())
	require.NoError(t, err)
	assert.Len(t, posted, days)
	assertComplete(t, o, court)
}
