package daily_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
	"github.com/sagres-go/sagres/payload/daily/dailytest"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
)

// The journals under testdata are what released versions wrote, and what users have
// in their stores. Add others; never change one.
const (
	format1, format2, jobRefs = "testdata/golden", "testdata/reporter", "testdata/refs"
	format3                   = "testdata/custom"
	goldenJournal             = "estorno-empenho-201095-2026"
)

// loadGolden copies a directory's journals into memory.
func loadGolden(t *testing.T, root string) *memory {
	t.Helper()
	m := newMemory()
	for _, dir := range testkit.Must(os.ReadDir(root)) {
		m.journals[dir.Name()] = testkit.Must(daily.Dir(root).Load(t.Context(), dir.Name()))
	}
	return m
}

func goldenJob(store daily.Store) daily.Job[estorno.Empenho] {
	return daily.Job[estorno.Empenho]{Store: store, UnidadeGestora: "201095", Exercicio: 2026}
}

func TestAStoredJournalKeepsOpening(t *testing.T) {
	job := goldenJob(daily.Dir(format1))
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
	assert.Equal(t, []string{p.Elementos[0].Key().String()}, pending[0].Keys)

	plan, err := goldenJob(daily.Dir(jobRefs)).Plan(t.Context(), nil)
	require.ErrorIs(t, err, daily.ErrTooManyDeletes)
	assert.Equal(t, []string{"7701\xff% notice planned-delete", "7702 notice planned-delete"}, brief(plan.Findings)[:2])
}

// continueGolden has a Reporter take over the journal of format 1, and write each kind of record.
func continueGolden(t *testing.T) (*memory, daily.Reporter, []daily.Source) {
	t.Helper()
	august := func(day int) payload.Date { return payload.NewDate(2026, time.August, day) }
	store, court := loadGolden(t, format1), new(dailytest.Court)
	job := goldenJob(store)
	require.NoError(t, job.Settle(t.Context(), testkit.Must(job.Pending(t.Context()))[0].Timestamp, false))
	r := daily.Reporter{
		Store: store, UnidadeGestora: "201095", Layout: payload.Layout202607, Court: court,
		Now: func() time.Time { return time.Date(2026, time.December, 22, 21, 0, 0, 0, time.UTC) },
	}
	run := func(day int, want error, sources ...daily.Source) []string {
		report, err := r.Run(t.Context(), august(day), sources...)
		require.ErrorIs(t, err, want)
		return outline(report.Envios)
	}

	var rows []row
	for i, e := range testkit.Must(job.State(t.Context())) {
		rows = append(rows, row{Ref: []string{"7701\xff%", "7702"}[i], Element: e})
	}
	require.Empty(t, run(3, nil, daily.Rows(rows)), "it repeats nothing")

	require.NoError(t, r.Start(t.Context(), august(3), daily.Rows(rowsOf(conta(8)))))
	rows = append(rows, named("cd", rowsOf(reversal(3, 1, 30).Data(august(4)), reversal(4, 1, 40).Data(august(4))))...)
	sources := []daily.Source{daily.Rows(rows), daily.Rows(rowsOf(conta(8), conta(9)))}
	court.LoseNext()
	run(4, daily.ErrPending, sources...)
	require.NoError(t, r.Settle(t.Context(), 1, daily.Verdict{Status: daily.NotReceived}))
	court.RefuseNext("COM_PENDENCIAS\xe7", refusalOf(4))
	require.Equal(t, []string{"4: CREATE 3, CREATE 4, CREATE bancaria 9 (refused)", "4: CREATE 3, CREATE bancaria 9"}, run(4, daily.ErrHeld, sources...))

	require.NoError(t, r.Restate(t.Context(), august(4), "conferido no portal", sources[1]))
	rows[2].Element.Motivo = "outro"
	court.RefuseNext("encerrada")
	court.DelayNext(1)
	r.Court = hooked{Court: court, submit: func(ctx context.Context, e daily.Envio) (string, error) { return "", second(court.Submit(ctx, e)) }}
	require.Equal(t, []string{"4: UPDATE 3 (refused)", "5: (awaiting)"}, run(5, daily.ErrPending, sources...))
	return store, r, sources
}

