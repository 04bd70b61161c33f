package daily

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"strings"
	"time"
)

// PostgreSQL returns a store that keeps journals in the table sagres_journal of
// db, where replicas can share them. The first append creates the table if it is
// absent; docs/daily-run.md in the repository has its definition.
func PostgreSQL(db *sql.DB) Store {
	return &sqlStore{
		db:     db,
		table:  "(journal text not null, number integer not null, record bytea not null, primary key (journal, number))",
		params: strings.NewReplacer(),
		absent: func(err error) bool {
			var coded interface{ SQLState() string }
			return errors.As(err, &coded) && coded.SQLState() == "42P01"
		},
	}
}

// MySQL is like [PostgreSQL], for MySQL and MariaDB.
func MySQL(db *sql.DB) Store {
	return &sqlStore{
		db: db,
		table: fmt.Sprintf("(journal varbinary(%d) not null, number integer not null, record longblob not null, "+
			"primary key (journal, number)) engine = InnoDB", maxStoredName),
		params:        questionMarks,
		absent:        says("Error 1146"),
		mayNeedCommit: true,
	}
}

// SQLite is like [PostgreSQL], for SQLite. It waits for a database that is
// locked, for about ten seconds.
func SQLite(db *sql.DB) Store {
	return &sqlStore{
		db:     db,
		table:  "(journal text not null, number integer not null, record blob not null, primary key (journal, number))",
		params: questionMarks,
		absent: says("no such table"),
		busy:   says("is locked"),
	}
}

var questionMarks = strings.NewReplacer("$1", "?", "$2", "?", "$3", "?")

// says recognises an error by its text, since no driver is imported. An error
// that is worded otherwise is passed on, which is safe.
func says(text string) func(error) bool {
	return func(err error) bool { return err != nil && strings.Contains(err.Error(), text) }
}

type sqlStore struct {
	db            *sql.DB
	table         string            // its definition, after its name
	params        *strings.Replacer // rewrites PostgreSQL's placeholders
	absent        func(error) bool  // the table does not exist
	busy          func(error) bool  // trying again may help; may be nil
	mayNeedCommit bool              // a connection can have autocommit off
}

func (s *sqlStore) Load(ctx context.Context, journal string) (records [][]byte, err error) {
	err = s.use(ctx, journal, func(name string) (err error) {
		records, err = s.load(ctx, name)
		return err
	})
	if s.absent(err) {
		return nil, nil
	}
	return records, err
}

func (s *sqlStore) Append(ctx context.Context, journal string, n int, record []byte) error {
	return s.use(ctx, journal, func(name string) error {
		last, err := s.last(ctx, name)
		if s.absent(err) {
			// Of two that create it at once, one may fail although it is then there.
			_, notCreated := s.db.ExecContext(ctx, "create table if not exists sagres_journal "+s.table)
			if last, err = s.last(ctx, name); err != nil {
				err = errors.Join(notCreated, err)
			}
		}
		if err != nil {
			return err
		}
		if last != n {
			return ErrConflict
		}
		// The primary key settles a race. The loser's error is the driver's own,
		// so the table is asked whether that is what it was.
		if err = s.insert(ctx, name, n+1, record); err != nil {
			if last, unknown := s.last(ctx, name); unknown == nil && last != n {
				return fmt.Errorf("%w: %w", ErrConflict, err)
			}
		}
		return err
	})
}

// use calls f with the journal's stored name, and again while the database is busy.
func (s *sqlStore) use(ctx context.Context, journal string, f func(name string) error) error {
	const pause, patience = 10 * time.Millisecond, 10 * time.Second
	if s.db == nil {
		return errors.New("the store's *sql.DB is nil")
	}
	name, err := storedName(journal)
	if err != nil {
		return err
	}
	for start := time.Now(); ; time.Sleep(pause) {
		err := f(name)
		if s.busy == nil || !s.busy(err) || ctx.Err() != nil || time.Since(start) > patience {
			return err
		}
	}
}

func (s *sqlStore) load(ctx context.Context, name string) ([][]byte, error) {
	rows, err := s.db.QueryContext(ctx, s.params.Replace("select number, record from sagres_journal where journal = $1 order by number"), name)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	var records [][]byte
	for rows.Next() {
		var (
			number int
			record []byte
		)
		if err := rows.Scan(&number, &record); err != nil {
			return nil, err
		}
		if records = append(records, record); number != len(records) {
			return nil, missingRecord(len(records))
		}
	}
	if err := rows.Err(); err != nil {
		return nil, err
	}
	return records, nil
}

func (s *sqlStore) last(ctx context.Context, name string) (number int, err error) {
	err = s.db.QueryRowContext(ctx, s.params.Replace("select coalesce(max(number), 0) from sagres_journal where journal = $1"), name).Scan(&number)
	return number, err
}

func (s *sqlStore) insert(ctx context.Context, name string, number int, record []byte) error {
	query := s.params.Replace("insert into sagres_journal (journal, number, record) values ($1, $2, $3)")
	if !s.mayNeedCommit {
		_, err := s.db.ExecContext(ctx, query, name, number, record)
		return err
	}
	tx, err := s.db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback() //nolint:errcheck // it only fails after Commit
	if _, err := tx.ExecContext(ctx, query, name, number, record); err != nil {
		return err
	}
	return tx.Commit()
}
