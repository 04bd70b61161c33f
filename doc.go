// Package sagres is the root of a library for the JSON that public bodies in Paraíba,
// Brazil, send every day to the state audit court (TCE-PB), through SAGRES Captura. The
// project is unofficial, and has not been tried against the court's server.
//
// go generate turns the court's schemas into typed structs with validator tags. Builders,
// natural keys and a Marshal that writes the required microsecond timestamps make a payload
// correct by construction. The examples show how to build, edit, delete and look up an
// element. Package estorno has one that reads a form.
//
// This package has no code. To build a payload, import:
//
//   - [github.com/sagres-go/sagres/estorno]: reversals, with builders, keys and
//     the court's balance rules.
//   - [github.com/sagres-go/sagres/contabancaria]: bank accounts, with builders,
//     keys, banks and CNPJ.
//   - [github.com/sagres-go/sagres/payload]: Marshal and Unmarshal, faults,
//     layouts, amounts and dates.
//   - [github.com/sagres-go/sagres/schemas]: the JSON Schemas.
//
// To report every day, add:
//
//   - [github.com/sagres-go/sagres/payload/daily]: the Reporter, which sends each
//     day's changes and records what the court accepted.
//   - [github.com/sagres-go/sagres/payload/daily/dailytest]: a court for your tests.
//
// Nouns in the API are the court's, in Portuguese without accents. The [glossary]
// explains them, and the library's own terms.
//
// [glossary]: https://github.com/sagres-go/sagres/blob/main/docs/glossary.md
package sagres
