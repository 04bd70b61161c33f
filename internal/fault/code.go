// Package fault has what the library can say about bad input: the codes, the
// messages in both languages, and the capped report that collects them.
package fault

// Code identifies a kind of fault. The generator exports each as a payload.Code.
type Code string

// The codes. [Catalogue] says what each means.
const (
	Syntax             Code = "syntax"
	Type               Code = "type"
	Missing            Code = "missing"
	UnknownField       Code = "unknown-field"
	Length             Code = "length"
	Pattern            Code = "pattern"
	Enum               Code = "enum"
	NotPositive        Code = "not-positive"
	IdenticalElements  Code = "identical-elements"
	Date               Code = "date"
	Timestamp          Code = "timestamp"
	Amount             Code = "amount"
	Key                Code = "key"
	Encoding           Code = "encoding"
	RepeatedMember     Code = "repeated-member"
	Scientific         Code = "scientific-notation"
	Ambiguous          Code = "ambiguous"
	Limit              Code = "limit"
	Layout             Code = "layout"
	NilPointer         Code = "nil-pointer"
	UnknownDocument    Code = "unknown-document"
	BalanceExceeded    Code = "balance-exceeded"
	UnreadableRow      Code = "unreadable-row"
	Refused            Code = "refused"
	RepeatedKey        Code = "repeated-key"
	NotInTable         Code = "not-in-table"
	CentavoFraction    Code = "centavo-fraction"
	MixedDates         Code = "mixed-dates"
	KeyExists          Code = "key-exists"
	KeyNotFound        Code = "key-not-found"
	TiedTimestamps     Code = "tied-timestamps"
	OutsideExercicio   Code = "outside-exercicio"
	CheckDigits        Code = "check-digits"
	UnknownBank        Code = "unknown-bank"
	LargePayload       Code = "large-payload"
	ByteOrderMark      Code = "byte-order-mark"
	DamagedText        Code = "damaged-text"
	ImplausibleDate    Code = "implausible-date"
	ImplausibleAccount Code = "implausible-account"
	ImplausibleValue   Code = "implausible-value"
	KeyPartNotSent     Code = "key-part-not-sent"
	DateNotSent        Code = "date-not-sent"
	PlannedDelete      Code = "planned-delete"
	ChangeWaits        Code = "change-waits"
	ReopensDay         Code = "reopens-day"
	JournalAhead       Code = "journal-ahead"
	Truncated          Code = "truncated"
)

// Class says how a [Policy] may change the severity of a code.
type Class int

// The classes.
const (
	Fatal       Class = iota // always an error
	Allowable                // an error unless allowed
	Advisory                 // a warning unless strict
	Informative              // a notice unless denied
	Summary                  // about the report itself
)

// Entry describes one code.
type Entry struct {
	Code    Code
	Class   Class
	Source  string // whose rule it is
	Meaning string // completes "It reports ..."
}

const (
	bySchema  = "schema"
	byCourt   = "court"
	byLibrary = "library"
)

