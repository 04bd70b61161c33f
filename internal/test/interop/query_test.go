package interop

import (
	"database/sql"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jmoiron/sqlx"
	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
	"github.com/sagres-go/sagres/payload/daily/dailytest"
)

const ug = "201095"

var reversal = testkit.Must(estorno.NewEmpenho().UnidadeOrcamentaria("2002").NumeroEmpenho("418").NumeroEstorno("1").
	Data(payload.NewDate(2026, time.March, 1)).Valor(decimal.RequireFromString("1250.90")).Motivo("Anulação").Create())

// newERP makes a table that has reversal, and the same row in another year and another unidade gestora.
func newERP(t *testing.T, driver, dsn string) *sql.DB {
	db := connect(t, driver, dsn)
	exec(t, db, `create table estorno (id integer, ug char(6), exercicio integer, uo integer, empenho integer,
		numero smallint, data date, valor numeric(16,2), motivo char(60), historico integer)`)
	exec(t, db, `create table historico (id integer, texto char(60))`)
	exec(t, db, `insert into historico values (1, 'Anulação')`)
	for id, scope := range []string{"'201095', 2026", "'201095', 2025", "'101095', 2026"} {
		exec(t, db, fmt.Sprintf(`insert into estorno values (%d, %s, 2002, 418, 1, '2026-03-01', 1250.90, 'Anulação', 1)`, id, scope))
	}
	return db
}

func TestTheRowLoopLosesNothingOnABadDay(t *testing.T) {
	for _, layout := range []payload.Layout{payload.LayoutV1, payload.Layout202607} {
		db, court := newERP(t, "pgx", newPostgreSQL(t)), new(dailytest.Court)
		r := daily.Reporter{Store: daily.PostgreSQL(db), UnidadeGestora: ug, Layout: layout, Court: court}
		require.NoError(t, r.Start(t.Context(), payload.NewDate(2026, time.February, 28), daily.Rows[estorno.Empenho](nil)))
		run := func() (held []string, err error) {
			report, err := r.Run(t.Context(), payload.NewDate(2026, time.March, 2), daily.Rows(testkit.Must(readRows(t.Context(), db, ug, 2026))))
			for _, f := range report.Findings {
				if f.Severity == payload.SeverityError {
					held = append(held, fmt.Sprint(f.Ref, " ", f.Code, " ", f.Key))
				}
			}
			return held, err
		}
		require.Empty(t, testkit.Must(run()))

		for n, day := range []struct{ damage, want string }{
			{"historico = 2", "0 unreadable-row 02002/0000418/0000001"}, // the join fails
			{"historico = 1, valor = null", "0 missing 02002/0000418/0000001"},
			{"valor = -1, numero = 7", "0 not-positive 02002/0000418/0000007"},
			{"data = null", "0 missing 02002/0000418/0000007"},
			{"numero = null", "0 missing "},
			{"id = null", " unreadable-row "},
		} {
			exec(t, db, "update estorno set "+day.damage+" where id = 0")
			exec(t, db, `insert into estorno values ($1, $2, 2026, 2002, 419, $3, '2026-03-02', 1, null, 1)`, 10+n, ug, n)
			held, err := run()
			require.ErrorIs(t, err, daily.ErrHeld)
			assert.Equal(t, []string{day.want}, held)
			assert.Len(t, court.Records(), n+2)
			assert.Equal(t, reversal, dailytest.Elements[estorno.Empenho](court.Records())[0])
		}
	}
}

func TestEachLoopNamesANullColumnInPortuguese(t *testing.T) {
	dsn := newPostgreSQL(t)
	db, conn := newERP(t, "pgx", dsn), testkit.Must(pgx.Connect(t.Context(), dsn))
	defer func() { require.NoError(t, conn.Close(t.Context())) }()
	job := daily.Job[estorno.Empenho]{Store: daily.Memory(), UnidadeGestora: ug, Exercicio: 2026}
	for column, damage := range map[string]string{"valor": "valor = null, data = '2026-03-01'", "data": "valor = 1, data = null"} {
		exec(t, db, "update estorno set "+damage)
		const query = `select id::text, uo, empenho, numero, data, valor, motivo from estorno where id = 0`
		for _, rows := range [][]daily.Row[estorno.Empenho]{
			testkit.Must(readRows(t.Context(), db, ug, 2026)),
			testkit.Must(readRowsWithPgx(testkit.Must(conn.Query(t.Context(), query)))),
		} {
			assert.Regexp(t, "^"+column+": o campo está vazio", testkit.Must(job.Plan(t.Context(), rows)).Findings[0].MessagePT)
		}
	}
}

