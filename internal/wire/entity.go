// Package wire checks, writes and reads elements. It knows no entity and no
// layout: the generator describes each in an [Entity], and everything here
// follows that description.
package wire

import (
	"slices"
	"sync"
	"time"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/tidy"
)

// MaxFields is how many fields an entity may have, so that a set of them fits a uint64.
const MaxFields = 64

// Entity describes the Go type T in all of its layouts.
type Entity[T any] struct {
	Name     string              // as its schema files are named
	Reversal bool                // its keys are then unique only within an exercício
	Fields   map[string]Field[T] // by Go name
	Key      []string            // Go names, in key order
	Root     []string            // the first parts of Key, which name a reversal's empenho or extra document
	Needs    map[string][]string // for each custom entity that it names, the parts of Key that do
	Layouts  []Layout            // the default first
	RuleIDs  RuleIDs
	Exempt   func(*T) []fault.Code // the faults of single fields that do not apply to an element; may be nil
}

// RuleIDs are the court's names for its rules on whole elements.
type RuleIDs struct {
	RepeatedKey     string
	UnknownDocument string
	BalanceExceeded string
}

// Field is what is true of a struct field in every layout.
type Field[T any] struct {
	Text   func(*T) *string
	Tidy   tidy.Func                                      // nil for a date or an amount
	Check  func(string) *fault.Problem                    // beyond the schema; may be nil
	RuleID string                                         // of Check
	Notice func(s string, stamp time.Time) *fault.Problem // may be nil
	Since  map[string]int                                 // the first exercício of the values that have one
}

// Layout is an entity's fields in one layout.
type Layout struct {
	Name    string
	Members []Member // in the schema's order
	Lacks   []Member // the fields that only other layouts have
}

// Member is a field as one layout writes it.
type Member struct {
	Name     string // the JSON name
	GoName   string
	Optional bool
	Rule     Rule
}

// Handle passes an entity through the public API. It has no exported field or
// method, so users can neither change nor come to depend on what is inside.
type Handle[T any] struct{ views []*View[T] }

// View is an entity in one layout, ready for use. It is immutable.
type View[T any] struct {
	Entity   string
	Reversal bool
	Root     []string
	Needs    map[string][]string // by the layout's JSON names
	RuleIDs  RuleIDs

	Key     Key[T] // as the layout writes it
	FullKey Key[T] // as a key string has it
	// OptionalParts has the positions in FullKey of the parts that some layout does not require.
	OptionalParts []int

	layout   *Layout
	layouts  []Layout
	columns  []column[T] // parallel to layout.Members
	lacks    []column[T]
	keySet   fieldSet
	action   func(*T) *string
	exempt   func(*T) []fault.Code
	day      *column[T] // nil if the entity has no date
	dropsDay bool
	spare    sync.Pool // of *T, for Build
}

type column[T any] struct {
	Member
	Field[T]
	label  string // the name as it is written, up to the value
	extent Extent // the smallest that has it
}

func (c *column[T]) inKey() bool { return c.extent <= KeyFields }

// fieldSet has a bit for each member of a layout.
type fieldSet uint64

const actionField = "Action"

// Define prepares a generated description.
func Define[T any](e Entity[T]) Handle[T] {
	var h Handle[T]
	for i := range e.Layouts {
		layout := &e.Layouts[i]
		v := &View[T]{
			Entity:   e.Name,
			Reversal: e.Reversal,
			Root:     e.Root,
			RuleIDs:  e.RuleIDs,
			layout:   layout,
			layouts:  e.Layouts,
			columns:  e.columns(layout.Members),
			lacks:    e.columns(layout.Lacks),
			action:   e.Fields[actionField].Text,
			exempt:   e.Exempt,
		}
		all := slices.Concat(v.columns, v.lacks)
		for _, name := range e.Key {
			n := slices.IndexFunc(all, func(c column[T]) bool { return c.GoName == name })
			v.FullKey = append(v.FullKey, all[n])
			if n < len(v.columns) {
				v.Key, v.keySet = append(v.Key, all[n]), v.keySet|1<<n
			}
			if !e.alwaysRequires(name) {
				v.OptionalParts = append(v.OptionalParts, len(v.FullKey)-1)
			}
		}
		v.Needs = e.needsIn(v.FullKey)
		if n := slices.IndexFunc(all, func(c column[T]) bool { return c.Rule.Kind == Date }); n >= 0 {
			v.day, v.dropsDay = &all[n], n >= len(v.columns)
		}
		h.views = append(h.views, v)
	}
	return h
}

// needsIn returns the needs with the names that one layout's key has.
func (e *Entity[T]) needsIn(key Key[T]) map[string][]string {
	needs := map[string][]string{}
	for entity, parts := range e.Needs {
		for _, goName := range parts {
			needs[entity] = append(needs[entity], key[slices.Index(e.Key, goName)].Name)
		}
	}
	return needs
}

func (e *Entity[T]) columns(members []Member) []column[T] {
	columns := make([]column[T], len(members))
	for i, m := range members {
		columns[i] = column[T]{m, e.Fields[m.GoName], `"` + m.Name + `":`, e.extentOf(m.GoName)}
	}
	return columns
}

func (e *Entity[T]) extentOf(goName string) Extent {
	switch part := slices.Index(e.Key, goName); {
	case goName == actionField:
		return withAction
	case part < 0:
		return AllFields
	case part == len(e.Key)-1:
		return KeyFields
	default:
		return DocumentFields
	}
}

func (e *Entity[T]) alwaysRequires(goName string) bool {
	for _, l := range e.Layouts {
		if !slices.ContainsFunc(l.Members, func(m Member) bool { return m.GoName == goName && !m.Optional }) {
			return false
		}
	}
	return true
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
