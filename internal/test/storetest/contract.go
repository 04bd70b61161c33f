// Package storetest holds every daily.Store to one contract.
package storetest

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/payload/daily"
)

// Opener opens the store at an address, in this process or in a child.
type Opener func(address string) daily.Store

// Run tests a kind of store. fresh returns the address of one that has never been
// used. The package's TestMain must call [ServeChild] with the same opener.
func Run(t *testing.T, open Opener, fresh func(*testing.T) string) {
	t.Helper()
	for name, test := range map[string]func(*testing.T, Opener, string){
		"records come back byte for byte":  testRoundTrip,
		"an append needs the right count":  testConflict,
		"one of many appends wins":         testOneWinner,
		"a name is only a name":            testNames,
		"a cancelled call does nothing":    testCancelled,
		"a killed run is continued":        testKill,
		"racing processes send each, once": testRace,
	} {
		t.Run(name, func(t *testing.T) { test(t, open, fresh(t)) })
	}
}

func load(t *testing.T, s daily.Store, journal string) [][]byte {
	t.Helper()
	records, err := s.Load(t.Context(), journal)
	require.NoError(t, err)
	return records
}

func testRoundTrip(t *testing.T, open Opener, address string) {
	s := open(address)
	assert.Empty(t, load(t, s, "j"))
	records := [][]byte{[]byte("ação 😀 \\ ' \r\n "), {0, 0xff, 0xe7}, bytes.Repeat([]byte("0123456789"), 250_000)}
	for i := range 12 { // past the point where text and numbers sort apart
		records = append(records, fmt.Append(nil, i))
	}
	for n, record := range records {
		require.NoError(t, s.Append(t.Context(), "j", n, record))
	}
	assert.Equal(t, records, load(t, open(address), "j"))
	assert.Empty(t, load(t, s, "other"))
}

func testConflict(t *testing.T, open Opener, address string) {
	s := open(address)
	require.ErrorIs(t, s.Append(t.Context(), "j", 1, []byte("early")), daily.ErrConflict)
	require.NoError(t, s.Append(t.Context(), "j", 0, []byte("first")))
	for _, n := range []int{-1, 0, 2} {
		require.ErrorIs(t, s.Append(t.Context(), "j", n, []byte("first")), daily.ErrConflict, n)
	}
	assert.Equal(t, [][]byte{[]byte("first")}, load(t, s, "j"))
}

func testOneWinner(t *testing.T, open Opener, address string) {
	stores := []daily.Store{open(address), open(address)}
	var want [][]byte
	for n := range 10 {
		var wg sync.WaitGroup
		errs := make([]error, 8)
		for i := range errs {
			wg.Go(func() { errs[i] = stores[i%2].Append(t.Context(), "j", n, fmt.Append(nil, i)) })
		}
		wg.Wait()
		for i, err := range errs {
			if !errors.Is(err, daily.ErrConflict) {
				require.NoError(t, err)
				want = append(want, fmt.Append(nil, i))
			}
		}
		require.Len(t, want, n+1)
	}
	assert.Equal(t, want, load(t, stores[0], "j"))
}

func testNames(t *testing.T, open Opener, address string) {
	s := open(address)
	names := []string{"a", "A", "a ", "_41", "á", ".", "..", "../a", "a/b", `..\a`, "/a", "a\x00", "%", "'; drop table sagres_journal; --", "$1", "?"}
	for _, name := range names {
		require.NoError(t, s.Append(t.Context(), name, 0, []byte(name)), "%q", name)
	}
	for _, name := range names {
		assert.Equal(t, [][]byte{[]byte(name)}, load(t, s, name))
	}
	for _, name := range []string{"", strings.Repeat("a", 1000)} {
		require.ErrorContains(t, s.Append(t.Context(), name, 0, []byte("x")), "empty or too long")
	}
}

func testCancelled(t *testing.T, open Opener, address string) {
	s := open(address)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	require.ErrorIs(t, s.Append(ctx, "j", 0, []byte("x")), context.Canceled)
	_, err := s.Load(ctx, "j")
	require.ErrorIs(t, err, context.Canceled)
	assert.Empty(t, load(t, s, "j"))
}
