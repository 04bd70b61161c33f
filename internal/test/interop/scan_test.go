package interop

import (
	"database/sql"
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/contabancaria"
	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
)

// scan returns the expression as a V, or the code of its fault after "!".
func scan[V any](s session, expression string) string {
	var v V
	err := s.queryRow("select " + expression).Scan(&v)
	return testkit.Outcome(fmt.Sprint(v), err)
}

func TestScan(t *testing.T) {
	forEachSession(t, func(t *testing.T, s session) {
		for _, c := range []struct {
			scan             func(session, string) string
			expression, want string
		}{
			{scan[estorno.NumeroEmpenho], "42::smallint", "0000042"},
			{scan[estorno.NumeroEmpenho], "42::integer", "0000042"},
			{scan[estorno.NumeroEmpenho], "42::bigint", "0000042"},
			{scan[estorno.NumeroEmpenho], "42::numeric(7)", "0000042"},
			{scan[estorno.NumeroEmpenho], "1000000::numeric(7)", "1000000"},
			{scan[estorno.NumeroEmpenho], "42::float8", "0000042"},
			{scan[estorno.NumeroEmpenho], "'42'::char(13)", "0000042"},
			{scan[estorno.NumeroEmpenho], "42.5", "!pattern"},
			{scan[estorno.NumeroEmpenho], "12345678", "!length"},
			{scan[estorno.NumeroEmpenho], "null::integer", "!missing"},
			{scan[estorno.NumeroLiquidacao], "null::integer", ""},
			{scan[estorno.SimNao], "true", "SIM"},
			{scan[estorno.SimNao], "false", "NAO"},
			{scan[estorno.SimNao], "'NÃO'::char(5)", "NAO"},
			{scan[estorno.SimNao], "null::boolean", "!missing"},
			{scan[payload.Action], "'update'::char(10)", "UPDATE"},
			{scan[contabancaria.NumeroConta], "'12.345-6'::char(13)", "123456"},
			{scan[contabancaria.CodigoBanco], "1", "001"},
			{scan[contabancaria.Tipo], "7::smallint", "7"},
			{scan[contabancaria.CNPJ], "360305000104::numeric(14)", "00360305000104"},

			{scan[payload.Amount], "12345678901234567890.10::numeric(30,4)", "12345678901234567890.10"},
			{scan[payload.Amount], "1e20::numeric", "100000000000000000000.00"},
			{scan[payload.Amount], "0.01", "0.01"},
			{scan[payload.Amount], "10.005", "10.005"}, // kept, for Check to report
			{scan[payload.Amount], "42", "42.00"},
			{scan[payload.Amount], "1250.9::float8", "1250.90"},
			{scan[payload.Amount], "0.1::float8 + 0.2::float8", "!amount"},
			{scan[payload.Amount], "1250.9::real", "!amount"},
			{scan[payload.Amount], "'NaN'::numeric", "!amount"},
			{scan[payload.Amount], "1e40::numeric", "!limit"},
			{scan[payload.Amount], "1250.9::money", "!amount"},
			{scan[payload.Amount], "null::numeric", "!missing"},

			{scan[payload.Date], "date '2026-03-01'", "2026-03-01"},
			{scan[payload.Date], "timestamp '2026-03-01 00:00'", "2026-03-01"},
			{scan[payload.Date], "timestamp '2026-03-01 22:30'", "!date"},
			{scan[payload.Date], "timestamptz '2026-03-01 22:30:10-03'", "!date"},
			{scan[payload.Date], "'infinity'::date", "!date"},
			{scan[payload.Date], "'01/03/2026'::char(12)", "2026-03-01"},
			{scan[payload.Date], "null::date", "!missing"},
			{scan[sql.Null[payload.Date]], "null::date", "{ false}"},

			{scan[payload.Timestamp], "timestamptz '2026-03-02 15:00:00.000001+00'", "2026-03-02T12:00:00.000001"},
			{scan[payload.Timestamp], "(timestamptz '2026-03-02 15:00+00')::text", "2026-03-02T12:00:00.000000"},
			{scan[payload.Timestamp], "null::timestamptz", "!missing"},
		} {
			assert.Equal(t, c.want, c.scan(s, c.expression), c.expression)
		}
	})
}

func TestErrorsSayWhatToDo(t *testing.T) {
	forEachSession(t, func(t *testing.T, s session) {
		require.ErrorContains(t, s.queryRow("select null::date").Scan(new(payload.Date)), "do not skip this one")
		require.ErrorContains(t, s.queryRow("select 0.005::float8").Scan(new(payload.Amount)), "exact decimal column")
		require.ErrorContains(t, s.queryRow("select timestamp '2026-03-01 22:30'").Scan(new(payload.Date)), "CourtDate")
	})
}

func TestTheHintsWorkOnSQLite(t *testing.T) {
	for _, driver := range []string{"sqlite3", "sqlite"} {
		db := connect(t, driver, newSQLite(t))
		exec(t, db, "create table estorno (data text, valor numeric, exato text)")
		large := testkit.Must(payload.ParseAmount("12345678901234567.89"))
		exec(t, db, "insert into estorno values (?, ?, ?)", time.Date(2026, time.March, 1, 0, 0, 0, 0, time.UTC), "1.005", large)
		read := func(column string, into sql.Scanner) error {
			return db.QueryRowContext(t.Context(), "select "+column+" from estorno").Scan(into)
		}

		var day payload.Date
		require.ErrorContains(t, read("data", &day), "select substr(column, 1, 10)")
		require.NoError(t, read("substr(data, 1, 10)", &day))
		assert.Equal(t, "2026-03-01", day.String())

		var valor payload.Amount
		require.ErrorContains(t, read("valor", &valor), "in SQLite, which has none, as text")
		require.NoError(t, read("exato", &valor))
		assert.Equal(t, large, valor)
	}
}
