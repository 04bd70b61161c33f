package store

import (
	"context"
	"database/sql"
	"errors"
	"strings"
	"time"
)

// SQLite returns the store for that database.
func SQLite(db *sql.DB) *SQL {
	return &SQL{db, dialect{
		table:  "(journal text not null, number integer not null, record blob not null, primary key (journal, number))",
		params: strings.NewReplacer("$1", "?", "$2", "?", "$3", "?"), name: plainName, entry: plainEntry,
		transact: inSQLite, isAbsent: contains("no such table"), isBusy: contains("is locked"), busyTimeout: sqliteBusyTimeout,
	}}
}

// sqliteBusyTimeout reads the setting. SQLite does not apply it to a transaction that reads
// and then writes, as an append does, so the store has to.
func sqliteBusyTimeout(ctx context.Context, db *sql.DB) time.Duration {
	var milliseconds int64
	_ = db.QueryRowContext(ctx, "pragma busy_timeout").Scan(&milliseconds) // without it, the store's own limit applies
	return time.Duration(milliseconds) * time.Millisecond
}

// inSQLite writes its own statements, because a DSN can make BeginTx lock the whole database.
func inSQLite(ctx context.Context, db *sql.DB, f func(conn) error) (err error) {
	c, err := db.Conn(ctx)
	if err != nil {
		return err
	}
	defer c.Close() //nolint:errcheck // it only returns the connection to the pool

	var readsUncommitted bool
	if err := c.QueryRowContext(ctx, "pragma read_uncommitted").Scan(&readsUncommitted); err != nil {
		return err
	}
	if readsUncommitted {
		defer func() { err = errors.Join(err, exec(ctx, c, "pragma read_uncommitted = 1")) }()
		if err := exec(ctx, c, "pragma read_uncommitted = 0"); err != nil {
			return err
		}
	}
	if err := exec(ctx, c, "begin"); err != nil {
		return notBegun(err)
	}
	defer exec(ctx, c, "rollback") //nolint:errcheck // it only fails after the transaction has ended

	// In a locked database, a connection with an old copy of the schema would say that there
	// is no such table. This read fails there, and otherwise renews the copy.
	var tables int
	if err := c.QueryRowContext(ctx, "select count(*) from sqlite_master").Scan(&tables); err != nil {
		return err
	}
	if err := f(c); err != nil {
		return err
	}
	return exec(ctx, c, "commit")
}
