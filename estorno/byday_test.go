package estorno_test

import (
	"testing"
	"time"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
)

func TestByDay(t *testing.T) {
	march2 := payload.NewDate(2026, time.March, 2)
	all := []estorno.Empenho{
		{NumeroEmpenho: "4", DataEstornoEmpenho: march2},
		{NumeroEmpenho: "3", DataEstornoEmpenho: march1},
		{NumeroEmpenho: "2"},
		{NumeroEmpenho: "1", DataEstornoEmpenho: march2},
	}
	var (
		days   []payload.Date
		groups [][]estorno.Empenho
	)
	for day, group := range estorno.ByDay(all) {
		days, groups = append(days, day), append(groups, group)
	}
	assert.Equal(t, []payload.Date{{}, march1, march2}, days)
	assert.Equal(t, [][]estorno.Empenho{{all[2]}, {all[1]}, {all[0], all[3]}}, groups)

	calls := 0
	estorno.ByDay(all)(func(payload.Date, []estorno.Empenho) bool { calls++; return false })
	assert.Equal(t, 1, calls, "it stops when asked")
}

func TestByDayMayReverseALogOfEditsButNotADiff(t *testing.T) {
	sent := testkit.Must(empenho.Create())
	older := testkit.Must(empenho.Data(payload.NewDate(2026, time.March, 2)).Valor(decimal.New(8, 0)).Update())
	newer := testkit.Must(empenho.Valor(decimal.New(7, 0)).Update())
	inOrderOfDay := func(changes []estorno.Empenho) (all []estorno.Empenho) {
		for _, group := range estorno.ByDay(changes) {
			all = append(all, group...)
		}
		return all
	}
	assert.Equal(t, []estorno.Empenho{newer, older}, inOrderOfDay([]estorno.Empenho{older, newer}))
	assert.Equal(t, []estorno.Empenho{newer}, inOrderOfDay(testkit.Must(payload.Diff([]estorno.Empenho{sent}, []estorno.Empenho{newer}))))
}
