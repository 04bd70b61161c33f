package daily

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/calendar"
	"github.com/sagres-go/sagres/payload/daily/internal/envios"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
)

// history is the work of [Reporter.History].
func (c *call) history(ctx context.Context, year int) (all []Envio, damaged error) {
	if year < 1000 || year > 9999 {
		return nil, fmt.Errorf("sagres: the year given to History is %d; it must have four digits", year)
	}
	if err := c.journals.loadLog(ctx); err != nil {
		return nil, err
	}
	earlier := map[payload.Date][]Envio{} // the envios of one day share their list
	for _, e := range c.journals.log.Envios {
		if calendar.Year(e.Day) != year {
			continue
		}
		parts, err := c.journals.parts(ctx, e.Uses)
		if err != nil && !errors.Is(err, ErrDamagedJournal) {
			return nil, err
		}
		damaged = cmp.Or(damaged, err)
		out := c.header(e)
		out.Earlier, earlier[e.Day] = slices.Clip(earlier[e.Day]), append(earlier[e.Day], out)
		out.Payloads = c.payloads(parts)
		all = append(all, out)
	}
	return all, damaged
}

// describe returns an envio as users see it.
func (c *call) describe(e *envios.Envio, parts []*journal.Entry) Envio {
	out, ofDay := c.header(e), c.journals.log.OfDay(e.Day)
	out.Earlier, out.Payloads = convert(ofDay[:slices.Index(ofDay, e)], c.header), c.payloads(parts)
	return out
}

// header returns an envio without its payloads and the day's earlier envios.
func (c *call) header(e *envios.Envio) Envio {
	out := Envio{Number: e.Number, UnidadeGestora: c.reporter.UnidadeGestora, Day: e.Day, DayAccepted: e.DayAccepted, Sent: e.Sent.Time(), Protocol: e.Protocol}
	if v := e.Verdict; v != nil {
		out.Verdict = Verdict{Status(slices.Index(statusEvents, v.Event)), string(v.Protocol), string(v.Reason), convert(v.Refusals, refusalOf)}
	}
	return out
}

func refusalOf(r journal.Refusal) Refusal {
	return Refusal{string(r.Entity), string(r.Key), string(r.Rule), string(r.Message)}
}

func (c *call) payloads(parts []*journal.Entry) []Outgoing {
	return convert(parts, func(part *journal.Entry) Outgoing { return c.outgoing(part.Journal, part) })
}

// outgoing returns a part of the named journal, with a copy of its body: the run may read it again.
func (c *call) outgoing(name string, part *journal.Entry) Outgoing {
	keys := part.Keys.Split()
	return Outgoing{
		journal.PartID{Journal: name}.Entity(), c.reporter.UnidadeGestora, calendar.Year(part.Day), part.Layout, part.Day, part.Timestamp,
		slices.Clone(part.Body), keys, refsOf(part, len(keys)),
	}
}

// refsOf returns the Ref of each of a payload's n elements.
func refsOf(entry *journal.Entry, n int) []string {
	refs := make([]string, n)
	for i, ref := range entry.Refs[:min(n, len(entry.Refs))] {
		refs[i] = string(ref)
	}
	return refs
}