// The stored journals end with a refused correction and a pending envio.
func TestAReportersStoredJournalsKeepOpening(t *testing.T) {
	written, r, sources := continueGolden(t)
	stored := loadGolden(t, format2)
	want := testkit.Must(r.History(t.Context(), 2026))
	want[3].Payloads[0].Refs = []string{""} // that release recorded no Ref with an update
	r.Store = stored
	assert.Equal(t, want, testkit.Must(r.History(t.Context(), 2026)))
	assert.NotContains(t, fmt.Sprintf("%s", written.journals), "sagres-journal 3", "an earlier release still reads it")

	report, err := r.Run(t.Context(), payload.NewDate(2026, time.August, 5), sources...)
	require.ErrorIs(t, err, daily.ErrHeld)
	assert.Equal(t, []string{"5:", "4: UPDATE 3"}, outline(report.Envios))
	assert.Equal(t, []string{"d refused", "c notice reopens-day"}, brief(report.Findings))
}

var record = flag.String("record", "", "write the journals of TestFormat3 to this directory")

func TestFormat3(t *testing.T) {
	august := func(day int) payload.Date { return payload.NewDate(2026, time.August, day) }
	d := newUnstartedDesk(t)
	d.now = august(20).Time()
	credores := daily.Custom[json.RawMessage]{Name: "credor", Key: []string{"cpfCnpj"}, Undated: true}
	d.court.Undated = []string{credores.Name}
	sources := func(day int, reais string) []daily.Source {
		return []daily.Source{
			credores.Rows([]daily.CustomRow[json.RawMessage]{{Ref: "c", Element: []byte(`{"cpfCnpj": "1/2 %", "nome": "José <Zé>"}`)}}),
			empenhos.Rows([]daily.CustomRow[document]{{Ref: "e", Day: august(day), Element: document{UO: "02002", Empenho: "0000001", Valor: json.Number(reais)}}}),
		}
	}
	require.NoError(t, d.Start(t.Context(), august(1), sources(2, "10")...))
	testkit.Must(d.Run(t.Context(), august(2), sources(2, "10")...))
	d.onSubmit(func(ctx context.Context, e daily.Envio) (string, error) {
		require.NoError(t, d.Settle(ctx, e.Number, daily.Verdict{Status: daily.Refused}))
		return d.court.Submit(ctx, e)
	})
	require.ErrorContains(t, second(d.Run(t.Context(), august(2), sources(2, "20.5")...)), "disagree")
	for name, entries := range d.store.journals {
		for n := 0; n < len(entries) && *record != ""; n++ {
			require.NoError(t, daily.Dir(*record).Append(t.Context(), name, n, entries[n]))
		}
	}
	stored := loadGolden(t, format3)
	assert.Equal(t, fmt.Sprintf("%s", stored.journals), fmt.Sprintf("%s", d.store.journals))

	d.Store, d.Court = stored, d.court
	require.ErrorContains(t, second(d.Run(t.Context(), august(2), sources(2, "20.5")...)), "disagree")
	require.NoError(t, d.Restate(t.Context(), august(2), "conferido", sources(2, "20.5")[1]))
	assert.Empty(t, testkit.Must(d.Run(t.Context(), august(2), sources(2, "20.50")...)).Envios)
}

func TestRecordsAreWrittenAsTheyWere(t *testing.T) {
	for _, root := range []string{format1, format2, format3, jobRefs} {
		stored, copied := loadGolden(t, root), newMemory()
		for name := range stored.journals {
			from, to := journal.Journal{Store: stored, Name: name}, journal.Journal{Store: copied, Name: name}
			require.NoError(t, from.Load(t.Context()))
			for _, r := range from.Entries {
				require.NoError(t, to.Append(t.Context(), r))
			}
		}
		assert.Equal(t, stored.journals, copied.journals)
	}
}

func TestAnyChangedByteIsNoticed(t *testing.T) {
	golden := loadGolden(t, jobRefs).journals[goldenJournal]
	for i, text := range golden {
		for at := range len(text) - len("\n") {
			flipped := slices.Clone(text)
			flipped[at] ^= 2
			for _, damaged := range [][]byte{flipped, text[:at], append(text[:at:at], text[at+1:]...)} {
				j := journal.Journal{Store: &memory{journals: map[string][][]byte{goldenJournal: append(golden[:i:i], damaged)}}, Name: goldenJournal}
				require.ErrorIs(t, j.Load(t.Context()), daily.ErrDamagedJournal, "record %d at %d", i+1, at)
			}
		}
	}
}

