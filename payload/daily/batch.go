package daily

import (
	"cmp"
	"slices"

	"github.com/sagres-go/sagres/internal/wire"
	"github.com/sagres-go/sagres/payload"
)

// envelope is what the elements of one payload have in common.
type envelope[T any] struct {
	view *wire.View[T]
	day  string // "" unless the layout drops the date
}

func envelopeOf[T any](view *wire.View[T], e *T) envelope[T] {
	if !view.DropsDay() {
		return envelope[T]{view: view}
	}
	_, day := view.Day(e)
	return envelope[T]{view, *day}
}

// batch is a payload that has no timestamp yet.
type batch[T any] struct {
	envelope[T]
	elements []T
	size     int
}

func (b batch[T]) record(e event, stamp payload.Timestamp) record {
	day, _ := payload.ParseDate(b.day) // valid or empty
	return record{
		Event: e, Timestamp: stamp, Layout: payload.Layout(b.view.Layout().Name), Day: day,
		body: b.view.Encode(stamp.String(), b.elements, b.size),
	}
}

// changeSet has a plan's changes, each with its action set.
type changeSet[T any] struct{ deletes, lowered, updates, creates []*T }

// change is an element and the envelope that it needs.
type change[T any] struct {
	envelope[T]
	element *T
}

// order puts what frees a balance before what uses one, so that no payload takes
// a balance past what the whole plan leaves. Within that, days come in order.
func (r *run[T]) order(set changeSet[T]) []change[T] {
	var changes []change[T]
	for _, phase := range [][][]*T{{set.deletes}, {set.lowered}, {set.updates, set.creates}} {
		start := len(changes)
		for _, elements := range phase {
			r.view.FullKey.Sort(elements)
			for _, e := range elements {
				changes = append(changes, change[T]{envelopeOf(r.carrier(e), e), e})
			}
		}
		sortByEnvelope(changes[start:])
	}
	return changes
}

// carrier returns the layout for a change. That is the job's, unless it cannot
// name a record to delete, which the layout that it was sent in always can.
func (r *run[T]) carrier(e *T) *wire.View[T] {
	if r.stands(e) || r.view.Carries(e) {
		return r.view
	}
	views := wire.Views((*e).Descriptor())
	return views[slices.IndexFunc(views, func(v *wire.View[T]) bool { return v.Carries(e) })]
}

func sortByEnvelope[T any](changes []change[T]) {
	slices.SortStableFunc(changes, func(a, b change[T]) int {
		return cmp.Or(cmp.Compare(a.view.Layout().Name, b.view.Layout().Name), cmp.Compare(a.day, b.day))
	})
}

// pack copies the changes, in order, into as few payloads as will take them.
func (r *run[T]) pack(changes []change[T]) []batch[T] {
	var batches []batch[T]
	for len(changes) > 0 {
		shared := changes[0].envelope
		var elements []T
		for ; len(changes) > 0 && changes[0].envelope == shared; changes = changes[1:] {
			elements = append(elements, *changes[0].element)
		}
		for len(elements) > 0 {
			n, size := shared.view.Pack(elements, r.settings.MaxBytes)
			n = max(n, 1) // a record that was sent under a higher limit goes alone
			batches, elements = append(batches, batch[T]{shared, elements[:n], size}), elements[n:]
		}
	}
	return batches
}