func TestThePgxLoopHoldsAFaultyRowAndReadsTheRest(t *testing.T) {
	dsn := newPostgreSQL(t)
	db, conn := newERP(t, "pgx", dsn), testkit.Must(pgx.Connect(t.Context(), dsn))
	defer func() { require.NoError(t, conn.Close(t.Context())) }()
	for id, values := range []string{"1, null, 1, 1", "2, '2026-03-01', 'NaN', 1", "3, '2026-03-01', 1, 2", "null, '2026-03-01', 1, 1", "-5, 'infinity', 1, 1"} {
		exec(t, db, fmt.Sprintf("insert into estorno (id, ug, exercicio, uo, empenho, numero, data, valor, historico) values (%d, '201095', 2026, 2002, 419, %s)", id-9, values))
	}
	rows := testkit.Must(readRowsWithPgx(testkit.Must(conn.Query(t.Context(), `
		select e.id::text, e.uo, e.empenho, e.numero, e.data, e.valor, rtrim(h.texto)
		from estorno e left join historico h on h.id = e.historico where e.ug = $1 and e.exercicio = 2026 order by e.id`, ug))))

	court := new(dailytest.Court)
	r := daily.Reporter{Store: daily.Memory(), UnidadeGestora: ug, Court: court}
	require.NoError(t, r.Start(t.Context(), payload.NewDate(2026, time.February, 28), daily.Rows[estorno.Empenho](nil)))
	report, err := r.Run(t.Context(), payload.NewDate(2026, time.March, 1), daily.Rows(rows))
	require.ErrorIs(t, err, daily.ErrHeld)
	var held []string
	for _, f := range report.Findings {
		held = append(held, f.Ref+" "+f.Key+" "+strings.Fields(f.Message)[0])
	}
	assert.Equal(t, []string{
		"-9 02002/0000419/0000001 data:", "-8 02002/0000419/0000002 valor:", "-7 02002/0000419/0000003 the", "-6  numero:", "-5  numero:", "-5  data:",
	}, held)
	assert.Equal(t, []estorno.Empenho{reversal}, dailytest.Elements[estorno.Empenho](court.Records()))
}

func TestSqlx(t *testing.T) {
	forEachDatabase(t, func(t *testing.T, driver, dsn string) {
		db := sqlx.NewDb(newERP(t, driver, dsn), driver)
		assert.Equal(t, []estorno.Empenho{reversal}, testkit.Must(withSqlx(t.Context(), db, ug, 2026)))

		exec(t, db.DB, `insert into estorno (ug, exercicio) values ('201095', 2026)`)
		all, err := withSqlx(t.Context(), db, ug, 2026)
		require.ErrorContains(t, err, "NULL")
		assert.Nil(t, all)
	})
}

func readWithPgx(t *testing.T, dsn string) ([]estorno.Empenho, error) {
	conn := testkit.Must(pgx.Connect(t.Context(), dsn))
	defer func() { require.NoError(t, conn.Close(t.Context())) }()
	return withPgx(t.Context(), conn, ug, 2026)
}

func TestPgxByName(t *testing.T) {
	dsn := newPostgreSQL(t)
	db := newERP(t, "pgx", dsn)
	assert.Equal(t, []estorno.Empenho{reversal}, testkit.Must(readWithPgx(t, dsn)))

	exec(t, db, `insert into estorno (ug, exercicio) values ('201095', 2026)`)
	all, err := readWithPgx(t, dsn)
	require.ErrorContains(t, err, "NULL")
	assert.Nil(t, all)
}

func TestALATIN1Database(t *testing.T) {
	const recipe = " client_encoding=UTF8"
	dsn := newPostgreSQLIn(t, "LATIN1")
	newERP(t, "pgx", dsn+recipe)
	assert.Equal(t, []estorno.Empenho{reversal}, testkit.Must(readWithPgx(t, dsn+recipe)))

	raw := payload.New(time.Now(), testkit.Must(readWithPgx(t, dsn))...)
	assert.Equal(t, []string{"encoding /elementos/0/motivo"}, testkit.FaultsOf(payload.Marshal(raw)))
}

func TestMoneyCastToNumeric(t *testing.T) {
	forEachSession(t, func(t *testing.T, s session) {
		assert.Equal(t, "92233720368547758.07", scan[payload.Amount](s, "('92233720368547758.07'::money)::numeric"))
	})
}

func TestABitIsSimOrNao(t *testing.T) {
	db := connect(t, "mysql", newMySQL(t))
	exec(t, db, "create table flags (liquidada bit(1))")
	for _, want := range []estorno.SimNao{estorno.Sim, estorno.Nao} {
		exec(t, db, "delete from flags")
		exec(t, db, "insert into flags values (?)", want == estorno.Sim)
		var text, binary estorno.SimNao
		require.NoError(t, db.QueryRowContext(t.Context(), "select liquidada from flags").Scan(&text))
		require.NoError(t, db.QueryRowContext(t.Context(), "select liquidada from flags where ?", 1).Scan(&binary))
		assert.Equal(t, []estorno.SimNao{want, want}, []estorno.SimNao{text, binary})
	}
}

func TestEveryDriverGivesBackATimestampADateAndAnAmount(t *testing.T) {
	forEachDatabase(t, func(t *testing.T, driver, dsn string) {
		dsns, column := []string{dsn}, "timestamp"
		if driver == "mysql" {
			dsns, column = append(dsns, dsn+"?parseTime=true", dsn+"?parseTime=true&loc=America%2FFortaleza"), "datetime(6)"
		}
		for i, dsn := range dsns {
			db, table := sqlx.NewDb(connect(t, driver, dsn), driver), fmt.Sprint("sent", i)
			exec(t, db.DB, "create table "+table+" (at "+column+", data date, valor numeric(16,2))")
			exec(t, db.DB, db.Rebind("insert into "+table+" values (?, ?, ?)"), stamp, reversal.DataEstornoEmpenho, reversal.ValorEstornoEmpenho)
			got, at := reversal, payload.Timestamp{}
			got.DataEstornoEmpenho, got.ValorEstornoEmpenho = payload.Date{}, payload.Amount{}
			require.NoError(t, db.QueryRowContext(t.Context(), "select * from "+table).Scan(&at, &got.DataEstornoEmpenho, &got.ValorEstornoEmpenho))
			assert.Equal(t, stamp, at)
			assert.Equal(t, reversal, got)
		}
	})
}
