package interop

import (
	"context"
	"database/sql"
	"fmt"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/internal/test/storetest"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload/daily"
)

// These tests share a pool with an ERP.

func TestWithAutocommitOffAStoreReadsWhatIsCommittedNow(t *testing.T) {
	dsn := newMySQL(t) + "?autocommit=0"
	db := connect(t, "mysql", dsn)
	db.SetMaxOpenConns(1)
	a, b := daily.MySQL(db), daily.MySQL(connect(t, "mysql", dsn))
	for n := 0; n < 6; n += 2 {
		require.NoError(t, a.Append(t.Context(), "j", n, []byte("a")))
		assert.Len(t, testkit.Must(a.Load(t.Context(), "j")), n+1)
		exec(t, db, "select count(*) from sagres_journal") // the ERP leaves a snapshot open
		require.NoError(t, b.Append(t.Context(), "j", n+1, []byte("b")))
		assert.Len(t, testkit.Must(a.Load(t.Context(), "j")), n+2)
	}

	// The store leaves the setting as it was, and no snapshot of its own.
	require.ErrorIs(t, a.Append(t.Context(), "j", 0, []byte("late")), daily.ErrConflict)
	require.NoError(t, b.Append(t.Context(), "j", 6, []byte("b")))
	var autocommit, records int
	require.NoError(t, db.QueryRowContext(t.Context(), "select @@autocommit, count(*) from sagres_journal").Scan(&autocommit, &records))
	assert.Equal(t, []int{0, 7}, []int{autocommit, records})
	exec(t, db, "rollback")
}

// throughPgBouncer returns the DSN of a new database.
func throughPgBouncer(t *testing.T) string {
	direct := newPostgreSQL(t)
	return server(t, "SAGRES_TEST_PGBOUNCER") + direct[strings.LastIndex(direct, " dbname="):]
}

// keepBusy runs an ERP's queries on db until the returned function is called, which
// gives their errors. The query looks like the one that loads an empty journal.
func keepBusy(t *testing.T, db *sql.DB) (stop func() []error) {
	ctx, cancel := context.WithCancel(t.Context())
	var wg sync.WaitGroup
	errs := make([]error, 4)
	for i := range errs {
		wg.Go(func() {
			for ctx.Err() == nil {
				var number int
				var text []byte
				query := fmt.Sprintf("select %d, $1::text::bytea where $1 <> ''", i)
				if err := db.QueryRowContext(t.Context(), query, "erp").Scan(&number, &text); err != nil || number != i {
					errs[i] = fmt.Errorf("query %d gave %d: %w", i, number, err)
				}
			}
		})
	}
	return func() []error { cancel(); wg.Wait(); return errs }
}

func TestThroughPgBouncerAStoreGetsItsOwnResults(t *testing.T) {
	for _, c := range []struct {
		driver, setting string
		erpIsSafe       bool
	}{
		{"postgres", "", false},
		{"postgres", " binary_parameters=yes", true},
		{"pgx", " default_query_exec_mode=exec", true},
	} {
		t.Run(c.driver+c.setting, func(t *testing.T) {
			db := newERP(t, c.driver, throughPgBouncer(t)+c.setting)
			store, stop := daily.PostgreSQL(db), keepBusy(t, db)
			defer func() {
				if errs := stop(); c.erpIsSafe {
					assert.Equal(t, make([]error, len(errs)), errs)
				}
			}()
			var want [][]byte
			for n := range 150 {
				want = append(want, fmt.Append(nil, n))
				require.NoError(t, store.Append(t.Context(), "j", n, want[n]))
				require.Equal(t, want, testkit.Must(store.Load(t.Context(), "j")))
				require.Equal(t, reversal.Key(), testkit.Must(readRows(t.Context(), db, ug, 2026))[0].Element.Key())
			}
		})
	}
}

func TestStoresThroughPgBouncer(t *testing.T) {
	storetest.Run(t, openStore, func(t *testing.T) string { return "postgres " + throughPgBouncer(t) })
}
