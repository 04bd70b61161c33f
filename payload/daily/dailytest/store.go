package dailytest

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/sagres-go/sagres/payload/daily"
)

// TestStore tests that a kind of store does what daily.Store requires. newStore
// is called for each subtest, and must return an empty store. One of the records
// that it appends has 2.5 MB.
//
// It cannot tell whether an append survives a power cut.
func TestStore(t *testing.T, newStore func(*testing.T) daily.Store) {
	t.Helper()
	for _, c := range []struct {
		name string
		test func(storeTest)
	}{
		{"records come back byte for byte", storeTest.roundTrip},
		{"an append needs the right count", storeTest.conflict},
		{"one of many appends wins", storeTest.oneWinner},
		{"journals are kept apart", storeTest.names},
		{"a cancelled call does nothing", storeTest.cancelled},
	} {
		t.Run(c.name, func(t *testing.T) { c.test(storeTest{t, newStore(t)}) })
	}
}

const someJournal = "estorno-empenho-201095-2026"

type storeTest struct {
	*testing.T
	store daily.Store
}

func (t storeTest) append(journal string, n int, record []byte) {
	t.Helper()
	if err := t.store.Append(t.Context(), journal, n, record); err != nil {
		t.Fatalf("Append to %s after %d records: %v", journal, n, err)
	}
}

func (t storeTest) expect(journal string, want ...[]byte) {
	t.Helper()
	got, err := t.store.Load(t.Context(), journal)
	if err != nil {
		t.Fatalf("Load of %s: %v", journal, err)
	}
	if !slices.EqualFunc(got, want, bytes.Equal) {
		t.Fatalf("Load of %s gave %.40q, want %.40q", journal, got, want)
	}
}

func (t storeTest) roundTrip() {
	t.expect(someJournal)
	records := [][]byte{[]byte("ação 😀 \\ ' \r\n "), []byte("\n"), bytes.Repeat([]byte("0123456789"), 250_000)}
	for i := range 12 { // past 9, where text and numbers sort differently
		records = append(records, fmt.Append(nil, i))
	}
	for n, record := range records {
		t.append(someJournal, n, slices.Clone(record))
	}
	t.expect(someJournal, records...)
}

func (t storeTest) conflict() {
	refused := func(n int) {
		t.Helper()
		if err := t.store.Append(t.Context(), someJournal, n, []byte("other")); !errors.Is(err, daily.ErrConflict) {
			t.Fatalf("Append with the wrong count %d returned %v, want daily.ErrConflict", n, err)
		}
	}
	refused(1)
	t.append(someJournal, 0, []byte("first"))
	refused(-1)
	refused(0)
	refused(2)
	t.expect(someJournal, []byte("first"))
}

func (t storeTest) oneWinner() {
	var want [][]byte
	for n := range 10 {
		var wg sync.WaitGroup
		errs := make([]error, 8)
		for i := range errs {
			wg.Go(func() { errs[i] = t.store.Append(t.Context(), someJournal, n, fmt.Append(nil, i)) })
		}
		wg.Wait()
		for i, err := range errs {
			if err == nil {
				want = append(want, fmt.Append(nil, i))
			} else if !errors.Is(err, daily.ErrConflict) {
				t.Fatalf("an Append that lost a race returned %v, want daily.ErrConflict", err)
			}
		}
		if len(want) != n+1 {
			t.Fatalf("%d of %d appends with the same count succeeded, want 1", len(want)-n, len(errs))
		}
	}
	t.expect(someJournal, want...)
}

func (t storeTest) names() {
	long := strings.Repeat("a", 64) + "--estorno-liquidacao-resto-201095-" // as long as Prefix can make one
	names := []string{"conta-bancaria-201095", "conta-bancaria-credor-201095", "envios-201095", "envios-2010950", long + "2026", long + "2027"}
	for _, name := range names {
		t.append(name, 0, []byte(name))
	}
	for _, name := range names {
		t.expect(name, []byte(name))
	}
	t.expect("envios")
}

func (t storeTest) cancelled() {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, errLoad := t.store.Load(ctx, someJournal)
	errAppend := t.store.Append(ctx, someJournal, 0, []byte("x"))
	if !errors.Is(errLoad, context.Canceled) || !errors.Is(errAppend, context.Canceled) {
		t.Fatalf("with a cancelled context Load returned %v and Append %v, want context.Canceled", errLoad, errAppend)
	}
	t.expect(someJournal)
}
