package suite

import (
	"context"
	"reflect"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
)

func TestTheJobLeavesTheCourtWithTheERPsRows(t *testing.T) { forAll(t, subject.testJob) }

// oneJournal is a store in memory.
type oneJournal [][]byte

func (j *oneJournal) Load(context.Context, string) ([][]byte, error) { return *j, nil }

func (j *oneJournal) Append(_ context.Context, _ string, _ int, record []byte) error {
	*j = append(*j, record)
	return nil
}

func (f *form[T, K]) testJob(t *testing.T) {
	layout := payload.WithLayout(f.layout)
	rapid.Check(t, func(t *rapid.T) {
		job := daily.Job[T]{
			Store: new(oneJournal), UnidadeGestora: "201095", Exercicio: 2026, Layout: f.layout, MaxDeletes: 100,
			Options: []payload.Option{payload.Allow(payload.CodeOutsideExercicio)}, // dates are drawn from several years
		}
		erp := map[K]T{}
		var archive []payload.Payload[T]
		for range 3 {
			f.work(t, erp)
			var rows []daily.Row[T]
			for _, e := range f.sorted(erp) {
				reflect.ValueOf(&e).Elem().FieldByName("Action").SetZero()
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

		job.Store = new(oneJournal)
		require.NoError(t, job.Import(t.Context(), archive))
		require.Equal(t, testkit.Must(payload.Replay(archive, layout)), testkit.Must(job.State(t.Context())))
	})
}
