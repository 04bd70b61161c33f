// Package reporter does the work of daily.Reporter: it groups the planner's changes
// in envios, sends them one at a time, and records each with its verdict.
//
// Payloads go to each entity's journal as parts. A part counts only once the
// unidade gestora's journal of envios uses it, so an append there is the only
// commit, and of two runs that race only one can make it.
package reporter

import (
	"context"
	"time"

	"github.com/sagres-go/sagres/internal/journal"
	"github.com/sagres-go/sagres/internal/planner"
	"github.com/sagres-go/sagres/payload"
)

// Reporter is daily.Reporter.
type Reporter struct {
	Store                  journal.Store
	UnidadeGestora         string
	Layout                 payload.Layout
	Court                  Court
	Check                  func(*State) error
	MaxDeletes, MaxUpdates int
	Options                []payload.Option
	Timeout, RetryAfter    time.Duration
	Now                    func() time.Time
}

// Court is daily.Court.
type Court interface {
	Submit(context.Context, Envio) (protocol string, err error)
	Verdict(context.Context, Envio) (Verdict, error)
}

// Envio is daily.Envio.
type Envio struct {
	Number         int
	UnidadeGestora string
	Day            payload.Date
	Payloads       []Outgoing
	Sent           time.Time
	Protocol       string
	Verdict        Verdict
	Earlier        []Envio
}

// Outgoing is daily.Outgoing. Its Body is the journal's, and must not be changed.
type Outgoing struct {
	Entity         string
	UnidadeGestora string
	Exercicio      int
	Layout         payload.Layout
	Day            payload.Date
	Timestamp      payload.Timestamp
	Body           []byte
	Keys           []string
}

// Verdict is daily.Verdict.
type Verdict struct {
	Status   Status
	Protocol string
	Reason   string
	Records  []Refusal
}

// Refusal is daily.Refusal.
type Refusal struct{ Entity, Key, Rule, Message string }

// Status is daily.Status.
type Status int

// The statuses.
const (
	Awaiting Status = iota
	Accepted
	Refused
	NotReceived
)

// StatusEvents has the journal's event for each status, which is also its name.
// No record has the first.
var StatusEvents = []journal.Event{Awaiting: "awaiting", Accepted: journal.Accepted, Refused: journal.Refused, NotReceived: journal.NotReceived}

// Known reports whether s is one of the statuses.
func (s Status) Known() bool { return s >= 0 && int(s) < len(StatusEvents) }

// Report is daily.Report.
type Report struct {
	Envios   []Envio
	Findings []planner.Finding
	Held     int
}
