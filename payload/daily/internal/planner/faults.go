package planner

import (
	"errors"
	"slices"
	"strings"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/payload"
)

// FaultsIn returns all that an error says, however it is wrapped or joined. At
// least one of the faults is an error. An error that is not this library's becomes
// a fault with the code unreadable-row.
func FaultsIn(err error) payload.Faults {
	ours, ok := errors.AsType[*payload.Error](err)
	if !ok || ours == nil || !hasError(ours.Faults) {
		return asFaults(fault.RowError(err).Faults())
	}
	var faults payload.Faults
	switch wrapper := err.(type) { //nolint:errorlint // this walks the tree of errors
	case interface{ Unwrap() []error }:
		for _, part := range wrapper.Unwrap() {
			if part != nil {
				faults = append(faults, FaultsIn(part)...)
			}
		}
	case interface{ Unwrap() error }:
		// The text that a driver puts before a Scan's error names the column.
		faults = FaultsIn(wrapper.Unwrap())
		if before, ok := strings.CutSuffix(err.Error(), wrapper.Unwrap().Error()); ok {
			for i := range faults {
				faults[i].Message = fault.Printable(before) + faults[i].Message
				faults[i].MessagePT = fault.ColumnInPortuguese(before) + faults[i].MessagePT
			}
		}
	default:
		faults = slices.Clone(ours.Faults)
	}
	return faults
}

// IsBalanceFault reports whether f is one that CheckBalances or Chain finds in a
// document's balance.
func IsBalanceFault(f payload.Fault) bool {
	return f.Code == payload.CodeBalanceExceeded || f.Code == payload.CodeUnknownDocument
}

// Public gives faults their public form.
func Public(faults []fault.Fault) payload.Faults { return asFaults(faults) }

// PublicError is [Public] as an error, which is nil if there are no faults.
func PublicError(faults []fault.Fault) error { return asError(faults) }

// IsError reports whether f holds its row.
func IsError(f payload.Fault) bool { return f.Severity == payload.SeverityError }

func hasError(faults payload.Faults) bool { return slices.ContainsFunc(faults, IsError) }
