package store

import (
	"context"
	"database/sql"
	"errors"
	"strings"
)

// PostgreSQL returns the store for that database.
func PostgreSQL(db *sql.DB) *SQL {
	return &SQL{db, dialect{
		table:  "(journal text not null, number integer not null, record bytea not null, primary key (journal, number))",
		params: strings.NewReplacer(), name: plainName, entry: plainEntry, transact: inPostgreSQL, isBusy: never,
		isAbsent: func(err error) bool { return sqlState(err) == "42P01" },
	}}
}

// sqlState returns the code of a PostgreSQL error, or "".
func sqlState(err error) string {
	var usual interface{ SQLState() string }
	var ofBun interface{ Field(byte) string }
	switch {
	case errors.As(err, &usual):
		return usual.SQLState()
	case errors.As(err, &ofBun):
		return ofBun.Field('C')
	default:
		return ""
	}
}

// inPostgreSQL has a transaction even for one query: without it, PgBouncer can give
// lib/pq the result of another client's. The settings end with the transaction.
//
// Under SERIALIZABLE, appends to different journals would fail each other. The level is set
// by a statement, since not every driver takes one in BeginTx.
func inPostgreSQL(ctx context.Context, db *sql.DB, f func(conn) error) error {
	const isolate = "set transaction isolation level read committed"
	const settings = `select set_config('bytea_output', 'hex', true),
		case when current_setting('synchronous_commit') <> 'remote_apply' then set_config('synchronous_commit', 'on', true) end`
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback() //nolint:errcheck // it only fails after Commit
	for _, statement := range []string{isolate, settings} {
		if _, err := tx.ExecContext(ctx, statement); err != nil {
			return err
		}
	}
	if err := f(tx); err != nil {
		return err
	}
	return tx.Commit()
}
