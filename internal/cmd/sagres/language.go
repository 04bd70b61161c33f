package main

import "github.com/sagres-go/sagres/payload"

// finding is a fault in one language.
type finding struct {
	Code     payload.Code     `json:"code"`
	Severity payload.Severity `json:"severity"`
	Path     string           `json:"path"`
	Rule     string           `json:"rule"`
	Message  string           `json:"message"`
	Key      string           `json:"key,omitempty"`
	Field    string           `json:"field,omitempty"`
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
		findings[i] = finding{f.Code, f.Severity, f.Path, f.Rule, l.choose(f.Message, f.MessagePT), f.Key, f.Field}
	}
	return findings
}

func (l language) severity(s payload.Severity) string {
	return l.choose(string(s), map[payload.Severity]string{
		payload.SeverityError: "erro", payload.SeverityWarning: "aviso", payload.SeverityNotice: "observação",
	}[s])
}
