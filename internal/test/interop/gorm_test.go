package interop

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gorm.io/driver/mysql"
	"gorm.io/driver/postgres"
	"gorm.io/driver/sqlite"
	"gorm.io/gorm"

	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
)

func forEachGORM(t *testing.T, test func(*testing.T, *gorm.DB)) {
	for driver, dialect := range map[string]func(gorm.ConnPool) gorm.Dialector{
		"pgx":     func(c gorm.ConnPool) gorm.Dialector { return postgres.New(postgres.Config{Conn: c}) },
		"mysql":   func(c gorm.ConnPool) gorm.Dialector { return mysql.New(mysql.Config{Conn: c}) },
		"sqlite3": func(c gorm.ConnPool) gorm.Dialector { return sqlite.New(sqlite.Config{Conn: c}) },
	} {
		t.Run(driver, func(t *testing.T) {
			test(t, testkit.Must(gorm.Open(dialect(newERP(t, driver, databases[driver](t))))))
		})
	}
}

func reversalsOf(amounts ...string) (all []Reversal) {
	for i, amount := range amounts {
		all = append(all, Reversal{uint(i + 1), "0000418", reversal.DataEstornoEmpenho, testkit.Must(payload.ParseAmount(amount)), &stamp})
	}
	return all
}

func find(t *testing.T, db *gorm.DB, conditions ...any) (found []Reversal) {
	t.Helper()
	require.NoError(t, db.Order("id").Find(&found, conditions...).Error)
	return found
}

func TestGORMMakesExactColumns(t *testing.T) {
	forEachGORM(t, func(t *testing.T, db *gorm.DB) {
		want := reversalsOf("9.00", "0.01", "100.00", "1250.90", "9999999999999.99")
		if db.Name() != "sqlite" {
			want = reversalsOf("9.00", "0.005", "100.00", "1250.90", "123456789012345678901234567890.123456789012345678901234567891")
		}
		want[0].SentAt = nil
		require.NoError(t, db.AutoMigrate(&Reversal{}))
		require.NoError(t, db.Create(want).Error)
		require.NoError(t, db.AutoMigrate(&Reversal{}))

		assert.Equal(t, want, find(t, db))
		assert.Equal(t, want[2:], find(t, db, "valor > 50"))
		assert.Equal(t, want[3:4], find(t, db, "valor = ? and data = ?", want[3].Valor, want[3].Data))
		for _, column := range testkit.Must(db.Migrator().ColumnTypes(&Reversal{})) {
			if column.Name() == "data" {
				assert.Equal(t, "date", column.DatabaseTypeName())
			}
		}
	})
}

func TestGORMMigratesTextColumns(t *testing.T) {
	type asText struct {
		ID          uint
		Empenho     string `gorm:"size:7"`
		Data, Valor string
	}
	forEachGORM(t, func(t *testing.T, db *gorm.DB) {
		want := reversalsOf("9.00", "100.00", "9999999999999.99")
		require.NoError(t, db.Table("reversals").AutoMigrate(&asText{}))
		for i, r := range want {
			require.NoError(t, db.Table("reversals").Create(&asText{r.ID, string(r.Empenho), r.Data.String(), r.Valor.String()}).Error)
			want[i].SentAt = nil
		}
		require.NoError(t, db.AutoMigrate(&Reversal{}))
		assert.Equal(t, want, find(t, db))
		assert.Equal(t, want[1:], find(t, db, "valor > 50"))
	})
}

func TestGORMLeavesAFieldAsItWasOnNULL(t *testing.T) {
	forEachGORM(t, func(t *testing.T, db *gorm.DB) {
		reused := struct{ Valor payload.Amount }{reversal.ValorEstornoEmpenho}
		require.NoError(t, db.Exec("update estorno set valor = null").Error)
		require.NoError(t, db.Table("estorno").Take(&reused).Error)
		assert.Equal(t, reversal.ValorEstornoEmpenho, reused.Valor)
	})
}

func TestTheGORMRecipeHoldsARowWithANULL(t *testing.T) {
	forEachGORM(t, func(t *testing.T, db *gorm.DB) {
		for i, values := range []string{"null, '2026-03-01', 1, 'a'", "2, null, 1, 'a'", "3, '2026-03-01', null, 'a'", "4, '2026-03-01', 1, null"} {
			require.NoError(t, db.Exec(fmt.Sprintf("insert into estorno values (%d, '201095', 2026, 2002, 418, %s, 1)", 10+i, values)).Error)
		}
		rows := testkit.Must(withGORM(t.Context(), db, ug, 2026))
		require.Len(t, rows, 5)
		require.NoError(t, rows[0].Err)
		assert.Equal(t, reversal, rows[0].Element)
		for i, says := range []string{"/numeroEstornoEmpenho", "/dataEstornoEmpenho", "/valorEstornoEmpenho", "o motivo"} {
			require.ErrorContains(t, rows[1+i].Err, says)
		}
	})
}
