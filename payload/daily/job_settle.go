package daily

import (
	"context"
	"errors"
	"fmt"

	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
)

// Pending returns the payloads that have no verdict, oldest first. The court may
// or may not have each: ask it, and give the answer to [Job.Settle]. One that
// another run is sending at this moment is among them.
func (j Job[T]) Pending(ctx context.Context) ([]Outgoing, error) {
	c, err := j.open(ctx)
	if err != nil {
		return nil, err
	}
	var all []Outgoing
	_, pending := c.JobEntries()
	for _, r := range pending {
		elements, err := c.codec.Decode(r)
		if err != nil {
			return nil, c.Errorf("%w", err)
		}
		all = append(all, c.outgoing(r, convert(elements, func(e T) string { return c.codec.Key(&e) })))
	}
	return all, nil
}

// Settle records the court's verdict on the pending payload with that timestamp.
// One that never reached the court counts as refused, and the next plan has its
// changes again. So pass false only when you are sure, and no run can still be
// sending it.
//
// A verdict is final. Giving it again does nothing; giving the other is an error.
func (j Job[T]) Settle(ctx context.Context, timestamp payload.Timestamp, accepted bool) error {
	c, err := j.open(ctx)
	if err != nil {
		return err
	}
	verdict := journal.Refused
	if accepted {
		verdict = journal.Accepted
	}
	err = c.AppendNext(ctx, func() (*journal.Entry, error) {
		switch status := c.Status(timestamp); status {
		case journal.Sending:
			return &journal.Entry{Event: verdict, Timestamp: timestamp}, nil
		case verdict:
			return nil, nil
		case "":
			return nil, errors.New("the journal has no payload with that timestamp")
		default:
			return nil, fmt.Errorf("it is already recorded as %s", status)
		}
	})
	if err != nil {
		return c.Errorf("could not record that payload %q was %s: %w", timestamp, verdict, err)
	}
	return nil
}
