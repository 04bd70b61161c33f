package interop

import (
	"context"
	"database/sql"
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
)

// Each test shows a trap that the library cannot see, and then the manual's way to avoid it.

func TestAPostgreSQLRealLosesCentavos(t *testing.T) {
	forEachSession(t, func(t *testing.T, s session) {
		assert.Equal(t, "654321.25", scan[payload.Amount](s, "654321.27::real"))
		assert.Equal(t, "654321.27", scan[payload.Amount](s, "654321.27::numeric"))
	})
}

func TestParseTimeMovesADateWithADayOfZero(t *testing.T) {
	dsn := newMySQL(t)
	oneConnection(t, "mysql", dsn, "set sql_mode = ''", "create table estorno (data date)", "insert into estorno values ('2026-03-00')")
	read := func(options, column string) string {
		var day payload.Date
		err := connect(t, "mysql", dsn+options).QueryRowContext(t.Context(), "select "+column+" from estorno").Scan(&day)
		return testkit.Outcome(day.String(), err)
	}
	assert.Equal(t, "2026-02-28", read("?parseTime=true", "data"))
	assert.Equal(t, "!date", read("?parseTime=true", "cast(data as char)"))
}

func TestEncodingJSONKeepsOldValuesInAReusedSlice(t *testing.T) {
	p := payload.New(stamp.Time(), reversal)
	noAmount := strings.Replace(string(testkit.Must(payload.Marshal(p))), `"valorEstornoEmpenho":1250.90,`, "", 1)
	reused := struct{ Elementos []estorno.Empenho }{[]estorno.Empenho{reversal}[:0]}
	require.NoError(t, json.Unmarshal([]byte(noAmount), &reused))
	assert.Equal(t, "1250.90", reused.Elementos[0].ValorEstornoEmpenho.String())

	reused.Elementos = nil
	require.NoError(t, json.Unmarshal([]byte(noAmount), &reused))
	assert.Zero(t, reused.Elementos[0].ValorEstornoEmpenho)
	assert.Equal(t, []string{"missing /elementos/0/valorEstornoEmpenho"}, testkit.FaultsOf(payload.Unmarshal[estorno.Empenho]([]byte(noAmount))))
}

func TestAnEmbeddedKeyOrPayloadHidesTheOtherFields(t *testing.T) {
	p := payload.New(stamp.Time(), reversal)
	for _, c := range []struct {
		value   any
		hasNota bool
	}{
		{struct {
			estorno.EmpenhoKey
			Nota string
		}{reversal.Key(), "x"}, false},
		{struct {
			payload.Payload[estorno.Empenho]
			Nota string
		}{p, "x"}, false},
		{struct {
			Key     estorno.EmpenhoKey
			Payload payload.Payload[estorno.Empenho]
			Nota    string
		}{reversal.Key(), p, "x"}, true},
	} {
		assert.Equal(t, c.hasNota, strings.Contains(string(testkit.Must(json.Marshal(c.value))), "Nota"), "%T", c.value)
	}
}

func TestAnotherSchemaOnThePoolHidesTheJournal(t *testing.T) {
	other := randomName()
	for driver, statements := range map[string][]string{
		"pgx":   {"create schema " + other, "set search_path = " + other},
		"mysql": {"create database " + other, "use " + other},
	} {
		dsn, rows := databases[driver](t), []daily.Row[estorno.Empenho]{{Ref: "1", Element: reversal}}
		plan := func(db *sql.DB) *daily.Plan[estorno.Empenho] {
			job := daily.Job[estorno.Empenho]{Store: storeOn(driver, db), UnidadeGestora: ug, Exercicio: 2026}
			return testkit.Must(job.Plan(t.Context(), rows))
		}
		own := connect(t, driver, dsn)
		require.NoError(t, plan(own).Send(t.Context(), func(context.Context, daily.Outgoing) error { return nil }))
		assert.Len(t, plan(oneConnection(t, driver, dsn, statements...)).Changes, 1, driver)
		assert.Empty(t, plan(own).Changes, driver)
	}
}

func TestOnBunsDriverALoadCommitsAnOpenTransaction(t *testing.T) {
	db := newBun(t).DB
	db.SetMaxOpenConns(1)
	store := daily.PostgreSQL(db)
	require.NoError(t, store.Append(t.Context(), "j", 0, []byte("x")))
	exec(t, db, "create table estorno (id integer)")
	exec(t, db, "begin")
	exec(t, db, "insert into estorno values (1)")
	testkit.Must(store.Load(t.Context(), "j"))
	exec(t, db, "rollback")
	assert.Equal(t, "1", queryText(t, db, "select count(*) from estorno"))

	db.SetMaxOpenConns(2) // a transaction from BeginTx keeps its connection out of the pool
	tx := testkit.Must(db.BeginTx(t.Context(), nil))
	testkit.Must(tx.ExecContext(t.Context(), "insert into estorno values (2)"))
	testkit.Must(store.Load(t.Context(), "j"))
	require.NoError(t, tx.Rollback())
	assert.Equal(t, "1", queryText(t, db, "select count(*) from estorno"))
}

func TestEachSQLiteConnectionNeedsItsOwnSynchronous(t *testing.T) {
	const normal, full = "1", "2"
	dsn := newSQLite(t) + "?_journal_mode=WAL"
	assert.Equal(t, full, queryText(t, oneConnection(t, "sqlite3", dsn, "pragma synchronous = full"), "pragma synchronous"))
	assert.Equal(t, normal, queryText(t, connect(t, "sqlite3", dsn), "pragma synchronous"))
	assert.Equal(t, full, queryText(t, connect(t, "sqlite3", dsn+"&_synchronous=FULL"), "pragma synchronous"))
}
