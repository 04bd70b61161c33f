package daily

import "github.com/sagres-go/sagres/payload/daily/internal/journal"

// The errors that this package wraps. Test for them with [errors.Is]. What to do about each is in
// https://github.com/sagres-go/sagres/blob/main/docs/daily-run.md#what-to-do-about-each-error.
var (
	// ErrPending means that a verdict is not known yet, or that a new day keeps failing to
	// arrive. For a [Job], call [Job.Settle].
	ErrPending = journal.ErrPending

	// ErrHeld means that some rows or deletes were held or wait for a correction, and all else was sent.
	ErrHeld = journal.ErrHeld

	// ErrRefused means that the court took no part of an envio or a payload. [Court.Submit],
	// and the function given to [Plan.Send], wrap it when they are sure of that. A time-out is
	// not a refusal: the court may have the data, and sending it again would repeat records.
	ErrRefused = journal.ErrRefused

	// ErrTooManyDeletes means that [Reporter.MaxDeletes] stopped the run.
	ErrTooManyDeletes = journal.ErrTooManyDeletes

	// ErrTooManyUpdates means that [Reporter.MaxUpdates] stopped the run.
	ErrTooManyUpdates = journal.ErrTooManyUpdates

	// ErrNotStarted means that the store does not know what the court has of an entity.
	ErrNotStarted = journal.ErrNotStarted

	// ErrConflict means that another run wrote to the journal at the same time.
	ErrConflict = journal.ErrConflict

	// ErrDamagedJournal means that a record of a journal is missing or was changed.
	ErrDamagedJournal = journal.ErrDamaged
)

// ErrAwaiting is what the function given to Plan.Send returns when the court has
// the payload and will give its verdict later. The payload stays pending until
// [Job.Settle] records the verdict.
var ErrAwaiting = journal.ErrAwaiting
