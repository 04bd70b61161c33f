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

// Name returns the name of an entity's journal. Only a reversal has one for each year.
func Name(entity, unidadeGestora string, reversal bool, exercicio int) string {
	if reversal {
		return fmt.Sprintf("%s-%s-%d", entity, unidadeGestora, exercicio)
	}
	return entity + "-" + unidadeGestora
}

// Entity returns the name of the entity whose journal has the part.
func (id PartID) Entity() string { return strings.TrimRight(id.Journal, "-0123456789") }

// Status returns the last event of the Job's payload with that timestamp, or "".
func (j *Journal) Status(stamp payload.Timestamp) Event {
	for _, r := range slices.Backward(j.Records) {
		if r.Timestamp == stamp && r.Event != Refs {
			return r.Event
		}
	}
	return ""
}

// JobRecords returns, oldest first, the records of a Job that count, which are
// accepted payloads and changed Refs, and its payloads that have no verdict.
func (j *Journal) JobRecords() (accepted, pending []*Record) {
	verdicts := map[payload.Timestamp]Event{}
	for i := range j.Records {
		verdicts[j.Records[i].Timestamp] = j.Records[i].Event
	}
	for i := range j.Records {
		r := &j.Records[i]
		if r.ImportPart == 1 { // an import that starts again replaces one that was interrupted
			accepted = nil
		}
		switch verdict := verdicts[r.Timestamp]; {
		case r.Event == Imported || r.Event == Refs || r.Event == Sending && verdict == Accepted:
			accepted = append(accepted, r)
		case r.Event == Sending && verdict == Sending:
			pending = append(pending, r)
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
	if _, pending := j.JobRecords(); len(pending) > 0 {
		return j.Errorf("%w for %d of the payloads, from %s on; ask the court about each that Job.Pending lists, and call Job.Settle",
			ErrPending, len(pending), pending[0].Timestamp)
	}
	return nil
}

// ID returns the name by which the journal of envios uses a part.
func (r *Record) ID() PartID { return PartID{r.Journal, r.Number, r.checksum} }

// Part returns the part that id names.
func (j *Journal) Part(id PartID) (*Record, error) {
	if id.Record < 1 || id.Record > len(j.Records) || j.Records[id.Record-1].ID() != id {
		return nil, j.Errorf("%w; if no backup has it, compare with the court and call Restate",
			Missing(id.Record, errors.New("the journal of envios uses it")))
	}
	return &j.Records[id.Record-1], nil
}
