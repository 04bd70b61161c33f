package daily

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
)

// The journal under testdata/golden is what a released version wrote, and what
// users have in their stores. Add others; never change it.
const goldenJournal = "estorno-empenho-201095-2026"

func goldenJob(root string) Job[estorno.Empenho] {
	return Job[estorno.Empenho]{Store: Dir(root), UnidadeGestora: "201095", Exercicio: 2026}
}

func goldenRecords(t *testing.T) [][]byte {
	return testkit.Must(Dir("testdata/golden").Load(t.Context(), goldenJournal))
}

func TestAStoredJournalKeepsOpening(t *testing.T) {
	job := goldenJob("testdata/golden")
	var state []string
	for _, e := range testkit.Must(job.State(t.Context())) {
		state = append(state, strings.Join([]string{e.Key().String(), e.DataEstornoEmpenho.String(), e.ValorEstornoEmpenho.String(), e.Motivo}, " "))
	}
	assert.Equal(t, []string{
		"02002/0000418/0000001 2026-03-01 40.00 Anulação \"parcial\"\n",
		"02002/0000502/0000001 2026-08-03 1250.90 ",
	}, state)

	pending := testkit.Must(job.Pending(t.Context()))
	require.Len(t, pending, 1)
	assert.Equal(t, payload.NewDate(2026, 8, 4), pending[0].Day)
	p := testkit.Must(payload.Unmarshal[estorno.Empenho](pending[0].Body, payload.WithLayout(pending[0].Layout)))
	assert.Equal(t, pending[0].Timestamp, p.Timestamp)
}

func TestRecordsAreWrittenAsTheyWere(t *testing.T) {
	stored := journal{store: Dir("testdata/golden"), name: goldenJournal}
	require.NoError(t, stored.load(t.Context()))
	copied := journal{store: Dir(t.TempDir()), name: goldenJournal}
	for _, r := range stored.records {
		require.NoError(t, copied.append(t.Context(), r))
	}
	assert.Equal(t, goldenRecords(t), testkit.Must(copied.store.Load(t.Context(), goldenJournal)))
}

func TestAnyChangedByteIsNoticed(t *testing.T) {
	var previous uint32
	for i, text := range goldenRecords(t) {
		for at := range text {
			flipped := slices.Clone(text)
			flipped[at] ^= 1
			for _, damaged := range [][]byte{flipped, text[:at], append(text[:at:at], text[at+1:]...)} {
				_, err := decodeRecord(damaged, goldenJournal, i+1, previous)
				require.ErrorContains(t, err, "damaged", "record %d at %d", i+1, at)
			}
		}
		previous = testkit.Must(decodeRecord(text, goldenJournal, i+1, previous)).checksum
	}
}

func TestAFaultyRecordIsNamed(t *testing.T) {
	golden := goldenRecords(t)
	// forged has a sound checksum for its place.
	forged := func(r record) []byte {
		first := testkit.Must(decodeRecord(golden[0], goldenJournal, 1, 0))
		r.Journal, r.Number, r.Timestamp = goldenJournal, 2, first.Timestamp
		return testkit.Must(r.encode(first.checksum))
	}
	fromAnotherHistory := record{Journal: goldenJournal, Number: 2, Event: accepted}
	for says, second := range map[string][]byte{
		"record 2 is missing":                                   golden[2],
		"record 2 is damaged: it is cut short":                  nil,
		"record 2 is damaged: its checksum":                     testkit.Must(fromAnotherHistory.encode(0)),
		"record 2 is damaged: it says that it is of the journa": []byte(strings.Replace(string(golden[1]), "201095", "201096", 1)),
		"record 2 is in the newer format sagres-journal 2":      []byte("sagres-journal 2\nwhatever it has"),
		`record 2 is damaged: its event "undone"`:               forged(record{Event: "undone"}),
		"record 2 needs a newer library":                        forged(record{Event: imported, Layout: "2031-01", body: []byte("{}")}),
		"record 2 is damaged: sagres: /timestamp":               forged(record{Event: imported, body: []byte("{}")}),
	} {
		root := t.TempDir()
		require.NoError(t, os.Mkdir(filepath.Join(root, goldenJournal), 0o700))
		for i, text := range [][]byte{golden[0], second} {
			require.NoError(t, os.WriteFile(filepath.Join(root, goldenJournal, recordFile(i+1)), text, 0o600))
		}
		_, err := goldenJob(root).Plan(t.Context(), nil)
		require.ErrorContains(t, err, goldenJournal+": "+says)
	}
}
