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
	Records []Record
}

// Clone returns a copy that can be appended to without changing j.
func (j *Journal) Clone() *Journal { return &Journal{j.Store, j.Name, slices.Clip(j.Records)} }

// Errorf returns an error that names the journal.
func (j *Journal) Errorf(format string, args ...any) error {
	return fmt.Errorf("sagres: %s: %w", j.Name, fmt.Errorf(format, args...))
}

// Last returns the newest record, or an empty one.
func (j *Journal) Last() *Record {
	if len(j.Records) == 0 {
		return new(Record)
	}
	return &j.Records[len(j.Records)-1]
}

// Load reads and verifies every record. If it fails, j is unchanged.
func (j *Journal) Load(ctx context.Context) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	texts, err := j.Store.Load(ctx, j.Name)
	if err != nil {
		return err
	}
	const roomToAppend = 8
	records, previous := make([]Record, len(texts), len(texts)+roomToAppend), uint32(0)
	for i, text := range texts {
		if records[i], err = decode(text, j.Name, i+1, previous); err != nil {
			return err
		}
		previous = records[i].checksum
	}
	j.Records = records
	return nil
}

// Append adds r. It fails with ErrConflict if the store has records that j lacks.
func (j *Journal) Append(ctx context.Context, r Record) error {
	r.Journal, r.Number = j.Name, len(j.Records)+1
	text, checksum, err := encode(&r, j.Last().checksum)
	if err = errors.Join(err, ctx.Err()); err != nil {
		return err
	}
	if err := j.Store.Append(ctx, j.Name, len(j.Records), text); err != nil {
		return err
	}
	r.checksum = checksum
	j.Records = append(j.Records, r)
	return nil
}

// AppendIf adds r if it is wanted. When another run has appended first, it loads
// the journal and asks again.
func (j *Journal) AppendIf(ctx context.Context, r Record, wanted func() (bool, error)) error {
	for {
		if ok, err := wanted(); !ok {
			return err
		}
		known, conflict := len(j.Records), j.Append(ctx, r)
		if !errors.Is(conflict, ErrConflict) {
			return conflict
		}
		stored := Journal{Store: j.Store, Name: j.Name}
		if err := stored.Load(ctx); err != nil {
			return err
		}
		if len(stored.Records) <= known {
			return conflict
		}
		j.Records = stored.Records
	}
}

// Outlast returns a context for recording the court's answer, which must not be
// lost because ctx ended while the court was answering.
func Outlast(ctx context.Context) (context.Context, context.CancelFunc) {
	return context.WithTimeout(context.WithoutCancel(ctx), 30*time.Second)
}

// LastTimestamp returns the latest timestamp in any record.
func (j *Journal) LastTimestamp() (last payload.Timestamp) {
	for i := range j.Records {
		if stamp := j.Records[i].Timestamp; stamp.Compare(last) > 0 {
			last = stamp
		}
	}
	return last
}
