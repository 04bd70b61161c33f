package main

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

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
	// anyLayout is the same for a file that ends before its layouts differ.
	anyLayout bool
}

func (f form) layoutName() payload.Layout {
	if f.anyLayout {
		return ""
	}
	return f.layout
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
	if names.Broken { // of the forms that fit the names before the error, those after it choose
		least := ranked[0].distance
		ranked = slices.DeleteFunc(ranked, func(f fit) bool { return f.distance > least })
		names = namesDespiteErrors(data)
		ranked = measure(ranked, names)
	}
	best := ranked[0]
	isTied := func(rival fit) bool { return rival.distance == best.distance && rival.layout != best.layout }
	f := form{
		entity: best.entity, layout: cmp.Or(given.layout, best.layout), anyEntity: len(names.Uses) == 0 && given.entity == nil,
		anyLayout: names.Broken && given.layout == "" && slices.ContainsFunc(ranked, isTied),
	}
	c.note("%s: read as %s, layout %s", file, cmp.Or(f.entityName(), "any entity"), cmp.Or(f.layoutName(), "unknown"))
	for _, rival := range ranked[1:] {
		if !names.Broken && rival.distance < 2*best.distance && (given.layout == "" || rival.entity != best.entity) {
			c.note("%s: the choice was close: it might be %s, layout %s; -entity and -layout settle that", file, rival.entity.name(), rival.layout)
			break
		}
	}
	return f
}

// namesDespiteErrors counts the known field names at the start of a file that is not
// valid JSON. It takes them as words, since a quote or a colon may be what is missing.
func namesDespiteErrors(data []byte) wire.Names {
	const enough = 64 << 10
	text, words := string(data[:min(len(data), enough)]), map[string]int{}
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return !unicode.IsLetter(r) }) {
		words[word]++
	}
	names := wire.Names{Broken: true, Elements: min(words["action"], strings.Count(text, "}")), Uses: map[string]*int{}}
	for _, e := range entities {
		for _, l := range e.layouts() {
			for _, m := range l.Members {
				if words[m.Name] > 0 {
					names.Uses[m.Name] = new(words[m.Name])
				}
			}
		}
	}
	return names
}

// fit is how many faults a file's field names give in a form.
type fit struct {
	form
	fields   *wire.Layout
	distance int
}

// rank orders the candidates' forms, best first. In a tie they keep their order.
func rank(candidates []entity, names wire.Names) []fit {
	var fits []fit
	for _, e := range candidates {
		for _, l := range e.layouts() {
			fits = append(fits, fit{form: form{entity: e, layout: payload.Layout(l.Name)}, fields: l})
		}
	}
	return measure(fits, names)
}

// measure sets the distance of each fit, and sorts them by it.
func measure(fits []fit, names wire.Names) []fit {
	for i := range fits {
		fits[i].distance = fits[i].fields.Distance(names)
	}
	slices.SortStableFunc(fits, func(a, b fit) int { return cmp.Compare(a.distance, b.distance) })
	return fits
}
