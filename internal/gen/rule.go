package main

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"
)

// kind is the name of a wire.Kind.
type kind string

const (
	freeText     kind = "FreeText"
	digits       kind = "Digits"
	alphanumeric kind = "Alphanumeric"
	enum         kind = "Enum"
	date         kind = "Date"
	amount       kind = "Amount"
)

// property has the keywords that a field may have.
type property struct {
	annotations
	Name             string         `json:"-"`
	Type             string         `json:"type"`
	MinLength        *int           `json:"minLength"`
	MaxLength        *int           `json:"maxLength"`
	Pattern          string         `json:"pattern"`
	Format           string         `json:"format"`
	Enum             []string       `json:"enum"`
	ExclusiveMinimum jsontext.Value `json:"exclusiveMinimum"`
}

// rule is what a property's keywords demand of a value that is present.
type rule struct {
	Kind     kind
	Min, Max int // a Max of 0 is no limit
	Values   []string
	BelowFit bool // as in wire.Rule
}

var (
	patterns = map[string]kind{"": freeText, "^[0-9]+$": digits, "^[A-Z0-9]+$": alphanumeric}
	// word is what goes unescaped into JSON, a Go name and a validator tag.
	word = regexp.MustCompile(`^\w+$`)
)

func ruleOf(p property) (rule, error) {
	textual := p.MinLength != nil || p.MaxLength != nil || p.Pattern != ""
	switch {
	case !word.MatchString(p.Name):
		return rule{}, errors.New("cannot map this name")
	case p.Type == "number":
		if string(p.ExclusiveMinimum) != "0" || textual || p.Format != "" || p.Enum != nil {
			return rule{}, errors.New("cannot map a number, except with exclusiveMinimum 0 and nothing else")
		}
		return rule{Kind: amount}, nil
	case p.Type != "string":
		return rule{}, fmt.Errorf("cannot map type %q", p.Type)
	case p.ExclusiveMinimum != nil:
		return rule{}, errors.New("cannot map exclusiveMinimum on a string")
	case p.Format != "":
		if p.Format != "date" || textual || p.Enum != nil {
			return rule{}, fmt.Errorf("cannot map format %q: only date, with nothing else", p.Format)
		}
		return rule{Kind: date}, nil
	case p.Enum != nil:
		if textual || len(p.Enum) == 0 || slices.ContainsFunc(p.Enum, func(v string) bool { return !word.MatchString(v) }) {
			return rule{}, errors.New("cannot map an enum, except of plain words and with nothing else")
		}
		return rule{Kind: enum, Values: p.Enum}, nil
	}
	return textRule(p)
}

func textRule(p property) (rule, error) {
	k, ok := patterns[p.Pattern]
	if !ok {
		return rule{}, fmt.Errorf("cannot map pattern %q", p.Pattern)
	}
	r := rule{Kind: k}
	if k != freeText {
		r.Min = 1 // the pattern's +
	}
	if p.MinLength != nil {
		r.Min = max(r.Min, *p.MinLength)
	}
	if p.MaxLength != nil {
		if r.Max = *p.MaxLength; r.Max < max(r.Min, 1) {
			return rule{}, fmt.Errorf("maxLength %d leaves no room for a value", r.Max)
		}
	}
	return r, nil
}

// widen returns a rule that accepts what r or other does.
func (r rule) widen(other rule) rule {
	r.Min = min(r.Min, other.Min)
	if r.Max != 0 && (other.Max == 0 || other.Max > r.Max) {
		r.Max = other.Max
	}
	for _, v := range other.Values {
		if !slices.Contains(r.Values, v) {
			r.Values = append(slices.Clip(r.Values), v)
		}
	}
	return r
}

func (r rule) equal(other rule) bool {
	sameValues := slices.Equal(slices.Sorted(slices.Values(r.Values)), slices.Sorted(slices.Values(other.Values)))
	return r.Kind == other.Kind && r.Min == other.Min && r.Max == other.Max && sameValues
}

func (r rule) fixedWidth() bool { return r.Max > 0 && r.Min == r.Max }

// tag returns the validator tag. Its "required" means not empty, so free text
// that may be empty goes without. Lengths come first: they are the cheapest to refuse.
func (r rule) tag(optional bool) string {
	var tags []string
	switch {
	case optional:
		tags = append(tags, "omitempty")
	case r.Kind != amount && (r.Kind != freeText || r.Min > 0):
		tags = append(tags, "required")
	}
	if r.fixedWidth() {
		tags = append(tags, fmt.Sprint("len=", r.Max))
	} else {
		if r.Min > 1 {
			tags = append(tags, fmt.Sprint("min=", r.Min))
		}
		if r.Max > 0 {
			tags = append(tags, fmt.Sprint("max=", r.Max))
		}
	}
	return strings.Join(append(tags, map[kind][]string{
		digits:       {"number"}, // "numeric" would take -1 and 1.5
		alphanumeric: {"alphanum", "uppercase"},
		enum:         {"oneof=" + strings.Join(r.Values, " ")},
		date:         {"datetime=2006-01-02"},
		amount:       {"gt=0"},
	}[r.Kind]...), ",")
}

// Literal returns the wire.Rule as Go source.
func (r rule) Literal() string {
	s := "wire.Rule{Kind: wire." + string(r.Kind)
	if r.Min > 0 {
		s += fmt.Sprint(", Min: ", r.Min)
	}
	if r.Max > 0 {
		s += fmt.Sprint(", Max: ", r.Max)
	}
	if r.Values != nil {
		s += fmt.Sprintf(", Values: %#v", r.Values)
	}
	if r.BelowFit {
		s += ", BelowFit: true"
	}
	return s + fmt.Sprintf(", Tag: %q}", r.tag(false))
}

// Format describes the rule in words.
func (r rule) Format() string {
	var count string
	switch {
	case r.fixedWidth():
		count = fmt.Sprint(r.Max)
	case r.Max == 0:
		count = fmt.Sprint(r.Min, " or more")
	default:
		count = fmt.Sprint(r.Min, " to ", r.Max)
	}
	if count == "1" && r.Kind == digits {
		return "1 digit"
	}
	return map[kind]string{
		freeText:     count + " characters",
		digits:       count + " digits",
		alphanumeric: count + " digits or capital letters",
		enum:         list(r.Values, "or"),
		date:         "YYYY-MM-DD",
		amount:       "reais, greater than zero",
	}[r.Kind]
}
