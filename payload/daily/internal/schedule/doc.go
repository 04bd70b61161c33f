// Package schedule chooses the envios that a Reporter sends next. It decides from
// the journals, the rows and the time that it is given, and uses no store or court.
//
// Comments cite the rules below by name. The rules on parents and needs are in docs/custom.md,
// and counts.go says what the guard counts. The days in the examples are of one month.
//
// # Which day has a change
//
// A day after the last accepted one is new, and any other is old. A dated record's changes go
// under the day that created it.
//
// The create of an undated record goes with the first new day, because that day's records may need
// it. The delete of the record that it replaces goes with it, unless another entity needs this
// one. Other undated changes go with the run's day. So if the 2nd is accepted and the run is for
// the 5th, a new account goes with the 3rd, and a corrected description with the 5th.
//
// Undated changes reopen no day by themselves. They also wait in a run that is behind the court's
// last day, such as a run of 31 December once 1 January is accepted.
//
// # After a failure
//
// An envio fails if it is refused or not received. A retry has the day and the changes of an
// envio that has failed since that day was last accepted. Any other is a first try.
//
// Once per run: a run never retries what has just failed. If it sees the 2nd refused, only the
// next run sends that envio again.
//
// First tries first: retries go after the first tries, starting with the one that has waited
// longest. If the old days 2 and 3 have failed and the 5th is new, the order is 5, 2, 3. A new day
// that has failed keeps the later days waiting. An old one does not.
//
// Pause: after three failures, a retry pauses for as long as it has been failing. That is at least
// 10 minutes, and at most RetryAfter, or an hour for a new day. After failures at 10:00, 10:01 and
// 10:02, it pauses until 10:12. If it fails then, it pauses until 10:24.
//
// Named changes: a change that the court names is held until its row changes or RetryAfter passes.
// If the 7th has rows 7 and 8, and the court names 8, the 7th goes again with only 7.
//
// Suspects: if the court refuses a new day and names nothing, that day's updates and deletes of
// undated records count as named. They form a group. If the 4th has a new empenho and the delete of
// a credor, it goes again with only the empenho.
//
// Turns: each later new day carries one group again, the one that has waited longest. If the court
// refuses that day too, it goes without the group's deletes or, if there are none, without its
// updates. If the court then accepts it, one of those changes was the cause, so they are split into
// two groups. Each run makes that split again, among the changes that are still unsent. Say that the
// group is updates a, b, c and d, and the court always refuses d. The 5th is refused with all four, and
// goes without them. The 6th is accepted with a and b, and the 7th with c. From the 8th on, d is alone.
//
// # The order of changes
//
// Envios go oldest day first, except where that could exceed a balance. A change that must follow
// another day's goes in a further envio of its own day. These rules compare the changes under one
// top document, such as an empenho. In their examples, a liquidação of the 2nd has a pagamento of the 3rd.
//
//   - A change waits for the deletes and the lower amounts of later days. If both records are
//     lowered from 100 to 60, the 3rd goes before the 2nd.
//   - A higher amount also waits for the changes of amounts of earlier days. If both are raised from
//     60 to 100, the 2nd goes before the 3rd.
//   - A top document that is created or raised waits for no balance, since it can exceed none.
//   - If changes wait for each other in a circle, the oldest day goes first.
//
// late.go has one more rule, for an old day's create that needs a new credor or account.
package schedule
