package daily

import (
	"context"
	"time"

	"github.com/sagres-go/sagres/internal/reporter"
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
	// wrapped or joined in any way, holds the changes under the empenho or extra
	// document that its Key names, in every entity. If there are none, it is only a
	// warning. Any other error stops the run. Check is called again after each
	// hold and each refusal.
	Check func(State) error

	// MaxDeletes is how many records of one entity a run may delete. If it is zero,
	// the limit is half of the entity's records, but at least 1 and at most 10. If
	// it is negative, the limit is 0. So by default a query that loses 10 of 100
	// rows deletes their records, each with a notice, and one that loses 11 gets
	// [ErrTooManyDeletes].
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
	// unless its row changes first. The default is 12 hours.
	RetryAfter time.Duration

	// Now, if set, replaces [time.Now].
	Now func() time.Time
}

// Source is the rows of one entity. [Rows] makes one.
type Source struct{ source reporter.Source }

// Rows returns the source of an entity. Give it every current row of the unidade
// gestora and, for a reversal, of the year: not only today's, and the faulty ones
// too. A record that has no row is deleted.
func Rows[T payload.Element[T]](rows []Row[T]) Source {
	return Source{reporter.Rows(len(rows), rowsAt(rows))}
}

// State is the records that [Reporter.Check] checks. It is valid during that call.
type State struct{ state *reporter.State }

// Standing returns the records of one entity that the court would have after the
// run, ordered by key and with every action CREATE. For an entity that the run was
// not given, they are what the court has now. If that cannot be read, Standing
// returns nil and the run stops with the error.
func Standing[T payload.Element[T]](s State) []T { return reporter.Standing[T](s.state) }

// Run makes the court's records the same as the rows, through day. The year of day
// is the exercício, and day may not be after today in Paraíba. Give a day that the ERP
// has closed, and read the rows just before the call. An entity with no source is left
// as it is.
//
// Run first asks about an envio that has no verdict. It then sends one envio at a
// time, oldest day first: one for each day with changes, and one for each day after
// the last that the court accepted, even with no payload. A record's updates and its
// delete go under the day that created it. Accounts go under day. A row of a later
// day waits.
//
// Run returns nil only if the court has accepted everything and no row is held.
// Otherwise its error says what to do, and may wrap:
//
//   - [ErrPending]: an envio has no verdict yet. Call Run again later.
//   - [ErrHeld]: all else was accepted. The findings say which rows to fix.
//   - [ErrRefused]: the court refused an envio and named none of its changes. The
//     next run tries that day again. Later days wait, unless the court had accepted
//     that day or a later one before.
//   - [ErrNotStarted], [ErrTooManyDeletes] or [ErrTooManyUpdates]: nothing new was sent.
//
// It also sends nothing while a day of an earlier year is not accepted. With any
// error but a wrong argument, the report has the rows' findings.
func (r Reporter) Run(ctx context.Context, day payload.Date, sources ...Source) (Report, error) {
	report, err := r.engine().Run(ctx, day, sourcesOf(sources))
	return asReport(report), err
}

// Plan returns the envios that [Reporter.Run] would send if the court accepted each.
// It records and sends nothing, and fails with [ErrPending] while an envio has no
// verdict. A held row is only a finding. With [ErrTooManyDeletes] or
// [ErrTooManyUpdates], the report still has the envios.
func (r Reporter) Plan(ctx context.Context, day payload.Date, sources ...Source) (Report, error) {
	report, err := r.engine().Plan(ctx, day, sourcesOf(sources))
	return asReport(report), err
}

// Start records that the court has accepted day, and has exactly these rows, apart
// from those of later days. It sends nothing, so a row that the court lacks would
// never be sent: give only those that it has. If it has none, give an empty source
// for each entity, and the day before the first that you will report.
//
// Call it once, by hand. Never call it because Run returned [ErrNotStarted]: that
// error is also how a wrong store is noticed. A start lasts into later years, and
// the records that a [Job] left in the same year or the year before count as one.
//
// Start is all or nothing. It fails if a row has an error or an entity is already started.
func (r Reporter) Start(ctx context.Context, day payload.Date, sources ...Source) error {
	return r.engine().Start(ctx, day, sourcesOf(sources))
}

// Restate is like [Reporter.Start] for entities that are started. Use it when the
// journal and the court differ, as after an old backup is restored or a wrong verdict
// is recorded. It replaces what the journal says of these entities in the year of
// day, and keeps the earlier envios and the reason. It fails with [ErrPending] while
// an envio has no verdict.
func (r Reporter) Restate(ctx context.Context, day payload.Date, reason string, sources ...Source) error {
	return r.engine().Restate(ctx, day, reason, sourcesOf(sources))
}

// Settle records a verdict that did not come from [Court.Verdict], such as one read
// on the court's site. A wrong Accepted loses records, and a wrong Refused or
// NotReceived repeats them. While another run may still be inside [Court.Submit],
// NotReceived fails with [ErrPending].
//
// A verdict is final. Giving its status again does nothing; giving another is an error.
func (r Reporter) Settle(ctx context.Context, number int, verdict Verdict) error {
	return r.engine().Settle(ctx, number, verdict.internal())
}

// History returns the envios of a year's days in the order they were sent, with
// their bytes, protocols and verdicts. It does not have a [Job]'s payloads. If only an
// entity's journal is damaged, it returns [ErrDamagedJournal] and still lists every
// envio, without the payloads of those that it cannot read.
func (r Reporter) History(ctx context.Context, year int) ([]Envio, error) {
	envios, err := r.engine().History(ctx, year)
	return convert(envios, asEnvio), err
}
