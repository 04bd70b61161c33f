package bench

import (
	"context"
	"runtime"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
)

func liveHeap() uint64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return stats.HeapAlloc
}

// gauge is a court that accepts all, and keeps the largest live heap that it has measured.
type gauge struct {
	acceptsAll
	most uint64
}

func (g *gauge) measure() { g.most = max(g.most, liveHeap()) }

func (g *gauge) Submit(ctx context.Context, e daily.Envio) (string, error) {
	g.measure()
	return g.acceptsAll.Submit(ctx, e)
}

// BenchmarkLiveHeap reports what one more day keeps in memory for each row, besides the
// ERP's own rows. It measures in Submit, and at the end of a Check that fills a Chain.
func BenchmarkLiveHeap(b *testing.B) {
	const year, n = 2025, 100_000
	measure := func(name string, r daily.Reporter, fill func(daily.State, *estorno.Chain), sources ...daily.Source) {
		for _, suffix := range []string{"", " with Check"} {
			b.Run(name+suffix, func(b *testing.B) {
				g, before := new(gauge), liveHeap()
				for b.Loop() {
					r := r
					r.Store, r.Court = over(r.Store), g
					if suffix != "" {
						r.Check = func(s daily.State) error {
							chain := estorno.Chain{Empenhos: map[estorno.EmpenhoDocument]payload.Amount{}}
							fill(s, &chain)
							g.measure()
							return chain.Check()
						}
					}
					require.NoError(b, runDays(b.Context(), r, december(year, 31), 1, sources...))
				}
				b.ReportMetric(float64(g.most-before)/n, "live-B/row")
			})
		}
	}

	reversals, r := yearOf(b, year, n), started(b, daily.Dir(b.TempDir()), year)
	require.NoError(b, runDays(b.Context(), r, december(year, 30), days-1, reversals))
	measure("Estorno Empenho", r, func(s daily.State, chain *estorno.Chain) {
		chain.EstornosEmpenho = daily.Standing[estorno.Empenho](s)
		for _, e := range chain.EstornosEmpenho {
			chain.Empenhos[e.Document()] = payload.Centavos(1e15)
		}
	}, reversals)

	y := newCustomYear(year, n)
	measure("custom", y.untilLastDay(b, year), func(s daily.State, chain *estorno.Chain) {
		for _, e := range empenhoEntity.Standing(s) {
			chain.Empenhos[estorno.EmpenhoDocument{
				CodigoUnidadeOrcamentaria: estorno.CodigoUnidadeOrcamentaria(e.UnidadeOrcamentaria), NumeroEmpenho: estorno.NumeroEmpenho(e.Numero),
			}] = e.Valor
		}
	}, y.sources()...)
}