func TestAJournalThatGitOrAnEditorSavedStillOpens(t *testing.T) {
	want := testkit.Must(goldenJob(daily.Dir(format1)).Pending(t.Context()))
	crlf := func(b []byte) []byte { return bytes.ReplaceAll(b, []byte("\n"), []byte("\r\n")) }
	for name, save := range map[string]func([]byte) []byte{
		"CRLF":              crlf,
		"a byte-order mark": func(b []byte) []byte { return append([]byte("\ufeff"), b...) },
		"both":              func(b []byte) []byte { return append([]byte("\ufeff"), crlf(b)...) },
		"CR":                func(b []byte) []byte { return bytes.ReplaceAll(b, []byte("\n"), []byte("\r")) },
		"no last line end":  bytes.TrimSpace,
		"an empty line":     func(b []byte) []byte { return append(b, '\n') },
	} {
		store := loadGolden(t, format1)
		for i, text := range store.journals[goldenJournal] {
			store.journals[goldenJournal][i] = save(text)
		}
		job := goldenJob(store)
		require.Equal(t, want, testkit.Must(job.Pending(t.Context())), name)
		require.NoError(t, job.Settle(t.Context(), want[0].Timestamp, true))
		assert.Len(t, testkit.Must(job.State(t.Context())), 3, name)
	}
}

func TestAFaultyRecordIsNamed(t *testing.T) {
	golden := loadGolden(t, format1).journals[goldenJournal]
	// forged returns r with a right checksum, as the record after first.
	forged := func(first, r journal.Entry) []byte {
		j := journal.Journal{Store: daily.Memory(), Name: goldenJournal}
		require.NoError(t, j.Append(t.Context(), first))
		require.NoError(t, j.Append(t.Context(), r))
		return testkit.Must(j.Store.Load(t.Context(), goldenJournal))[1]
	}
	stored := journal.Journal{Store: daily.Dir(format1), Name: goldenJournal}
	require.NoError(t, stored.Load(t.Context()))
	first, one := stored.Entries[0], []journal.Text{"a"}
	utf16 := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder()
	for says, text := range map[string][]byte{
		"is missing":                                            golden[2],
		"is damaged: it is cut short":                           nil,
		"is damaged: it was saved in UTF-16LE":                  testkit.Must(utf16.Bytes(golden[1])),
		"is damaged: its checksum":                              forged(journal.Entry{Event: journal.Refused}, stored.Entries[1]),
		"is damaged: it says that it is of the jo":              bytes.Replace(golden[1], []byte("201095"), []byte("201096"), 1),
		"is in the newer format sagres-journal 4":               []byte("sagres-journal 4\nwhatever it has"),
		`is damaged: its event "undone"`:                        forged(first, journal.Entry{Event: "undone"}),
		"needs a newer library":                                 forged(first, journal.Entry{Event: journal.Imported, Layout: "2031-01", Body: []byte("{}")}),
		"is damaged: sagres: /timestamp":                        forged(first, journal.Entry{Event: journal.Imported, Body: []byte("{}")}),
		"is damaged: it does not have one Ref for each element": forged(first, journal.Entry{Event: journal.Imported, Body: first.Body, Refs: one}),
		"is damaged: it does not have one Ref for each key":     forged(first, journal.Entry{Event: journal.Refs, Refs: one}),
		`is damaged: "x" is not a key`:                          forged(first, journal.Entry{Event: journal.Refs, Refs: one, Keys: "x"}),
	} {
		_, err := goldenJob(&memory{journals: map[string][][]byte{goldenJournal: {golden[0], text}}}).Plan(t.Context(), nil)
		require.ErrorContains(t, err, goldenJournal+": record 2 "+says)
		assert.Equal(t, !strings.Contains(says, "newer"), errors.Is(err, daily.ErrDamagedJournal), says)
	}
}

func TestEnviosOutOfOrderAreDamage(t *testing.T) {
	d := newUnstartedDesk(t)
	j := journal.Journal{Store: d.store, Name: "envios-201095"}
	require.NoError(t, j.Append(t.Context(), journal.Entry{Event: journal.Accepted, Envio: 1}))
	require.ErrorIs(t, second(d.History(t.Context(), year)), daily.ErrDamagedJournal)
}
