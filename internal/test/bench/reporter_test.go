package bench

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
)

// acceptsAll is a court that takes no time.
type acceptsAll struct{}

func (acceptsAll) Submit(context.Context, daily.Envio) (string, error) {
	return "201095.10.00001-2025", nil
}

func (acceptsAll) Verdict(context.Context, daily.Envio) (daily.Verdict, error) {
	return daily.Verdict{Status: daily.Accepted}, nil
}

// watched tells f of each record that is appended, and of its file in a Dir at root.
type watched struct {
	daily.Store
	root string
	f    func(file string, record []byte) error
}

func (w watched) Append(ctx context.Context, journal string, n int, record []byte) error {
	if err := w.Store.Append(ctx, journal, n, record); err != nil {
		return err
	}
	return w.f(filepath.Join(w.root, journal, fmt.Sprintf("%08d.journal", n+1)), record)
}

// yearOf returns n rows, spread over the days of a year.
func yearOf(b *testing.B, year, n int) daily.Source {
	rows := rowsOf(empenhos(b, n))
	for i := range rows {
		rows[i].Element.DataEstornoEmpenho = payload.DateOf(time.Date(year, time.January, 1+i*days/n, 0, 0, 0, 0, time.UTC))
	}
	return daily.Rows(rows)
}

func december(year, day int) payload.Date { return payload.NewDate(year, time.December, day) }

func started(b *testing.B, store daily.Store, firstYear int) daily.Reporter {
	r := daily.Reporter{Store: store, UnidadeGestora: "201095", Court: acceptsAll{}}
	require.NoError(b, r.Start(b.Context(), december(firstYear-1, 31), daily.Rows[estorno.Empenho](nil)))
	return r
}

func runDays(ctx context.Context, r daily.Reporter, day payload.Date, rows daily.Source, envios int) error {
	report, err := r.Run(ctx, day, rows)
	if err == nil && len(report.Envios) != envios {
		err = fmt.Errorf("%d envios", len(report.Envios))
	}
	return err
}

// BenchmarkRun sends the last day of a year, with the journals on disk. In a tenth
// year, each day of the nine before had an envio with one record.
func BenchmarkRun(b *testing.B) {
	const year = 2025
	for _, n := range []int{10_000, 100_000} {
		rows := yearOf(b, year, n)
		for _, age := range []int{1, 10} {
			// Writing the history's files directly saves a sync for each.
			root := b.TempDir()
			r := started(b, watched{daily.Memory(), root, func(file string, record []byte) error {
				return errors.Join(os.MkdirAll(filepath.Dir(file), 0o700), os.WriteFile(file, record, 0o600))
			}}, year+1-age)
			for old := year + 1 - age; old < year; old++ {
				_, err := r.Run(b.Context(), december(old, 31), yearOf(b, old, days))
				require.NoError(b, err)
			}
			require.NoError(b, runDays(b.Context(), r, december(year, 30), rows, days-1))

			var written []string
			r.Store = watched{daily.Dir(root), root, func(file string, _ []byte) error { written = append(written, file); return nil }}
			perElement(b, fmt.Sprint("year ", age, "/", n), n, func() error {
				err := runDays(b.Context(), r, december(year, 31), rows, 1)
				for ; len(written) > 0; written = written[1:] {
					err = errors.Join(err, os.Remove(written[0]))
				}
				return err
			})
		}
		perElement(b, fmt.Sprint("365 days in memory/", n), n, func() error {
			return runDays(b.Context(), started(b, daily.Memory(), year), december(year, 31), rows, days)
		})
	}
}
