package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/sagres-go/sagres/internal/journal"
)

// SQL keeps journals in the table sagres_journal, on the ERP's own pool.
type SQL struct {
	db           *sql.DB
	table        string            // its definition, after its name
	params       *strings.Replacer // rewrites PostgreSQL's placeholders
	transactions bool              // each statement needs an explicit one
	absent       func(error) bool  // the table does not exist
	busy         func(error) bool  // trying again may help; may be nil
}

// Load implements journal.Store.
func (s *SQL) Load(ctx context.Context, name string) (records [][]byte, err error) {
	err = s.retry(ctx, name, func(name string) error {
		return s.alone(ctx, func(c conn) (err error) {
			records, err = s.load(ctx, c, name)
			return err
		})
	})
	if s.absent(err) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	return records, nil
}

// Append implements journal.Store.
func (s *SQL) Append(ctx context.Context, name string, n int, record []byte) error {
	return s.retry(ctx, name, func(name string) error {
		last, err := s.last(ctx, name)
		if s.absent(err) {
			// Of two runs that create it at once, one may fail although it then exists.
			notCreated := s.exec(ctx, "create table if not exists sagres_journal "+s.table)
			if last, err = s.last(ctx, name); err != nil {
				err = errors.Join(notCreated, err)
			}
		}
		if err != nil {
			return err
		}
		if last != n {
			return journal.ErrConflict
		}
		// The primary key decides a race. Each driver has its own error for that,
		// so the table is read again to see whether another run won.
		if err = s.exec(ctx, "insert into sagres_journal (journal, number, record) values ($1, $2, $3)", name, n+1, record); err != nil {
			if last, unknown := s.last(ctx, name); unknown == nil && last != n {
				return fmt.Errorf("%w: %w", journal.ErrConflict, err)
			}
		}
		return err
	})
}

// retry calls f with the journal's stored name, and again while the database is busy.
func (s *SQL) retry(ctx context.Context, name string, f func(stored string) error) error {
	const pause, limit = 10 * time.Millisecond, 10 * time.Second
	if s.db == nil {
		return errors.New("the store's *sql.DB is nil")
	}
	name, err := storedName(name)
	if err != nil {
		return err
	}
	for start := time.Now(); ; time.Sleep(pause) {
		err := f(name)
		if s.busy == nil || !s.busy(err) || ctx.Err() != nil || time.Since(start) > limit {
			return err
		}
	}
}

// conn is a *sql.DB or a *sql.Tx.
type conn interface {
	ExecContext(context.Context, string, ...any) (sql.Result, error)
	QueryContext(context.Context, string, ...any) (*sql.Rows, error)
	QueryRowContext(context.Context, string, ...any) *sql.Row
}

// alone runs a statement in a transaction of its own, and changes no setting of
// the connection. Without that, MySQL with autocommit off reads an old snapshot,
// and PgBouncer can give lib/pq the result of another client's query.
func (s *SQL) alone(ctx context.Context, statement func(conn) error) error {
	if !s.transactions {
		return statement(s.db)
	}
	tx, err := s.db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback() //nolint:errcheck // it only fails after Commit
	if err := statement(tx); err != nil {
		return err
	}
	return tx.Commit()
}

func (s *SQL) exec(ctx context.Context, query string, args ...any) error {
	return s.alone(ctx, func(c conn) error {
		_, err := c.ExecContext(ctx, s.params.Replace(query), args...)
		return err
	})
}

func (s *SQL) last(ctx context.Context, name string) (number int, err error) {
	err = s.alone(ctx, func(c conn) error {
		return c.QueryRowContext(ctx, s.params.Replace("select coalesce(max(number), 0) from sagres_journal where journal = $1"), name).Scan(&number)
	})
	return number, err
}

func (s *SQL) load(ctx context.Context, c conn, name string) ([][]byte, error) {
	rows, err := c.QueryContext(ctx, s.params.Replace("select number, record from sagres_journal where journal = $1 order by number"), name)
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
			return nil, journal.Missing(len(records), fmt.Errorf("the next row has the number %d", number))
		}
	}
	return records, rows.Err()
}
