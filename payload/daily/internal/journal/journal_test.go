package journal_test

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
	"github.com/sagres-go/sagres/payload/daily/internal/store"
)

// written returns a journal with three entries, whose reasons are 1, 2 and 3, and its stored texts.
func written(t *testing.T, name string) (*journal.Journal, [][]byte) {
	j := &journal.Journal{Store: new(store.Memory), Name: name}
	for n := 1; n <= 3; n++ {
		require.NoError(t, j.Append(t.Context(), journal.Entry{Event: journal.Restate, Reason: journal.Text(fmt.Sprint(n)), Body: []byte("body")}))
	}
	return j, testkit.Must(j.Store.Load(t.Context(), name))
}

// fixed is a store that has only these texts.
type fixed struct {
	journal.Store
	texts [][]byte
}

func (f fixed) Load(context.Context, string) ([][]byte, error) { return f.texts, nil }

func TestWhatLoadFindsInAChangedJournal(t *testing.T) {
	_, texts := written(t, "j")
	_, others := written(t, "other")
	withSecond := func(text []byte) [][]byte { return [][]byte{texts[0], text, texts[2]} }
	replace := func(old, with string) [][]byte {
		return withSecond(bytes.ReplaceAll(texts[1], []byte(old), []byte(with)))
	}
	for _, c := range []struct {
		name  string
		texts [][]byte
		says  string
	}{
		{"nothing changed", texts, ""},
		{"CRLF line ends", replace("\n", "\r\n"), ""},
		{"a byte-order mark", withSecond(slices.Concat([]byte("\ufeff"), texts[1])), ""},
		{"a lost end looks whole", texts[:2], ""},
		{"a changed body", replace("body", "bode"), "record 2 is damaged: its checksum is wrong"},
		{"a changed header", replace(`"reason":"2"`, `"reason":"7"`), "record 2 is damaged: its checksum is wrong"},
		{"a cut entry", withSecond(texts[1][:20]), "record 2 is damaged: it is cut short"},
		{"a lost entry", [][]byte{texts[0], texts[2]}, "record 2 is missing"},
		{"another journal's entry", withSecond(others[1]), `it is of the journal "other"`},
		{"a later format", replace("sagres-journal 2", "sagres-journal 99"), "upgrade the library"},
	} {
		j := journal.Journal{Store: fixed{texts: c.texts}, Name: "j"}
		if err := j.Load(t.Context()); c.says == "" {
			require.NoError(t, err, c.name)
			assert.Len(t, j.Entries, len(c.texts), c.name)
		} else {
			require.ErrorContains(t, err, c.says, c.name)
			assert.Empty(t, j.Entries, c.name)
		}
	}
}

func TestAnEntryComesBackWholeInTheOldestFormatThatHoldsIt(t *testing.T) {
	for _, c := range []struct {
		entry  journal.Entry
		format int
	}{
		{journal.Entry{Event: journal.Sending}, 1},
		{journal.Entry{Event: journal.Sending, Refs: []journal.Text{"any\xff%41\nbytes"}}, 2},
		{journal.Entry{Event: journal.Accepted, Envio: 1}, 2},
		{journal.Entry{Event: journal.Part, KeyFields: []string{"k"}}, 3},
		{journal.Entry{Event: journal.Contradicted, Envio: 1}, 3},
	} {
		c.entry.Body = []byte("{}")
		j := journal.Journal{Store: new(store.Memory), Name: "j"}
		require.NoError(t, j.Append(t.Context(), c.entry))
		assert.Regexp(t, fmt.Sprintf("^sagres-journal %d\n", c.format), string(testkit.Must(j.Store.Load(t.Context(), "j"))[0]))
		read := journal.Journal{Store: j.Store, Name: "j"}
		require.NoError(t, read.Load(t.Context()))
		assert.Equal(t, j.Entries, read.Entries)
	}
}

func TestAfterAnotherRunsEntryAppendFailsAndAppendNextAsksAgain(t *testing.T) {
	j, _ := written(t, "j")
	entry := journal.Entry{Event: journal.Refs}
	require.NoError(t, j.Clone().Append(t.Context(), entry))
	require.ErrorIs(t, j.Append(t.Context(), entry), journal.ErrConflict)

	var known []int
	require.NoError(t, j.AppendNext(t.Context(), func() (*journal.Entry, error) {
		known = append(known, len(j.Entries))
		return &entry, nil
	}))
	assert.Equal(t, []int{3, 4}, known)
	assert.Equal(t, 5, j.Last().Number)
}
