package daily

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
)

// Court is your client for the court's server. For tests, use
// [github.com/sagres-go/sagres/payload/daily/dailytest.Court].
type Court interface {
	// Submit hands over the envio's payloads, in order, and asks the court to
	// validate it. Give the ERP's other entities to the run as [Custom] ones, so that they
	// are among the payloads. If e.DayAccepted is set, the court already has the day,
	// and this envio corrects it.
	//
	// Submit must stop when ctx ends, and must not retry a request that may have
	// arrived. Wrap [ErrRefused] only if the court objected to the data or the day, and
	// surely took nothing. After any other error, such as an outage, the envio is
	// pending until Verdict says NotReceived or finds it. A protocol returned with an error is kept.
	Submit(ctx context.Context, e Envio) (protocol string, err error)

	// Verdict asks what happened to the envio, and may wait for the answer.
	// e.Protocol is empty if Submit gave none. If you then find the envio by its
	// day, do not answer with the verdict of an earlier one: one in e.Earlier, or one
	// from before this Reporter was started. After any error the envio is still pending.
	//
	// NotReceived counts only if Submit had returned nil, or [Reporter.Timeout] had
	// passed, before this call. Until then the envio may still arrive.
	Verdict(ctx context.Context, e Envio) (Verdict, error)
}

// Envio is one submission to the court: a unidade gestora's changes of one day, in
// all entities. The court accepts or refuses it as a whole.
type Envio struct {
	// Number counts the unidade gestora's envios from 1, across years.
	Number int `json:"number"`
	// UnidadeGestora has all 6 digits.
	UnidadeGestora string `json:"unidadeGestora"`
	// Day is the day that it reports, the competência.
	Day payload.Date `json:"day"`
	// DayAccepted says that the court had this day, or a later one, before this envio: by
	// another envio, a start, a restate or a [Job].
	DayAccepted bool `json:"dayAccepted,omitempty"`
	// Payloads are in sending order. A day with no changes has none.
	Payloads []Outgoing `json:"payloads,omitempty"`
	// Sent is when it was recorded, just before Submit. It is zero in a plan.
	Sent time.Time `json:"sent,omitzero"`
	// Protocol is the court's name for it, if that is known.
	Protocol string `json:"protocol,omitempty"`
	// Verdict has the status Awaiting until the court decides.
	Verdict Verdict `json:"verdict"`
	// Earlier has the earlier envios of the same day, without their payloads. Envios of one
	// day may share this slice, so do not change it.
	Earlier []Envio `json:"earlier,omitempty"`
}

// Verdict is the court's answer about an envio. The journal keeps its text with any
// bytes, up to 1 MiB in all. Past that, it cuts a text or drops the last Records, and
// says so. Every change that they named is still held.
type Verdict struct {
	Status Status `json:"status"`
	// Protocol is for an envio whose Submit returned none.
	Protocol string `json:"protocol,omitempty"`
	// Reason is what the court said about the whole envio.
	Reason string `json:"reason,omitempty"`
	// Records are the changes that a refusal names. They are held, and the day is
	// sent again without them. With Accepted, each is a warning in the run's findings.
	Records []Refusal `json:"records,omitempty"`
}

// Refusal is what the court said about one change.
type Refusal struct {
	// Entity and Key must be spelt as in [Outgoing.Entity] and [Outgoing.Keys]: 02002/0000001/0000001,
	// not 2002/1/1. A Refusal that matches no change of the envio holds no row, and is a warning
	// in the run's findings.
	Entity string `json:"entity"`
	Key    string `json:"key"`
	// Rule is the ID of the court's rule.
	Rule    string `json:"rule,omitempty"`
	Message string `json:"message,omitempty"`
}

// Status is the state of an envio at the court.
type Status int

// The statuses. Refused and NotReceived mean that no part of the envio is at the
// court or ever will be, so its changes can be sent again.
const (
	Awaiting    Status = iota // the court has not decided yet
	Accepted                  // all of its changes were applied
	Refused                   // the court validated it and applied nothing
	NotReceived               // it never reached the court
)

// statusEvents has the journal's event for each status, which is also its name. No entry has the first.
var statusEvents = []journal.Event{Awaiting: "awaiting", Accepted: journal.Accepted, Refused: journal.Refused, NotReceived: journal.NotReceived}

func (s Status) isKnown() bool { return s >= 0 && int(s) < len(statusEvents) }

// String returns awaiting, accepted, refused or not-received.
func (s Status) String() string {
	if !s.isKnown() {
		return fmt.Sprintf("Status(%d)", int(s))
	}
	return string(statusEvents[s])
}

// MarshalText returns s's string, unless s is unknown.
func (s Status) MarshalText() ([]byte, error) {
	if !s.isKnown() {
		return nil, fmt.Errorf("sagres: the status %d is unknown", int(s))
	}
	return []byte(s.String()), nil
}

// UnmarshalText reverses Status.MarshalText.
func (s *Status) UnmarshalText(text []byte) error {
	i := slices.Index(statusEvents, journal.Event(text))
	if i < 0 {
		return fmt.Errorf("sagres: the status %.64q is not one of %s", text, statusEvents)
	}
	*s = Status(i)
	return nil
}
