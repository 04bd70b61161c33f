package interop

// These are the recipes of docs/databases.md and docs/libraries.md. A test checks that
// the docs have them word for word.

import (
	"context"
	"database/sql"
	"net/http"
	"time"

	"github.com/gin-gonic/gin"
	"github.com/jackc/pgx/v5"
	"github.com/jmoiron/sqlx"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
)

func readRows(ctx context.Context, db *sql.DB, ug string, exercicio int) ([]daily.Row[estorno.Empenho], error) {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return nil, err
	}
	defer func() { _ = tx.Rollback() }()
	rows, err := tx.QueryContext(ctx, `
		select e.id, e.uo, e.empenho, e.numero, e.data, e.valor, rtrim(h.texto)
		from estorno e left join historico h on h.id = e.historico
		where e.ug = $1 and e.exercicio = $2`, ug, exercicio)
	if err != nil {
		return nil, err
	}
	defer rows.Close()

	var all []daily.Row[estorno.Empenho]
	for rows.Next() {
		var row daily.Row[estorno.Empenho]
		e := &row.Element
		// Scan stops at the first faulty column, so the Ref and the key come first.
		row.Err = rows.Scan(&row.Ref, &e.CodigoUnidadeOrcamentaria, &e.NumeroEmpenho, &e.NumeroEstornoEmpenho,
			&row.Day, &e.ValorEstornoEmpenho, &e.Motivo)
		e.DataEstornoEmpenho = row.Day // an entity with no date needs only row.Day
		all = append(all, row)
	}
	return all, rows.Err()
}

const byName = `
	select uo as codigounidadeorcamentaria, empenho as numeroempenho, numero as numeroestornoempenho,
		data as dataestornoempenho, valor as valorestornoempenho, rtrim(motivo) as motivo,
		'CREATE' as action
	from estorno`

func withSqlx(ctx context.Context, db *sqlx.DB, ug string, exercicio int) ([]estorno.Empenho, error) {
	var all []estorno.Empenho
	if err := db.SelectContext(ctx, &all, db.Rebind(byName+` where ug = ? and exercicio = ?`), ug, exercicio); err != nil {
		return nil, err
	}
	return all, nil
}

func withPgx(ctx context.Context, conn *pgx.Conn, ug string, exercicio int) ([]estorno.Empenho, error) {
	rows, err := conn.Query(ctx, byName+` where ug = $1 and exercicio = $2`, ug, exercicio)
	if err != nil {
		return nil, err
	}
	return pgx.CollectRows(rows, pgx.RowToStructByName[estorno.Empenho])
}

type Reversal struct {
	ID      uint
	Empenho estorno.NumeroEmpenho `gorm:"size:7"`
	Data    payload.Date
	Valor   payload.Amount
	SentAt  *payload.Timestamp
}

func withGin(c *gin.Context) {
	var e estorno.Empenho
	if err := c.ShouldBindJSON(&e); err != nil {
		c.String(http.StatusBadRequest, "%v", err)
		return
	}
	if faults := payload.Check(payload.New(time.Now(), e)); faults.Err() != nil {
		c.JSON(http.StatusUnprocessableEntity, faults)
		return
	}
	c.JSON(http.StatusOK, e.Key())
}
