package daily

import (
	"context"
	"time"

	"github.com/sagres-go/sagres/payload"
)

// Reporter sends a unidade gestora's changes to the court, in one envio for each
// day. Call [Reporter.Start] once, and then [Reporter.Run] every day.
//
// A Reporter has no state of its own, so several goroutines and processes may use
// equal reporters at once. Of two runs that overlap, one sends and the other gets
// [ErrPending] or [ErrConflict].
type Reporter struct {
	// Store keeps the journals. It is required. Each of the court's environments
	// needs its own: see [Prefix].
	Store Store

	// UnidadeGestora is the reporting body's code. It is padded with zeros to 6 digits.
	UnidadeGestora string

	// Layout is the layout to send. By default each entity has its first. Changing
	// it resends nothing, except a record whose key differs between the layouts,
	// which is deleted and created again.
	Layout payload.Layout

	// Court is your client for the court's server. Only Run needs it.
	Court Court

	// Check, if set, checks the records that the court would have after the run,
	// usually with estorno.Chain or estorno.CheckBalances. See [Standing].
	//
	// A fault with [payload.CodeBalanceExceeded] or [payload.CodeUnknownDocument],
	// wrapped or joined in any way, holds the changes of the empenho or other top
	// document that its Key names, and of all under it. If there are none, it is only a
	// warning. Any other error stops the run. One run may call Check many times.
	Check func(State) error

	// MaxDeletes limits the deletes that a run tries for the first time, in each entity.
	// Those that were in a failed envio do not count again, so a run may send more than
	// this in all. If it is zero, the limit is half of the entity's records, but at least 1
	// and at most 10. If it is negative, the limit is 0.
	//
	// Past it, the run fails with [ErrTooManyDeletes]. That error lists each entity with
	// records that have no row, and a higher limit may delete all of those. See
	// https://github.com/sagres-go/sagres/blob/main/docs/daily-run.md#guards.
	MaxDeletes int

	// MaxUpdates is the same for updates, with [ErrTooManyUpdates]. If it is zero,
	// the limit is 30% of the entity's records, but at least 10.
	MaxUpdates int

	// Options say which rows are held, as [payload.Strict] does, and how large a
	// payload may be, as [payload.MaxBytes] does for [payload.Split]. They do not
	// apply to what was sent before.
	Options []payload.Option

	// Timeout limits [Court.Submit], counted from [Envio.Sent]. The default is 10
	// minutes. Give every replica the same value.
	Timeout time.Duration

	// RetryAfter is how long a change that the court named in a refusal is held,
	// unless its row changes first. It is also the longest pause before an envio that
	// keeps failing is sent again. The default is 12 hours.
	RetryAfter time.Duration

	// Now, if set, replaces [time.Now].
	Now func() time.Time
}

// Run makes the court's records the same as the rows, through day. The year of day
// is the exercício, and day may not be after today in Paraíba. Give a day that the ERP
// has closed, and read the rows just before the call. An entity with no source is left
// as it is, and the run cannot see what it needs: see [Need].
//
// Run first asks about an envio that has no verdict. It then sends one envio at a
// time, oldest day first: one for each day with changes, and one for each day after
// the last that the court accepted, even with no payload. A record's updates and its
// delete go under the day that created it. A row of a later day waits. Give the accounts
// and other undated records to every run. A new one goes with the first day that the court
// does not have, and their changes reopen no day by themselves.
//
// An envio that failed and is unchanged goes after the others, and after three failures
// it pauses. So Run may be called as often as you like. [The daily run] has a worked example.
//
// Run returns nil if the court has accepted all that could be sent, and no row is held. A change
// may still wait then, with only a notice: for a new day, or as the delete of a record in use.
// Otherwise the error says what to do, and [the table of errors] explains each. With any error
// but a wrong argument, the report has the rows' findings.
//
// [The daily run]: https://github.com/sagres-go/sagres/blob/main/docs/daily-run.md#what-is-sent-next
// [the table of errors]: https://github.com/sagres-go/sagres/blob/main/docs/daily-run.md#what-to-do-about-each-error
func (r Reporter) Run(ctx context.Context, day payload.Date, sources ...Source) (Report, error) {
	c, err := r.beginRun(day, sources)
	if err != nil {
		return Report{}, err
	}
	out := new(outcome)
	err = c.run(ctx, out)
	report := c.finish(out)
	if err = both(err, c.checkFailures(out, report.Findings)); err != nil {
		return report, err
	}
	if held := checkHeld(out.decision.Plans...); held != nil {
		return report, c.errorf("%w", held)
	}
	return report, nil
}

