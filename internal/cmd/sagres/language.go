package main

import (
	"strings"

	"github.com/sagres-go/sagres/payload"
)

// finding is a fault in one language.
type finding struct {
	Code     payload.Code     `json:"code"`
	Severity payload.Severity `json:"severity"`
	Path     string           `json:"path"`
	Rule     string           `json:"rule"`
	Message  string           `json:"message"`
}

type language string

const (
	english    language = "en"
	portuguese language = "pt"
)

func (l language) choose(en, pt string) string {
	if l == portuguese {
		return pt
	}
	return en
}

func (l language) verdict(valid bool) string {
	if valid {
		return l.choose("valid", "válido")
	}
	return l.choose("invalid", "inválido")
}

func (l language) findings(faults payload.Faults) []finding {
	findings := make([]finding, len(faults))
	for i, f := range faults {
		findings[i] = finding{f.Code, f.Severity, f.Path, f.Rule, l.choose(f.Message, f.MessagePT)}
	}
	return findings
}

// lines gives each fault a line.
func (l language) lines(file string, faults payload.Faults) string {
	var b strings.Builder
	for _, f := range faults {
		severity := l.choose("error", "erro")
		if f.Severity == payload.SeverityWarning {
			severity = l.choose("warning", "aviso")
		}
		f.Message = l.choose(f.Message, f.MessagePT)
		b.WriteString(line("%s: %s: %s [%s]", file, severity, f, f.Code))
	}
	return b.String()
}
