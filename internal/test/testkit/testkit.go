// Package testkit has the helpers that several packages' tests share.
package testkit

import (
	"errors"
	"flag"
	"runtime"
	"strings"
	"testing"

	_ "pgregory.net/rapid" // defines the flags that RunSeeded sets

	"github.com/sagres-go/sagres/payload"
)

// RunSeeded is a TestMain that makes property tests repeatable. -rapid.seed on
// the command line still wins.
func RunSeeded(m *testing.M) {
	if err := errors.Join(flag.Set("rapid.seed", "20260703"), flag.Set("rapid.nofailfile", "true")); err != nil {
		panic(err)
	}
	m.Run()
}

// Must returns v, and panics on an error.
func Must[V any](v V, err error) V {
	if err != nil {
		panic(err)
	}
	return v
}

// Faults returns the faults of a *payload.Error. Any other error panics, since
// the library promises to return no other.
func Faults(err error) payload.Faults {
	if err == nil {
		return nil
	}
	e, ok := errors.AsType[*payload.Error](err)
	if !ok {
		panic(err)
	}
	return e.Faults
}

// Brief gives each fault as "code path", after its severity unless it is an error.
func Brief(faults payload.Faults) []string {
	var lines []string
	for _, f := range faults {
		line := strings.TrimSpace(string(f.Code) + " " + f.Path)
		if f.Severity != payload.SeverityError {
			line = string(f.Severity) + " " + line
		}
		lines = append(lines, line)
	}
	return lines
}

// FaultsOf gives the faults of a call's results, as [Brief] does.
func FaultsOf[V any](_ V, err error) []string { return Brief(Faults(err)) }

// Outcome returns the value, or the code of err's first fault after "!".
func Outcome[S ~string](value S, err error) string {
	if err != nil {
		return "!" + string(Faults(err)[0].Code)
	}
	return string(value)
}

// Allocated returns how many bytes f allocates.
func Allocated(f func()) int {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return int(after.TotalAlloc - before.TotalAlloc)
}
