package store

import (
	"context"
	"database/sql"
	"encoding/base64"
	"fmt"
	"strings"
)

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
		if !mayCommit(ctx, c) {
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

// mayCommit reports whether the transaction that is open on a MySQL connection is one that
// its settings leave open all the time. Nothing can be done until it ends.
func mayCommit(ctx context.Context, c conn) bool {
	var autocommit, chains bool
	if c.QueryRowContext(ctx, "select @@autocommit, @@completion_type = 'CHAIN'").Scan(&autocommit, &chains) != nil {
		return false
	}
	if !autocommit { // any query opens one
		return true
	}
	return chains && !hasChanges(ctx, c) // each commit opens the next
}

// hasChanges reports whether the open transaction is seen to have changed a row. Only a user
// with the PROCESS privilege can see that.
func hasChanges(ctx context.Context, c conn) bool {
	const query = "select count(*) from information_schema.innodb_trx where trx_mysql_thread_id = connection_id() and trx_rows_modified > 0"
	var n int
	return c.QueryRowContext(ctx, query).Scan(&n) == nil && n > 0
}
