package reporter

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/sagres-go/sagres/internal/journal"
	"github.com/sagres-go/sagres/payload"
)

func (s *session) loadLog(ctx context.Context) error {
	err := s.log.load(ctx)
	s.version = s.log.version
	s.clock.Resume(s.log.LastTimestamp())
	return err
}

// journal returns an entity's journal. The log must be loaded first, so that the
// journal has every part that the log uses.
func (s *session) journal(ctx context.Context, name string) (*journal.Journal, error) {
	if j, err := s.journals[name], s.unreadable[name]; j != nil || err != nil {
		return j, err
	}
	j := &journal.Journal{Store: s.Store, Name: name}
	if err := j.Load(ctx); err != nil {
		s.unreadable[name] = j.Errorf("%w", err)
		return nil, s.unreadable[name]
	}
	s.journals[name] = j
	s.clock.Resume(j.LastTimestamp())
	return j, nil
}

// lastTimestamp returns the latest timestamp in the journals that were read.
func (s *session) lastTimestamp() payload.Timestamp {
	last := s.log.LastTimestamp()
	for _, j := range s.journals {
		if stamp := j.LastTimestamp(); stamp.Compare(last) > 0 {
			last = stamp
		}
	}
	return last
}

// acceptedRecords returns the records of a journal that say what the court has.
func (s *session) acceptedRecords(ctx context.Context, name string) ([]*journal.Record, error) {
	j, err := s.journal(ctx, name)
	if err != nil {
		return nil, err
	}
	var records []*journal.Record
	ids, replaced := s.log.parts(name)
	since := 0
	if replaced {
		since = ids[0].Record
	} else {
		records, _ = j.JobRecords()
	}
	for _, id := range ids {
		part, err := j.Part(id)
		if err != nil {
			return nil, err
		}
		records = append(records, part)
	}
	if slices.ContainsFunc(j.Records[since:], func(r journal.Record) bool { return r.After > len(s.log.envios) }) {
		return nil, s.explainLaterPart(ctx, name)
	}
	return records, nil
}

// explainLaterPart returns the error for a part that follows an envio that the log
// lacks. Either another run has just sent it, or the log has lost its end.
func (s *session) explainLaterPart(ctx context.Context, name string) error {
	stored := journal.Journal{Store: s.Store, Name: s.log.Name}
	if err := stored.Load(ctx); err != nil {
		return stored.Errorf("%w", err)
	}
	if len(stored.Records) > len(s.log.Records) {
		return s.errorf("%w", errOtherRun)
	}
	return stored.Errorf("%w; if no backup has it, compare with the court and call Restate",
		journal.Missing(len(stored.Records)+1, fmt.Errorf("%s shows that there were more envios", name)))
}

var errOtherRun = fmt.Errorf("%w: another run is reporting; when it ends, read the rows again and repeat the call", journal.ErrConflict)

// isCurrent reports whether no other run has changed what this one would send.
func (s *session) isCurrent() (bool, error) {
	if s.log.version != s.version {
		return false, errOtherRun
	}
	return true, nil
}

// part is a record for an entity's journal.
type part struct {
	entity *entity
	record journal.Record
}

// writeParts appends parts to their journals, where they do not count yet.
func (s *session) writeParts(ctx context.Context, parts []part) ([]journal.PartID, error) {
	if _, err := s.isCurrent(); err != nil {
		return nil, err
	}
	ids := make([]journal.PartID, len(parts))
	for i, p := range parts {
		j := s.journals[p.entity.journal]
		p.record.Event, p.record.After = journal.Part, len(s.log.envios)
		if err := j.Append(ctx, p.record); errors.Is(err, journal.ErrConflict) {
			return nil, errOtherRun
		} else if err != nil {
			return nil, err
		}
		ids[i] = j.Last().ID()
	}
	return ids, nil
}

// commit appends a record that uses parts to the log.
func (s *session) commit(ctx context.Context, r journal.Record) error {
	if err := s.log.appendIf(ctx, r, s.isCurrent); err != nil {
		return err
	}
	s.version++
	return nil
}

// commitParts is writeParts and commit.
func (s *session) commitParts(ctx context.Context, r journal.Record, parts []part) (err error) {
	if r.Uses, err = s.writeParts(ctx, parts); err != nil {
		return err
	}
	r.Time, r.Timestamp = payload.TimestampOf(s.Now()), s.lastTimestamp()
	return s.commit(ctx, r)
}
