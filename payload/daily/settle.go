package daily

import (
	"context"
	"errors"
	"fmt"

	"github.com/sagres-go/sagres/payload"
)

// Pending returns the payloads that have no verdict, oldest first. The court may
// or may not have each: ask it, and give the answer to [Job.Settle]. One that
// another run is sending at this moment is among them.
func (j Job[T]) Pending(ctx context.Context) ([]Outgoing, error) {
	r, err := j.open(ctx)
	if err != nil {
		return nil, err
	}
	var all []Outgoing
	_, pending := r.payloads()
	for _, sent := range pending {
		all = append(all, r.outgoing(sent))
	}
	return all, nil
}

// Settle records the court's verdict on the pending payload with that timestamp.
// One that never reached the court counts as refused, and the next plan has its
// changes again. So say false only when that is sure, and no run can still be
// sending it.
//
// A verdict is final. Giving it again does nothing; giving the other is an error.
func (j Job[T]) Settle(ctx context.Context, timestamp payload.Timestamp, accepted bool) error {
	r, err := j.open(ctx)
	if err != nil {
		return err
	}
	verdict := verdictOf(accepted)
	err = r.appendIf(ctx, record{Event: verdict, Timestamp: timestamp}, func() (bool, error) {
		switch status := r.status(timestamp); status {
		case sending, verdict:
			return status == sending, nil
		case "":
			return false, errors.New("the journal has no payload with that timestamp")
		default:
			return false, fmt.Errorf("it is already recorded as %s", status)
		}
	})
	if err != nil {
		return r.errorf("could not record that payload %q was %s: %w", timestamp, verdict, err)
	}
	return nil
}

func verdictOf(ok bool) event {
	if ok {
		return accepted
	}
	return refused
}
