package daily_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
)

// In each case the court has records 1, 2 and 3. The ERP has lost 3, gained 4 and
// raised the amount of 1, whose row a is then spoilt.
func TestAHeldRowStaysAsItWasSent(t *testing.T) {
	const keyed, unkeyed = true, false
	good := reversal(1, 1, 99)
	build := func(b estorno.EmpenhoBuilder) func(*row) { return func(r *row) { r.Element, r.Err = b.Create() } }
	for name, c := range map[string]struct {
		spoil func(*row)
		keyed bool
		want  []string
	}{
		"a builder's fault":            {build(good.Motivo(strings.Repeat("x", 501))), keyed, []string{"a length /motivo"}},
		"a builder's fault in the key": {build(good.NumeroEstorno("1/26")), unkeyed, []string{"a pattern /numeroEstornoEmpenho"}},
		"an impossible day":            {build(good.Data(payload.NewDate(year, 2, 30))), keyed, []string{"a date /dataEstornoEmpenho"}},
		"another year":                 {build(good.Data(payload.NewDate(year-1, 12, 31))), unkeyed, []string{"a outside-exercicio /dataEstornoEmpenho"}},
		"a literal":                    {func(r *row) { r.Element.ValorEstornoEmpenho = payload.Amount{} }, keyed, []string{"a not-positive /valorEstornoEmpenho"}},
		"a literal's key":              {func(r *row) { r.Element.NumeroEmpenho = "1" }, unkeyed, []string{"a length /numeroEmpenho"}},
		"a misspelt action":            {func(r *row) { r.Element.Action = "delete" }, keyed, []string{"a enum /action"}},
		"a Scan":                       {func(r *row) { r.Err = r.Element.DataEstornoEmpenho.Scan(nil) }, keyed, []string{"a missing"}},
		"a Scan of the key": {func(r *row) {
			r.Element.NumeroEstornoEmpenho = "0000009" // left from another row
			r.Err = r.Element.NumeroEstornoEmpenho.Scan("x")
		}, unkeyed, []string{"a pattern /numeroEstornoEmpenho"}},
		"the ERP's own error":  {func(r *row) { r.Err = errors.New("locked") }, keyed, []string{"a unreadable-row"}},
		"nothing but an error": {func(r *row) { *r = row{Ref: "a", Err: errors.New("locked")} }, unkeyed, []string{"a unreadable-row"}},
		"an empty error":       {func(r *row) { r.Err = new(payload.Error) }, keyed, []string{"a unreadable-row"}},
		"an error on a DELETE": {func(r *row) { r.Element.Action, r.Err = payload.ActionDelete, errDisk }, keyed, []string{"a unreadable-row"}},
		"joined and wrapped errors": {func(r *row) {
			date, errDate := payload.ParseDate("31/02/2026")
			build(good.Data(date))(r)
			r.Err = fmt.Errorf("row 1: %w", errors.Join(errDate, errDisk, r.Err))
		}, keyed, []string{"a date", "a unreadable-row", "a missing /dataEstornoEmpenho"}},
		"the faults of two records": {func(r *row) {
			_, other := reversal(9, 1, 0).Create()
			build(good.Valor(decimal.Zero))(r)
			r.Err = errors.Join(other, r.Err)
		}, unkeyed, []string{"a not-positive /valorEstornoEmpenho", "a not-positive /valorEstornoEmpenho"}},
	} {
		for _, layout := range []payload.Layout{payload.LayoutV1, payload.Layout202607} {
			t.Run(name+" in "+string(layout), func(t *testing.T) {
				o := newOffice(t, layout)
				o.run(several(3))
				rows := named("abd", rowsOf(good, reversal(2, 1, 10), reversal(4, 1, 10)))
				c.spoil(&rows[0])
				plan := o.run(rows)
				assert.Equal(t, c.want, findings(plan))
				assert.Equal(t, "10.00", o.atCourt()[firstKey].ValorEstornoEmpenho.String())
				if c.keyed {
					assert.Equal(t, []string{"DELETE 3", "CREATE 4"}, changes(plan))
					assert.Equal(t, firstKey, plan.Findings[0].Key)
				} else {
					assert.Equal(t, []string{"CREATE 4"}, changes(plan))
					require.ErrorContains(t, o.plan(rows).Send(t.Context(), o.send), "1 of 3, and 2 of the other changes wait")
				}
			})
		}
	}
}

