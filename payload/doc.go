// Package payload checks, writes and reads the JSON documents that SAGRES
// Captura takes. A payload is a timestamp and a list of elements of one entity,
// which come from package [github.com/sagres-go/sagres/estorno] or
// [github.com/sagres-go/sagres/contabancaria].
//
//	body, err := payload.Marshal(payload.New(payload.Now(), e1, e2))
//	p, err := payload.Unmarshal[estorno.Empenho](body)
//
// The court takes an entity's payloads by timestamp, and [Now] never gives the same one twice.
// [Marshal] returns bytes that the court's schema accepts, or an error.
// [Unmarshal] is as strict as that schema. Neither changes, rounds or cuts a value.
//
// To report every day, use [github.com/sagres-go/sagres/payload/daily], which
// makes the payloads and records which ones the court has.
//
// # Faults
//
// Every error is an *[Error] that lists each [Fault], with a stable [Code], a
// path, the record's key and a message in English and Portuguese. Warnings and
// notices do not stop a call. A notice is about something valid that a person should
// see, such as damaged text. [Check] and [CheckJSON] return them too. [Strict], [Allow] and [Deny]
// choose which faults are errors.
//
// # Layouts
//
// The court has published two sets of schemas, called layouts. An entity has the
// same Go type in both, and [WithLayout] chooses which one is written or read.
//
// # States and changes
//
// [Diff] turns two states of the ERP into creates, updates and deletes. [Split]
// packs those into payloads, with timestamps from a [Clock]. [Replay] rebuilds the
// state from an archive of payloads. Unlike package daily, they have no guard against
// wrong input: a row that Diff is not given becomes a delete.
//
// Everything here is safe for concurrent use, and no function modifies the elements
// or bytes that it is given. [Input] lists the limits on sizes.
//
// [Input]: https://github.com/sagres-go/sagres/blob/main/docs/input.md#limits
package payload
