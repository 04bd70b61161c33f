// Package sagres writes the daily reports that public bodies in Paraíba, Brazil,
// send to the state audit court, TCE-PB, through SAGRES Captura. Map a database
// row to a typed element once, and a daily job works out what the court lacks,
// in JSON that its schema accepts. No value is rounded, cut or dropped silently,
// and no bad row or crash deletes, repeats or loses a record.
//
// The project is unofficial and has not been tried against the court's server.
// It makes the bytes; posting them is up to you.
//
// This package has no code of its own. Import these:
//
//   - [github.com/sagres-go/sagres/payload/daily]: the daily job and its journal.
//   - [github.com/sagres-go/sagres/estorno]: reversals, with builders, keys and
//     the court's balance rules.
//   - [github.com/sagres-go/sagres/contabancaria]: bank accounts, with builders,
//     keys, banks and CNPJ.
//   - [github.com/sagres-go/sagres/payload]: Marshal and Unmarshal, faults,
//     layouts, amounts and dates.
//   - [github.com/sagres-go/sagres/schemas]: the JSON Schemas themselves.
//
// The examples below go from one element to a whole day's run.
//
// # The court's words
//
// Nouns in the API are the court's, in Portuguese without accents:
//
//   - empenho: a budget commitment
//   - liquidação: its verification
//   - pagamento: its payment
//   - retenção: a withholding from a payment
//   - restos a pagar: commitments carried over from an earlier year
//   - estorno: a reversal
//   - unidade gestora: the reporting body
//   - unidade orçamentária: one of its budget units
//   - exercício: the fiscal year
//   - envio: the submission that carries a payload
package sagres
