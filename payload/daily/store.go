package daily

import (
	"context"
	"fmt"
	"strings"
)

// Store keeps journals, each a list of records that only grows. [Dir],
// [PostgreSQL], [MySQL] and [SQLite] return one.
//
// A job names its journal with small letters, digits and hyphens, as in
// estorno-empenho-201095-2026. A record is UTF-8 text, to be kept byte for byte.
type Store interface {
	// Load returns a journal's records in order, or none if it has never been
	// written. A store that cannot be reached is an error, never an empty journal.
	Load(ctx context.Context, journal string) ([][]byte, error)

	// Append adds a record, whole or not at all, and is durable when it returns.
	// It fails with [ErrConflict] unless the journal has exactly n records, so of
	// several calls with one n at most one succeeds.
	Append(ctx context.Context, journal string, n int, record []byte) error
}

// maxStoredName fits a file's name, and the smallest of MySQL's index limits.
const maxStoredName = 190

// storedName gives each journal a name of its own that no file system or
// collation can read as a path, or as another's.
func storedName(journal string) (string, error) {
	var name strings.Builder
	for _, b := range []byte(journal) {
		if 'a' <= b && b <= 'z' || '0' <= b && b <= '9' || b == '-' {
			name.WriteByte(b)
		} else {
			fmt.Fprintf(&name, "_%02x", b)
		}
	}
	if name.Len() == 0 || name.Len() > maxStoredName {
		return "", fmt.Errorf("the journal's name %.64q is empty or too long", journal)
	}
	return name.String(), nil
}

func missingRecord(number int) error { return fmt.Errorf("record %d is missing", number) }
