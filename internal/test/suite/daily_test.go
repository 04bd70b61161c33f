package suite

import (
	"context"
	"reflect"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
	"github.com/sagres-go/sagres/payload/daily/dailytest"
)

func TestTheJobLeavesTheCourtWithTheERPsRows(t *testing.T) { forAll(t, subject.testJob) }

func (f *form[T, K]) testJob(t *testing.T) {
	layout := payload.WithLayout(f.layout)
	rapid.Check(t, func(t *rapid.T) {
		job := daily.Job[T]{
			Store: daily.Memory(), UnidadeGestora: "201095", Exercicio: 2026, Layout: f.layout, MaxDeletes: 100,
			Options: []payload.Option{payload.Allow(payload.CodeOutsideExercicio)}, // dates are drawn from several years
		}
		erp := map[K]T{}
		var archive []payload.Payload[T]
		for range 3 {
			f.work(t, erp)
			var rows []daily.Row[T]
			for _, e := range f.sorted(erp) {
				fieldOf(&e, "Action").SetZero()
				rows = append(rows, daily.Row[T]{Element: e})
			}
			plan := testkit.Must(job.Plan(t.Context(), rows))
			require.NoError(t, plan.Send(t.Context(), func(_ context.Context, out daily.Outgoing) error {
				archive = append(archive, testkit.Must(payload.Unmarshal[T](out.Body, layout)))
				return f.judge(out.Body)
			}))
			require.Equal(t, plan.State, testkit.Must(job.State(t.Context())))
			require.Empty(t, testkit.Must(payload.Diff(testkit.Must(payload.Replay(archive, layout)), f.sorted(erp), layout)))
			require.Empty(t, testkit.Must(job.Plan(t.Context(), rows)).Changes)
		}

		job.Store = daily.Memory()
		require.NoError(t, job.Import(t.Context(), archive))
		require.Equal(t, testkit.Must(payload.Replay(archive, layout)), testkit.Must(job.State(t.Context())))
	})
}

func TestTheReporterLeavesTheCourtWithTheERPsRows(t *testing.T) { forAll(t, subject.testReporter) }

func (f *form[T, K]) testReporter(t *testing.T) {
	march := func(day int) payload.Date { return payload.NewDate(2026, time.March, day) }
	rapid.Check(t, func(t *rapid.T) {
		court := new(dailytest.Court)
		r := daily.Reporter{Store: daily.Memory(), UnidadeGestora: "201095", Layout: f.layout, Court: court, MaxDeletes: 100, MaxUpdates: 100}
		require.NoError(t, r.Start(t.Context(), march(1), daily.Rows[T](nil)))
		erp := map[K]T{}
		for day := 2; day <= 3; day++ {
			f.work(t, erp)
			var (
				rows []daily.Row[T]
				want []T
			)
			for i, e := range f.sorted(erp) {
				value, itsDay := reflect.ValueOf(&e).Elem(), march(day-i%2)
				value.FieldByName("Action").SetZero()
				for _, field := range value.Fields() {
					if field.Type() == reflect.TypeFor[payload.Date]() {
						field.Set(reflect.ValueOf(itsDay))
					}
				}
				rows, want = append(rows, daily.Row[T]{Day: itsDay, Element: e}), append(want, e)
			}
			testkit.Must(r.Run(t.Context(), march(day), daily.Rows(rows)))
			require.Empty(t, testkit.Must(payload.Diff(dailytest.Elements[T](court.Records()), want, payload.WithLayout(f.layout))))
			require.Empty(t, testkit.Must(r.Plan(t.Context(), march(day), daily.Rows(rows))).Envios)
		}
		for _, e := range court.Envios() {
			for _, out := range e.Payloads {
				require.NoError(t, f.judge(out.Body))
			}
		}
	})
}
