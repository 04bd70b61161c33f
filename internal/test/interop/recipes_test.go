package interop

// These are the recipes of docs/databases.md and docs/libraries.md. A test checks that
// the docs have them word for word.

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"net/http"
	"reflect"
	"time"

	"github.com/danielgtaylor/huma/v2"
	"github.com/gin-gonic/gin"
	"github.com/go-playground/validator/v10"
	"github.com/jackc/pgx/v5"
	"github.com/jmoiron/sqlx"
	"gorm.io/gorm"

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

// holdOnError is a destination that keeps a Scan's error in the row, and lets pgx go on.
type holdOnError struct {
	column string
	into   sql.Scanner
	err    *error
}

func (h holdOnError) Scan(src any) error {
	if err := h.into.Scan(src); err != nil {
		*h.err = errors.Join(*h.err, fmt.Errorf("%s: %w", h.column, err))
	}
	return nil
}

func readRowsWithPgx(rows pgx.Rows) ([]daily.Row[estorno.Empenho], error) {
	return pgx.CollectRows(rows, func(from pgx.CollectableRow) (row daily.Row[estorno.Empenho], err error) {
		hold := func(column string, into sql.Scanner) holdOnError { return holdOnError{column, into, &row.Err} }
		e, motivo := &row.Element, new(string)
		err = from.Scan(&row.Ref, hold("uo", &e.CodigoUnidadeOrcamentaria), hold("empenho", &e.NumeroEmpenho),
			hold("numero", &e.NumeroEstornoEmpenho), hold("data", &e.DataEstornoEmpenho), hold("valor", &e.ValorEstornoEmpenho), &motivo)
		if motivo == nil {
			row.Err = errors.Join(row.Err, errors.New("o motivo está vazio"))
		} else {
			e.Motivo = *motivo
		}
		return row, err
	})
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
	return pgx.CollectRows(rows, pgx.RowToStructByNameLax[estorno.Empenho])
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
	e, err := e.Builder().Create() // whatever action the request has
	if invalid, ok := errors.AsType[*payload.Error](err); ok {
		c.JSON(http.StatusUnprocessableEntity, invalid.Faults)
		return
	}
	c.JSON(http.StatusOK, e.Key())
}

func withGORM(ctx context.Context, db *gorm.DB, ug string, exercicio int) ([]daily.Row[estorno.Empenho], error) {
	var found []struct { // Find makes a new struct for each row
		ID                  string
		UO, Empenho, Numero string
		Data                payload.Date
		Valor               payload.Amount
		Motivo              *string
	}
	if err := db.WithContext(ctx).Table("estorno").Where("ug = ? and exercicio = ?", ug, exercicio).Find(&found).Error; err != nil {
		return nil, err
	}
	rows := make([]daily.Row[estorno.Empenho], len(found))
	for i, r := range found {
		b := estorno.NewEmpenho().UnidadeOrcamentaria(r.UO).NumeroEmpenho(r.Empenho).NumeroEstorno(r.Numero).Data(r.Data).Valor(r.Valor.Decimal())
		var errMotivo error
		if r.Motivo == nil { // an empty motivo is valid, so the builder cannot see this
			errMotivo = errors.New("o motivo está vazio")
		} else {
			b = b.Motivo(*r.Motivo)
		}
		e, err := b.Create()
		rows[i] = daily.Row[estorno.Empenho]{Ref: r.ID, Element: e, Err: errors.Join(err, errMotivo)}
	}
	return rows, nil
}

type Period struct {
	From payload.Date `form:"from" validate:"required,notfuture"`
	To   payload.Date `form:"to" validate:"required,onorafter=From"`
}

func addDateTags(v *validator.Validate) error {
	// The validator sees a Date as YYYY-MM-DD, and those strings sort as the days do.
	onOrAfter := func(fl validator.FieldLevel) bool {
		other, _, _, found := fl.GetStructFieldOK2()
		return found && fl.Field().String() >= other.String()
	}
	notFuture := func(fl validator.FieldLevel) bool {
		return fl.Field().String() <= payload.CourtDate(time.Now()).String()
	}
	return errors.Join(v.RegisterValidation("onorafter", onOrAfter), v.RegisterValidation("notfuture", notFuture))
}

type (
	amountSchema struct{}
	dateSchema   struct{}
)

func (amountSchema) Schema(huma.Registry) *huma.Schema {
	return &huma.Schema{Type: huma.TypeNumber}
}

func (dateSchema) Schema(huma.Registry) *huma.Schema {
	return &huma.Schema{Type: huma.TypeString, Format: "date"}
}

// Call this before you register an operation.
func addSchemas(api huma.API) {
	schemas := api.OpenAPI().Components.Schemas
	schemas.RegisterTypeAlias(reflect.TypeFor[payload.Amount](), reflect.TypeFor[amountSchema]())
	schemas.RegisterTypeAlias(reflect.TypeFor[payload.Date](), reflect.TypeFor[dateSchema]())
}

type BunReversal struct {
	ID     int64              `bun:",pk"`
	Data   *payload.Date      `bun:"type:date"`
	Valor  *payload.Amount    `bun:"type:numeric"`
	Motivo *string            `bun:"type:text"`
	SentAt *payload.Timestamp `bun:"type:timestamptz"`
}
