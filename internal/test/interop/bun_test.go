package interop

import (
	"database/sql"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/uptrace/bun"
	"github.com/uptrace/bun/dialect/pgdialect"
	"github.com/uptrace/bun/driver/pgdriver"

	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
	"github.com/sagres-go/sagres/payload/daily/dailytest"
)

// newBun makes a PostgreSQL database, and connects to it with bun's own driver.
func newBun(t *testing.T) *bun.DB {
	dsn := map[string]string{}
	for setting := range strings.FieldsSeq(newPostgreSQL(t)) {
		name, value, _ := strings.Cut(setting, "=")
		dsn[name] = value
	}
	db := sql.OpenDB(pgdriver.NewConnector(pgdriver.WithNetwork("unix"), pgdriver.WithAddr(dsn["host"]+"/.s.PGSQL."+dsn["port"]),
		pgdriver.WithUser(dsn["user"]), pgdriver.WithDatabase(dsn["dbname"]), pgdriver.WithInsecure(true)))
	t.Cleanup(func() { require.NoError(t, db.Close()) })
	return bun.NewDB(db, pgdialect.New())
}

func TestTheStoreOnBunsDriver(t *testing.T) {
	dailytest.TestStore(t, func(t *testing.T) daily.Store { return daily.PostgreSQL(newBun(t).DB) })
}

func TestBunKeepsValuesAndShowsEachNULL(t *testing.T) {
	db, amount := newBun(t), testkit.Must(payload.ParseAmount("123456789012345678901234567890.005"))
	want := []BunReversal{{1, &reversal.DataEstornoEmpenho, &amount, new("Anulação"), &stamp}, {ID: 2}}
	testkit.Must(db.NewCreateTable().Model(new(BunReversal)).Exec(t.Context()))
	testkit.Must(db.NewInsert().Model(&want).Exec(t.Context()))
	var got []BunReversal
	require.NoError(t, db.NewSelect().Model(&got).Order("id").Scan(t.Context()))
	assert.Equal(t, want, got)

	from := func(column string) *bun.SelectQuery {
		return db.NewSelect().Table("bun_reversals").Column(column).Order("id")
	}
	require.Error(t, from("valor").Scan(t.Context(), new([]struct{ Valor payload.Amount })))
	require.Error(t, from("data").Scan(t.Context(), new([]struct{ Data payload.Date })))
	var texts []struct{ Motivo string }
	require.NoError(t, from("motivo").Scan(t.Context(), &texts))
	assert.Empty(t, texts[1].Motivo)
}

func TestBunMakesJSONColumnsWithoutTheTags(t *testing.T) {
	type untagged struct {
		Data   payload.Date
		Valor  payload.Amount
		SentAt payload.Timestamp
	}
	assert.Equal(t, 3, strings.Count(newBun(t).NewCreateTable().Model(new(untagged)).String(), "JSONB"))
}
