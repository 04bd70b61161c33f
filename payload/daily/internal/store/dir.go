package store

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"syscall"

	"github.com/sagres-go/sagres/payload/daily/internal/journal"
)

// Dir keeps each journal in a directory under this root, with a file for each entry.
type Dir string

const (
	entryDigits = 8
	entrySuffix = ".journal"
	draftSuffix = ".draft"
)

func entryFile(number int) string { return fmt.Sprintf("%0*d%s", entryDigits, number, entrySuffix) }

// listing is what a journal's directory holds.
type listing struct {
	dir    string
	last   int      // the highest number of an entry
	drafts []string // files of appends that were killed, or that are under way
}

func (s Dir) list(ctx context.Context, name string) (listing, error) {
	name, err := storedName(name)
	if err = errors.Join(err, ctx.Err()); err != nil {
		return listing{}, err
	}
	if root, err := os.Stat(string(s)); err != nil {
		return listing{}, fmt.Errorf("the store's root must exist: %w", err)
	} else if !root.IsDir() {
		return listing{}, fmt.Errorf("the store's root %s is not a directory", string(s))
	}
	l := listing{dir: filepath.Join(string(s), name)}
	if _, err := os.Lstat(l.dir); errors.Is(err, fs.ErrNotExist) { // a broken symbolic link is an error, below
		return l, nil
	}
	dir, err := os.Open(l.dir)
	if err != nil {
		return l, err
	}
	files, err := dir.Readdirnames(0) // unlike os.ReadDir, it does not sort
	for _, file := range files {
		digits, rest, ok := strings.Cut(file, entrySuffix)
		number, notNumber := strconv.ParseUint(digits, 10, 31)
		switch {
		case !ok || notNumber != nil || len(digits) != entryDigits:
		case rest == "":
			l.last = max(l.last, int(number))
		case strings.HasSuffix(rest, draftSuffix):
			l.drafts = append(l.drafts, file)
		}
	}
	return l, errors.Join(err, dir.Close())
}

// Load implements journal.Store.
func (s Dir) Load(ctx context.Context, name string) ([][]byte, error) {
	l, err := s.list(ctx, name)
	if err != nil {
		return nil, err
	}
	// A listing made during an append may skip a file, so each is asked for by name.
	var entries [][]byte
	for number := 1; number <= l.last; number++ {
		entry, err := os.ReadFile(filepath.Join(l.dir, entryFile(number)))
		if errors.Is(err, fs.ErrNotExist) {
			return nil, journal.Missing(number, err)
		} else if err != nil {
			return nil, err
		}
		entries = append(entries, entry)
	}
	return entries, nil
}

// Append implements journal.Store. It writes a draft and links it to the entry's
// name. Unlike a rename, a link fails if the name is taken.
func (s Dir) Append(ctx context.Context, name string, n int, entry []byte) error {
	l, err := s.list(ctx, name)
	if err != nil {
		return err
	}
	if l.last != n {
		return journal.ErrConflict
	}
	if n == 0 {
		if err := os.Mkdir(l.dir, 0o777); err != nil && !errors.Is(err, fs.ErrExist) {
			return err
		}
		if err := syncDir(string(s)); err != nil {
			return err
		}
	}
	final := filepath.Join(l.dir, entryFile(n+1))
	draft := final + "." + rand.Text() + draftSuffix
	defer os.Remove(draft) //nolint:errcheck // a later append tries again
	if err := writeSynced(draft, entry); err != nil {
		return err
	}
	if err := os.Link(draft, final); err != nil {
		if _, taken := os.Lstat(final); taken == nil {
			return journal.ErrConflict
		}
		return err
	}
	for _, lost := range l.drafts {
		_ = os.Remove(filepath.Join(l.dir, lost))
	}
	return syncDir(l.dir)
}

// syncFile is a variable so that a test can see what is synced, and when.
var syncFile = (*os.File).Sync

func writeSynced(name string, data []byte) error {
	f, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = f.Write(data)
	return errors.Join(err, syncFile(f), f.Close())
}

// syncDir makes a directory's new entries durable. Windows cannot sync a
// directory that package os has opened, so there they may be lost in a power cut. Some
// network shares answer that they cannot, and leave it to their server.
func syncDir(name string) error {
	if runtime.GOOS == "windows" {
		return nil
	}
	dir, err := os.Open(name)
	if err != nil {
		return err
	}
	if err = syncFile(dir); unsupported(err) {
		err = nil
	}
	return errors.Join(err, dir.Close())
}

// unsupported reports whether a file system has no such operation. EINVAL is how
// fsync says so.
func unsupported(err error) bool {
	return errors.Is(err, errors.ErrUnsupported) || errors.Is(err, syscall.EINVAL)
}
