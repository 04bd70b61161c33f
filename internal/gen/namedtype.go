package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// use is a field of the type, in one layout.
type use struct {
	member
	entity     string
	generation generation
}

// derive makes the type take the values of all the fields of its first generation. Later
// ones leave it as it is, so that its Scan stays the same for released programs.
func (t *namedType) derive() error {
	if len(t.uses) == 0 {
		return errors.New("no field has it")
	}
	slices.SortStableFunc(t.uses, func(a, b use) int { return cmp.Compare(a.generation, b.generation) })
	t.JSON, t.Rule = t.uses[0].Name, t.uses[0].Rule
	for _, u := range t.uses {
		switch {
		case t.Rule.Kind != u.Rule.Kind:
			return fmt.Errorf("%s of %s is another kind of value than %s", u.Name, u.entity, t.JSON)
		case u.generation == t.uses[0].generation:
			t.Rule, t.Optional = t.Rule.widen(u.Rule), t.Optional || u.Optional
		case !t.Rule.widen(u.Rule).equal(t.Rule):
			return fmt.Errorf("%s of %s takes %s, which would change the type's Scan for released programs; give it a type of its own", u.Name, u.entity, u.Rule.Format())
		}
	}
	return nil
}

// complete fills in the type's defaults, once all its fields are known.
func (t *namedType) complete() error {
	if err := t.derive(); err != nil {
		return err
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
