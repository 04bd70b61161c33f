package daily

import "errors"

// The answers that the function given to [Plan.Send] may return or wrap.
var (
	// ErrAwaiting says that the court has the payload and will give its verdict
	// later. The payload stays pending until [Job.Settle] records that.
	ErrAwaiting = errors.New("awaiting the court's verdict")

	// ErrRefused says that the court surely took no part of the payload, so the
	// next plan has its changes again. A time-out is no refusal: the court may
	// have the payload, and sending it again would repeat its records.
	ErrRefused = errors.New("refused by the court")
)

// The errors that this package wraps. Test for them with [errors.Is].
var (
	// ErrPending stops [Job.Plan] while a payload has no verdict.
	ErrPending = errors.New("the court's verdict is not known")

	// ErrTooManyDeletes comes with a plan that can be read and not sent.
	ErrTooManyDeletes = errors.New("too many deletes")

	// ErrHeld is what [Plan.Send] returns once it has sent all that it could, if a
	// row was held. [Plan.Findings] says which, and why.
	ErrHeld = errors.New("rows were held")

	// ErrConflict says that another run has written to the journal since it was
	// read. Planning again is safe.
	ErrConflict = errors.New("the journal has changed since it was read")
)
