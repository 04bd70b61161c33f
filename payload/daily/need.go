package daily

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/payload/daily/internal/planner"
	"github.com/sagres-go/sagres/payload/daily/internal/schedule"
)

// Need says that the records of a Custom entity name records of an undated one, as an
// empenho names its credor. The [Reporter] then sends the credor with or before the
// empenho, and deletes it only when the journals show no empenho of any year that names it.
// A run that is not given the empenhos cannot see that, and deletes the credor. [Custom entities]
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
	// these fields are absent, null or empty. A name that a struct does not have gets an
	// implausible-value notice, which stops the run if it is denied.
	Fields []string
}

// linkNeeds finds the entity that meets each need. A need that the ERP has declared must have
// one. That of one of the library's entities applies only if it has.
func (c *call) linkNeeds() error {
	for user, e := range c.entities {
		kind := e.Kind()
		for position, n := range kind.Needs {
			needed, err := c.meet(n)
			if err != nil && kind.Custom {
				return c.errorf("nothing was sent, because %s needs %.64q, and %w", kind.Name, n.Entity, err)
			}
			if err == nil {
				c.entities[needed].isNeeded = true
				c.links = append(c.links, schedule.Link{Need: n, Position: position, User: user, Needed: needed, OtherYears: map[string]schedule.Use{}})
			}
		}
		for _, name := range kind.UnknownFields {
			c.ofNeeds = append(c.ofNeeds, Finding{Entity: kind.Name, Fault: c.scope.Faults(fault.Field(name), fault.UnknownNeedField(kind.Name, name))[0]})
		}
	}
	return nil
}

// meet returns the position of the entity that meets a need.
func (c *call) meet(n planner.Need) (int, error) {
	i := slices.Index(c.entities, c.entity(n.Entity))
	if i < 0 {
		return i, errors.New("no source is of that entity; give its rows to the same call, or correct Need.Entity")
	}
	switch kind := c.entities[i].Kind(); {
	case !kind.Undated:
		return i, errors.New("that entity is dated; only an undated one can be needed")
	case len(n.Fields) != len(kind.KeyFields):
		return i, fmt.Errorf("Need.Fields is %q; give one field for each part of that entity's key, %q", n.Fields, kind.KeyFields)
	case !slices.ContainsFunc(n.Fields, func(field string) bool { return field != "" }):
		return i, errors.New("Need.Fields has only empty names; give the JSON name of at least one field")
	default:
		return i, nil
	}
}
