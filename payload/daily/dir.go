package daily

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
)

// Dir returns a store that keeps each journal in a directory under root, with a
// file for each record. Other files there are ignored.
//
// The root must exist, so that a lost volume does not look like an empty
// history. Its file system must have hard links, as ext4, NTFS and APFS do.
func Dir(root string) Store { return dirStore(root) }

type dirStore string

const (
	recordSuffix = ".journal"
	draftSuffix  = ".draft"
)

func recordFile(number int) string { return fmt.Sprintf("%08d%s", number, recordSuffix) }

// listing is what a journal's directory holds.
type listing struct {
	dir    string
	last   int      // the highest number of a record
	drafts []string // files of appends that were killed, or that are under way
}

func (s dirStore) list(ctx context.Context, journal string) (listing, error) {
	name, err := storedName(journal)
	if err = errors.Join(err, ctx.Err()); err != nil {
		return listing{}, err
	}
	if root, err := os.Stat(string(s)); err != nil {
		return listing{}, fmt.Errorf("the store's root must exist: %w", err)
	} else if !root.IsDir() {
		return listing{}, fmt.Errorf("the store's root %s is not a directory", string(s))
	}
	l := listing{dir: filepath.Join(string(s), name)}
	if _, err := os.Lstat(l.dir); errors.Is(err, fs.ErrNotExist) { // a link that leads nowhere is not that
		return l, nil
	}
	files, err := os.ReadDir(l.dir)
	for _, file := range files {
		digits, _, _ := strings.Cut(file.Name(), ".")
		number, _ := strconv.Atoi(digits)
		if rest, ours := strings.CutPrefix(file.Name(), recordFile(number)); ours && rest == "" {
			l.last = max(l.last, number)
		} else if ours && strings.HasSuffix(rest, draftSuffix) {
			l.drafts = append(l.drafts, file.Name())
		}
	}
	return l, err
}

func (s dirStore) Load(ctx context.Context, journal string) ([][]byte, error) {
	l, err := s.list(ctx, journal)
	if err != nil {
		return nil, err
	}
	// A listing made during an append may skip a file, so each is asked for by name.
	var records [][]byte
	for number := 1; number <= l.last; number++ {
		record, err := os.ReadFile(filepath.Join(l.dir, recordFile(number)))
		if errors.Is(err, fs.ErrNotExist) {
			return nil, fmt.Errorf("%w: %w", missingRecord(number), err)
		} else if err != nil {
			return nil, err
		}
		records = append(records, record)
	}
	return records, nil
}

// Append writes a draft and then links it to the record's name. Unlike a
// rename, a link fails if the name is taken.
func (s dirStore) Append(ctx context.Context, journal string, n int, record []byte) error {
	l, err := s.list(ctx, journal)
	if err != nil {
		return err
	}
	if l.last != n {
		return ErrConflict
	}
	if n == 0 {
		if err := os.Mkdir(l.dir, 0o777); err != nil && !errors.Is(err, fs.ErrExist) {
			return err
		}
		if err := syncDir(string(s)); err != nil {
			return err
		}
	}
	final := filepath.Join(l.dir, recordFile(n+1))
	draft := final + "." + rand.Text() + draftSuffix
	defer os.Remove(draft) //nolint:errcheck // a later append tries again
	if err := writeSynced(draft, record); err != nil {
		return err
	}
	if err := os.Link(draft, final); err != nil {
		if _, taken := os.Lstat(final); taken == nil {
			return ErrConflict
		}
		return err
	}
	for _, lost := range l.drafts {
		_ = os.Remove(filepath.Join(l.dir, lost))
	}
	return syncDir(l.dir)
}

func writeSynced(name string, data []byte) error {
	f, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = f.Write(data)
	return errors.Join(err, f.Sync(), f.Close())
}

// syncDir makes a directory's new entries durable. Windows cannot sync a
// directory that package os has opened; NTFS logs such changes itself.
func syncDir(name string) error {
	if runtime.GOOS == "windows" {
		return nil
	}
	dir, err := os.Open(name)
	if err != nil {
		return err
	}
	return errors.Join(dir.Sync(), dir.Close())
}
