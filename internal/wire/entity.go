// Package wire checks, writes and reads elements. It knows no entity and no
// layout: the generator describes each in an [Entity], and everything here
// follows that description.
package wire

import (
	"slices"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/tidy"
)

// MaxFields is how many fields an entity may have, so that a set of them fits a uint64.
const MaxFields = 64

// Entity describes the Go type T in all of its layouts.
type Entity[T any] struct {
	Name    string              // as its schema files are named
	Fields  map[string]Field[T] // by Go name
	Key     []string            // Go names, in key order
	Layouts []Layout            // the default first
	RuleIDs RuleIDs
}

// RuleIDs are the court's names for its rules on whole elements.
type RuleIDs struct {
	RepeatedKey     string
	UnknownDocument string
	BalanceExceeded string
}

// Field is what holds for a struct field in every layout.
type Field[T any] struct {
	Text   func(*T) *string
	Tidy   tidy.Func                   // nil for a date or an amount
	Check  func(string) *fault.Problem // beyond the schema; may be nil
	RuleID string                      // of Check
}

// Layout is one wire form of an entity.
type Layout struct {
	Name    string
	Members []Member // in the schema's order
	Lacks   []Member // the fields that only other layouts carry
}

// Member is a field as one layout carries it.
type Member struct {
	Name     string // the JSON name
	GoName   string
	Optional bool
	Rule     Rule
}

// Handle carries an entity through the public API. It has no exported field or
// method, so users can neither change nor come to depend on what is inside.
type Handle[T any] struct{ views []*View[T] }

// View is an entity in one layout, ready for use. It is immutable.
type View[T any] struct {
	Entity  string
	RuleIDs RuleIDs

	layout  *Layout
	layouts []Layout
	columns []column[T] // parallel to layout.Members
	lacks   []column[T]
	key     []column[T] // as the layout carries it
	keySet  fieldSet
	action  func(*T) *string
}

type column[T any] struct {
	Member
	Field[T]
	label string // the name as it is written, up to the value
}

// fieldSet has a bit for each member of a layout.
type fieldSet uint64

const actionField = "Action"

// Define prepares a generated description.
func Define[T any](e Entity[T]) Handle[T] {
	var h Handle[T]
	for i := range e.Layouts {
		layout := &e.Layouts[i]
		v := &View[T]{
			Entity:  e.Name,
			RuleIDs: e.RuleIDs,
			layout:  layout,
			layouts: e.Layouts,
			columns: e.columns(layout.Members),
			lacks:   e.columns(layout.Lacks),
			action:  e.Fields[actionField].Text,
		}
		for _, name := range e.Key {
			if n := slices.IndexFunc(layout.Members, func(m Member) bool { return m.GoName == name }); n >= 0 {
				v.key = append(v.key, v.columns[n])
				v.keySet |= 1 << n
			}
		}
		h.views = append(h.views, v)
	}
	return h
}

func (e *Entity[T]) columns(members []Member) []column[T] {
	columns := make([]column[T], len(members))
	for i, m := range members {
		columns[i] = column[T]{m, e.Fields[m.GoName], `"` + m.Name + `":`}
	}
	return columns
}

// Views returns the entity in each of its layouts, oldest first.
func Views[T any](h Handle[T]) []*View[T] { return h.views }

// Open returns the entity in the named layout, or in its default one for "".
func Open[T any](h Handle[T], layout string) (*View[T], *fault.Problem) {
	for _, v := range h.views {
		if layout == "" || layout == v.layout.Name {
			return v, nil
		}
	}
	var names []string
	for _, v := range h.views {
		names = append(names, v.layout.Name)
	}
	return nil, fault.NoSuchLayout(h.views[0].Entity, layout, names)
}

// Layout returns the view's layout.
func (v *View[T]) Layout() *Layout { return v.layout }

// Action gives access to e's action.
func (v *View[T]) Action(e *T) *string { return v.action(e) }

// LeftOut names the fields that have a value in some element and that the layout lacks.
func (v *View[T]) LeftOut(elements []T) []string {
	var names []string
	for _, c := range v.lacks {
		for i := range elements {
			if *c.Text(&elements[i]) != "" {
				names = append(names, c.Name)
				break
			}
		}
	}
	return names
}
