package interop

import (
	"testing"
	"time"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/payload"
)

func TestAnElementGoesThroughAnERPsColumnsUnchanged(t *testing.T) {
	want, err := estorno.NewPagamentoResto().AnoEmissaoEmpenho("2025").UnidadeOrcamentaria("2002").NumeroEmpenho("42").
		NumeroPagamento("10").NumeroEstorno("1").Data(payload.NewDate(2026, time.March, 1)).
		Valor(decimal.RequireFromString("12345678901234567.89")).Motivo("Devolução").
		DespesaLiquidada(true).UnidadeGestoraOrigem("1095").Update()
	require.NoError(t, err)

	forEachSession(t, func(t *testing.T, s session) {
		require.NoError(t, s.exec(`create temporary table estorno (
			ano smallint, uo char(13), empenho integer, liquidacao integer, pagamento numeric(7), estorno bigint, data date,
			valor numeric(24,4), motivo text, liquidada char(3), ug varchar(6), action char(10), key char(60))`))
		require.NoError(t, s.exec(`insert into estorno values ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13)`,
			want.AnoEmissaoEmpenho, want.CodigoUnidadeOrcamentaria, want.NumeroEmpenho, want.NumeroLiquidacao, want.NumeroPagamento,
			want.NumeroEstornoPagamentoResto, want.DataEstornoPagamentoResto, want.ValorEstornoPagamentoResto, want.Motivo,
			want.DespesaLiquidada, want.CodigoUnidadeGestoraOrigem, want.Action, want.Key()))

		var (
			got estorno.PagamentoResto
			key estorno.PagamentoRestoKey
		)
		require.NoError(t, s.queryRow(`select * from estorno where empenho = 42 and liquidacao is null and data = '2026-03-01'`).Scan(
			&got.AnoEmissaoEmpenho, &got.CodigoUnidadeOrcamentaria, &got.NumeroEmpenho, &got.NumeroLiquidacao, &got.NumeroPagamento,
			&got.NumeroEstornoPagamentoResto, &got.DataEstornoPagamentoResto, &got.ValorEstornoPagamentoResto, &got.Motivo,
			&got.DespesaLiquidada, &got.CodigoUnidadeGestoraOrigem, &got.Action, &key))
		assert.Equal(t, want, got)
		assert.Equal(t, want.Key(), key)
	})
}

func TestATimestampReadsBackFromEveryKindOfColumn(t *testing.T) {
	want, err := payload.ParseTimestamp("2026-03-01T22:30:45.123456")
	require.NoError(t, err)
	forEachSession(t, func(t *testing.T, s session) {
		for _, column := range []string{"timestamptz", "timestamp", "text"} {
			var got payload.Timestamp
			require.NoError(t, s.queryRow("select $1::"+column, want).Scan(&got), column)
			assert.Equal(t, want, got, column)
		}
	})
}
