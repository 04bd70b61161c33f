package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// use widens the type to take the values of one more field.
func (t *namedType) use(m member) error {
	if t.JSON == "" {
		t.JSON, t.Rule = m.Name, m.Rule
	}
	if t.Rule.Kind != m.Rule.Kind {
		return fmt.Errorf("type %s already serves %s, another kind of value", t.Name, t.JSON)
	}
	t.Rule, t.Optional = t.Rule.widen(m.Rule), t.Optional || m.Optional
	return nil
}

// complete fills in the type's defaults, once all its fields are known.
func (t *namedType) complete() error {
	if t.JSON == "" {
		return errors.New("no field has it")
	}
	if t.Rule.Kind == enum && !slices.Equal(slices.Sorted(slices.Values(t.Rule.Values)), slices.Sorted(slices.Values(t.Codes()))) {
		return fmt.Errorf("the overlay must name the values %s", strings.Join(t.Rule.Values, ", "))
	}
	if t.IsTable() {
		t.Check = "check" + t.Name
	}
	switch {
	case t.Tidy != "":
	case t.Rule.Kind != digits:
		t.Tidy = "tidy.Word"
	case t.Rule.Min > 1:
		t.Tidy = "tidy.Padded"
		t.Note = strings.TrimSpace("Builders and Scan restore its leading zeros. " + t.Note)
	default:
		t.Tidy = "tidy.Digits"
	}
	return nil
}

// IsTable reports whether the type has values that the schema does not enforce.
func (t *namedType) IsTable() bool { return t.Values != nil && t.Rule.Kind != enum }

// Codes returns the values of the type's constants.
func (t *namedType) Codes() []string {
	var codes []string
	for _, c := range t.Values {
		codes = append(codes, c.Value)
	}
	return codes
}