// Catalogue lists every code. The exported constants and docs/faults.md are
// generated from it.
var Catalogue = []Entry{
	{Syntax, Fatal, bySchema, "input that is not one JSON document"},
	{Type, Fatal, bySchema, "a JSON or column value of the wrong type, such as a quoted amount or a JSON null"},
	{Missing, Fatal, bySchema, "a required value that is absent, empty or SQL NULL"},
	{UnknownField, Fatal, bySchema, "a field that the layout does not have; names are case-sensitive"},
	{Length, Fatal, bySchema, "a value with too many or too few characters"},
	{Pattern, Fatal, bySchema, "an identifier with a character that does not belong in it"},
	{Enum, Fatal, bySchema, "a value that is none of those the schema lists"},
	{NotPositive, Fatal, bySchema, "an amount of zero or less"},
	{IdenticalElements, Fatal, bySchema, "an element that equals an earlier one in every field of the layout"},
	{Date, Fatal, bySchema, "a date in the wrong form, with a time of day, or not in the calendar"},
	{Timestamp, Fatal, bySchema, "a timestamp in the wrong form or not in the calendar"},
	{Amount, Fatal, byLibrary, "text or a float that cannot be read as an exact amount"},
	{Key, Fatal, byLibrary, "a key string with the wrong number of parts"},
	{Encoding, Fatal, byLibrary, "text that is not valid UTF-8"},
	{RepeatedMember, Fatal, byLibrary, "a JSON object that has the same field twice"},
	{Scientific, Fatal, byLibrary, "a value that a spreadsheet turned into scientific notation"},
	{Ambiguous, Fatal, byLibrary, "input that can be read in two ways"},
	{Limit, Fatal, byLibrary, "input past a limit on size, nesting or the digits of an amount"},
	{Layout, Fatal, byLibrary, "a layout that the entity does not have"},
	{NilPointer, Fatal, byLibrary, "a nil clock or destination"},
	{UnknownDocument, Fatal, byCourt, "a reversal, or a document of the chain, whose parent has no known amount"},
	{BalanceExceeded, Fatal, byCourt, "reversals that add up to more than their document's amount, or a document whose net amount is less than that of the documents below it"},
	{UnreadableRow, Fatal, byLibrary, "a row that was given to package daily with an error that is not this library's, or that cannot be written as JSON"},
	{Refused, Fatal, byCourt, "a change that the court named in its verdict, or that may be why it refused a new day"},
	{RepeatedKey, Allowable, byCourt, "an element with the natural key of an earlier one"},
	{NotInTable, Allowable, byCourt, "an account or retention type that is not in the court's table"},
	{CentavoFraction, Allowable, byLibrary, "an amount that is not a whole number of centavos"},
	{MixedDates, Allowable, byLibrary, "elements of different days in a layout that leaves their date out"},
	{KeyExists, Allowable, byLibrary, "a CREATE of a key that an earlier action created"},
	{KeyNotFound, Allowable, byLibrary, "an UPDATE or DELETE of a key that was deleted or, in a replay, never created"},
	{TiedTimestamps, Allowable, byLibrary, "two replayed payloads with the same timestamp"},
	{OutsideExercicio, Allowable, byLibrary, "a row dated outside the exercício that package daily is reporting"},
	{CheckDigits, Advisory, byLibrary, "a CNPJ or CPF with wrong check digits"},
	{UnknownBank, Advisory, byCourt, "a bank code that is not in the library's list, which may be out of date"},
	{LargePayload, Advisory, byLibrary, "a payload larger than the court's server is reported to accept"},
	{ByteOrderMark, Advisory, byLibrary, "UTF-8 input that starts with a byte-order mark"},
	{DamagedText, Informative, byLibrary, "text with control or private-use characters, lost accents, HTML, RTF, spreadsheet escapes or signs of a wrong encoding"},
	{ImplausibleDate, Informative, byLibrary, "a date or year that is far from the payload's timestamp, or a row that would wait 31 days or more"},
	{ImplausibleAccount, Informative, byLibrary, "an account or agency that no bank would issue, such as a word or all zeros"},
	{ImplausibleValue, Informative, byLibrary, "a number in a reversal's key that is all zeros, a CNPJ that may be a shorter number with zeros in front, or a custom row or description that looks wrong, such as a key with a blank at either end"},
	{KeyPartNotSent, Informative, byLibrary, "a part of a key that the layout leaves out"},
	{DateNotSent, Informative, byLibrary, "a change of day that package daily cannot send, because the layout has no date or the entity is custom"},
	{PlannedDelete, Informative, byLibrary, "a record whose key no row has, which package daily deletes unless this is denied"},
	{ChangeWaits, Informative, byLibrary, "a change that package daily does not send yet, because it could lose or repeat a record, or needs another record or another day first"},
	{ReopensDay, Informative, byLibrary, "a change that package daily sends under a day that the court has already accepted"},
	{JournalAhead, Informative, byLibrary, "a journal whose last timestamp is more than a day ahead of the clock"},
	{Truncated, Summary, byLibrary, "that the list of faults was cut"},
}

// Exceptions has the severity of the codes for which their class does not say it all.
var Exceptions = map[Code]string{
	Refused:          "an error, or a warning if the court accepted the envio or the envio has no such change",
	RepeatedKey:      "an error unless allowed, and always one in the rows of a Reporter or a Job",
	OutsideExercicio: "an error unless allowed, and always one for a Reporter",
}

func (c Code) class() Class {
	for i := range Catalogue {
		if Catalogue[i].Code == c {
			return Catalogue[i].Class
		}
	}
	return Fatal
}
