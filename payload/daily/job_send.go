package daily

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
)

// Outgoing is one payload, with the facts that its envio must give the court.
type Outgoing struct {
	// Entity is the name of its schema, such as estorno-empenho, or [Custom.Name].
	Entity string
	// UnidadeGestora has all 6 digits.
	UnidadeGestora string
	// Exercicio is the year of its envio, or the Job's.
	Exercicio int
	// Layout is the one that was chosen, unless Body has deletes which that layout cannot
	// carry: it lacks a part of their keys, or its schema refuses one of their values. It is
	// then the nearest earlier layout that can carry them, or else the nearest later one.
	// A custom entity has none.
	Layout payload.Layout
	// Day is the day of its envio. A Job sets it only if the layout leaves out the
	// entity's date: it is then the day under which the court has these records, for
	// deletes and updates too, or zero if the row or an imported archive had no date.
	Day payload.Date
	// Timestamp is the one in Body. It identifies the payload to [Job.Settle].
	Timestamp payload.Timestamp
	// Body is the JSON to send, byte for byte.
	Body []byte
	// Keys has the key string of each element of Body.
	Keys []string
	// Refs has the [Row.Ref] of each element, or "" where there is none. A delete has its
	// record's last Ref. The history may lack it for an update or a delete that a release
	// without this field recorded.
	Refs []string
}

func (c *jobCall[T]) outgoing(r *journal.Entry, keys []string) Outgoing {
	return Outgoing{c.codec.Kind().Name, c.unidadeGestora, c.scope.Exercicio, r.Layout, r.Day, r.Timestamp, r.Body, keys, refsOf(r, len(keys))}
}

// Send records each of the plan's payloads in the journal, calls send with it,
// and records the answer. The answer comes from what send returns:
//
//	send returns       the payload is   Send
//	nil                accepted         continues
//	ErrAwaiting        pending          continues
//	ErrRefused         refused          stops, with that error
//	any other error    pending          stops, with that error
//
// If the process dies meanwhile, the payload is pending. So send must not retry
// a request that may have arrived. Send also records the Refs that have changed,
// so call it even if the plan has no changes.
//
// Send fails with [ErrConflict] if another run has sent since the plan was made;
// a plan is sent only once. If all was sent and a row was held, it returns [ErrHeld].
func (p *Plan[T]) Send(ctx context.Context, send func(context.Context, Outgoing) error) error {
	switch {
	case p == nil || p.call == nil:
		return errors.New("sagres: only a plan from Job.Plan can be sent")
	case p.blocked != nil:
		return p.blocked
	case send == nil:
		return errors.New("sagres: the function given to Send is nil")
	}
	s := sender{p.call.Clone(), len(p.call.Entries), map[payload.Timestamp]bool{}}
	if err := s.recordRefs(ctx, p.refs); err != nil && (len(p.batches) > 0 || !errors.Is(err, ErrConflict)) {
		return s.Errorf("nothing was sent, because the rows' Refs could not be recorded: %w", err)
	}
	var clock payload.Clock
	clock.Resume(s.LastTimestamp())
	for _, b := range p.batches {
		r := b.Entry(journal.Sending, clock.Next())
		if err := s.send(ctx, r, func() error { return send(ctx, p.call.outgoing(&r, b.Keys())) }); err != nil {
			return s.Errorf("%w", err)
		}
	}
	return p.held
}

// sender is one call of Send.
type sender struct {
	*journal.Journal
	known int // how many entries the plan allows for
	own   map[payload.Timestamp]bool
}

func (s *sender) recordRefs(ctx context.Context, refs []journal.Entry) error {
	for _, r := range refs {
		r.Event = journal.Refs
		if err := s.Append(ctx, r); err != nil {
			return err
		}
		s.known++
	}
	return nil
}

// checkPlan fails unless all that other runs have recorded is that the court accepted
// this plan's payloads.
func (s *sender) checkPlan() error {
	if slices.ContainsFunc(s.Entries[s.known:], func(e journal.Entry) bool { return !s.own[e.Timestamp] || e.Event == journal.Refused }) {
		return ErrConflict
	}
	return nil
}

func (s *sender) send(ctx context.Context, out journal.Entry, send func() error) error {
	if err := s.AppendNext(ctx, func() (*journal.Entry, error) { return &out, s.checkPlan() }); err != nil {
		return fmt.Errorf("payload %s was not sent, because it could not be recorded: %w", out.Timestamp, err)
	}
	s.own[out.Timestamp] = true

	answer := send()
	switch awaiting, refused := errors.Is(answer, ErrAwaiting), errors.Is(answer, ErrRefused); {
	case answer == nil:
		return s.recordVerdict(ctx, out.Timestamp, journal.Accepted)
	case awaiting && !refused:
		return nil
	case refused && !awaiting:
		return errors.Join(fmt.Errorf("payload %s: %w", out.Timestamp, answer), s.recordVerdict(ctx, out.Timestamp, journal.Refused))
	default:
		return fmt.Errorf("payload %s is pending until Settle is told whether the court has it: %w", out.Timestamp, answer)
	}
}

// recordVerdict records the court's own answer, even if ctx has ended since. It
// corrects a Settle that came too early.
func (s *sender) recordVerdict(ctx context.Context, stamp payload.Timestamp, verdict journal.Event) error {
	ctx, cancel := journal.Outlast(ctx)
	defer cancel()

	var status journal.Event
	err := s.AppendNext(ctx, func() (*journal.Entry, error) {
		status = s.Status(stamp)
		if status == verdict {
			return nil, nil
		}
		return &journal.Entry{Event: verdict, Timestamp: stamp}, nil
	})
	if err != nil {
		return fmt.Errorf("the court %s payload %s, but that could not be recorded; if it is pending, settle it as %[1]s: %[3]w", verdict, stamp, err)
	}
	if status != journal.Sending && status != verdict {
		return fmt.Errorf("the court %s payload %s, which was settled as %s while it was being sent; that is now corrected: %w", verdict, stamp, status, ErrConflict)
	}
	return nil
}