func TestRowsThatShareAKeyAreAllHeld(t *testing.T) {
	o := newOffice(t, "")
	o.Options = []payload.Option{payload.Allow(payload.CodeRepeatedKey)}
	o.run(several(2))
	plan := o.run(rowsOf(reversal(1, 1, 20), reversal(3, 1, 10), reversal(1, 1, 20), reversal(1, 1, 0), reversal(4, 1, 10)))
	assert.Equal(t, []string{"a repeated-key", "c repeated-key", "d not-positive /valorEstornoEmpenho", "d repeated-key"}, findings(plan))
	assert.Equal(t, `estorno-empenho, row "a", key 02002/0000001/0000001: error: the key "02002/0000001/0000001" is also that of row "c"; `+
		`each record needs a key of its own (ESTORNO_EMPENHO_DUPLICIDADE_NAO_PERMITIDA)`, plan.Findings[0].String())
	assert.Equal(t, []string{"DELETE 2", "CREATE 3", "CREATE 4"}, changes(plan))

	restos := officeOf[estorno.PagamentoResto](t, payload.LayoutV1)
	assert.Empty(t, restos.run(rowsOf(resto(1, "7"), resto(1, "8"))).Changes, "they are one key on the wire")
}

func TestAScanIntoAReusedElementDeletesNothing(t *testing.T) {
	o, rows := newOffice(t, ""), several(2)
	o.run(rows)
	rows[1].Element = rows[0].Element
	rows[1].Err = fmt.Errorf(`sql: Scan error on column index 0, name "data": %w`, rows[1].Element.DataEstornoEmpenho.Scan(nil))
	plan := o.run(rows)
	assert.Empty(t, plan.Changes)
	assert.Contains(t, plan.Findings[1].Message, `name "data": the column is NULL`)
}

func TestAnotherYearsRowDoesNotTouchThisYearsKey(t *testing.T) {
	o := newOffice(t, "")
	plan := o.run(rowsOf(reversal(1, 1, 99).Data(payload.NewDate(year-1, 3, 1)), reversal(1, 1, 10)))
	assert.Equal(t, []string{"a outside-exercicio /dataEstornoEmpenho"}, findings(plan))
	assert.Equal(t, "10.00", o.atCourt()[firstKey].ValorEstornoEmpenho.String())
}

func TestTheJobChoosesTheAction(t *testing.T) {
	o, rows := newOffice(t, ""), several(3)
	rows[0].Element.Action, rows[1].Element.Action, rows[2].Element.Action = "", payload.ActionUpdate, payload.ActionDelete
	assert.Equal(t, []string{"CREATE 1", "CREATE 2"}, changes(o.run(rows)))

	rows[1].Element = estorno.Empenho{Action: payload.ActionDelete}
	rows[2].Element.NumeroEstornoEmpenho = rows[0].Element.NumeroEstornoEmpenho // cancelled, and entered again
	plan := o.run(rows)
	assert.Equal(t, []string{"DELETE 2"}, changes(plan))
	assert.Empty(t, findings(plan))
}

func TestANewRetentionTypeIsHeldBefore2026(t *testing.T) {
	b := estorno.NewRetencao().UnidadeOrcamentaria("2002").NumeroEmpenho("1").NumeroLiquidacao("1").NumeroPagamento("1").
		NumeroRetencao("1").NumeroEstorno("1").Valor(decimal.New(1, 0))
	rows := rowsOf(b.Tipo("5"), b.Tipo("6"), b.Tipo("7"), b.Tipo("8"))
	o := officeOf[estorno.Retencao](t, "")
	o.Exercicio = 2025
	assert.Equal(t, []string{"b not-in-table /tipoRetencao", "c not-in-table /tipoRetencao", "d not-in-table /tipoRetencao"}, findings(o.plan(rows)))
	assert.Len(t, o.plan(rows).Changes, 1)
	o.Exercicio = 2026
	assert.Len(t, o.plan(rows).Changes, 4)
}

func TestEveryRowGetsItsFindings(t *testing.T) {
	o, rows := newOffice(t, ""), several(1500)
	for i := range rows {
		rows[i].Element.Motivo = "AnulaÃ§Ã£o"
	}
	o.Options = []payload.Option{payload.Strict()}
	plan := o.plan(rows)
	assert.Len(t, plan.Findings, 1500)
	assert.Len(t, plan.Changes, 1500)

	o.Options = []payload.Option{payload.Deny(payload.CodeDamagedText)}
	assert.Empty(t, o.plan(rows).Changes)
	require.ErrorIs(t, o.plan(rows).Send(t.Context(), o.send), daily.ErrHeld)
}

func TestThePortugueseMessageOfAScanNamesItsColumn(t *testing.T) {
	const null = "o campo está vazio no banco de dados e deve ser preenchido"
	for before, want := range map[string]string{
		`sql: Scan error on column index 5, name "valor": `:      "valor: " + null,
		`sql: Scan error on column index 4, name "dt emissão": `: "dt emissão: " + null,
		`can't scan into dest[5] (col: valor): `:                 "valor: " + null,
		`vl_estorno: `:                                           "vl_estorno: " + null,
		`could not read the row: `:                               null,
	} {
		rows := several(1)
		rows[0].Err = fmt.Errorf("reading the estornos: %w", fmt.Errorf("%s%w", before, new(payload.Amount).Scan(nil)))
		assert.Equal(t, want, newOffice(t, "").plan(rows).Findings[0].MessagePT)
	}
}
