package daily

import "github.com/sagres-go/sagres/payload/daily/internal/journal"

// The errors that this package wraps. Test for them with [errors.Is].
var (
	// ErrPending means that something was sent and its verdict is not known, or that a new
	// day keeps failing to arrive. Call [Reporter.Run] again later. For a [Job], call [Job.Settle].
	ErrPending = journal.ErrPending

	// ErrHeld means that some rows were held, or wait for a correction, and everything
	// else was sent. The findings say which rows, and why.
	ErrHeld = journal.ErrHeld

	// ErrRefused means that the court took no part of an envio or a payload, so its
	// changes will be sent again. [Court.Submit], and the function given to
	// [Plan.Send], wrap it when they are sure of that. A time-out is not a refusal:
	// the court may have the data, and sending it again would repeat records.
	ErrRefused = journal.ErrRefused

	// ErrTooManyDeletes means that nothing was sent, because so many deletes
	// suggest a wrong query. See [Reporter.MaxDeletes].
	ErrTooManyDeletes = journal.ErrTooManyDeletes

	// ErrTooManyUpdates is the same for updates. See [Reporter.MaxUpdates].
	ErrTooManyUpdates = journal.ErrTooManyUpdates

	// ErrNotStarted means that the store does not know what the court has of an
	// entity. Either it is the wrong store, or [Reporter.Start] was never called.
	ErrNotStarted = journal.ErrNotStarted

	// ErrConflict means that another run wrote to the journal at the same time.
	// It is safe to read the rows again and run again.
	ErrConflict = journal.ErrConflict

	// ErrDamagedJournal means that a record of a journal is missing or was changed.
	// The error names the record. Restore it from a backup.
	ErrDamagedJournal = journal.ErrDamaged
)

// ErrAwaiting is what the function given to Plan.Send returns when the court has
// the payload and will give its verdict later. The payload stays pending until
// [Job.Settle] records the verdict.
var ErrAwaiting = journal.ErrAwaiting
