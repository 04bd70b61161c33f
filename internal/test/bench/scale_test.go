package bench

import (
	"fmt"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/payload"
)

// BenchmarkScale reports time and memory per element at two sizes.
func BenchmarkScale(b *testing.B) {
	for _, n := range []int{elements, 10 * elements} {
		// Of the state sent, a tenth is deleted and a tenth updated; as many are created.
		all := empenhos(b, n+n/10)
		sent, current := all[:n], slices.Clone(all[n/10:])
		for i := range n / 10 {
			current[i].Motivo = "Motivo corrigido"
		}
		p := payload.New(stamp, sent...)
		body, err := payload.Marshal(p)
		require.NoError(b, err)
		var clock payload.Clock
		history, err := payload.Split(&clock, sent)
		require.NoError(b, err)

		run := func(name string, f func() error) { perElement(b, fmt.Sprint(name, "/", n), n, f) }
		run("Marshal", func() error { _, err := payload.Marshal(p); return err })
		run("Unmarshal", func() error { _, err := payload.Unmarshal[estorno.Empenho](body); return err })
		run("Diff", func() error { _, err := payload.Diff(sent, current); return err })
		run("Split", func() error { _, err := payload.Split(&clock, sent); return err })
		run("Replay", func() error { _, err := payload.Replay(history); return err })
	}
}

// perElement runs a benchmark of f, which handles n elements.
func perElement(b *testing.B, name string, n int, f func() error) {
	b.Run(name, func(b *testing.B) {
		b.ReportAllocs()
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		for b.Loop() {
			if err := f(); err != nil {
				b.Fatal(err)
			}
		}
		runtime.ReadMemStats(&after)
		b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*n), "ns/element")
		b.ReportMetric(float64(after.TotalAlloc-before.TotalAlloc)/float64(b.N*n), "B/element")
	})
}
