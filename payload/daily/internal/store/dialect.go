package store

import (
	"context"
	"database/sql"
	"fmt"
	"strings"
	"time"

	"github.com/sagres-go/sagres/payload/daily/internal/journal"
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
	// busyTimeout returns how long the ERP has told the database to wait for a lock. It may be
	// nil if isBusy is never true.
	busyTimeout func(context.Context, *sql.DB) time.Duration
}

// conn is a *sql.Conn or a *sql.Tx.
type conn interface {
	ExecContext(context.Context, string, ...any) (sql.Result, error)
	QueryContext(context.Context, string, ...any) (*sql.Rows, error)
	QueryRowContext(context.Context, string, ...any) *sql.Row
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

func plainName(name string) string { return name }

func plainEntry(entry []byte) any { return entry }

func never(error) bool { return false }

// contains recognises an error by its text, since no driver is imported. An error
// with other words is returned to the caller, which is safe.
func contains(text string) func(error) bool {
	return func(err error) bool { return err != nil && strings.Contains(err.Error(), text) }
}
