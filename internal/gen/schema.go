package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/sagres-go/sagres/internal/tidy"
)

// The types below, with property, list every keyword that the generator can map, at each
// place where it can. Any other fails to decode.

type annotations struct {
	Title       string         `json:"title"`
	Description string         `json:"description"`
	Comment     string         `json:"$comment"`
	Examples    jsontext.Value `json:"examples"`
}

type object[P any] struct {
	annotations
	Type                 string   `json:"type"`
	Properties           P        `json:"properties"`
	Required             []string `json:"required"`
	AdditionalProperties *bool    `json:"additionalProperties"`
}

func (o *object[P]) closed() bool {
	return o.Type == "object" && o.AdditionalProperties != nil && !*o.AdditionalProperties
}

type schema struct {
	Dialect string `json:"$schema"`
	object[struct {
		Timestamp struct {
			annotations
			Type    string `json:"type"`
			Pattern string `json:"pattern"`
		} `json:"timestamp"`
		Elementos struct {
			annotations
			Type        string             `json:"type"`
			UniqueItems bool               `json:"uniqueItems"`
			Items       object[properties] `json:"items"`
		} `json:"elementos"`
	}]
}

// properties keeps the schema's order, which is the order on the wire.
type properties []property

func (ps *properties) UnmarshalJSONFrom(d *jsontext.Decoder) error {
	if start, err := d.ReadToken(); err != nil || start.Kind() != '{' {
		return errors.Join(err, errors.New("properties must be an object"))
	}
	for d.PeekKind() != '}' {
		name, err := d.ReadToken()
		if err != nil {
			return err
		}
		p := property{Name: name.String()}
		if err := json.UnmarshalDecode(d, &p); err != nil {
			return err
		}
		*ps = append(*ps, p)
	}
	_, err := d.ReadToken()
	return err
}

// timestampPattern is what package scalar implements. Some schemas put the year in a group.
const timestampPattern = `^\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])T([01]\d|2[0-3]):([0-5]\d):([0-5]\d)\.\d{3,6}$`

// readSchema returns the schema of an element, once its envelope proves to be
// the one that package wire implements.
func readSchema(root fs.FS, name string) (*object[properties], error) {
	s, err := readJSON[schema](root, name)
	if unmapped, ok := errors.AsType[*json.SemanticError](err); ok && unmapped.JSONPointer != "" {
		return nil, fmt.Errorf("%s: %w", name, explainUnmapped(unmapped))
	}
	if err != nil {
		return nil, err
	}
	timestamp, list := &s.Properties.Timestamp, &s.Properties.Elementos
	switch {
	case !s.closed() || !list.Items.closed():
		return nil, fmt.Errorf("%s: the payload and its elements must be objects with additionalProperties false", name)
	case !slices.Equal(slices.Sorted(slices.Values(s.Required)), []string{"elementos", "timestamp"}):
		return nil, fmt.Errorf("%s: the payload must require timestamp and elementos", name)
	case timestamp.Type != "string" || strings.Replace(timestamp.Pattern, `(\d{4})`, `\d{4}`, 1) != timestampPattern:
		return nil, fmt.Errorf("%s: cannot map the timestamp pattern %q", name, timestamp.Pattern)
	case list.Type != "array" || !list.UniqueItems:
		return nil, fmt.Errorf("%s: elementos must be an array with uniqueItems true", name)
	}
	for _, required := range list.Items.Required {
		if !slices.ContainsFunc(list.Items.Properties, func(p property) bool { return p.Name == required }) {
			return nil, fmt.Errorf("%s: %s is required and not defined", name, required)
		}
	}
	return &list.Items, nil
}

// explainUnmapped names the keyword that could not be decoded, and the field that has it.
func explainUnmapped(err *json.SemanticError) error {
	at, cause := err.JSONPointer, "see The generator in docs/internals.md"
	if !errors.Is(err, json.ErrUnknownName) {
		cause = "its value has the wrong type; " + cause
		if isListItem := tidy.IsDigits(at.LastToken()); isListItem {
			at = at.Parent()
		}
	}
	return fmt.Errorf("%s: cannot map the keyword %q; %s", cmp.Or(at.Parent().LastToken(), "the payload"), at.LastToken(), cause)
}
