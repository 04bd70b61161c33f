package daily

import (
	"fmt"
	"strings"

	"github.com/sagres-go/sagres/payload"
)

// Row is one current row of the ERP, as far as it could be read. A row is current
// if it is not cancelled or deleted.
type Row[T payload.Element[T]] struct {
	// Ref identifies the row: use its primary key. It names the row in findings, and
	// the journal keeps it, to find the row's record after its key is corrected.
	// An empty Ref, or one that several rows share, counts as none. Without Refs,
	// more changes wait while a row is held.
	Ref string

	// Day is the day of a reversal whose element has no date. If both are set, they
	// must be equal. Accounts have no day, and a [Job] does not read this field.
	Day payload.Date

	// Element is the row's data. Its action may be empty, since the library chooses
	// it. If the action is DELETE, the row is treated as absent.
	Element T

	// Err holds the row. It is the error of the builder or Scan that made Element,
	// or any other reason not to send it, and it may be wrapped or joined. The row's
	// key is taken from Element, so scan each row into a new one, key first. If
	// Element has no readable key, the key in a builder's error is used.
	Err error
}

// Finding is a fault of one row or one record. If it is an error, the row is held.
// Its path is that of a builder's fault, such as /motivo.
type Finding struct {
	// Entity is as in [Outgoing]. It is empty in a finding about a whole run.
	Entity string `json:"entity,omitempty"`
	// Ref is the row's. For a record that no row has, it is the last that was recorded.
	Ref string `json:"ref"`
	payload.Fault
}

// String returns the entity, the row, its key and the fault on one line.
func (f Finding) String() string {
	var about []string
	if f.Entity != "" {
		about = append(about, f.Entity)
	}
	if f.Ref != "" {
		about = append(about, fmt.Sprintf("row %.64q", f.Ref))
	}
	if f.Key != "" {
		about = append(about, "key "+f.Key)
	}
	return strings.TrimPrefix(fmt.Sprintf("%s: %s: %s", strings.Join(about, ", "), f.Severity, f.Fault), ": ")
}
