// Package planner compares the ERP's rows of one entity with the records that the
// court has accepted, and works out the changes to send. Job and Reporter share it.
//
// It uses no store and no clock. The steps are:
//
//  1. [Table.Accept] takes the journal's entries, and [Table.Screen] the rows.
//  2. [Table.Diff] finds the change that each row and each record asks for.
//  3. [Diff.Plan] applies the identity rules, given the changes that cannot go now.
//
// Only the first two need the entity's Go type, which they use through a [Codec].
package planner

import (
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/wire"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
)

// Codec is what the planner needs of an entity whose elements have the type T.
type Codec[T any] interface {
	Kind() Kind
	// Identity has the fields that tell records apart.
	Identity() wire.Key[T]
	// Key returns the key string of an element whose key is readable.
	Key(*T) string
	// KeyParts returns some fields of an element as a key string would have them. A part is
	// empty if the field is, or if its JSON name is "".
	KeyParts(e *T, fields []string) []string
	// Date returns the element's own day, if it has one.
	Date(*T) payload.Date
	// Amount returns the element's amount, or zero if the entity has none.
	Amount(*T) decimal.Decimal
	// Action returns the action of an element that Decode returned.
	Action(*T) payload.Action

	// Equal reports whether two elements have the same values, apart from their actions.
	Equal(a, b *T) bool
	// EqualOutsideKey is like Equal, and ignores the key too.
	EqualOutsideKey(a, b *T) bool
	// Update returns what a record must become to agree with its row, or nil if it
	// does. The faults are about a change of day that cannot be sent.
	Update(record *T, recordDay payload.Date, row *Row[T]) (*T, payload.Faults)

	// CheckValues returns the faults that count only in a row that is about to be created
	// or updated, because the court may have records with them.
	CheckValues(*T) payload.Faults
	// Encode writes an element with that action.
	Encode(*T, payload.Action) Encoded
	// Decode returns the elements of a recorded payload.
	Decode(*journal.Entry) ([]T, error)
}

// Encoded is an element as it is sent.
type Encoded struct {
	JSON    []byte
	Layout  payload.Layout
	LeftOut payload.Date   // its date, if the layout has no field for that
	Faults  payload.Faults // what only writing it shows
}

// Kind is what is true of an entity in any call.
type Kind struct {
	Name      string
	Custom    bool
	Undated   bool     // its records have no day, and last across years
	DateField string   // the JSON name of an element's own date, if it has one
	KeyFields []string // JSON names
	Optional  []int    // the positions of those that a key may lack
	// Document has the first of KeyFields that name a document: a reversal's empenho,
	// or the record itself if it is custom and has an amount.
	Document []string
	Needs    []Need
	// UnknownFields has the names in Needs that the rows' type does not have.
	UnknownFields []string
	Rules         wire.RuleIDs
}

// KeyPrefix returns the first n parts of a key string, and whether it has that many.
func KeyPrefix(key string, n int) (prefix string, ok bool) {
	end := 0
	for part := range strings.SplitSeq(key, wire.KeySeparator) {
		end += len(part)
		n--
		if n == 0 {
			return key[:end], true
		}
		end += len(wire.KeySeparator)
	}
	return "", false
}

// Mode says who plans.
type Mode uint8

// The modes.
const (
	ForJob      Mode = iota // changes have no envio, and so no day
	ForReporter             // every change has the day of its envio
)

// Scope is what one call plans for.
type Scope struct {
	Mode      Mode
	Settings  wire.Settings
	Exercicio int
	Day       payload.Date // of a Reporter's run
	Now       time.Time
}

// Faults returns a problem in its public form, with the severity that the settings give it.
func (s Scope) Faults(at fault.Location, p *fault.Problem) payload.Faults {
	report := fault.Report{Policy: s.Settings.Policy}
	report.Add(at, p)
	return Public(report.Faults())
}

// FarAhead reports whether a time in a journal can only come from a wrong clock.
func FarAhead(t payload.Timestamp, now time.Time) bool { return t.Time().Sub(now) > 24*time.Hour }

// CheckClock reports a journal whose last timestamp is far ahead of the clock.
func (s Scope) CheckClock(last payload.Timestamp, now time.Time) payload.Faults {
	if !FarAhead(last, now) {
		return nil
	}
	return s.Faults(fault.Location{}, fault.ClockBehind(last.String(), payload.TimestampOf(now).String()))
}
