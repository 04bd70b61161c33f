// Package daily keeps the court's records the same as the ERP's rows. It sends what
// changed, and keeps a journal of what the court accepted, so that a bad row, a
// correction, a refusal or a crash does not delete, repeat or lose a record.
//
// To use it:
//
//  1. Write a [Court]: your client for the court's server, with two methods.
//  2. Fill in a [Reporter], with a [Store] for its journal, such as [PostgreSQL].
//  3. Call [Reporter.Start] once, with the rows that the court already has.
//  4. Every day, read each entity into a slice of [Row], and call [Reporter.Run]. An entity
//     that the library has no type for, such as the empenho, goes as a [Custom] one.
//
// Package
// [github.com/sagres-go/sagres/payload/daily/dailytest] has a court for your tests.
// [The daily run] is the manual, and the [glossary] explains the terms.
//
// # Envios
//
// A Reporter sends one [Envio] for each unidade gestora and day, with all entities in
// it, and the court later gives one [Verdict]. It records an envio before it submits
// it, and sends the next only when that one has a verdict:
//
//	recorded ──Submit──▶ Awaiting ──Verdict──┬─▶ Accepted      its changes count
//	                      │    ▲             ├─▶ Refused       the day is sent again
//	                      └────┘             └─▶ NotReceived   the day is sent again
//	       an error or a crash: the next Run asks again
//
// # Rows that are held
//
// A row with an error is held: its record stays as it was last sent, the other rows
// are sent, and the run returns [ErrHeld]. A [Finding] says why. Rows that have the
// same key are all held.
//
// A change also waits if it could lose or repeat a held row's record, as when that
// row's key was corrected. Give each row its primary key as [Row.Ref], so that few
// changes wait.
//
// # Job
//
// A [Job] sends one entity, one payload at a time, and leaves envios and days to you.
// It has the same rules for rows. A Reporter can continue a Job's journal.
//
// # Examples
//
// These show the plain run and a scheduler. [Court], [Custom], [Standing], [Reporter.Start],
// [Reporter.Run], [Reporter.Plan], [Reporter.Restate] and [Reporter.History] have their own.
//
// [The daily run]: https://github.com/sagres-go/sagres/blob/main/docs/daily-run.md
// [glossary]: https://github.com/sagres-go/sagres/blob/main/docs/glossary.md
package daily
