package interop

import (
	"bytes"
	"context"
	"database/sql"
	"os"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload/daily"
)

// These tests give a store one connection, with the settings that an ERP left on it.

func oneConnection(t *testing.T, driver, dsn string, statements ...string) *sql.DB {
	db := connect(t, driver, dsn)
	db.SetMaxOpenConns(1)
	for _, statement := range statements {
		exec(t, db, statement)
	}
	return db
}

func queryText(t *testing.T, db *sql.DB, query string) (text string) {
	t.Helper()
	require.NoError(t, db.QueryRowContext(t.Context(), query).Scan(&text))
	return text
}

func TestUnderAnySettingARecordKeepsItsBytes(t *testing.T) {
	const mysqlSettings = "select concat_ws(' ', @@character_set_client, @@character_set_connection, @@character_set_results, @@sql_select_limit, @@autocommit, @@completion_type)"
	const postgresSettings = "select current_setting('bytea_output') || current_setting('synchronous_commit') || current_setting('client_encoding')"
	entries := [][]byte{[]byte("Anulação – “€” 😀 \\x41 \\101 ' \n"), []byte("2"), []byte("3")}
	for _, c := range []struct{ driver, options, setting string }{
		{"mysql", "", "set character set utf8"},
		{"mysql", "", "set character_set_connection = latin1"},
		{"mysql", "?interpolateParams=true", "set character_set_connection = latin1, sql_mode = 'NO_BACKSLASH_ESCAPES'"},
		{"mysql", "", "set names latin1"},
		{"mysql", "", "set character_set_connection = utf16"},
		{"mysql", "", "set sql_select_limit = 1"},
		{"mysql", "", "set autocommit = 0, completion_type = 'CHAIN'"},
		{"mysql", "", "set completion_type = 'RELEASE'"},
		{"pgx", " default_query_exec_mode=exec", "set bytea_output = escape"},
		{"pgx", " default_query_exec_mode=simple_protocol", "set bytea_output = escape"},
		{"postgres", "", "set bytea_output = escape"},
		{"pgx", "", "set client_encoding = latin1"},
		{"pgx", "", "set synchronous_commit = off"},
	} {
		t.Run(c.driver+c.options+" "+c.setting, func(t *testing.T) {
			dsn, settings := databases[c.driver](t), postgresSettings
			if c.driver == "mysql" {
				settings = mysqlSettings
				exec(t, connect(t, c.driver, dsn), "alter database character set latin1")
			}
			db, plain := oneConnection(t, c.driver, dsn+c.options, c.setting), storeOn(c.driver, connect(t, c.driver, dsn))
			before, store := queryText(t, db, settings), storeOn(c.driver, db)
			for n, entry := range entries {
				require.NoError(t, store.Append(t.Context(), "j", n, entry))
			}
			assert.Equal(t, entries, testkit.Must(store.Load(t.Context(), "j")))
			assert.Equal(t, entries, testkit.Must(plain.Load(t.Context(), "j")))
			assert.Equal(t, before, queryText(t, db, settings))
		})
	}
}

func TestARecordThatTheDatabaseChangesIsNotAppended(t *testing.T) {
	db := oneConnection(t, "mysql", newMySQL(t), "set sql_mode = ''", strings.Replace(documentedTable(t, "MySQL"), "longblob", "blob", 1))
	require.ErrorContains(t, daily.MySQL(db).Append(t.Context(), "j", 0, make([]byte, 70_000)), "exact bytes")
	assert.Empty(t, testkit.Must(daily.MySQL(db).Load(t.Context(), "j")))
}

// A verdict of 1 MiB can take six times that in the journal, if every character is escaped.
func TestMySQLTakesTheLargestRecordWithPacketsOf16MB(t *testing.T) {
	dsn := newMySQL(t)
	admin := connect(t, "mysql", dsn)
	was := queryText(t, admin, "select @@global.max_allowed_packet")
	exec(t, admin, "set global max_allowed_packet = 16000000")
	defer exec(t, admin, "set global max_allowed_packet = "+was)
	for n, options := range []string{"", "?interpolateParams=true"} {
		store, entry := daily.MySQL(connect(t, "mysql", dsn+options)), bytes.Repeat([]byte(`\u0000`), 11_000_000/6)
		require.NoError(t, store.Append(t.Context(), "j", n, entry))
		assert.True(t, bytes.Equal(entry, testkit.Must(store.Load(t.Context(), "j"))[n]))
	}
}

