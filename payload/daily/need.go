package daily

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/planner"
)

// Need says that the records of a Custom entity name records of an undated one, as an
// empenho names its credor. The [Reporter] then sends the credor with or before the
// empenho, and deletes it only when no empenho of the year names it. [Custom entities]
// has the rules.
//
// The journal does not record needs, so you can add them at any time.
//
// [Custom entities]: https://github.com/sagres-go/sagres/blob/main/docs/custom.md#needs
type Need struct {
	// Entity is the Name of an undated custom entity, "conta-bancaria" or
	// "conta-bancaria-credor". Each Run and Plan must have its source.
	Entity string

	// Fields has one of this entity's JSON names for each part of that entity's key, in
	// the key's order. Give "" for a part that this entity does not name: any record that
	// matches the other parts then meets the need. An element needs nothing if all of
	// these fields are absent, null or empty.
	Fields []string
}

// beginRun is like beginDay, and also checks the needs that the ERP has declared.
func (r Reporter) beginRun(day payload.Date, sources []Source) (*call, error) {
	c, err := r.beginDay(day, sources)
	if err != nil {
		return nil, err
	}
	for _, e := range c.entities {
		kind := e.Kind()
		if !kind.Custom { // the needs of the library's entities apply only where a source meets them
			continue
		}
		for _, n := range kind.Needs {
			if err := c.checkNeed(n); err != nil {
				return nil, c.errorf("nothing was sent, because %s needs %.64q, and %w", kind.Name, n.Entity, err)
			}
		}
	}
	return c, nil
}

func (c *call) checkNeed(n planner.Need) error {
	needed := c.entity(n.Entity)
	if needed == nil {
		return errors.New("no source is of that entity; give its rows to the same call, or correct Need.Entity")
	}
	switch kind := needed.Kind(); {
	case !kind.Undated:
		return errors.New("that entity is dated; only an undated one can be needed")
	case len(n.Fields) != len(kind.KeyFields):
		return fmt.Errorf("Need.Fields is %q; give one field for each part of that entity's key, %q", n.Fields, kind.KeyFields)
	case !slices.ContainsFunc(n.Fields, func(field string) bool { return field != "" }):
		return errors.New("Need.Fields has only empty names; give the JSON name of at least one field")
	default:
		return nil
	}
}

// isNeeded reports whether some source of the call needs an entity.
func (c *call) isNeeded(kind planner.Kind) bool {
	return slices.ContainsFunc(c.entities, func(e *entity) bool {
		return slices.ContainsFunc(e.Kind().Needs, func(n planner.Need) bool { return n.IsOf(kind) })
	})
}
