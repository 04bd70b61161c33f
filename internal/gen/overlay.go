package main

import (
	"fmt"
	"io/fs"

	"github.com/go-json-experiment/json"
)

// overlay is schemas/overlay.json: what the library needs and the schemas do not
// say. docs/internals.md describes it.
type overlay struct {
	Layouts  []*layoutSpec `json:"layouts"`
	Types    []*namedType  `json:"types"`
	Entities []*entity     `json:"entities"`
}

type layoutSpec struct {
	Name  string `json:"name"`
	Const string `json:"const"`
	Doc   string `json:"doc"`
}

// namedType is an identifier, an enumeration or a table.
type namedType struct {
	Package string     `json:"package"`
	Name    string     `json:"name"`
	Doc     string     `json:"doc"`
	Note    string     `json:"note"`
	Tidy    string     `json:"tidy"`
	Check   string     `json:"check"`
	Notice  string     `json:"notice"`
	Values  []constant `json:"values"`

	// Derived from the fields of this type.
	JSON     string `json:"-"`
	Rule     rule   `json:"-"`
	Optional bool   `json:"-"`
	uses     []use
}

type constant struct {
	Const string `json:"const"`
	Value string `json:"value"`
	Doc   string `json:"doc"`
	Since int    `json:"since"`
}

type entity struct {
	Name       string               `json:"name"`
	Title      string               `json:"title"`
	Package    string               `json:"package"`
	Type       string               `json:"type"`
	Doc        string               `json:"doc"`
	KeyNames   []string             `json:"key"`
	Reverses   string               `json:"reverses"`
	RootNames  []string             `json:"root"`
	Needs      map[string][]string  `json:"needs"`
	Exempt     string               `json:"exempt"`
	Renames    []rename             `json:"renames"`
	FieldSpecs map[string]fieldSpec `json:"fields"`
	Rules      ruleIDs              `json:"rules"`

	// Derived from the schemas.
	Fields  []*field  `json:"-"`
	Key     []*field  `json:"-"`
	Layouts []*layout `json:"-"`
	Struct  string    `json:"-"` // its Go declaration
}

// rename gives a later name to the field that was first called From.
type rename struct {
	From string `json:"from"`
	To   string `json:"to"`
}

type fieldSpec struct {
	Name string `json:"name"`
	Type string `json:"type"`
	Doc  string `json:"doc"`
	Rule string `json:"rule"`
}

type ruleIDs struct {
	RepeatedKey     string `json:"repeatedKey"`
	UnknownDocument string `json:"unknownDocument"`
	BalanceExceeded string `json:"balanceExceeded"`
}

// readJSON refuses any member that V does not have.
func readJSON[V any](root fs.FS, name string) (*V, error) {
	data, err := fs.ReadFile(root, name)
	if err != nil {
		return nil, err
	}
	v := new(V)
	if err := json.Unmarshal(data, v, json.RejectUnknownMembers(true)); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return v, nil
}
