// Package journal reads and appends the numbered, checksummed entries in which
// package daily keeps what was sent to the court.
//
// docs/journal.md describes the format. Every later version must read it.
package journal
