// Package daily keeps the court's records the same as the ERP's, day after day,
// so that no bad row, wrong query or crash deletes, repeats or loses one.
//
// Each day, give a [Job] every record that stands in the ERP. It compares them
// with its journal of what the court has accepted, and sends the difference
// through your function:
//
//	job := daily.Job[estorno.Empenho]{Store: daily.Dir(dir), UnidadeGestora: "201095", Exercicio: 2026}
//	plan, err := job.Plan(ctx, rows)
//	if err != nil {
//		return err
//	}
//	for _, f := range plan.Findings {
//		log.Println(f)
//	}
//	return plan.Send(ctx, post)
//
// What can go wrong, and what the job does:
//
//   - A row is faulty: it is held, the others go out, and [Plan.Send] returns [ErrHeld].
//   - The query loses rows: [Job.Plan] fails with [ErrTooManyDeletes].
//   - The process dies or the network fails: the payload is pending, and Plan
//     fails with [ErrPending] until [Job.Settle] has the court's verdict.
//   - Two runs overlap: one sends, and the other gets [ErrConflict] or ErrPending.
//
// The package opens no connection to the court, and has not been tried against
// its server.
//
// # The journal
//
// There is one for each entity, unidade gestora and, for reversals, exercício.
// It only grows. A payload is recorded before it is sent, and then its verdict,
// so a killed run leaves no lock and nothing to clean up. Timestamps in a journal
// always increase, whatever the server's clock does.
//
// A record is lines of UTF-8 text, each ending in a line feed:
//
//	sagres-journal 1
//	{"journal":"estorno-empenho-201095-2026","record":1,"event":"sending","timestamp":"2026-08-03T18:00:00.000000","layout":"2026-07","day":"2026-08-03"}
//	{"timestamp":"2026-08-03T18:00:00.000000","elementos":[…]}
//	crc32c 5d1b7a90
//
// The first line has the format's version; a newer one is refused by name. The
// event is "sending" or "imported", with the payload's exact bytes on the third
// line, or else "accepted" or "refused", with no such line. An imported record
// also says which "part" it is of how many "parts". The last line has the running
// CRC-32C of this record and all before it, less their own last lines.
//
// A damaged or missing record is an error that names it. Records lost from the
// end, as when an old backup is restored, leave no trace in the journal.
package daily
