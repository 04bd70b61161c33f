package fault

import "fmt"

// Problem is something wrong with a value, not yet tied to a place. A nil
// *Problem means that all is well. Its text is formatted only if it is
// reported, since most warnings never are.
type Problem struct {
	code   Code
	rule   string
	en, pt string
	args   []any
	hint   *Problem
}

func problem(code Code, en, pt string, args ...any) *Problem {
	return &Problem{code: code, en: en, pt: pt, args: args}
}

// noCode marks a problem that serves only as another's hint.
const noCode Code = ""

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

// At returns p as the only fault of a call, or nil if p is nil.
func (p *Problem) At(at Location) []Fault {
	var r Report
	r.Add(at, p)
	return r.Faults()
}

// Faults is [Problem.At] for a value that stands alone.
func (p *Problem) Faults() []Fault { return p.At(Location{}) }

func (p *Problem) text() (en, pt string) {
	en, pt = fmt.Sprintf(p.en, p.args...), fmt.Sprintf(p.pt, p.args...)
	if p.hint == nil {
		return en, pt
	}
	hintEN, hintPT := p.hint.text()
	return en + "; " + hintEN, pt + "; " + hintPT
}
