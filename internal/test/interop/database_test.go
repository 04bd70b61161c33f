package interop

import (
	"crypto/rand"
	"database/sql"
	"os"
	"path/filepath"
	"strings"
	"testing"

	_ "github.com/go-sql-driver/mysql"
	_ "github.com/jackc/pgx/v5/stdlib"
	_ "github.com/lib/pq"
	_ "github.com/mattn/go-sqlite3"
	"github.com/stretchr/testify/require"
	_ "modernc.org/sqlite"
)

// A driver's name, and a function that makes an empty database and returns its DSN.
var databases = map[string]func(*testing.T) string{
	"pgx":      newPostgreSQL,
	"postgres": newPostgreSQL, // lib/pq
	"mysql":    newMySQL,
	"sqlite3":  newSQLite, // mattn/go-sqlite3
	"sqlite":   newSQLite, // modernc.org/sqlite
}

func server(t *testing.T, variable string) string {
	t.Helper()
	dsn := os.Getenv(variable)
	require.NotEmpty(t, dsn, "run these tests under .ci/with-postgres and .ci/with-mysql, which set %s", variable)
	return dsn
}

func connect(t *testing.T, driver, dsn string) *sql.DB {
	t.Helper()
	db, err := sql.Open(driver, dsn)
	require.NoError(t, err)
	t.Cleanup(func() { require.NoError(t, db.Close()) })
	return db
}

func exec(t *testing.T, db *sql.DB, query string, args ...any) {
	t.Helper()
	_, err := db.ExecContext(t.Context(), query, args...)
	require.NoError(t, err, query)
}

func randomName() string { return "n" + strings.ToLower(rand.Text()) }

func newPostgreSQL(t *testing.T) string { return newPostgreSQLIn(t, "UTF8") }

func newPostgreSQLIn(t *testing.T, encoding string) string {
	dsn, name := server(t, "SAGRES_TEST_POSTGRES"), randomName()
	exec(t, connect(t, "pgx", dsn), "create database "+name+" template template0 encoding "+encoding)
	return dsn + " dbname=" + name
}

// newMySQL makes a database in MySQL or MariaDB, and returns a DSN with the driver's defaults.
func newMySQL(t *testing.T) string {
	dsn, name := server(t, "SAGRES_TEST_MYSQL"), randomName()
	exec(t, connect(t, "mysql", dsn), "create database "+name)
	return dsn + name
}

func newSQLite(t *testing.T) string { return filepath.Join(t.TempDir(), "erp.db") }

func forEachDatabase(t *testing.T, test func(t *testing.T, driver, dsn string)) {
	t.Helper()
	for driver, create := range databases {
		t.Run(driver, func(t *testing.T) { test(t, driver, create(t)) })
	}
}
