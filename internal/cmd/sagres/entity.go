package main

import (
	"fmt"
	"io/fs"
	"path"
	"slices"

	"github.com/sagres-go/sagres/internal/wire"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/schemas"
)

// entity lets the commands choose an element type at run time.
type entity interface {
	name() string
	layouts() []*wire.Layout
	example(payload.Layout) ([]byte, error)
	check(data []byte, opts ...payload.Option) payload.Faults
	// convert also names the fields whose values it left out. It gives no body on an error.
	convert(data []byte, from, to payload.Layout) (body []byte, leftOut []string, faults payload.Faults)
}

// maxFaults is above the library's cap, so that a mistake in every element of a
// file hides no other.
const maxFaults = 100_000

func options(layout payload.Layout) []payload.Option {
	return []payload.Option{payload.WithLayout(layout), wire.NewOption[payload.Option](func(s *wire.Settings) { s.Policy.MaxFaults = maxFaults })}
}

type entityOf[T payload.Element[T]] struct{}

func (entityOf[T]) handle() wire.Handle[T] {
	var element T
	return element.Descriptor()
}

func (e entityOf[T]) name() string { return wire.Views(e.handle())[0].Entity }

func (e entityOf[T]) layouts() []*wire.Layout {
	var layouts []*wire.Layout
	for _, v := range wire.Views(e.handle()) {
		layouts = append(layouts, v.Layout())
	}
	return layouts
}

// example writes the entity's example in a layout. In v1 it converts that of the next layout,
// because the court's own examples have warnings and several days.
func (e entityOf[T]) example(layout payload.Layout) ([]byte, error) {
	views := wire.Views(e.handle())
	i := max(0, slices.Index(layoutNames(e), string(layout)))
	if views[i].Layout().Name == string(payload.LayoutV1) {
		i = min(i+1, len(views)-1)
	}
	source := views[i]
	data, err := fs.ReadFile(schemas.FS(), path.Join(source.Layout().Name, e.name()+".example.json"))
	if err != nil {
		return nil, err
	}
	p, err := payload.Unmarshal[T](data, payload.WithLayout(payload.Layout(source.Layout().Name)))
	if err != nil {
		return nil, err
	}
	for i := 0; i < len(p.Elementos) && source.DropsDay(); i++ {
		_, day := source.Day(&p.Elementos[i])
		*day = payload.CourtDate(p.Timestamp.Time()).String()
	}
	return payload.Marshal(p, payload.WithLayout(layout))
}

func (entityOf[T]) check(data []byte, opts ...payload.Option) payload.Faults {
	return payload.CheckJSON[T](data, opts...)
}

func (e entityOf[T]) convert(data []byte, from, to payload.Layout) ([]byte, []string, payload.Faults) {
	p, err := payload.Unmarshal[T](data, options(from)...)
	if err != nil {
		return nil, nil, e.check(data, options(from)...)
	}
	faults := payload.Check(p, options(to)...)
	body, err := payload.Marshal(p, options(to)...)
	if err != nil {
		return nil, nil, faults
	}
	view, _ := wire.Open(e.handle(), string(to)) // Marshal has accepted the layout
	return body, view.LeftOut(p.Elementos), faults
}

func findEntity(name string) (entity, error) {
	for _, e := range entities {
		if e.name() == name {
			return e, nil
		}
	}
	return nil, fmt.Errorf("unknown entity %q", name)
}

func layoutNames(e entity) []string {
	var names []string
	for _, l := range e.layouts() {
		names = append(names, l.Name)
	}
	return names
}
