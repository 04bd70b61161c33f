// Package sagres is the root of a library that sends the daily reports of public
// bodies in Paraíba, Brazil, to the state audit court (TCE-PB), in the JSON that its
// SAGRES Captura system requires. The README says what the library promises, and
// what its limits are.
//
// This package has no code. Import these:
//
//   - [github.com/sagres-go/sagres/payload/daily]: the Reporter, which sends each
//     day's changes and records what the court accepted. Start here.
//   - [github.com/sagres-go/sagres/payload/daily/dailytest]: a court for your tests.
//   - [github.com/sagres-go/sagres/estorno]: reversals, with builders, keys and
//     the court's balance rules.
//   - [github.com/sagres-go/sagres/contabancaria]: bank accounts, with builders,
//     keys, banks and CNPJ.
//   - [github.com/sagres-go/sagres/payload]: Marshal and Unmarshal, faults,
//     layouts, amounts and dates.
//   - [github.com/sagres-go/sagres/schemas]: the JSON Schemas.
//
// Nouns in the API are the court's, in Portuguese without accents. The [glossary]
// explains them, and the library's own terms.
//
// [glossary]: https://github.com/sagres-go/sagres/blob/main/docs/glossary.md
package sagres