func TestAnAppendOutlastsACrashOfPostgreSQL(t *testing.T) {
	dsn, journal := server(t, "SAGRES_TEST_POSTGRES"), randomName()
	open := func(driver string) *sql.DB { // closing it fails after the crash
		db := testkit.Must(sql.Open(driver, dsn))
		db.SetMaxOpenConns(1)
		t.Cleanup(func() { _ = db.Close() })
		return db
	}
	exec(t, open("pgx"), "alter system set wal_writer_delay = '10s'") // so that a lazy commit is surely lost
	exec(t, open("pgx"), "select pg_reload_conf()")
	for n, driver := range []string{"pgx", "postgres"} {
		db := open(driver)
		exec(t, db, "set synchronous_commit = off")
		var backend int
		require.NoError(t, db.QueryRowContext(t.Context(), "select pg_backend_pid()").Scan(&backend))
		witness := testkit.Must(open("pgx").Conn(t.Context()))
		require.NoError(t, daily.PostgreSQL(db).Append(t.Context(), journal, n, []byte(driver)))

		// The server then ends every connection, and recovers from its log.
		require.NoError(t, testkit.Must(os.FindProcess(backend)).Kill())
		require.Eventually(t, func() bool { return witness.PingContext(t.Context()) != nil }, time.Minute, 10*time.Millisecond)
		_ = witness.Close()
		after := open("pgx")
		require.Eventually(t, func() bool { return after.PingContext(t.Context()) == nil }, time.Minute, 50*time.Millisecond)
		require.Len(t, testkit.Must(daily.PostgreSQL(after).Load(t.Context(), journal)), n+1, driver)
	}
}

func TestALoadNeverShowsAnAppendThatIsNotCommitted(t *testing.T) {
	for driver, setting := range map[string]string{
		"mysql": "set session transaction isolation level read uncommitted", "sqlite3": "pragma read_uncommitted = 1", "sqlite": "pragma read_uncommitted = 1",
	} {
		dsn := databases[driver](t)
		if driver != "mysql" {
			dsn = "file:" + dsn + "?cache=shared"
		}
		db := oneConnection(t, driver, dsn, setting)
		store := storeOn(driver, db)
		require.NoError(t, store.Append(t.Context(), "j", 0, []byte("1")))
		other := testkit.Must(connect(t, driver, dsn).BeginTx(t.Context(), nil))
		testkit.Must(other.ExecContext(t.Context(), "insert into sagres_journal values ('j', 2, 'x')"))
		require.Equal(t, "2", queryText(t, db, "select count(*) from sagres_journal"), driver)

		if driver == "mysql" {
			require.ErrorIs(t, store.Append(t.Context(), "j", 2, []byte("3")), daily.ErrConflict)
			assert.Len(t, testkit.Must(store.Load(t.Context(), "j")), 1)
			assert.Equal(t, "2", queryText(t, db, "select count(*) from sagres_journal"), "the setting stays")
		}
		time.AfterFunc(100*time.Millisecond, func() { _ = other.Rollback() }) // SQLite waits for it
		assert.Len(t, testkit.Must(store.Load(t.Context(), "j")), 1, driver)
		if driver != "mysql" {
			assert.Equal(t, "1", queryText(t, db, "pragma read_uncommitted"), driver)
		}
	}
}

func TestAStoreNeverWritesInsideTheERPsTransaction(t *testing.T) {
	forEachDatabase(t, func(t *testing.T, driver, dsn string) {
		if driver == "mysql" {
			dsn += "?multiStatements=true"
		}
		db, other := oneConnection(t, driver, dsn, "create table erp (n integer primary key)"), storeOn(driver, connect(t, driver, dsn))
		store := storeOn(driver, db)
		require.NoError(t, store.Append(t.Context(), "j", 0, []byte("1")))
		_, err := db.ExecContext(t.Context(), "begin; insert into erp values (1); insert into erp values (1); commit")
		require.Error(t, err)

		want := 2
		if err = store.Append(t.Context(), "j", 1, []byte("2")); err != nil {
			want = 1
		}
		if driver != "pgx" && driver != "postgres" { // those drivers drop the connection
			require.ErrorContains(t, err, "the ERP left one open")
			_, err = store.Load(t.Context(), "j")
			require.ErrorContains(t, err, "the ERP left one open")
			assert.Equal(t, "1", queryText(t, db, "select count(*) from erp"), "its transaction is as it was")
		}
		require.NoError(t, db.Close())
		assert.Len(t, testkit.Must(other.Load(t.Context(), "j")), want)
	})
}

