package store_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/internal/test/storetest"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload/daily"
)

func TestMain(m *testing.M) {
	storetest.ServeChild(daily.Dir)
	m.Run()
}

func TestDir(t *testing.T) {
	storetest.Run(t, daily.Dir, func(t *testing.T) string {
		parent := t.TempDir()
		root := filepath.Join(parent, "root")
		require.NoError(t, os.Mkdir(root, 0o700))
		t.Cleanup(func() { assert.Len(t, testkit.Must(os.ReadDir(parent)), 1, "nothing is written outside the root") })
		return root
	})
}

func TestALostVolumeIsNotAnEmptyHistory(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "file"), nil, 0o600))
	for _, root := range []string{"", filepath.Join(dir, "lost"), filepath.Join(dir, "file")} {
		_, err := daily.Dir(root).Load(t.Context(), "j")
		require.ErrorContains(t, err, "the store's root")
		require.ErrorContains(t, daily.Dir(root).Append(t.Context(), "j", 0, []byte("x")), "the store's root")
	}
	if os.Symlink(filepath.Join(dir, "lost"), filepath.Join(dir, "j")) == nil { // Windows may not allow it
		_, err := daily.Dir(dir).Load(t.Context(), "j")
		require.Error(t, err)
	}
}

func TestStrangersFilesAreIgnoredAndDraftsAreSwept(t *testing.T) {
	root := t.TempDir()
	store, dir := daily.Dir(root), filepath.Join(root, "j")
	require.NoError(t, store.Append(t.Context(), "j", 0, []byte("first")))
	strangers := []string{".DS_Store", "notes.txt", "00000002.json", "2.journal", "00000002.journal.bak", "00000001 (copy).journal", "mine.draft"}
	for _, name := range append(strangers, "00000002.journal.KILLED.draft") {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte("?"), 0o600))
	}
	assert.Len(t, testkit.Must(store.Load(t.Context(), "j")), 1)
	require.NoError(t, store.Append(t.Context(), "j", 1, []byte("second")))
	assert.Len(t, testkit.Must(os.ReadDir(dir)), len(strangers)+2)

	require.NoError(t, os.Remove(filepath.Join(dir, "00000001.journal")))
	_, err := store.Load(t.Context(), "j")
	require.ErrorContains(t, err, "record 1 is missing")
	require.ErrorIs(t, err, daily.ErrDamagedJournal)
}
