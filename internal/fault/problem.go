package fault

import (
	"fmt"
	"strings"
)

// Problem is something wrong with a value, not yet tied to a place. A nil
// *Problem means that all is well. Its text is formatted only if it is
// reported, since most warnings never are.
type Problem struct {
	code   Code
	rule   string
	key    string
	en, pt string
	args   []any
	hint   *Problem
}

func problem(code Code, en, pt string, args ...any) *Problem {
	return &Problem{code: code, en: en, pt: pt, args: args}
}

// noCode marks a problem that serves only as another's hint.
const noCode Code = ""

// forProgrammers is a hint that names Go identifiers. The Portuguese message is
// for end users, and does not have it.
func forProgrammers(en string, args ...any) *Problem { return &Problem{en: en, args: args} }

// Hint appends advice to p's message and returns p. Either may be nil.
func (p *Problem) Hint(h *Problem) *Problem {
	if p == nil {
		return nil
	}
	last := p
	for last.hint != nil {
		last = last.hint
	}
	last.hint = h
	return p
}

// Rule sets the ID of the court's rule that p breaks and returns p, which may be nil.
func (p *Problem) Rule(id string) *Problem {
	if p != nil {
		p.rule = id
	}
	return p
}

// Key sets the key string of the record that p is about and returns p, which may be nil.
func (p *Problem) Key(key string) *Problem {
	if p != nil {
		p.key = key
	}
	return p
}

// At returns p as the only fault of a call, or nil if p is nil.
func (p *Problem) At(at Location) []Fault {
	if p == nil {
		return nil
	}
	var r Report
	r.Add(at, p)
	return r.Faults()
}

// Faults is [Problem.At] for a value that is not in a payload.
func (p *Problem) Faults() []Fault { return p.At(Location{}) }

func (p *Problem) text() (en, pt string) {
	var ens, pts []string
	for ; p != nil; p = p.hint {
		ens = append(ens, fmt.Sprintf(p.en, p.args...))
		if p.pt != "" {
			pts = append(pts, fmt.Sprintf(p.pt, inPortuguese(p.args)...))
		}
	}
	return strings.Join(ens, "; "), strings.Join(pts, "; ")
}