func TestALockedSQLiteIsNotAnEmptyJournal(t *testing.T) {
	for driver, options := range map[string]string{"sqlite3": "?_busy_timeout=1", "sqlite": ""} {
		dsn := newSQLite(t) + options
		early, other := oneConnection(t, driver, dsn, "create table erp (n integer)", "select * from erp"), oneConnection(t, driver, dsn)
		require.NoError(t, daily.SQLite(other).Append(t.Context(), "j", 0, []byte("1")))
		exec(t, other, "begin exclusive")

		ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
		_, err := daily.SQLite(early).Load(ctx, "j")
		cancel()
		require.Error(t, err, driver)
		exec(t, other, "rollback")
		assert.Len(t, testkit.Must(daily.SQLite(early).Load(t.Context(), "j")), 1, driver)
	}
}

func TestSQLiteWaitsForItsBusyTimeout(t *testing.T) {
	if testing.Short() {
		t.Skip("it holds a lock for 12 seconds")
	}
	var wg sync.WaitGroup
	for _, c := range []struct {
		driver, options string
		waits           bool
	}{
		{"sqlite3", "?_busy_timeout=30000", true},
		{"sqlite3", "?_busy_timeout=30000&_journal_mode=WAL", true},
		{"sqlite", "?_pragma=busy_timeout(30000)", true},
		{"sqlite", "", false},
	} {
		dsn := newSQLite(t) + c.options
		erp, store := oneConnection(t, c.driver, dsn), daily.SQLite(connect(t, c.driver, dsn))
		require.NoError(t, store.Append(t.Context(), "j", 0, []byte("1")))
		exec(t, erp, "begin immediate")
		release := func() { _, _ = erp.ExecContext(t.Context(), "rollback") }
		if c.waits {
			time.AfterFunc(12*time.Second, release)
		}
		wg.Go(func() {
			err := store.Append(t.Context(), "j", 1, []byte("2"))
			assert.Equal(t, c.waits, err == nil, "%v: %v", c, err)
		})
	}
	wg.Wait()
}

func TestUnderSerializableAppendsToDifferentJournalsDoNotFail(t *testing.T) {
	for _, driver := range []string{"pgx", "postgres"} {
		store := daily.PostgreSQL(connect(t, driver, newPostgreSQL(t)+" default_transaction_isolation=serializable"))
		var wg sync.WaitGroup
		for range 8 {
			wg.Go(func() {
				for n, name := 0, randomName(); n < 20; n++ {
					if !assert.NoError(t, store.Append(t.Context(), name, n, []byte("x"))) {
						return
					}
				}
			})
		}
		wg.Wait()
	}
}

func TestAnAppendRaisesAWeakSynchronousCommit(t *testing.T) {
	// The extra column records the setting under which each row was inserted.
	table := strings.Replace(documentedTable(t, "PostgreSQL"), "(", "(setting text default current_setting('synchronous_commit'), ", 1)
	db := oneConnection(t, "pgx", newPostgreSQL(t), table)
	for setting, want := range map[string]string{"off": "on", "local": "on", "remote_write": "on", "on": "on", "remote_apply": "remote_apply"} {
		exec(t, db, "truncate sagres_journal")
		exec(t, db, "set synchronous_commit = "+setting)
		require.NoError(t, daily.PostgreSQL(db).Append(t.Context(), "j", 0, []byte("x")))
		assert.Equal(t, want+" "+setting, queryText(t, db, "select setting || ' ' || current_setting('synchronous_commit') from sagres_journal"))
	}
}

func TestWithChainedTransactionsMySQLFailsOnChangesThatItCanSee(t *testing.T) {
	dsn, user := newMySQL(t), randomName()
	admin := oneConnection(t, "mysql", dsn, "create table erp (n integer)", "create user "+user+"@localhost", "grant all on * to "+user+"@localhost")
	for _, c := range []struct {
		user, statement, committed string
		fails                      bool
	}{
		{"root", "select * from erp", "0", false},
		{"root", "insert into erp values (1)", "0", true},
		{user, "insert into erp values (1)", "1", false}, // it lacks the PROCESS privilege
	} {
		db := oneConnection(t, "mysql", strings.Replace(dsn, "root", c.user, 1), "set completion_type = 'CHAIN'", "begin", "commit", c.statement)
		time.Sleep(200 * time.Millisecond) // the server renews its view of transactions after 0.1 s with no reader
		_, err := daily.MySQL(db).Load(t.Context(), "j")
		assert.Equal(t, c.fails, err != nil, "%v: %v", c, err)
		assert.Equal(t, c.committed, queryText(t, admin, "select count(*) from erp"), c)
		exec(t, db, "rollback and no chain")
	}
}
