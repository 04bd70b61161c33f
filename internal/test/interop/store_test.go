package interop

import (
	"database/sql"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/internal/test/storetest"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload/daily"
)

func TestMain(m *testing.M) {
	storetest.ServeChild(openStore)
	m.Run()
}

func storeOn(driver string, db *sql.DB) daily.Store {
	return map[string]func(*sql.DB) daily.Store{
		"pgx": daily.PostgreSQL, "postgres": daily.PostgreSQL, "mysql": daily.MySQL, "sqlite3": daily.SQLite, "sqlite": daily.SQLite,
	}[driver](db)
}

// openStore takes a driver's name, a blank and a DSN.
func openStore(address string) daily.Store {
	driver, dsn, _ := strings.Cut(address, " ")
	db := testkit.Must(sql.Open(driver, dsn))
	db.SetMaxIdleConns(0) // nothing closes it
	return storeOn(driver, db)
}

func TestStores(t *testing.T) {
	for driver, create := range databases {
		t.Run(driver, func(t *testing.T) {
			storetest.Run(t, openStore, func(t *testing.T) string { return driver + " " + create(t) })
		})
	}
}

func TestAStoreTellsAnEmptyJournalFromALostOne(t *testing.T) {
	forEachDatabase(t, func(t *testing.T, driver, dsn string) {
		db := connect(t, driver, dsn)
		db.SetMaxOpenConns(1)
		store := storeOn(driver, db)
		assert.Empty(t, testkit.Must(store.Load(t.Context(), "j")))
		_, err := db.ExecContext(t.Context(), "delete from sagres_journal")
		require.Error(t, err, "reading created the table")

		for n := range 3 {
			require.NoError(t, store.Append(t.Context(), "j", n, []byte("x")))
		}
		exec(t, db, "delete from sagres_journal where number = 2")
		_, err = store.Load(t.Context(), "j")
		require.ErrorContains(t, err, "record 2 is missing")
		require.ErrorIs(t, err, daily.ErrDamagedJournal)

		exec(t, db, "alter table sagres_journal drop column record")
		_, err = store.Load(t.Context(), "j")
		require.Error(t, err)

		require.NoError(t, db.Close())
		_, err = store.Load(t.Context(), "j")
		require.Error(t, err)
		require.NotErrorIs(t, store.Append(t.Context(), "j", 3, []byte("x")), daily.ErrConflict)
	})
}

// documentedTable returns the manual's definition of the table for a database.
func documentedTable(t *testing.T, database string) string {
	t.Helper()
	ddl := regexp.MustCompile("-- " + database + ".*\n([^;]*);").FindSubmatch(testkit.Must(os.ReadFile("../../../docs/journal.md")))
	require.NotNil(t, ddl)
	return string(ddl[1])
}

func TestTheManualsTableServesAUserWhoMayOnlyReadAndInsert(t *testing.T) {
	user := randomName()
	postgres, mysql, sqlite := newPostgreSQL(t), newMySQL(t), connect(t, "sqlite", newSQLite(t))
	exec(t, connect(t, "pgx", postgres), documentedTable(t, "PostgreSQL")+"; create user "+user+"; grant select, insert on sagres_journal to "+user)
	exec(t, connect(t, "mysql", mysql+"?multiStatements=true"),
		documentedTable(t, "MySQL")+"; create user "+user+"@localhost; grant select, insert on sagres_journal to "+user+"@localhost")
	exec(t, sqlite, documentedTable(t, "SQLite"))

	for _, store := range []daily.Store{
		daily.PostgreSQL(connect(t, "pgx", postgres+" user="+user)),
		daily.MySQL(connect(t, "mysql", strings.Replace(mysql, "root", user, 1))),
		daily.SQLite(sqlite),
	} {
		require.NoError(t, store.Append(t.Context(), "j", 0, []byte("ação")))
		assert.Equal(t, [][]byte{[]byte("ação")}, testkit.Must(store.Load(t.Context(), "j")))
	}
}
