package reporter

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/sagres-go/sagres/internal/journal"
	"github.com/sagres-go/sagres/payload"
)

// History is daily.Reporter.History.
func (r Reporter) History(ctx context.Context, year int) ([]Envio, error) {
	s, err := r.validate()
	if err != nil {
		return nil, err
	}
	if year < 1000 || year > 9999 {
		return nil, fmt.Errorf("sagres: the year given to History is %d; it must have four digits", year)
	}
	if err := s.loadLog(ctx); err != nil {
		return nil, err
	}
	var (
		all     []Envio
		damaged error
	)
	for _, e := range s.log.envios {
		if yearOf(e.Day) != year {
			continue
		}
		parts, err := s.partsOf(ctx, e)
		if errors.Is(err, journal.ErrDamaged) {
			damaged = cmp.Or(damaged, err)
		} else if err != nil {
			return nil, err
		}
		all = append(all, s.describe(e, parts))
	}
	return all, damaged
}

// partsOf returns the payloads of an envio.
func (s *session) partsOf(ctx context.Context, e *envio) ([]*journal.Record, error) {
	parts := make([]*journal.Record, len(e.Uses))
	for i, id := range e.Uses {
		j, err := s.journal(ctx, id.Journal)
		if err != nil {
			return nil, err
		}
		if parts[i], err = j.Part(id); err != nil {
			return nil, err
		}
	}
	return parts, nil
}

// describe returns an envio as users see it.
func (s *session) describe(e *envio, parts []*journal.Record) Envio {
	out := s.header(e)
	out.Earlier = s.earlier(e.Day, e.Envio)
	for _, part := range parts {
		out.Payloads = append(out.Payloads, s.outgoing(part.ID().Entity(), part))
	}
	return out
}

// header returns an envio without its payloads and the day's earlier envios.
func (s *session) header(e *envio) Envio {
	out := Envio{Number: e.Envio, UnidadeGestora: s.UnidadeGestora, Day: e.Day, Sent: e.Time.Time(), Protocol: e.protocol}
	if v := e.verdict; v != nil {
		out.Verdict = Verdict{Status: e.status(), Protocol: string(v.Protocol), Reason: string(v.Reason)}
		for _, r := range v.Refusals {
			out.Verdict.Records = append(out.Verdict.Records, Refusal{string(r.Entity), string(r.Key), string(r.Rule), string(r.Message)})
		}
	}
	return out
}

// earlier returns the envios of a day that have a number below the given one.
func (s *session) earlier(day payload.Date, number int) (all []Envio) {
	for _, e := range s.log.envios {
		if e.Envio < number && e.Day == day {
			all = append(all, s.header(e))
		}
	}
	return all
}

func (s *session) outgoing(entity string, part *journal.Record) Outgoing {
	return Outgoing{entity, s.UnidadeGestora, yearOf(part.Day), part.Layout, part.Day, part.Timestamp, part.Body, part.Keys.Split()}
}
