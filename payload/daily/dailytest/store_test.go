package dailytest_test

import (
	"bytes"
	"context"
	"errors"
	"os"
	"os/exec"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload/daily"
	"github.com/sagres-go/sagres/payload/daily/dailytest"
)

// careless is a store with a mistake for each subtest of TestStore to find.
type careless struct{ daily.Store }

func (c careless) Load(_ context.Context, journal string) ([][]byte, error) {
	return c.Store.Load(context.Background(), journal[:min(len(journal), 80)])
}

func (c careless) Append(_ context.Context, journal string, n int, record []byte) error {
	if err := c.Store.Append(context.Background(), journal, n, bytes.TrimSpace(record)); !errors.Is(err, daily.ErrConflict) {
		return err
	}
	return nil
}

func TestTestStoreFindsMistakes(t *testing.T) {
	const variable = "SAGRES_TEST_CARELESS"
	if os.Getenv(variable) != "" {
		dailytest.TestStore(t, func(*testing.T) daily.Store { return careless{daily.Memory()} })
		return
	}
	cmd := exec.CommandContext(t.Context(), testkit.Must(os.Executable()), "-test.run=^"+t.Name()+"$")
	cmd.Env = append(os.Environ(), variable+"=1")
	out, err := cmd.Output()
	require.Error(t, err)
	assert.Equal(t, 5, bytes.Count(out, []byte("--- FAIL: "+t.Name()+"/")), "%s", out)
}
