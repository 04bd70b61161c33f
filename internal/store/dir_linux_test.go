package store

import (
	"os"
	"path/filepath"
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
