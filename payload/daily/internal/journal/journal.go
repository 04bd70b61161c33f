package journal

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/sagres-go/sagres/payload"
)

// Store is daily.Store.
type Store interface {
	Load(ctx context.Context, journal string) ([][]byte, error)
	Append(ctx context.Context, journal string, n int, record []byte) error
}

// Journal is a stored journal, as far as one run has read and written it.
type Journal struct {
	Store   Store
	Name    string
	Entries []Entry
}

// Clone returns a copy that can be appended to without changing j.
func (j *Journal) Clone() *Journal { return &Journal{j.Store, j.Name, slices.Clip(j.Entries)} }

// Errorf returns an error that names the journal.
func (j *Journal) Errorf(format string, args ...any) error {
	return fmt.Errorf("sagres: %s: %w", j.Name, fmt.Errorf(format, args...))
}

// Last returns the newest entry, or an empty one.
func (j *Journal) Last() *Entry {
	if len(j.Entries) == 0 {
		return new(Entry)
	}
	return &j.Entries[len(j.Entries)-1]
}

// Load reads and verifies every entry. If it fails, j is unchanged.
func (j *Journal) Load(ctx context.Context) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	texts, err := j.Store.Load(ctx, j.Name)
	if err != nil {
		return err
	}
	const roomToAppend = 8
	entries, previous := make([]Entry, len(texts), len(texts)+roomToAppend), uint32(0)
	for i, text := range texts {
		if entries[i], err = decode(text, j.Name, i+1, previous); err != nil {
			return err
		}
		previous = entries[i].checksum
	}
	j.Entries = entries
	return nil
}

// Append adds e. It fails with ErrConflict if the store has entries that j lacks.
func (j *Journal) Append(ctx context.Context, e Entry) error {
	e.Journal, e.Number = j.Name, len(j.Entries)+1
	text, checksum, err := encode(&e, j.Last().checksum)
	if err = errors.Join(err, ctx.Err()); err != nil {
		return err
	}
	if err := j.Store.Append(ctx, j.Name, len(j.Entries), text); err != nil {
		return err
	}
	e.checksum = checksum
	j.Entries = append(j.Entries, e)
	return nil
}

// AppendNext adds the entry that next returns, if that is not nil. When another
// run has appended first, it loads the journal and calls next again.
func (j *Journal) AppendNext(ctx context.Context, next func() (*Entry, error)) error {
	for {
		e, err := next()
		if e == nil || err != nil {
			return err
		}
		known := len(j.Entries)
		conflict := j.Append(ctx, *e)
		if !errors.Is(conflict, ErrConflict) {
			return conflict
		}
		stored := Journal{Store: j.Store, Name: j.Name}
		if err := stored.Load(ctx); err != nil {
			return err
		}
		if len(stored.Entries) <= known {
			return conflict
		}
		j.Entries = stored.Entries
	}
}

// Outlast returns a context for recording the court's answer, which must not be
// lost because ctx ended while the court was answering.
func Outlast(ctx context.Context) (context.Context, context.CancelFunc) {
	return context.WithTimeout(context.WithoutCancel(ctx), 30*time.Second)
}

// LastTimestamp returns the latest timestamp in any entry.
func (j *Journal) LastTimestamp() (last payload.Timestamp) {
	for i := range j.Entries {
		if stamp := j.Entries[i].Timestamp; stamp.Compare(last) > 0 {
			last = stamp
		}
	}
	return last
}
