package journal

import (
	"slices"
	"strings"

	"github.com/sagres-go/sagres/payload"
)

// Event says what an entry is about.
type Event string

// The events of a Job, in an entity's journal. The timestamp names the payload.
const (
	Sending  Event = "sending"  // the payload is about to be sent
	Imported Event = "imported" // the court accepted it before the journal began
	Accepted Event = "accepted"
	Refused  Event = "refused"
	Refs     Event = "refs" // the Refs of some records changed
)

// Part is the only event of a Reporter in an entity's journal. It has a payload,
// changed Refs or nothing, and counts only once the journal of envios uses it.
const Part Event = "part"

// The events in the journal of envios, which also has Accepted, Refused and Refs.
const (
	Start        Event = "start"
	Restate      Event = "restate"
	Adopt        Event = "adopt" // a Reporter continues what a Job left
	Envio        Event = "envio" // it is about to be submitted
	Submitted    Event = "submitted"
	SubmitFailed Event = "submit-failed"
	Protocol     Event = "protocol" // the court told it before the verdict
	NotReceived  Event = "not-received"
	Contradicted Event = "contradicted" // the court disagrees with the envio's verdict
)

var (
	format1Events = []Event{Sending, Imported, Accepted, Refused}
	allEvents     = append([]Event{Refs, Part, Start, Restate, Adopt, Envio, Submitted, SubmitFailed, Protocol, NotReceived, Contradicted}, format1Events...)
)

// Entry is one item of a journal, which the public API calls a record. The
// fields with a JSON name are its header.
type Entry struct {
	Journal     string            `json:"journal"`
	Number      int               `json:"record"`
	Event       Event             `json:"event"`
	Timestamp   payload.Timestamp `json:"timestamp,omitzero"`
	Layout      payload.Layout    `json:"layout,omitzero"`
	Day         payload.Date      `json:"day,omitzero"`
	ImportPart  int               `json:"part,omitzero"` // from 1
	ImportParts int               `json:"parts,omitzero"`

	// In an entity's journal, from format 2.
	After int     `json:"after,omitzero"` // how many envios there were when a part was written
	Keys  KeyList `json:"keys,omitzero"`
	Refs  []Text  `json:"refs,omitempty"` // one for each element of Body or, with no Body, for each key

	// In the journal of envios.
	Envio     int               `json:"envio,omitzero"`
	Time      payload.Timestamp `json:"time,omitzero"` // by the clock, which Timestamp may be ahead of
	Exercicio int               `json:"exercicio,omitzero"`
	Uses      []PartID          `json:"uses,omitempty"`
	Skipped   []payload.Date    `json:"skipped,omitempty"` // only earlier releases write it
	Protocol  Text              `json:"protocol,omitzero"`
	Reason    Text              `json:"reason,omitzero"`
	Refusals  []Refusal         `json:"refusals,omitempty"`
	BySettle  bool              `json:"bySettle,omitzero"`

	// From format 3.
	KeyFields []string    `json:"keyFields,omitempty"` // in each part of a custom entity
	Custom    []string    `json:"custom,omitempty"`    // the custom entities of a start or a restate
	Named     []Positions `json:"named,omitempty"`     // for each part of the envio, if Refusals is cut

	Body     []byte `json:"-"` // a payload's exact bytes, or nothing
	checksum uint32 // of the journal up to and including this record
}

// format returns the oldest format that can hold e.
func (e *Entry) format() int {
	switch {
	case e.Event == Contradicted || e.KeyFields != nil || e.Custom != nil || e.Named != nil:
		return 3
	case slices.Contains(format1Events, e.Event) && len(e.Refs) == 0 && e.Envio == 0:
		return 1
	default:
		return 2
	}
}

// PartID names a part in an entity's journal.
type PartID struct {
	Journal  string `json:"journal"`
	Entry    int    `json:"record"`
	Checksum uint32 `json:"crc32c"`
}

// Refusal is what the court said about one element.
type Refusal struct {
	Entity  Text `json:"entity"`
	Key     Text `json:"key"`
	Rule    Text `json:"rule,omitzero"`
	Message Text `json:"message,omitzero"`
}

// KeyList is key strings with a space between them. No key has a space, and one
// string is much faster to read than an array.
type KeyList string

// JoinKeys returns the keys as a list.
func JoinKeys(keys []string) KeyList { return KeyList(strings.Join(keys, " ")) }

// Split returns the keys.
func (l KeyList) Split() []string { return strings.Fields(string(l)) }

// Positions is a set of a payload's elements, with a bit for each.
type Positions []byte

// NewPositions returns an empty set for a payload of n elements.
func NewPositions(n int) Positions { return make(Positions, (n+7)/8) }

// Add puts i in the set.
func (p Positions) Add(i int) { p[i/8] |= 1 << (i % 8) }

// Has reports whether i is in the set.
func (p Positions) Has(i int) bool { return i/8 < len(p) && p[i/8]&(1<<(i%8)) != 0 }
