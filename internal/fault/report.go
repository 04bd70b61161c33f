package fault

import "slices"

// MaxFaults caps a report, the notice that it was cut included.
const MaxFaults = 1000

// Fault is a problem as users see it.
type Fault struct {
	Code    Code
	IsError bool
	Path    string
	Rule    string
	EN, PT  string
}

// Policy decides which codes are errors.
type Policy struct {
	Strict  bool
	Allowed []Code
}

func (p Policy) isError(c Code) bool {
	switch class := c.class(); {
	case class == Fatal:
		return true
	case slices.Contains(p.Allowed, c):
		return false
	default:
		return class == Allowable || p.Strict
	}
}

// Report collects problems in the order they are found. Once it holds
// [MaxFaults], a new error takes the place of the latest warning.
// The zero Report is empty and uses the default policy.
type Report struct {
	Policy Policy

	entries []entry
	errors  int // including those left out
	cut     bool
}

type entry struct {
	at      Location
	problem *Problem
	isError bool
}

// Add records p, unless it is nil.
func (r *Report) Add(at Location, p *Problem) {
	if p != nil {
		r.add(entry{at, p, r.Policy.isError(p.code)})
	}
}

func (r *Report) add(e entry) {
	if e.isError {
		r.errors++
	}
	if len(r.entries) == MaxFaults {
		r.cut = true
		if !e.isError || r.Full() {
			return
		}
		r.entries = dropOne(r.entries)
	}
	r.entries = append(r.entries, e)
}

// dropOne removes the last warning or, if there is none, the last error.
func dropOne(entries []entry) []entry {
	for i, e := range slices.Backward(entries) {
		if !e.isError {
			return slices.Delete(entries, i, i+1)
		}
	}
	return entries[:len(entries)-1]
}

// Failed reports whether there is an error.
func (r *Report) Failed() bool { return r.errors > 0 }

// Full reports whether looking for more problems is pointless.
func (r *Report) Full() bool { return r.errors > MaxFaults }

// Errors is [Report.Faults] if there is an error, and otherwise nil.
func (r *Report) Errors() []Fault {
	if !r.Failed() {
		return nil
	}
	return r.Faults()
}

// Faults formats the report.
func (r *Report) Faults() []Fault {
	entries := r.entries
	if len(entries) == 0 {
		return nil
	}
	if r.cut {
		notice := entry{problem: truncated(MaxFaults - 1), isError: r.errors >= MaxFaults}
		entries = append(dropOne(slices.Clone(entries)), notice)
	}
	faults := make([]Fault, len(entries))
	for i, e := range entries {
		en, pt := e.problem.text()
		faults[i] = Fault{e.problem.code, e.isError, e.at.String(), e.problem.rule, en, pt}
	}
	return faults
}