// Plan returns the envios that Reporter.Run would send if the court accepted each.
// It records and sends nothing, and fails with [ErrPending] while an envio has no
// verdict. A held row is only a finding. With [ErrTooManyDeletes] or
// [ErrTooManyUpdates], the report still has the envios. After a failure, their order
// may differ from Run's, and an envio that is in a pause is only a notice.
func (r Reporter) Plan(ctx context.Context, day payload.Date, sources ...Source) (Report, error) {
	c, err := r.beginRun(day, sources)
	if err != nil {
		return Report{}, err
	}
	out := new(outcome)
	err = c.preview(ctx, out)
	return c.finish(out), err
}

// Start records that the court has accepted day, and has these rows. It sends nothing, so
// a row that the court lacks would never be sent: give only those that it has. If it has
// none, give an empty source for each entity, and the day before the first that you will report.
//
// Start ignores a row that is dated after day. If the court does have such a record, as after
// 11/12 was typed for 12/11, set that row's date to day, in this call only. Otherwise the record
// is created a second time, or is never deleted. If the payload has a date, a later run updates it.
//
// Call it once, by hand. Never call it because Run returned [ErrNotStarted]: that
// error is also how a wrong store is noticed. A start lasts into later years, and
// the records that a [Job] left in the same year or the year before count as one.
//
// Start is all or nothing. It fails if a row has an error, an entity is already started,
// or an envio has no verdict. To add an entity later, give it the day of
// [Reporter.LastAccepted]: a later day is an error, since the others would skip it.
func (r Reporter) Start(ctx context.Context, day payload.Date, sources ...Source) error {
	c, err := r.beginDay(day, sources)
	if err != nil {
		return err
	}
	return c.start(ctx)
}

// Restate is like Reporter.Start for entities that are started. Use it when the
// journal and the court differ, as after an old backup is restored or a wrong verdict
// is recorded. It replaces what the journal says of these entities in the year of
// day, and keeps the earlier envios and the reason. Like [Reporter.Start], it ignores a
// row that is dated after day. It fails with [ErrPending] while an envio has no verdict.
// For a day after the last accepted one, it needs every started entity.
func (r Reporter) Restate(ctx context.Context, day payload.Date, reason string, sources ...Source) error {
	c, err := r.beginDay(day, sources)
	if err != nil {
		return err
	}
	return c.restate(ctx, reason)
}

// Settle records a verdict that did not come from Court.Verdict, such as one read
// on the court's site. A wrong Accepted loses records, and a wrong Refused or
// NotReceived repeats them. While another run may still be inside [Court.Submit],
// NotReceived fails with [ErrPending].
//
// A verdict is final. Giving its status again does nothing; giving another is an error.
func (r Reporter) Settle(ctx context.Context, number int, verdict Verdict) error {
	c, err := r.begin()
	if err != nil {
		return err
	}
	return c.settle(ctx, number, verdict)
}

// History returns the envios of a year's days in the order they were sent, with
// their bytes, protocols and verdicts. It does not have a [Job]'s payloads. If only an
// entity's journal is damaged, it returns [ErrDamagedJournal] and still lists every
// envio, without the payloads of those that it cannot read.
func (r Reporter) History(ctx context.Context, year int) ([]Envio, error) {
	c, err := r.begin()
	if err != nil {
		return nil, err
	}
	return c.history(ctx, year)
}

// LastAccepted returns the latest day that the court has accepted, by an envio, a start
// or a restate. It reads only the journal of envios, so it is cheap enough for an alarm.
// It fails with [ErrNotStarted] if that journal is empty.
func (r Reporter) LastAccepted(ctx context.Context) (payload.Date, error) {
	c, err := r.begin()
	if err != nil {
		return payload.Date{}, err
	}
	if err := c.journals.loadLog(ctx); err != nil {
		return payload.Date{}, err
	}
	if c.journals.log.Accepted.IsZero() {
		return payload.Date{}, c.errorf("%w: its journal of envios is empty; check the store, its prefix and the unidade gestora", ErrNotStarted)
	}
	return c.journals.log.Accepted, nil
}
