package store

import (
	"database/sql"
	"errors"
	"fmt"
	"strings"
)

// PostgreSQL returns the store for that database.
func PostgreSQL(db *sql.DB) *SQL {
	return &SQL{
		db:           db,
		table:        "(journal text not null, number integer not null, record bytea not null, primary key (journal, number))",
		params:       strings.NewReplacer(),
		transactions: true,
		absent: func(err error) bool {
			var coded interface{ SQLState() string }
			return errors.As(err, &coded) && coded.SQLState() == "42P01"
		},
	}
}

// MySQL returns the store for MySQL and MariaDB.
func MySQL(db *sql.DB) *SQL {
	return &SQL{
		db: db,
		table: fmt.Sprintf("(journal varbinary(%d) not null, number integer not null, record longblob not null, "+
			"primary key (journal, number)) engine = InnoDB", maxStoredName),
		params:       questionMarks,
		transactions: true,
		absent:       contains("Error 1146"),
	}
}

// SQLite returns the store for that database. There a statement is always a
// transaction of its own.
func SQLite(db *sql.DB) *SQL {
	return &SQL{
		db:     db,
		table:  "(journal text not null, number integer not null, record blob not null, primary key (journal, number))",
		params: questionMarks,
		absent: contains("no such table"),
		busy:   contains("is locked"),
	}
}

var questionMarks = strings.NewReplacer("$1", "?", "$2", "?", "$3", "?")

// contains recognises an error by its text, since no driver is imported. An error
// with other words is returned to the caller, which is safe.
func contains(text string) func(error) bool {
	return func(err error) bool { return err != nil && strings.Contains(err.Error(), text) }
}
