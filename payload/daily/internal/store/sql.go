package store

import (
	"bytes"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"time"

	"github.com/sagres-go/sagres/payload/daily/internal/journal"
)

// SQL keeps journals in the table sagres_journal, on the ERP's own pool. Its
// connections may have any settings, so each dialect makes its own transactions safe.
type SQL struct {
	db *sql.DB
	dialect
}

// Load implements journal.Store.
func (s *SQL) Load(ctx context.Context, name string) (entries [][]byte, err error) {
	err = s.retry(ctx, name, func(name string) error {
		return s.transact(ctx, s.db, func(c conn) (err error) {
			entries, err = s.load(ctx, c, name, 0)
			return err
		})
	})
	if s.isAbsent(err) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	return entries, nil
}

// Append implements journal.Store.
func (s *SQL) Append(ctx context.Context, name string, n int, entry []byte) error {
	return s.retry(ctx, name, func(name string) error {
		insert := func(c conn) error { return s.insert(ctx, c, name, n, entry) }
		err := s.transact(ctx, s.db, insert)
		if s.isAbsent(err) {
			// Of two runs that create it at once, one may fail although it then exists.
			notCreated := s.transact(ctx, s.db, func(c conn) error {
				_, err := c.ExecContext(ctx, "create table if not exists sagres_journal "+s.table)
				return err
			})
			if err = s.transact(ctx, s.db, insert); s.isAbsent(err) {
				return errors.Join(notCreated, err)
			}
		}
		if err == nil || errors.Is(err, journal.ErrConflict) || s.isBusy(err) {
			return err
		}
		// The primary key decides a race. Each driver has its own error for that,
		// so the table is read again to see whether another run won.
		if errors.Is(s.transact(ctx, s.db, func(c conn) error { return s.checkLast(ctx, c, name, n) }), journal.ErrConflict) {
			return fmt.Errorf("%w: %w", journal.ErrConflict, err)
		}
		return err
	})
}

// retry calls f with the journal's stored name, and again while the database is busy.
func (s *SQL) retry(ctx context.Context, name string, f func(stored string) error) error {
	const pause, minWait = 10 * time.Millisecond, 10 * time.Second
	if s.db == nil {
		return errors.New("the store's *sql.DB is nil")
	}
	name, err := storedName(name)
	if err != nil {
		return err
	}
	for start := time.Now(); ; time.Sleep(pause) {
		err := f(name)
		if !s.isBusy(err) || ctx.Err() != nil {
			return err
		}
		if waited := time.Since(start); waited > minWait && waited > s.busyTimeout(ctx, s.db) {
			return err
		}
	}
}

// insert adds an entry and reads it back, so that one which the database changed is never committed.
func (s *SQL) insert(ctx context.Context, c conn, name string, n int, entry []byte) error {
	if err := s.checkLast(ctx, c, name, n); err != nil {
		return err
	}
	query := s.params.Replace("insert into sagres_journal (journal, number, record) values ($1, $2, $3)")
	if _, err := c.ExecContext(ctx, query, s.name(name), n+1, s.entry(entry)); err != nil {
		return err
	}
	stored, err := s.load(ctx, c, name, n)
	if err != nil {
		return err
	}
	if len(stored) == 0 || !bytes.Equal(stored[0], entry) {
		return errors.New("the database does not keep the record's exact bytes; compare the table sagres_journal with its definition in the manual")
	}
	return nil
}

// checkLast fails with ErrConflict unless the journal's last entry has the number n.
func (s *SQL) checkLast(ctx context.Context, c conn, name string, n int) error {
	var last int
	query := s.params.Replace("select coalesce(max(number), 0) from sagres_journal where journal = $1 limit 1")
	if err := c.QueryRowContext(ctx, query, s.name(name)).Scan(&last); err != nil {
		return err
	}
	if last != n {
		return journal.ErrConflict
	}
	return nil
}

// load returns the entries after the first n. Its limit overrides MySQL's sql_select_limit.
func (s *SQL) load(ctx context.Context, c conn, name string, n int) ([][]byte, error) {
	query := s.params.Replace("select number, record from sagres_journal where journal = $1 and number > $2 order by number limit 2147483647")
	rows, err := c.QueryContext(ctx, query, s.name(name), n)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	var entries [][]byte
	for rows.Next() {
		var (
			number int
			entry  []byte
		)
		if err := rows.Scan(&number, &entry); err != nil {
			return nil, err
		}
		entries = append(entries, entry)
		if number != n+len(entries) {
			return nil, journal.Missing(n+len(entries), fmt.Errorf("the next row has the number %d", number))
		}
	}
	return entries, rows.Err()
}
