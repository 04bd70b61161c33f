package daily

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/sagres-go/sagres/payload"
)

// journal is what a run knows of a stored journal. A copy may be appended to
// without changing the original.
type journal struct {
	store   Store
	name    string
	records []record
}

func (j *journal) errorf(format string, args ...any) error {
	return fmt.Errorf("sagres: %s: %w", j.name, fmt.Errorf(format, args...))
}

// last returns the newest record, or the zero record.
func (j *journal) last() record {
	if len(j.records) == 0 {
		return record{}
	}
	return j.records[len(j.records)-1]
}

// load reads and verifies every record.
func (j *journal) load(ctx context.Context) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	texts, err := j.store.Load(ctx, j.name)
	if err != nil {
		return err
	}
	j.records = make([]record, 0, len(texts))
	for i, text := range texts {
		r, err := decodeRecord(text, j.name, i+1, j.last().checksum)
		if err != nil {
			return err
		}
		j.records = append(j.records, r)
	}
	return nil
}

// append adds r, unless the stored journal has records that j lacks.
func (j *journal) append(ctx context.Context, r record) error {
	r.Journal, r.Number = j.name, len(j.records)+1
	text, err := r.encode(j.last().checksum)
	if err = errors.Join(err, ctx.Err()); err != nil {
		return err
	}
	if err := j.store.Append(ctx, j.name, len(j.records), text); err != nil {
		return err
	}
	j.records = append(slices.Clip(j.records), r)
	return nil
}

// appendIf adds r if it is wanted. Whenever another run has got in first, it
// reads what that one wrote and asks again.
func (j *journal) appendIf(ctx context.Context, r record, wanted func() (bool, error)) error {
	for {
		if ok, err := wanted(); !ok {
			return err
		}
		known, conflict := len(j.records), j.append(ctx, r)
		if !errors.Is(conflict, ErrConflict) {
			return conflict
		}
		if err := j.load(ctx); err != nil {
			return err
		}
		if len(j.records) <= known {
			return conflict
		}
	}
}

// status returns the last event of the payload with that timestamp, or "".
func (j *journal) status(stamp payload.Timestamp) event {
	for _, r := range slices.Backward(j.records) {
		if r.Timestamp == stamp {
			return r.Event
		}
	}
	return ""
}

// payloads returns the payloads that the court accepted and those with no
// verdict, oldest first.
func (j *journal) payloads() (taken, pending []record) {
	verdicts := map[payload.Timestamp]event{}
	for _, r := range j.records {
		verdicts[r.Timestamp] = r.Event
	}
	for _, r := range j.records {
		if r.Part == 1 { // an import that starts again replaces one that was interrupted
			taken = nil
		}
		switch verdict := verdicts[r.Timestamp]; {
		case r.Event == imported || r.Event == sending && verdict == accepted:
			taken = append(taken, r)
		case r.Event == sending && verdict == sending:
			pending = append(pending, r)
		}
	}
	return taken, pending
}

// importing reports whether the journal ends in the middle of an import.
func (j *journal) importing() bool { return j.last().Part < j.last().Parts }

// clock returns a clock whose stamps come after all of the journal's.
func (j *journal) clock() *payload.Clock {
	var clock payload.Clock
	for _, r := range j.records {
		clock.Resume(r.Timestamp)
	}
	return &clock
}
