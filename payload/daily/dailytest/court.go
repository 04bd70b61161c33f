package dailytest

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
	"github.com/sagres-go/sagres/payload/daily/internal/calendar"
)

// Court is a daily.Court in memory, for any number of unidades gestoras. The zero
// Court is empty and ready to use. It is safe for concurrent use.
//
// It applies an envio whole or not at all. It refuses:
//
//   - a payload that the schema refuses, that is larger than [payload.Split] makes
//     by default, or whose timestamp is not after the entity's last;
//   - a CREATE of a key that exists, an UPDATE or DELETE of one that does not, and
//     a key that is twice in one envio;
//   - a change of a dated record under any day but its own.
//
// It takes any [daily.Custom] entity, by the keys that come with its payloads. It knows no
// schema for those, and no rule on parents or balances: give it such rules in Check.
//
// The methods whose names end in Next form a queue: each call applies to one
// envio, in the order that they are submitted.
type Court struct {
	// Check, if set, gets the records that a unidade gestora would have after an
	// envio. An error refuses the envio, as the court's balance rules would. It
	// must not call the Court's methods.
	Check func([]Record) error

	// Delay is how many times the court answers Awaiting about each envio before it decides.
	Delay int

	// NoReopen makes the court refuse an envio, naming none of its changes, if it has
	// accepted that day or a later one, or if [daily.Envio.DayAccepted] is set.
	NoReopen bool

	// Undated has the names of the custom entities with [daily.Custom.Undated] set.
	Undated []string

	mu       sync.Mutex
	unidades map[string]*unidade // by unidade gestora
	received []*received
	next     []accident
}

// accident is what happens to one envio.
type accident struct {
	refusal   *daily.Verdict
	delay     int
	lost      bool
	replyLost bool
}

type received struct {
	daily.Envio // with its verdict, once that is decided
	accident
}

// RefuseNext makes the court refuse an envio, with this reason and these records.
func (c *Court) RefuseNext(reason string, records ...daily.Refusal) {
	c.enqueue(accident{refusal: &daily.Verdict{Status: daily.Refused, Reason: reason, Records: slices.Clone(records)}})
}

// DelayNext makes the court answer Awaiting n times before it decides an envio. It
// also decides it when the unidade gestora's next envio arrives.
func (c *Court) DelayNext(n int) { c.enqueue(accident{delay: n}) }

// LoseNext makes Submit fail before an envio reaches the court.
func (c *Court) LoseNext() { c.enqueue(accident{lost: true}) }

// LoseNextReply makes Submit fail, with no protocol, after an envio has reached the court.
func (c *Court) LoseNextReply() { c.enqueue(accident{replyLost: true}) }

func (c *Court) enqueue(a accident) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.next = append(c.next, a)
}

// Submit implements daily.Court.
func (c *Court) Submit(ctx context.Context, e daily.Envio) (protocol string, err error) {
	if err := ctx.Err(); err != nil {
		return "", err
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	r := &received{Envio: clone(e)}
	if len(c.next) > 0 {
		r.accident, c.next = c.next[0], c.next[1:]
	}
	r.delay = max(r.delay, c.Delay)
	if r.lost {
		return "", errors.New("dailytest: the envio was lost on its way")
	}
	for _, before := range c.received {
		if before.Verdict.Status == daily.Awaiting && before.UnidadeGestora == e.UnidadeGestora {
			c.decide(before)
		}
	}
	c.received = append(c.received, r)
	r.Protocol, r.Verdict = fmt.Sprintf("%s.%05d", e.UnidadeGestora, len(c.received)), daily.Verdict{}
	if r.delay <= 0 {
		c.decide(r)
	}
	if r.replyLost {
		return "", errors.New("dailytest: the reply was lost on its way")
	}
	return r.Protocol, nil
}

// Verdict implements daily.Court. It finds the envio by its unidade gestora,
// number, day and time.
func (c *Court) Verdict(ctx context.Context, e daily.Envio) (daily.Verdict, error) {
	if err := ctx.Err(); err != nil {
		return daily.Verdict{}, err
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, r := range slices.Backward(c.received) {
		if r.UnidadeGestora != e.UnidadeGestora || r.Number != e.Number || r.Day != e.Day || !r.Sent.Equal(e.Sent) {
			continue
		}
		r.delay--
		if r.delay < 0 && r.Verdict.Status == daily.Awaiting {
			c.decide(r)
		}
		v := clone(r.Envio).Verdict
		if e.Protocol == "" {
			v.Protocol = r.Protocol
		}
		return v, nil
	}
	return daily.Verdict{Status: daily.NotReceived}, nil
}

func (c *Court) decide(r *received) {
	u := c.unidade(r.UnidadeGestora)
	isNew := !r.DayAccepted && calendar.After(r.Day, u.accepted)
	switch {
	case r.refusal != nil:
		r.Verdict = *r.refusal
	case c.NoReopen && !isNew:
		r.Verdict = daily.Verdict{Status: daily.Refused, Reason: fmt.Sprintf("%s is closed", r.Day)}
	default:
		r.Verdict = c.judge(u, r.Day, r.Payloads)
	}
}

// Send applies one payload of a daily.Job at once, and can be given to
// daily.Plan.Send. It can also give the court the records that a test starts
// with. A refusal wraps [daily.ErrRefused]. Send does not use the queue of accidents.
func (c *Court) Send(ctx context.Context, out daily.Outgoing) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if v := c.judge(c.unidade(out.UnidadeGestora), payload.Date{}, []daily.Outgoing{out}); v.Status != daily.Accepted {
		return fmt.Errorf("dailytest: %w: %s", daily.ErrRefused, v.Reason)
	}
	return nil
}

func (c *Court) unidade(code string) *unidade {
	if c.unidades == nil {
		c.unidades = map[string]*unidade{}
	}
	if c.unidades[code] == nil {
		c.unidades[code] = &unidade{code: code, records: map[recordID]Record{}}
	}
	return c.unidades[code]
}

// Records returns what the court has, ordered by unidade gestora, entity, exercício and key.
func (c *Court) Records() []Record {
	c.mu.Lock()
	defer c.mu.Unlock()
	var all []Record
	for _, u := range c.unidades {
		all = append(all, u.after(nil)...)
	}
	slices.SortFunc(all, compareRecords)
	return all
}

// Envios returns the envios that reached the court, oldest first, with their
// protocols and verdicts.
func (c *Court) Envios() []daily.Envio {
	c.mu.Lock()
	defer c.mu.Unlock()
	var all []daily.Envio
	for _, r := range c.received {
		all = append(all, clone(r.Envio))
	}
	return all
}

func clone(e daily.Envio) daily.Envio {
	e.Payloads, e.Earlier, e.Verdict.Records = slices.Clone(e.Payloads), slices.Clone(e.Earlier), slices.Clone(e.Verdict.Records)
	for i, out := range e.Payloads {
		e.Payloads[i].Body, e.Payloads[i].Keys, e.Payloads[i].Refs = slices.Clone(out.Body), slices.Clone(out.Keys), slices.Clone(out.Refs)
	}
	return e
}
