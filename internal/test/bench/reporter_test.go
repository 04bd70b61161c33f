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

func yearOf(b *testing.B, year, n int) daily.Source { return daily.Rows(rowsOfYear(b, year, n)) }

// rowsOfYear returns n rows, spread over the days of a year.
func rowsOfYear(b *testing.B, year, n int) []daily.Row[estorno.Empenho] {
	rows := rowsOf(empenhos(b, n))
	for i := range rows {
		rows[i].Element.DataEstornoEmpenho = payload.DateOf(time.Date(year, time.January, 1+i*days/n, 0, 0, 0, 0, time.UTC))
	}
	return rows
}

func december(year, day int) payload.Date { return payload.NewDate(year, time.December, day) }

func started(b *testing.B, store daily.Store, firstYear int) daily.Reporter {
	r := daily.Reporter{Store: store, UnidadeGestora: "201095", Court: acceptsAll{}}
	require.NoError(b, r.Start(b.Context(), december(firstYear-1, 31), daily.Rows[estorno.Empenho](nil)))
	return r
}

func runDays(ctx context.Context, r daily.Reporter, day payload.Date, envios int, sources ...daily.Source) error {
	report, err := r.Run(ctx, day, sources...)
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
			require.NoError(b, runDays(b.Context(), r, december(year, 30), days-1, rows))

			var written []string
			r.Store = watched{daily.Dir(root), root, func(file string, _ []byte) error { written = append(written, file); return nil }}
			perElement(b, fmt.Sprint("year ", age, "/", n), n, func() error {
				err := runDays(b.Context(), r, december(year, 31), 1, rows)
				for ; len(written) > 0; written = written[1:] {
					err = errors.Join(err, os.Remove(written[0]))
				}
				return err
			})
		}
		perElement(b, fmt.Sprint("365 days in memory/", n), n, func() error {
			return runDays(b.Context(), started(b, daily.Memory(), year), december(year, 31), days, rows)
		})
	}
}

// refusesOldDays is a court that takes no time, and reopens no day before 31 December.
type refusesOldDays struct{ acceptsAll }

func (refusesOldDays) Verdict(_ context.Context, e daily.Envio) (daily.Verdict, error) {
	if e.Day != december(e.Day.Time().Year(), 31) {
		return daily.Verdict{Status: daily.Refused}, nil
	}
	return daily.Verdict{Status: daily.Accepted}, nil
}

// undecided is a court that never gives a verdict.
type undecided struct{ acceptsAll }

func (undecided) Verdict(context.Context, daily.Envio) (daily.Verdict, error) {
	return daily.Verdict{}, nil
}

// overlay is a store whose appends go to memory, and leave the store below as it was.
type overlay struct {
	daily.Store
	added map[string][][]byte
}

func over(store daily.Store) overlay { return overlay{store, map[string][][]byte{}} }

func (o overlay) Load(ctx context.Context, journal string) ([][]byte, error) {
	records, err := o.Store.Load(ctx, journal)
	return append(records, o.added[journal]...), err
}

func (o overlay) Append(_ context.Context, journal string, _ int, record []byte) error {
	o.added[journal] = append(o.added[journal], record)
	return nil
}

// BenchmarkBadDay runs 31 December with the journals in memory: with a correction on each
// of 40 days that the court refuses, for the first time and again, and while an envio is pending.
func BenchmarkBadDay(b *testing.B) {
	const year, n, refused = 2025, 100_000, 40
	ctx, last, rows := b.Context(), december(year, 31), rowsOfYear(b, year, n)
	r := started(b, daily.Memory(), year)
	require.NoError(b, runDays(ctx, r, december(year, 30), days-1, daily.Rows(rows)))
	fails := func(r daily.Reporter, want error, envios int) error {
		report, err := r.Run(ctx, last, daily.Rows(rows))
		if !errors.Is(err, want) || len(report.Envios) != envios {
			return fmt.Errorf("%d envios: %w", len(report.Envios), err)
		}
		return nil
	}
	measure := func(name string, r daily.Reporter, want error, envios int) {
		perElement(b, fmt.Sprint(name, "/", n), n, func() error {
			r := r
			r.Store = over(r.Store)
			return fails(r, want, envios)
		})
	}

	pending := r
	pending.Store, pending.Court = over(r.Store), undecided{}
	require.NoError(b, fails(pending, daily.ErrPending, 1))
	measure("poll", pending, daily.ErrPending, 0)

	for day := range refused {
		rows[day*n/(refused+1)].Element.Motivo = "Corrigido"
	}
	r.Court = refusesOldDays{}
	measure("40 refused days", r, daily.ErrRefused, refused+1)
	require.NoError(b, fails(r, daily.ErrRefused, refused+1))
	measure("40 refused days again", r, daily.ErrRefused, refused)
}

// BenchmarkSlowCatchUp sends a year to a court whose verdicts come only in the next run.
func BenchmarkSlowCatchUp(b *testing.B) {
	const year, n = 2025, 10_000
	rows := yearOf(b, year, n)
	perElement(b, fmt.Sprint(n), n, func() error {
		r := started(b, daily.Memory(), year)
		r.Court = new(slowCourt)
		for {
			if _, err := r.Run(b.Context(), december(year, 31), rows); !errors.Is(err, daily.ErrPending) {
				return err
			}
		}
	})
}

type slowCourt struct {
	acceptsAll
	asked int // the number of an envio
}

func (c *slowCourt) Verdict(_ context.Context, e daily.Envio) (v daily.Verdict, _ error) {
	if c.asked == e.Number {
		v.Status = daily.Accepted
	}
	c.asked = e.Number
	return v, nil
}
