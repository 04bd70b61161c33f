package journal

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sagres-go/sagres/internal/tidy"
	"github.com/sagres-go/sagres/payload"
)

// UnidadeGestora returns a code with all of its digits. field names it in an error.
func UnidadeGestora(field, given string) (string, error) {
	const width = 6
	code := tidy.Trim(given)
	if len(code) > width || !tidy.IsDigits(code) || strings.Trim(code, "0") == "" {
		return "", fmt.Errorf("sagres: %s is %.64q; the code of a unidade gestora has up to %d digits, not all zeros", field, given, width)
	}
	return tidy.Pad(code, width), nil
}

// Name returns the name of an entity's journal. An undated entity has one for all years.
func Name(entity, unidadeGestora string, undated bool, exercicio int) string {
	if undated {
		return entity + "-" + unidadeGestora
	}
	return fmt.Sprintf("%s-%s-%d", entity, unidadeGestora, exercicio)
}

// Entity returns the name of the entity whose journal has the part.
func (id PartID) Entity() string { return strings.TrimRight(id.Journal, "-0123456789") }

// Undated reports whether the name of the part's journal has no year.
func (id PartID) Undated() bool { return strings.Count(id.Journal[len(id.Entity()):], "-") == 1 }

// Status returns the last event of the Job's payload with that timestamp, or "".
func (j *Journal) Status(stamp payload.Timestamp) Event {
	for _, e := range slices.Backward(j.Entries) {
		if e.Timestamp == stamp && e.Event != Refs {
			return e.Event
		}
	}
	return ""
}

// JobEntries returns, oldest first, the entries of a Job that count, which are
// accepted payloads and changed Refs, and its payloads that have no verdict.
func (j *Journal) JobEntries() (accepted, pending []*Entry) {
	verdicts := map[payload.Timestamp]Event{}
	for i := range j.Entries {
		verdicts[j.Entries[i].Timestamp] = j.Entries[i].Event
	}
	for i := range j.Entries {
		e := &j.Entries[i]
		if e.ImportPart == 1 { // an import that starts again replaces one that was interrupted
			accepted = nil
		}
		switch verdict := verdicts[e.Timestamp]; {
		case e.Event == Imported || e.Event == Refs || e.Event == Sending && verdict == Accepted:
			accepted = append(accepted, e)
		case e.Event == Sending && verdict == Sending:
			pending = append(pending, e)
		}
	}
	return accepted, pending
}

// CheckImport fails if the journal ends in the middle of an import.
func (j *Journal) CheckImport() error {
	if last := j.Last(); last.ImportPart < last.ImportParts {
		return j.Errorf("an import stopped after %d of %d payloads; call Import again", last.ImportPart, last.ImportParts)
	}
	return nil
}

// CheckPending fails if a Job's payload has no verdict.
func (j *Journal) CheckPending() error {
	if _, pending := j.JobEntries(); len(pending) > 0 {
		return j.Errorf("%w for %d of the payloads, from %s on; ask the court about each that Job.Pending lists, and call Job.Settle",
			ErrPending, len(pending), pending[0].Timestamp)
	}
	return nil
}

// ID returns the name by which the journal of envios uses a part.
func (e *Entry) ID() PartID { return PartID{e.Journal, e.Number, e.checksum} }

// In returns the part among the entries of its journal, or nil if they lack it.
func (id PartID) In(entries []Entry) *Entry {
	if id.Entry < 1 || id.Entry > len(entries) || entries[id.Entry-1].ID() != id {
		return nil
	}
	return &entries[id.Entry-1]
}

// Part returns the part that id names.
func (j *Journal) Part(id PartID) (*Entry, error) {
	if part := id.In(j.Entries); part != nil {
		return part, nil
	}
	return nil, j.Errorf("%w; if no backup has it, compare with the court and call Restate",
		Missing(id.Entry, errors.New("the journal of envios uses it")))
}
