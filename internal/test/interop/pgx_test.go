package interop

import (
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"
	"github.com/stretchr/testify/require"
)

// session is one connection, through either interface.
type session struct {
	exec     func(query string, args ...any) error
	queryRow func(query string, args ...any) pgx.Row
}

// forEachSession runs test natively and through database/sql, in the binary and
// the text protocol, and in session time zones on both sides of UTC.
func forEachSession(t *testing.T, test func(*testing.T, session)) {
	t.Helper()
	dsn := server(t, "SAGRES_TEST_POSTGRES")
	for _, mode := range []pgx.QueryExecMode{pgx.QueryExecModeCacheStatement, pgx.QueryExecModeSimpleProtocol} {
		for _, zone := range []string{"America/Fortaleza", "Pacific/Kiritimati"} {
			config, err := pgx.ParseConfig(dsn)
			require.NoError(t, err)
			config.DefaultQueryExecMode, config.RuntimeParams["timezone"] = mode, zone
			name := mode.String() + "/" + zone
			t.Run("pgx/"+name, func(t *testing.T) { test(t, native(t, config)) })
			t.Run("sql/"+name, func(t *testing.T) { test(t, standard(t, config)) })
		}
	}
}

func native(t *testing.T, config *pgx.ConnConfig) session {
	t.Helper()
	ctx := t.Context()
	conn, err := pgx.ConnectConfig(ctx, config)
	require.NoError(t, err)
	t.Cleanup(func() { _ = conn.Close(ctx) })
	return session{
		exec: func(query string, args ...any) error {
			_, err := conn.Exec(ctx, query, args...)
			return err
		},
		queryRow: func(query string, args ...any) pgx.Row { return conn.QueryRow(ctx, query, args...) },
	}
}

func standard(t *testing.T, config *pgx.ConnConfig) session {
	t.Helper()
	ctx := t.Context()
	db := stdlib.OpenDB(*config)
	db.SetMaxOpenConns(1) // temporary tables belong to one connection
	t.Cleanup(func() { _ = db.Close() })
	return session{
		exec: func(query string, args ...any) error {
			_, err := db.ExecContext(ctx, query, args...)
			return err
		},
		queryRow: func(query string, args ...any) pgx.Row { return db.QueryRowContext(ctx, query, args...) },
	}
}
