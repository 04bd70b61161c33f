package main

import (
	"errors"
	"fmt"
	"slices"
)

// firstLayouts is how many layouts the first release had. The API was made for their
// differences. A later layout may not change what a released program gets.
const firstLayouts = 2

// generation numbers the releases in which layouts arrive, from 0.
type generation int

func generationOf(layoutIndex int) generation { return generation(max(0, layoutIndex-firstLayouts+1)) }

// checkLaterLayouts refuses a layout that the entity's released API cannot serve.
func (e *entity) checkLaterLayouts() error {
	first := e.Layouts[0]
	for _, l := range e.Layouts {
		if l.generation == first.generation {
			continue
		}
		for _, f := range e.Fields {
			if err := e.checkLaterField(l, f); err != nil {
				return fmt.Errorf("layout %s: %s: %w; see Add a layout in docs/internals.md", l.Name, f.JSON, err)
			}
		}
	}
	return nil
}

func (e *entity) checkLaterField(l *layout, f *field) error {
	m, isInLayout := l.member(f)
	isRequired := isInLayout && !m.Optional
	isAdded := f.generation == l.generation
	switch {
	case f.generation > l.generation:
		return nil
	case isInLayout && !m.Rule.mayFollow(f.Rule):
		return fmt.Errorf("it takes %s, and took %s; only the maxLength of free text may change, because builders, Scan and key strings take no layout",
			m.Rule.Format(), f.Rule.Format())
	case slices.Contains(e.Key, f) && (isAdded || !isInLayout || !isRequired && e.isAlwaysRequired(f)):
		return errors.New("the key changes, and stored key strings would no longer name the same records")
	case f.Rule.Kind == date && (isAdded || isInLayout && !isRequired):
		return errors.New("a date that is new or optional would change how package daily finds a row's day")
	case f.Rule.Kind == amount && (isAdded || !isRequired):
		return errors.New("balances need exactly the one amount that the entity had")
	default:
		return nil
	}
}

// mayFollow reports whether a later layout may have r where the first had another rule.
func (r rule) mayFollow(first rule) bool {
	if r.Kind == freeText {
		r.Max = first.Max
	}
	return r.equal(first)
}

// isAlwaysRequired reports whether every layout of the entity's first generation requires f.
func (e *entity) isAlwaysRequired(f *field) bool {
	return !slices.ContainsFunc(e.Layouts, func(l *layout) bool {
		m, ok := l.member(f)
		return l.generation == e.Layouts[0].generation && (!ok || m.Optional)
	})
}
