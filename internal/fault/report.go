package fault

import (
	"cmp"
	"slices"
)

// MaxFaults caps a report, the fault that says it was cut included.
const MaxFaults = 1000

// Fault is a problem as users see it.
type Fault struct {
	Code       Code
	Severity   Severity
	Path       string
	Rule       string
	EN, PT     string
	Key, Field string
}

// Report collects problems in the order they are found. Once it is at its cap,
// a new one takes the place of the latest of those that matter least, if it
// matters more. The zero Report is empty and uses the default policy.
type Report struct {
	Policy Policy

	kept    [Error + 1][]entry
	next    Mark
	dropped [Error + 1]bool
}

// Mark is a point in the making of a report.
type Mark int

type entry struct {
	mark     Mark
	at       Location
	problem  *Problem
	severity Severity
}

// Add records p, unless it is nil or a notice that the policy does not want.
func (r *Report) Add(at Location, p *Problem) {
	if p != nil {
		r.add(at, p)
	}
}

func (r *Report) add(at Location, p *Problem) {
	severity := r.Policy.severity(p.code)
	if severity == Notice && !r.Policy.Notices {
		return
	}
	r.kept[severity] = append(r.kept[severity], entry{r.next, at, p, severity})
	if r.len() <= r.limit() || r.dropOne() != severity {
		r.next++
	}
}

func (r *Report) len() int { return len(r.kept[Notice]) + len(r.kept[Warning]) + len(r.kept[Error]) }

func (r *Report) limit() int { return cmp.Or(r.Policy.MaxFaults, MaxFaults) }

// dropOne removes the latest of the entries that matter least, and returns its severity.
func (r *Report) dropOne() Severity {
	s := Notice
	for len(r.kept[s]) == 0 {
		s++
	}
	r.kept[s], r.dropped[s] = r.kept[s][:len(r.kept[s])-1], true
	return s
}

// Mark returns a value that changes whenever the report keeps a problem.
func (r *Report) Mark() Mark { return r.next }

// Name gives a key string to the problems kept since a mark.
func (r *Report) Name(since Mark, key string) {
	for _, entries := range r.kept {
		for i := len(entries) - 1; i >= 0 && entries[i].mark >= since; i-- {
			entries[i].problem.key = key
		}
	}
}

// Hint adds advice to the error at a location, if there is one.
func (r *Report) Hint(at Location, hint *Problem) {
	if i := slices.IndexFunc(r.kept[Error], func(e entry) bool { return e.at == at }); i >= 0 {
		r.kept[Error][i].problem.Hint(hint)
	}
}

// Withdraw removes the problems with these codes that were kept since a mark.
func (r *Report) Withdraw(since Mark, codes []Code) {
	for severity, entries := range r.kept {
		first := len(entries)
		for first > 0 && entries[first-1].mark >= since {
			first--
		}
		rest := slices.DeleteFunc(entries[first:], func(e entry) bool { return slices.Contains(codes, e.problem.code) })
		r.kept[severity] = entries[:first+len(rest)]
	}
}

// Failed reports whether there is an error.
func (r *Report) Failed() bool { return len(r.kept[Error]) > 0 }

// Full reports whether looking for more problems is pointless.
func (r *Report) Full() bool { return r.dropped[Error] }

// Errors is [Report.Faults] if there is an error, and otherwise nil.
func (r *Report) Errors() []Fault {
	if !r.Failed() {
		return nil
	}
	return r.Faults()
}

// Faults formats the report.
func (r *Report) Faults() []Fault {
	if r.next == 0 {
		return nil
	}
	final := *r
	var summary []entry
	if slices.Contains(final.dropped[:], true) {
		// Nothing that was dropped before matters more than what goes now.
		summary = []entry{{mark: r.next, problem: truncated(r.limit() - 1), severity: final.dropOne()}}
	}
	entries := slices.Concat(final.kept[Notice], final.kept[Warning], final.kept[Error], summary)
	slices.SortFunc(entries, func(a, b entry) int { return cmp.Compare(a.mark, b.mark) })
	faults := make([]Fault, len(entries))
	for i, e := range entries {
		p := e.problem
		en, pt := p.text()
		faults[i] = Fault{p.code, e.severity, e.at.String(), p.rule, en, pt, p.key, e.at.fieldName()}
	}
	return faults
}
