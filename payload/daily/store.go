package daily

import (
	"context"
	"database/sql"

	"github.com/sagres-go/sagres/payload/daily/internal/store"
)

// Store keeps journals. A journal is a list of records that only grows. [Dir],
// [PostgreSQL], [MySQL], [SQLite] and [Memory] return a Store. To write your own,
// run [github.com/sagres-go/sagres/payload/daily/dailytest.TestStore] on it.
//
// A journal's name has lower-case letters, digits and hyphens, as in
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

// Dir returns a store that keeps each journal in a directory under root, with a
// file for each record. Other files there are ignored.
//
// The root must exist, so that a lost volume does not look like an empty journal.
// Use a local file system that has hard links. Where a directory cannot be synced, as
// on Windows and some network shares, Dir still works, but a power cut may lose the
// last records: prefer a database there.
func Dir(root string) Store { return store.Dir(root) }

// PostgreSQL returns a store that keeps journals in the table sagres_journal of
// db, where replicas can share them. The first append creates the table if it is
// absent. Each call has its own transaction, so db can usually be the ERP's pool.
//
// The exceptions, the table's definition and the settings that make it durable are in
// https://github.com/sagres-go/sagres/blob/main/docs/journal.md.
func PostgreSQL(db *sql.DB) Store { return store.PostgreSQL(db) }

// MySQL is like PostgreSQL, for MySQL and MariaDB. It fails on a connection that the
// ERP left in a transaction. But it commits that transaction if autocommit is off, and may
// do so if completion_type is CHAIN.
func MySQL(db *sql.DB) Store { return store.MySQL(db) }

// SQLite is like PostgreSQL, for SQLite. It waits for a database that is locked for the
// connection's busy_timeout, but at least ten seconds. It fails on a connection that the
// ERP left in a transaction.
func SQLite(db *sql.DB) Store { return store.SQLite(db) }

// Memory returns an empty store that lasts until the process ends. It is for tests.
func Memory() Store { return new(store.Memory) }

// Prefix returns a store that keeps its journals in s, apart from those of s
// itself and of any other prefix. Give each of the court's environments its own,
// such as "producao" and "homologacao": what one accepted, the other does not have.
//
// A prefix has 1 to 64 letters a-z and digits, with single hyphens between them.
// With any other, every call on the store fails.
func Prefix(s Store, prefix string) Store { return store.Prefixed{Store: s, Prefix: prefix} }
