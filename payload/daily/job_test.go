package daily_test

import (
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/contabancaria"
	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
)

func TestABadJobIsRefusedBeforeAnythingIsRead(t *testing.T) {
	type job = daily.Job[estorno.Empenho]
	var untouchable struct{ daily.Store } // it panics if it is used
	for _, c := range []struct {
		job  job
		says string
	}{
		{job{UnidadeGestora: "1", Exercicio: 2026}, "Job.Store"},
		{job{Store: untouchable, Exercicio: 2026}, "Job.UnidadeGestora"},
		{job{Store: untouchable, UnidadeGestora: "000", Exercicio: 2026}, "Job.UnidadeGestora"},
		{job{Store: untouchable, UnidadeGestora: "1234567", Exercicio: 2026}, "Job.UnidadeGestora"},
		{job{Store: untouchable, UnidadeGestora: "../1", Exercicio: 2026}, "Job.UnidadeGestora"},
		{job{Store: untouchable, UnidadeGestora: "1"}, "Job.Exercicio"},
		{job{Store: untouchable, UnidadeGestora: "1", Exercicio: 26}, "Job.Exercicio"},
		{job{Store: untouchable, UnidadeGestora: "1", Exercicio: 2026, Layout: "v2"}, `no layout "v2"`},
		{job{Store: untouchable, UnidadeGestora: "1", Exercicio: 2026, Layout: "v1", Options: []payload.Option{payload.WithLayout("2026-07")}}, "Job.Layout"},
	} {
		_, errPlan := c.job.Plan(t.Context(), nil)
		_, errState := c.job.State(t.Context())
		_, errPending := c.job.Pending(t.Context())
		for _, err := range []error{errPlan, errState, errPending, c.job.Settle(t.Context(), payload.Timestamp{}, true), c.job.Import(t.Context(), nil)} {
			require.ErrorContains(t, err, c.says)
		}
	}
	require.ErrorContains(t, (*daily.Plan[estorno.Empenho])(nil).Send(t.Context(), answer(nil)), "Job.Plan")
	require.ErrorContains(t, new(daily.Plan[estorno.Empenho]).Send(t.Context(), answer(nil)), "Job.Plan")
	require.ErrorContains(t, newOffice(t, "").plan(several(1)).Send(t.Context(), nil), "nil")
	_, err := daily.PostgreSQL(nil).Load(t.Context(), "j")
	require.ErrorContains(t, err, "*sql.DB is nil")
}

func TestEachScopeHasItsOwnJournal(t *testing.T) {
	o := newOffice(t, "")
	o.UnidadeGestora, o.Exercicio = " 1095", 2026
	rows := rowsOf(reversal(1, 1, 10).Data(payload.NewDate(2026, 3, 1)))
	o.run(rows)
	assert.Equal(t, daily.Outgoing{
		Entity: "estorno-empenho", UnidadeGestora: "001095", Exercicio: 2026, Layout: payload.LayoutV1,
		Timestamp: o.taken[0].Timestamp, Body: o.taken[0].Body, Keys: []string{firstKey}, Refs: []string{"a"},
	}, o.taken[0])

	o.UnidadeGestora = "001095"
	assert.Len(t, o.state(), 1)
	o.Exercicio = 2027
	assert.Empty(t, o.state())
	o.UnidadeGestora, o.Exercicio = "1096", 2026
	assert.Empty(t, o.state())

	accounts := daily.Job[contabancaria.ContaCredor]{Store: o.store, UnidadeGestora: "1095", Exercicio: 2026}
	credor := rowsOf(contabancaria.NewContaCredor().CPFCNPJ("123.456.789-09").Banco("104").Agencia("0036").Numero("4.021-7"))
	require.NoError(t, testkit.Must(accounts.Plan(t.Context(), credor)).Send(t.Context(), answer(nil)))
	for _, accounts.Exercicio = range []int{0, 2027} {
		assert.Empty(t, testkit.Must(accounts.Plan(t.Context(), credor)).Changes, "an account outlives the year")
	}
	assert.Equal(t, []string{"conta-bancaria-credor-001095", "estorno-empenho-001095-2026"}, slices.Sorted(maps.Keys(o.store.journals)))
}

func TestALayoutAmongTheOptionsCounts(t *testing.T) {
	o := newOffice(t, "")
	o.Options = []payload.Option{nil, payload.WithLayout(payload.Layout202607)}
	o.run(several(1))
	assert.Equal(t, payload.Layout202607, o.taken[0].Layout)
}

func TestWhatWasSentOutlivesTheOptionsThatLetItOut(t *testing.T) {
	o := newOffice(t, "")
	rows := several(2)
	rows[0].Element.ValorEstornoEmpenho = testkit.Must(payload.ParseAmount("1000.005"))
	o.Options = []payload.Option{payload.Allow(payload.CodeCentavoFraction)}
	assert.Equal(t, []string{"a warning centavo-fraction /valorEstornoEmpenho"}, findings(o.run(rows)))

	o.Options = []payload.Option{payload.Strict(), payload.MaxBytes(100)}
	assert.Equal(t, []string{"DELETE 1"}, changes(o.run(rows[1:])))
}
