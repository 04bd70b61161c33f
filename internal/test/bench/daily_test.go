package bench

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
)

const days = 365

// rowsOf gives each element a primary key as its Ref.
func rowsOf(elements []estorno.Empenho) []daily.Row[estorno.Empenho] {
	rows := make([]daily.Row[estorno.Empenho], len(elements))
	for i, e := range elements {
		rows[i] = daily.Row[estorno.Empenho]{Ref: strconv.Itoa(1_000_000 + i), Element: e}
	}
	return rows
}

// BenchmarkPlan plans one more day on a year's journal, read from disk. Beside it
// are the functions that do the core of that work, on payloads already in memory.
func BenchmarkPlan(b *testing.B) {
	for _, n := range []int{10_000, 100_000} {
		current := empenhos(b, n+n/days)
		rows := rowsOf(current)
		job := daily.Job[estorno.Empenho]{Store: daily.Dir(b.TempDir()), UnidadeGestora: "201095", Exercicio: 2026}
		var (
			clock   payload.Clock
			history []payload.Payload[estorno.Empenho]
			bodies  [][]byte
		)
		for day := range days {
			p := payload.Payload[estorno.Empenho]{Timestamp: clock.Next(), Elementos: current[day*n/days : (day+1)*n/days]}
			body, err := payload.Marshal(p)
			require.NoError(b, err)
			history, bodies = append(history, p), append(bodies, body)
		}
		require.NoError(b, job.Import(b.Context(), history))
		refs, err := job.Plan(b.Context(), rows[:n])
		require.NoError(b, err)
		require.NoError(b, refs.Send(b.Context(), func(context.Context, daily.Outgoing) error { return daily.ErrRefused }))

		perElement(b, fmt.Sprint("Plan/", n), n, func() error {
			plan, err := job.Plan(b.Context(), rows)
			if err == nil && len(plan.Changes) != n/days {
				err = fmt.Errorf("%d changes", len(plan.Changes))
			}
			return err
		})
		perElement(b, fmt.Sprint("Unmarshal+Replay+Diff/", n), n, func() (err error) {
			read := slices.Clone(history)
			for i, body := range bodies {
				if read[i], err = payload.Unmarshal[estorno.Empenho](body); err != nil {
					return err
				}
			}
			sent, err := payload.Replay(read)
			if err == nil {
				_, err = payload.Diff(sent, current)
			}
			return err
		})
	}
}
