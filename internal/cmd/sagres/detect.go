package main

import (
	"cmp"
	"slices"

	"github.com/sagres-go/sagres/internal/wire"
	"github.com/sagres-go/sagres/payload"
)

// form is an entity in a layout. Either is zero until it is known.
type form struct {
	entity entity
	layout payload.Layout
	// anyEntity means that the file has no field names to go by, so that every
	// entity gives one verdict and this one is only a placeholder.
	anyEntity bool
}

func (f form) entityName() string {
	if f.anyEntity {
		return ""
	}
	return f.entity.name()
}

// detect completes what the flags left open, and says what it chose.
func (c console) detect(file string, data []byte, given form) form {
	if given.entity != nil && given.layout != "" {
		return given
	}
	candidates := entities
	if given.entity != nil {
		candidates = []entity{given.entity}
	}
	names := wire.ElementNames(data)
	ranked := rank(candidates, names)
	best := ranked[0]
	f := form{best.entity, cmp.Or(given.layout, best.layout), len(names.Uses) == 0 && given.entity == nil}
	c.note("%s: read as %s, layout %s", file, cmp.Or(f.entityName(), "any entity"), f.layout)
	for _, rival := range ranked[1:] {
		if !names.Broken && rival.distance < 2*best.distance && (given.layout == "" || rival.entity != best.entity) {
			c.note("%s: the choice was close: it might be %s, layout %s; -entity and -layout settle that", file, rival.entity.name(), rival.layout)
			break
		}
	}
	return f
}

// fit is how many faults a file's field names give in a form.
type fit struct {
	form
	distance int
}

// rank orders the candidates' forms, best first. In a tie they keep their order.
func rank(candidates []entity, names wire.Names) []fit {
	var fits []fit
	for _, e := range candidates {
		for _, l := range e.layouts() {
			fits = append(fits, fit{form{entity: e, layout: payload.Layout(l.Name)}, l.Distance(names)})
		}
	}
	slices.SortStableFunc(fits, func(a, b fit) int { return cmp.Compare(a.distance, b.distance) })
	return fits
}
