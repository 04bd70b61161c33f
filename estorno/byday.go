package estorno

import (
	"iter"
	"maps"
	"slices"

	"github.com/sagres-go/sagres/payload"
)

// ByDay groups reversals by date, earliest first, and keeps their order within
// each day. Those with no date come first, under the zero Date.
//
// Give it a state, or the result of [payload.Diff]. Never give it a log of edits: if two edits of
// one record have different dates, it may reverse their order, and the older values then win.
//
// [payload.Layout202607] has no date on an [Empenho]. This library assumes that the
// day of the envio (its competência) replaces it, so each group belongs in an envio
// of its own day.
//
// Sending changes day by day can exceed a balance for a while, because an early
// day's CREATE then comes before a later day's DELETE. Package daily sends them in
// an order that avoids this.
func ByDay(reversals []Empenho) iter.Seq2[payload.Date, []Empenho] {
	return func(yield func(payload.Date, []Empenho) bool) {
		groups := map[payload.Date][]Empenho{}
		for _, e := range reversals {
			groups[e.DataEstornoEmpenho] = append(groups[e.DataEstornoEmpenho], e)
		}
		for _, day := range slices.SortedFunc(maps.Keys(groups), payload.Date.Compare) {
			if !yield(day, groups[day]) {
				return
			}
		}
	}
}
