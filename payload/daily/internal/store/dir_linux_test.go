package store

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestADirectoryThatCannotBeSyncedIsNoError(t *testing.T) {
	proc, err := os.Open("/proc")
	require.NoError(t, err)
	t.Cleanup(func() { require.NoError(t, proc.Close()) })
	t.Log("fsync of /proc:", proc.Sync())
	require.NoError(t, syncDir(proc.Name()))

	for errno, want := range map[syscall.Errno]bool{syscall.EINVAL: true, syscall.ENOTSUP: true, syscall.ENOSYS: true, syscall.EIO: false, syscall.ENOSPC: false} {
		assert.Equal(t, want, unsupported(&os.PathError{Op: "sync", Err: errno}), errno)
	}
}

func TestAWriteThatIsCutShortAppendsNothing(t *testing.T) {
	const room = 1 << 20
	var limit syscall.Rlimit
	require.NoError(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit))
	root := t.TempDir()

	require.NoError(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: room, Max: limit.Max}))
	err := Dir(root).Append(t.Context(), "j", 0, make([]byte, room+1))
	require.NoError(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit))

	require.ErrorIs(t, err, syscall.EFBIG)
	left, err := os.ReadDir(filepath.Join(root, "j"))
	require.NoError(t, err)
	assert.Empty(t, left)
}

func TestAnAppendSyncsTheBytesBeforeTheyHaveTheirNameAndTheNameAfter(t *testing.T) {
	root := t.TempDir()
	var synced []string
	t.Cleanup(func() { syncFile = (*os.File).Sync })
	syncFile = func(f *os.File) error {
		bytes, _ := os.ReadFile(f.Name()) // none for a directory
		_, err := os.Stat(filepath.Join(root, "j", entryFile(1)))
		name, _, _ := strings.Cut(strings.TrimPrefix(f.Name(), root), ".")
		synced = append(synced, fmt.Sprintf("%q has %q, named: %t", name, bytes, err == nil))
		if string(bytes) == "lost" {
			return syscall.EIO
		}
		return f.Sync()
	}
	require.NoError(t, Dir(root).Append(t.Context(), "j", 0, []byte("kept")))
	assert.Equal(t, []string{`"" has "", named: false`, `"/j/00000001" has "kept", named: false`, `"/j" has "", named: true`}, synced)

	require.ErrorIs(t, Dir(root).Append(t.Context(), "j", 1, []byte("lost")), syscall.EIO)
	assert.NoFileExists(t, filepath.Join(root, "j", entryFile(2)))
}
