package suite

import (
	"maps"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
)

func TestReplayingEveryDayGivesTheLastState(t *testing.T) { forAll(t, subject.testDailyRun) }

func (f *form[T, K]) testDailyRun(t *testing.T) {
	maxBytes := 1000 // so that the largest element fits
	for _, field := range f.fields {
		_, most := field.bounds()
		maxBytes += len(`\u0000`) * most
	}
	opts := []payload.Option{payload.WithLayout(f.layout), payload.Allow(payload.CodeMixedDates), payload.MaxBytes(maxBytes)}
	rapid.Check(t, func(t *rapid.T) {
		var (
			clock   = payload.Clock{Now: func() time.Time { return drawTime(t) }} // it jumps about
			erp     = map[K]T{}
			sent    []T
			pending []T
			archive []payload.Payload[T]
		)
		days := rapid.IntRange(1, 8).Draw(t, "days")
		for day := range days {
			f.work(t, erp)
			current := rapid.Permutation(f.sorted(erp)).Draw(t, "current")
			inputs := slices.Concat(sent, current)
			pending = append(pending, testkit.Must(payload.Diff(sent, current, opts...))...)
			require.Equal(t, inputs, slices.Concat(sent, current), "Diff changed its inputs")
			sent = current

			// Changes that wait a day can put two actions on a key in one Split.
			if day < days-1 && rapid.Bool().Draw(t, "offline") {
				continue
			}
			var packed []T
			for _, p := range testkit.Must(payload.Split(&clock, pending, opts...)) {
				body := testkit.Must(payload.Marshal(p, opts...))
				require.LessOrEqual(t, len(body), maxBytes)
				require.NoError(t, f.judge(body))
				packed = append(packed, p.Elementos...)
				archive = append(archive, testkit.Must(payload.Unmarshal[T](body, opts...)))
			}
			require.Equal(t, pending, packed)
			pending = nil
		}

		var want []T
		for _, e := range f.sorted(erp) {
			fieldOf(&e, "Action").SetString(string(payload.ActionCreate))
			want = append(want, f.carried(e))
		}
		state := testkit.Must(payload.Replay(rapid.Permutation(archive).Draw(t, "archive"), opts...))
		require.Equal(t, want, state)
		require.Empty(t, testkit.Must(payload.Diff(state, sent, opts...)))
	})
}

// work deletes, edits and adds some of the ERP's rows.
func (f *form[T, K]) work(t *rapid.T, erp map[K]T) {
	for _, e := range f.sorted(erp) {
		switch rapid.IntRange(0, 3).Draw(t, "fate") {
		case 0:
			delete(erp, f.carried(e).Key())
		case 1:
			delete(erp, f.carried(e).Key())
			rapid.SampledFrom(slices.Concat(f.fields, f.lacks)).Draw(t, "field").set(t, &e, true)
			erp[f.carried(e).Key()] = e
		}
	}
	for _, e := range rapid.SliceOfN(rapid.Custom(f.drawValid), 0, 12).Draw(t, "new") {
		erp[f.carried(e).Key()] = e
	}
}

func (f *form[T, K]) sorted(erp map[K]T) []T {
	var elements []T
	for _, k := range slices.SortedFunc(maps.Keys(erp), func(a, b K) int { return a.Compare(b) }) {
		elements = append(elements, erp[k])
	}
	return elements
}
