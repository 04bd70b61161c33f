package fault

import "slices"

// Severity says how much a fault matters. A higher one matters more.
type Severity int

// The severities.
const (
	Notice Severity = iota
	Warning
	Error
)

// String returns the severity's public name.
func (s Severity) String() string {
	return [...]string{Notice: "notice", Warning: "warning", Error: "error"}[s]
}

// Policy decides what a report keeps, and which codes are errors.
type Policy struct {
	Strict    bool
	Notices   bool // are kept, even those that are not denied
	Allowed   []Code
	Denied    []Code
	MaxFaults int // if not zero, it replaces the constant
}

// Lenient makes errors only of the codes that always are.
func Lenient() Policy {
	var p Policy
	for _, e := range Catalogue {
		if e.Class == Allowable {
			p.Allowed = append(p.Allowed, e.Code)
		}
	}
	return p
}

// SeeksNotices reports whether looking for notices could add to a report.
func (p *Policy) SeeksNotices() bool {
	return p.Notices || slices.ContainsFunc(p.Denied, func(c Code) bool { return c.class() == Informative })
}

func (p *Policy) severity(c Code) Severity {
	switch class := c.class(); {
	case class == Fatal || slices.Contains(p.Denied, c):
		return Error
	case class == Informative:
		return Notice
	case slices.Contains(p.Allowed, c) || class == Advisory && !p.Strict:
		return Warning
	default:
		return Error
	}
}
