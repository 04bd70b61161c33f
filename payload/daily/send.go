package daily

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/sagres-go/sagres/payload"
)

// Outgoing is one payload, with what its submission (envio) must name.
type Outgoing struct {
	// Entity is the name of its schema, such as estorno-empenho.
	Entity string
	// UnidadeGestora is the job's, with all 6 digits.
	UnidadeGestora string
	// Exercicio is the job's.
	Exercicio int
	// Layout is the job's, except for the delete of a record that only the layout
	// it was sent in can name.
	Layout payload.Layout
	// Day is set where the layout drops the entity's date. It is the day under
	// which the court holds these records, for deletes and updates too. It is
	// zero if that is unknown, because the row or an imported archive had no date.
	Day payload.Date
	// Timestamp is the one in Body, and identifies the payload to [Job.Settle].
	Timestamp payload.Timestamp
	// Body is the JSON to send, byte for byte.
	Body []byte
}

func (r *run[T]) outgoing(sent record) Outgoing {
	return Outgoing{r.view.Entity, r.job.UnidadeGestora, r.job.Exercicio, sent.Layout, sent.Day, sent.Timestamp, sent.body}
}

// Send records each of the plan's payloads in the journal, calls send with it,
// and records the answer:
//
//	send returns       the payload is   Send
//	nil                accepted         goes on
//	ErrAwaiting        pending          goes on
//	ErrRefused         refused          stops, with that error
//	any other error    pending          stops, with that error
//
// If the process dies meanwhile, the payload is pending. So send must not retry
// a request that may have arrived.
//
// Send fails with [ErrConflict] if another run has sent since the plan was made;
// a plan goes out only once. If all was sent and a row was held, it returns [ErrHeld].
func (p *Plan[T]) Send(ctx context.Context, send func(context.Context, Outgoing) error) error {
	switch {
	case p == nil || p.run == nil:
		return errors.New("sagres: only a plan from Job.Plan can be sent")
	case p.blocked != nil:
		return p.blocked
	case send == nil:
		return errors.New("sagres: the function given to Send is nil")
	}
	s := sender[T]{*p.run, len(p.run.records), map[payload.Timestamp]bool{}}
	clock := s.clock()
	for _, b := range p.batches {
		if err := s.send(ctx, b.record(sending, clock.Next()), send); err != nil {
			return s.errorf("%w", err)
		}
	}
	return p.held
}

// sender is one call of Send.
type sender[T payload.Element[T]] struct {
	run[T]
	planned int // how many records the plan was made from
	own     map[payload.Timestamp]bool
}

// undisturbed reports whether the plan still holds. It does if all that others
// have recorded is that the court accepted its payloads.
func (s *sender[T]) undisturbed() (bool, error) {
	for _, r := range s.records[s.planned:] {
		if !s.own[r.Timestamp] || r.Event == refused {
			return false, ErrConflict
		}
	}
	return true, nil
}

func (s *sender[T]) send(ctx context.Context, out record, send func(context.Context, Outgoing) error) error {
	if err := s.appendIf(ctx, out, s.undisturbed); err != nil {
		return fmt.Errorf("payload %s was not sent, because it could not be recorded: %w", out.Timestamp, err)
	}
	s.own[out.Timestamp] = true

	answer := send(ctx, s.outgoing(out))
	switch awaiting, no := errors.Is(answer, ErrAwaiting), errors.Is(answer, ErrRefused); {
	case answer == nil:
		return s.recordVerdict(ctx, out.Timestamp, accepted)
	case awaiting && !no:
		return nil
	case no && !awaiting:
		return errors.Join(fmt.Errorf("payload %s: %w", out.Timestamp, answer), s.recordVerdict(ctx, out.Timestamp, refused))
	default:
		return fmt.Errorf("payload %s is pending until Settle is told whether the court has it: %w", out.Timestamp, answer)
	}
}

// recordVerdict records the court's own answer, even if ctx has ended since. It
// corrects a Settle that came too early.
func (s *sender[T]) recordVerdict(ctx context.Context, stamp payload.Timestamp, verdict event) error {
	const patience = 30 * time.Second
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), patience)
	defer cancel()

	var status event
	if err := s.appendIf(ctx, record{Event: verdict, Timestamp: stamp}, func() (bool, error) {
		status = s.status(stamp)
		return status != verdict, nil
	}); err != nil {
		return fmt.Errorf("the court %s payload %s, but that could not be recorded; if it is pending, settle it as %[1]s: %[3]w", verdict, stamp, err)
	}
	if status != sending && status != verdict {
		return fmt.Errorf("the court %s payload %s, which was settled as %s while it was being sent; that is now corrected: %w", verdict, stamp, status, ErrConflict)
	}
	return nil
}
