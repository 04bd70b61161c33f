package daily

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/payload"
)

// Row is one record that stands in the ERP, as far as it could be read.
type Row[T payload.Element[T]] struct {
	// Ref names the row in findings, for instance by its primary key.
	Ref string

	// Element is the record. The job chooses its action, so that may be empty.
	// If it is DELETE, the row does not stand.
	Element T

	// Err is the error of the builder or Scan that made Element, or any other
	// reason to hold the row. Pass it as it is, or wrapped or joined: a builder's
	// error has the record's key. Otherwise the key is taken from Element, so
	// scan each row into a new one, key first.
	Err error
}

// Finding is a fault of one row. If it is an error, the row is held. Its path is
// that of a builder's fault, such as /motivo.
type Finding struct {
	// Ref is the row's.
	Ref string `json:"ref"`
	payload.Fault
}

// String returns the row, its key and the fault on one line.
func (f Finding) String() string {
	s := fmt.Sprintf("row %.64q", f.Ref)
	if f.Key != "" {
		s += ", key " + f.Key
	}
	return fmt.Sprintf("%s: %s: %s", s, f.Severity, f.Fault)
}

// faultsIn returns all that a row's error says, in faults of which one at least is an error.
func faultsIn(err error) payload.Faults {
	ours, ok := errors.AsType[*payload.Error](err)
	if !ok || ours == nil || ours.Faults.Err() == nil {
		return asFaults(fault.RowError(err).Faults())
	}
	var faults payload.Faults
	switch wrapper := err.(type) { //nolint:errorlint // this walks the tree of errors
	case interface{ Unwrap() []error }:
		for _, part := range wrapper.Unwrap() {
			if part != nil {
				faults = append(faults, faultsIn(part)...)
			}
		}
	case interface{ Unwrap() error }:
		// What a driver puts before a Scan's error names the column.
		faults = faultsIn(wrapper.Unwrap())
		if before, ok := strings.CutSuffix(err.Error(), wrapper.Unwrap().Error()); ok {
			for i := range faults {
				faults[i].Message = fault.Printable(before) + faults[i].Message
			}
		}
	default:
		faults = slices.Clone(ours.Faults)
	}
	return faults
}
