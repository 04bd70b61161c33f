// Package storetest runs the tests that every built-in store must pass: those of
// dailytest.TestStore, hostile journal names, and real processes that are killed
// or that race.
package storetest

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload/daily"
	"github.com/sagres-go/sagres/payload/daily/dailytest"
)

// Opener opens the store at an address, in this process or in a child.
type Opener func(address string) daily.Store

// Run tests a kind of store. fresh returns the address of one that has never been
// used. The package's TestMain must call [ServeChild] with the same opener.
func Run(t *testing.T, open Opener, fresh func(*testing.T) string) {
	t.Helper()
	dailytest.TestStore(t, func(t *testing.T) daily.Store { return open(fresh(t)) })
	t.Run("any name and any bytes", func(t *testing.T) { testNames(t, open(fresh(t))) })
	if testing.Short() { // the rest starts many processes
		return
	}
	for _, api := range []api{withJob, withReporter} {
		t.Run("a killed "+string(api)+" is continued", func(t *testing.T) { testKill(t, api, open, fresh(t)) })
		t.Run("a racing "+string(api)+" sends each record once", func(t *testing.T) { testRace(t, api, open, fresh(t)) })
	}
}

func testNames(t *testing.T, s daily.Store) {
	names := []string{"a", "A", "a ", "_41", "á", ".", "..", "../a", "a/b", `..\a`, "/a", "a\x00", "%", "'; drop table sagres_journal; --", "$1", "?"}
	for _, name := range names {
		require.NoError(t, s.Append(t.Context(), name, 0, []byte(name+"\x00\xff")), "%q", name)
	}
	for _, name := range names {
		assert.Equal(t, [][]byte{[]byte(name + "\x00\xff")}, testkit.Must(s.Load(t.Context(), name)))
	}
	for _, name := range []string{"", strings.Repeat("a", 1000)} {
		require.ErrorContains(t, s.Append(t.Context(), name, 0, []byte("x")), "empty or too long")
	}
}
