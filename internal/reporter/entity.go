package reporter

import (
	"strings"

	"github.com/sagres-go/sagres/internal/journal"
	"github.com/sagres-go/sagres/internal/planner"
	"github.com/sagres-go/sagres/internal/wire"
	"github.com/sagres-go/sagres/payload"
)

// Source screens the rows of one entity for a call.
type Source func(*session) (*entity, error)

// entity is one source in one call.
type entity struct {
	kind
	typed
	journal string          // its name in the day's year
	summary planner.Summary // of the latest plan, or else of the rows alone
}

// kind is what is true of an entity in any call.
type kind struct {
	name     string
	reversal bool
	root     []string // the first parts of its key, which name its empenho or extra document
	ruleIDs  wire.RuleIDs
}

func kindOf[T any](v *wire.View[T]) kind { return kind{v.Entity, v.Reversal, v.Root, v.RuleIDs} }

// group names an empenho or an extra document, alike in every entity. It is ""
// for an account.
type group string

// groupOf returns the group of a record's key or a document's.
func (k kind) groupOf(key string) group {
	parts := strings.Split(key, "/")
	if len(k.root) == 0 || len(parts) < len(k.root) {
		return ""
	}
	return group(k.root[0] + " " + strings.Join(parts[:len(k.root)], "/"))
}

// typed has the steps that need the entity's Go type.
type typed interface {
	replay([]*journal.Record) error
	latestDay(limit payload.Date) payload.Date
	// refuse takes the changes that the court refused, by key.
	refuse(map[string]refusedChange) error
	compare(blocker func(*planner.Change) planner.Block) planner.Summary
	pack([]*planner.Change) []planner.Batch
}

// Rows returns the source of n rows.
func Rows[T payload.Element[T]](n int, row func(int) *planner.Row[T]) Source {
	return func(s *session) (*entity, error) {
		view, err := planner.View[T](s.settings.Layout)
		if err != nil {
			return nil, err
		}
		t := &rowsOf[T]{Planner: planner.Planner[T]{View: view, Settings: s.settings, Exercicio: yearOf(s.day), Day: s.day}, size: n}
		t.rows = t.Screen(n, row, s.Now())
		return &entity{
			kindOf(view), t, journal.Name(view.Entity, s.UnidadeGestora, view.Reversal, t.Exercicio),
			planner.Summary{Findings: t.Findings(t.rows), Held: t.rows.Held()},
		}, nil
	}
}

// rowsOf implements typed. It keeps the result of each step for the next.
type rowsOf[T payload.Element[T]] struct {
	planner.Planner[T]
	size    int
	rows    *planner.Rows[T]
	records *planner.Records[T]
	refused map[string]refusedElement[T]
	plan    *planner.Plan[T]
}

type refusedElement[T any] struct {
	refusedChange
	element *T
}

func (t *rowsOf[T]) replay(accepted []*journal.Record) (err error) {
	t.records, err = t.Replay(accepted, t.size)
	return err
}

func (t *rowsOf[T]) latestDay(limit payload.Date) payload.Date {
	return dateOf(t.records.LatestDay(limit.String()))
}

func (t *rowsOf[T]) refuse(changes map[string]refusedChange) error {
	t.refused = map[string]refusedElement[T]{}
	decoded := map[*journal.Record][]T{}
	for key, c := range changes {
		if decoded[c.part] == nil {
			var err error
			if decoded[c.part], err = t.Decode(c.part); err != nil {
				return err
			}
		}
		t.refused[key] = refusedElement[T]{c, &decoded[c.part][c.position]}
	}
	return nil
}

func (t *rowsOf[T]) compare(blocker func(*planner.Change) planner.Block) planner.Summary {
	t.plan = t.Compare(t.rows, t.records, func(c *planner.Change, e *T) planner.Block {
		if r, ok := t.refused[c.Key]; ok && t.isSame(c, e, r) {
			return planner.Block{Faults: r.faults(t.Settings, c.Action)}
		}
		return blocker(c)
	})
	return t.plan.Summary
}

// isSame reports whether a change is the one that the court refused.
func (t *rowsOf[T]) isSame(c *planner.Change, e *T, r refusedElement[T]) bool {
	switch {
	case string(c.Action) != *t.View.Action(r.element):
		return false
	case c.Action == payload.ActionCreate && t.View.Reversal && c.Day != r.part.Day.String():
		return false
	default:
		return c.Action == payload.ActionDelete || t.View.SameValues(e, r.element)
	}
}

func (t *rowsOf[T]) pack(changes []*planner.Change) []planner.Batch { return t.plan.Pack(changes) }
