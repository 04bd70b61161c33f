package daily

import (
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
	"github.com/sagres-go/sagres/payload/daily/internal/planner"
	"github.com/sagres-go/sagres/payload/daily/internal/typed"
)

// Source is the rows of one entity. [Rows] and [Custom.Rows] make one.
type Source struct {
	open func(planner.Scope) (table, error)
}

// Rows returns the source of an entity. Give it every current row of the unidade
// gestora and, for a reversal, of the year: not only today's, and the faulty ones
// too. A record that has no row is deleted.
func Rows[T payload.Element[T]](rows []Row[T]) Source {
	return Source{func(scope planner.Scope) (table, error) {
		codec, err := typed.New[T](scope)
		if err != nil {
			return nil, err
		}
		return tableOf(codec, scope, rows), nil
	}}
}

func tableOf[T payload.Element[T]](codec *typed.Codec[T], scope planner.Scope, rows []Row[T]) *planner.Table[T] {
	return planner.NewTable(codec, scope, len(rows), func(func(*T) *T) []planner.Row[T] {
		screen := codec.Screen(len(rows))
		for i := range rows {
			screen.Add(rows[i].Ref, rows[i].Day, &rows[i].Element, rows[i].Err)
		}
		return screen.Rows()
	})
}

// table is a [planner.Table] of any type.
type table interface {
	Kind() planner.Kind
	Screen()
	Screened() *planner.Plan
	Accept([]*journal.Entry) error
	LatestDay(accepted []*journal.Entry, limit payload.Date) (payload.Date, error)
	Diff(planner.Basis) *planner.Diff
	UsesIn(accepted []*journal.Entry) ([]map[string]string, error)
}

// entity is one source in one call.
type entity struct {
	table
	journal   string // its name in the call's year
	isNeeded  bool   // by some entity of the call
	yearsRead []int  // the other years whose uses its links have
}

// part is an entry for an entity's journal.
type part struct {
	journal string
	entry   journal.Entry
}

// part returns an entry as a part of e's journal.
func (e *entity) part(entry journal.Entry) part {
	entry.Event = journal.Part
	if kind := e.Kind(); kind.Custom {
		entry.KeyFields = kind.KeyFields
	}
	return part{e.journal, entry}
}

// pack returns some changes of an entity as payloads, with their timestamps.
func (c *call) pack(e *entity, changes []*planner.Change) (parts []part) {
	for _, batch := range planner.Pack(changes, c.scope.Settings.MaxBytes) {
		parts = append(parts, e.part(batch.Entry(journal.Part, c.journals.clock.Next())))
	}
	return parts
}
