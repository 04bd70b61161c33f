package planner

import (
	"cmp"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/payload"
)

// Change is a create, an update or a delete, whatever the entity.
type Change struct {
	Action payload.Action
	Key    string
	Ref    string // the row's or, for a delete, the record's last
	Layout payload.Layout
	// Day is the day of its envio. For a Job it is set only if the layout has no
	// date and the day is known.
	Day payload.Date
	// Delta is how much it adds to the entity's amounts.
	Delta decimal.Decimal

	row, record int // positions, or none
	element     any // a pointer to the entity's type
	json        []byte
	recordedRef string // Ref, unless other rows have it too
	own         Block  // what stops it, or is said of it, in every plan
}

// Element returns the element of a change of a Table[T]. Its action means nothing.
func Element[T any](c *Change) *T { return c.element.(*T) }

// phase orders changes so that no balance is exceeded between two payloads.
type phase uint8

const (
	deleting phase = iota
	lowering
	adding
)

func (c *Change) phase() phase {
	switch {
	case c.Action == payload.ActionDelete:
		return deleting
	case c.Action == payload.ActionUpdate && c.Delta.IsNegative():
		return lowering
	default:
		return adding
	}
}

// Frees reports whether the change leaves more of a document's balance for others.
func (c *Change) Frees() bool { return c.phase() != adding }

// sendingOrder puts deletes first, then updates that lower an amount.
func sendingOrder(a, b *Change) int {
	if order := cmp.Or(cmp.Compare(a.phase(), b.phase()), cmp.Compare(a.Layout, b.Layout), a.Day.Compare(b.Day)); order != 0 {
		return order
	}
	if a.Action != b.Action {
		return cmp.Compare(b.Action, a.Action) // UPDATE before CREATE
	}
	return strings.Compare(a.Key, b.Key)
}

// Block says why a change cannot be sent now. With no error and no cause, it lets
// the change go with some notices.
type Block struct {
	Faults payload.Faults // an error holds the change
	Cause  *Cause         // or else it waits for this
}

// Waits returns the block of a change that waits.
func Waits(hint *fault.Problem, effect Effect) Block { return Block{Cause: &Cause{hint, effect}} }

// Blocks has the Block of some changes.
type Blocks map[*Change]Block

// Stops reports whether the change is held or waits.
func (b Block) Stops() bool { return b.Cause != nil || hasError(b.Faults) }

// Cause is what a change waits for. The changes that wait for that one share it.
type Cause struct {
	Hint   *fault.Problem
	Effect Effect
}

// Effect says how a run reports a wait.
type Effect uint8

// The effects.
const (
	FailsIfRow  Effect = iota // a notice; a row that waits also makes the run fail
	AlwaysFails               // a notice; a row or a delete that waits also makes the run fail
	NoticeOnly                // only a notice
	Silent                    // nothing, because the run already fails for an earlier day
)
