// Package payload checks, writes and reads the JSON documents that SAGRES
// Captura takes. A payload is a timestamp and a list of elements of one entity,
// which come from package [github.com/sagres-go/sagres/estorno] or
// [github.com/sagres-go/sagres/contabancaria].
//
//	body, err := payload.Marshal(payload.New(time.Now(), e1, e2))
//	p, err := payload.Unmarshal[estorno.Empenho](body)
//
// [Marshal] gives bytes that the court's schema accepts, or an error.
// [Unmarshal] is as strict as that schema. Neither tidies, rounds or cuts a value.
//
// To report every day, use [github.com/sagres-go/sagres/payload/daily], which
// works out the payloads and remembers which the court has.
//
// # Faults
//
// Every error is an *[Error] that lists each [Fault], with a stable [Code], a
// path, the record's key and a message in English and Portuguese. Warnings do
// not stop a call, and nor do notices, which mark a valid value that looks
// damaged. [Check] and [CheckJSON] return both. [Strict], [Allow] and [Deny]
// choose which faults are errors.
//
// # Layouts
//
// The court has published two sets of schemas. One Go type serves an entity in
// both, and [WithLayout] chooses the wire form.
//
// # States and changes
//
// [Diff] turns two states of the ERP into creates, updates and deletes. [Split]
// packs those into payloads, stamped by a [Clock]. [Replay] rebuilds the state
// from an archive of payloads. Unlike the daily job, they take their input on
// trust: a row that Diff is not given becomes a delete.
//
// # Limits
//
// A payload has at most 64 MiB, unless [MaxBytes] says otherwise. An amount has
// at most 30 digits on each side of its point. A report has at most 1,000 faults.
//
// Everything here is safe for concurrent use, and no function modifies the
// elements or bytes that it is given.
package payload
