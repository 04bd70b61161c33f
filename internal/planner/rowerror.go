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

// keyDespite returns the key string of a row that came with faults, or "" if it is
// not certain. The element's own key comes first, because the error may be about
// another row. A builder returns no element, so then its error has the key.
func (p Planner[T]) keyDespite(faults payload.Faults, e *T) string {
	var named []string
	for _, f := range faults {
		switch {
		case f.Field == "" || IsBalanceFault(f): // it may name a document
		case f.Key == "" && isError(f) && !p.View.OutsideKey(f.Field):
			return "" // a Scan that fails on a part of the key leaves an old value there
		case f.Key != "" && !slices.Contains(named, f.Key):
			named = append(named, f.Key)
		}
	}
	if own := p.View.FullKey.String(e); own != "" {
		return own
	}
	if len(named) == 1 && p.View.FullKey.Set(new(T), named[0]) {
		return named[0]
	}
	return ""
}
