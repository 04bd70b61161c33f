package payload

import (
	"fmt"
	"slices"
	"strings"
)

// Code identifies a kind of fault. Codes are stable, and later versions may add more.
type Code string

// Severity says whether a fault stops the call.
type Severity string

// The severities. A notice stops nothing, even under [Strict]; only [Check],
// [CheckJSON] and package daily report notices.
const (
	SeverityError   Severity = "error"   // the call fails
	SeverityWarning Severity = "warning" // the call succeeds
	SeverityNotice  Severity = "notice"  // all is valid, but a person should see it
)

// Fault is one thing wrong with the input. Values in its path and messages are
// shortened and escaped, so all of it is safe to log.
type Fault struct {
	// Code says what kind of fault it is.
	Code Code `json:"code"`
	// Severity takes [Strict], [Allow] and [Deny] into account.
	Severity Severity `json:"severity"`
	// Path is a JSON Pointer in the court's names, such as
	// /elementos/3/numeroEmpenho, or /numeroEmpenho from a builder.
	// It is empty for a fault of the whole input.
	Path string `json:"path"`
	// Rule is the ID of the court's rule, if there is one.
	Rule string `json:"rule"`
	// Message gives the cause in English. Its wording may change.
	Message string `json:"message"`
	// MessagePT gives it in Brazilian Portuguese, for end users: amounts read
	// 1.234,56, and advice for programmers is left out.
	MessagePT string `json:"messagePT"`
	// Key is the key string of the element, whenever every part of it is readable.
	// In a builder's fault it is normalised.
	Key string `json:"key,omitempty"`
	// Field is the court's name for the field, if the fault is in one.
	Field string `json:"field,omitempty"`
}

// String returns the path, the English message and the rule ID on one line.
func (f Fault) String() string {
	s := f.Message
	if f.Path != "" {
		s = f.Path + ": " + s
	}
	if f.Rule != "" {
		s += " (" + f.Rule + ")"
	}
	return s
}

// Faults lists errors, warnings and notices in document order.
//
// It has at most 1,000. If there were more, notices are dropped first, then
// warnings, and the last has the code [CodeTruncated].
type Faults []Fault

// Has reports whether any of fs has the code.
func (fs Faults) Has(code Code) bool {
	return slices.ContainsFunc(fs, func(f Fault) bool { return f.Code == code })
}

// Err returns nil unless one of fs is an error. It then returns an *[Error] with
// the errors and warnings, as [Marshal] and [Unmarshal] do.
func (fs Faults) Err() error {
	if !slices.ContainsFunc(fs, func(f Fault) bool { return f.Severity == SeverityError }) {
		return nil
	}
	return &Error{Faults: slices.DeleteFunc(slices.Clone(fs), func(f Fault) bool { return f.Severity == SeverityNotice })}
}

// Error is the type of every error that this package and those of the entities
// return. Get it with [errors.As] or [errors.AsType].
type Error struct {
	// Faults has at least one error, and the warnings found along with it.
	Faults Faults
}

// Error lists the first 20 errors on one line, and counts the other faults.
func (e *Error) Error() string {
	const shown = 20
	if e == nil || len(e.Faults) == 0 {
		return "sagres: no faults"
	}
	var parts []string
	for _, f := range e.Faults {
		if f.Severity != SeverityWarning && len(parts) < shown {
			parts = append(parts, f.String())
		}
	}
	if rest := len(e.Faults) - len(parts); rest > 0 {
		more := fmt.Sprintf("and %d more in Faults", rest)
		if last := e.Faults[len(e.Faults)-1]; last.Code == CodeTruncated {
			more += "; " + last.Message
		}
		parts = append(parts, more)
	}
	return "sagres: " + strings.Join(parts, " | ")
}
