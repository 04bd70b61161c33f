package store

import (
	"context"
	"database/sql"
	"encoding/base64"
	"errors"
	"fmt"
	"strings"

	"github.com/sagres-go/sagres/internal/journal"
)

// dialect is what differs between databases.
type dialect struct {
	table  string            // its definition, after its name
	params *strings.Replacer // rewrites $1, which is the name, $2, and $3, which is the entry
	name   func(string) string
	entry  func([]byte) any
	// transact calls f in a transaction that reads only what is committed now, and that is
	// durable once it returns nil. It leaves the connection's settings as they were.
	transact func(ctx context.Context, db *sql.DB, f func(conn) error) error
	isAbsent func(error) bool // the table does not exist
	isBusy   func(error) bool // trying again may help
}

// conn is a *sql.Conn or a *sql.Tx.
type conn interface {
	ExecContext(context.Context, string, ...any) (sql.Result, error)
	QueryContext(context.Context, string, ...any) (*sql.Rows, error)
	QueryRowContext(context.Context, string, ...any) *sql.Row
}

// PostgreSQL returns the store for that database.
func PostgreSQL(db *sql.DB) *SQL {
	return &SQL{db, dialect{
		table:  "(journal text not null, number integer not null, record bytea not null, primary key (journal, number))",
		params: strings.NewReplacer(), name: plainName, entry: plainEntry, transact: inPostgreSQL, isBusy: never,
		isAbsent: func(err error) bool {
			var coded interface{ SQLState() string }
			return errors.As(err, &coded) && coded.SQLState() == "42P01"
		},
	}}
}

// inPostgreSQL has a transaction even for one query: without it, PgBouncer can give
// lib/pq the result of another client's. The settings end with the transaction.
func inPostgreSQL(ctx context.Context, db *sql.DB, f func(conn) error) error {
	const settings = `select set_config('bytea_output', 'hex', true),
		case current_setting('synchronous_commit') when 'off' then set_config('synchronous_commit', 'on', true) end`
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback() //nolint:errcheck // it only fails after Commit
	if _, err := tx.ExecContext(ctx, settings); err != nil {
		return err
	}
	if err := f(tx); err != nil {
		return err
	}
	return tx.Commit()
}

// MySQL returns the store for MySQL and MariaDB. They convert a parameter to the
// connection's character set, even for a binary column, so each goes as base64.
func MySQL(db *sql.DB) *SQL {
	return &SQL{db, dialect{
		table: fmt.Sprintf("(journal varbinary(%d) not null, number integer not null, record longblob not null, "+
			"primary key (journal, number)) engine = InnoDB", maxStoredName),
		params:   strings.NewReplacer("$1", "from_base64(?)", "$2", "?", "$3", "from_base64(?)"),
		name:     func(name string) string { return base64.StdEncoding.EncodeToString([]byte(name)) },
		entry:    func(entry []byte) any { return base64.StdEncoding.EncodeToString(entry) },
		transact: inMySQL, isAbsent: contains("Error 1146"), isBusy: never,
	}}
}

// inMySQL asks for REPEATABLE READ, since READ COMMITTED cannot write to a binary log of statements.
func inMySQL(ctx context.Context, db *sql.DB, f func(conn) error) (err error) {
	const isolate, end = "set transaction isolation level repeatable read", " and no chain no release"
	c, err := db.Conn(ctx)
	if err != nil {
		return err
	}
	defer c.Close() //nolint:errcheck // it only returns the connection to the pool

	if _, err := c.ExecContext(ctx, isolate); err != nil { // a transaction is open
		// With these settings any query opens one, and nothing can be done until it ends.
		var isUsual bool
		if c.QueryRowContext(ctx, "select not @@autocommit or @@completion_type = 'CHAIN'").Scan(&isUsual) != nil || !isUsual {
			return notBegun(err)
		}
		if err := exec(ctx, c, "commit"+end, isolate); err != nil {
			return err
		}
	}
	if err := exec(ctx, c, "start transaction"); err != nil {
		return err
	}
	defer func() {
		if err != nil {
			_ = exec(ctx, c, "rollback"+end) // it fails only if the connection is lost
		}
	}()
	if err := f(c); err != nil {
		return err
	}
	_, err = c.ExecContext(ctx, "commit"+end)
	return err
}

// exec runs short statements even if ctx has ended, so that its error says whether they ran.
func exec(ctx context.Context, c conn, statements ...string) error {
	ctx, cancel := journal.Outlast(ctx)
	defer cancel()
	for _, statement := range statements {
		if _, err := c.ExecContext(ctx, statement); err != nil {
			return err
		}
	}
	return nil
}

func notBegun(cause error) error {
	return fmt.Errorf("could not begin a transaction; if the ERP left one open on a connection of this pool, end it or restart the program: %w", cause)
}

// SQLite returns the store for that database.
func SQLite(db *sql.DB) *SQL {
	return &SQL{db, dialect{
		table:  "(journal text not null, number integer not null, record blob not null, primary key (journal, number))",
		params: strings.NewReplacer("$1", "?", "$2", "?", "$3", "?"), name: plainName, entry: plainEntry,
		transact: inSQLite, isAbsent: contains("no such table"), isBusy: contains("is locked"),
	}}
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

func plainName(name string) string { return name }

func plainEntry(entry []byte) any { return entry }

func never(error) bool { return false }

// contains recognises an error by its text, since no driver is imported. An error
// with other words is returned to the caller, which is safe.
func contains(text string) func(error) bool {
	return func(err error) bool { return err != nil && strings.Contains(err.Error(), text) }
}
