package wire_test

import (
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/wire"
)

func TestIndexAgreesWithAMap(t *testing.T) {
	view := wire.Views(estorno.Empenho{}.Descriptor())[0]
	part := rapid.StringMatching(`[01]{0,3}`) // short, so that keys repeat and their parts run together
	element := rapid.Custom(func(t *rapid.T) estorno.Empenho {
		return estorno.Empenho{
			NumeroEmpenho:        estorno.NumeroEmpenho(part.Draw(t, "empenho")),
			NumeroEstornoEmpenho: estorno.NumeroEstornoEmpenho(part.Draw(t, "estorno")),
			Motivo:               part.Draw(t, "motivo"),
		}
	})
	rapid.Check(t, func(t *rapid.T) {
		elements := rapid.SliceOfN(element, 50, 200).Draw(t, "elements")
		index := view.Key.NewIndex(wire.ListOf(elements), rapid.IntRange(0, 200).Draw(t, "room"))
		first := map[estorno.EmpenhoKey]int{}
		for i, e := range elements {
			want, seen := first[e.Key()]
			if seen {
				require.Equal(t, want, index.Find(&e))
			} else {
				require.Equal(t, -1, index.Find(&e))
				want, first[e.Key()] = i, i
			}
			require.Equal(t, want, index.Add(i))
		}
	})
}

// Among this many keys, about 19 pairs share a 32-bit hash.
func TestIndexTellsApartKeysOfOneHash(t *testing.T) {
	elements := make([]estorno.Empenho, 400_000)
	index := wire.Views(estorno.Empenho{}.Descriptor())[0].Key.NewIndex(wire.ListOf(elements), len(elements))
	for i := range elements {
		elements[i].NumeroEmpenho = estorno.NumeroEmpenho(strconv.Itoa(i))
		if j := index.Add(i); j != i {
			t.Fatalf("key %d was taken for %d", i, j)
		}
	}
}
