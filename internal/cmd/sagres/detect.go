package main

import (
	"cmp"
	"math"

	"github.com/sagres-go/sagres/internal/wire"
	"github.com/sagres-go/sagres/payload"
)

// form is an entity in a layout. Either is zero until it is known.
type form struct {
	entity entity
	layout payload.Layout
	// anyEntity means that the file has no field names to go by, so that every
	// entity gives one verdict and this one only stands in.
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
	f := nearest(candidates, names)
	f.layout = cmp.Or(given.layout, f.layout)
	f.anyEntity = len(names) == 0 && given.entity == nil
	c.note("%s: read as %s, layout %s", file, cmp.Or(f.entityName(), "any entity"), f.layout)
	return f
}

// nearest returns the form that fits the names best or, in a tie, the first.
func nearest(candidates []entity, names wire.Names) form {
	var best form
	least := math.MaxInt
	for _, e := range candidates {
		for _, l := range e.layouts() {
			if d := l.Distance(names); d < least {
				best, least = form{entity: e, layout: payload.Layout(l.Name)}, d
			}
			if len(names) == 0 {
				return best
			}
		}
	}
	return best
}
