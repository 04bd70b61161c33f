package storetest

import (
	"bytes"
	"encoding/json"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/internal/test/mockcourt"
	"github.com/sagres-go/sagres/payload/daily"
)

// start returns a child that has made its first plan, and what lets it go on.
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

// courtAfter returns a court that has taken what the children posted.
func courtAfter(t *testing.T, o order) *mockcourt.Court {
	t.Helper()
	court := mockcourt.Empenhos()
	posted, _ := os.ReadFile(o.Court) // absent if nothing was
	for line := range bytes.Lines(posted) {
		var out daily.Outgoing
		require.NoError(t, json.Unmarshal(line, &out))
		require.NoError(t, court.Send(t.Context(), out))
	}
	return court
}

func testKill(t *testing.T, open Opener, address string) {
	const days, stepsPerPayload = 2, 6
	store := open(address)
	for step := 1; step <= days*stepsPerPayload+1; step++ {
		o := order{address, strconv.Itoa(step), filepath.Join(t.TempDir(), "court"), days, step}
		cmd, gate := start(t, o)
		require.NoError(t, gate.Close())
		require.Equal(t, step <= days*stepsPerPayload, cmd.Wait() != nil, "killed at step %d", step)

		court, job := courtAfter(t, o), o.job(store)
		pending, err := job.Pending(t.Context())
		require.NoError(t, err)
		for _, out := range pending {
			_, err := job.Plan(t.Context(), o.rows())
			require.ErrorIs(t, err, daily.ErrPending)
			require.NoError(t, job.Settle(t.Context(), out.Timestamp, court.Has(out)))
		}
		plan, err := job.Plan(t.Context(), o.rows())
		require.NoError(t, err)
		require.NoError(t, plan.Send(t.Context(), court.Send), "step %d", step)
		assert.Len(t, court.Records, days, "step %d", step)
		assert.Len(t, court.Taken, days, "step %d", step)
	}
}

func testRace(t *testing.T, _ Opener, address string) {
	const days, processes = 12, 4
	o := order{Address: address, UnidadeGestora: "1", Court: filepath.Join(t.TempDir(), "court"), Days: days}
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
	court := courtAfter(t, o)
	assert.Len(t, court.Records, days)
	assert.Len(t, court.Taken, days)
}
