package wire_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/sagres-go/sagres/internal/scalar"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/internal/wire"
	"github.com/sagres-go/sagres/payload"
)

func TestMain(m *testing.M) { testkit.RunSeeded(m) }

// entity is the members of all its layouts.
type entity []wire.Member

func membersOf[T payload.Element[T]]() (members entity) {
	var e T
	for _, v := range wire.Views(e.Descriptor()) {
		members = append(members, v.Layout().Members...)
	}
	return members
}

func TestThePreCheckAndTheValidatorGiveOneVerdict(t *testing.T) {
	rules := map[string]wire.Rule{}
	for _, m := range slices.Concat(entities...) {
		rules[m.Rule.Tag] = m.Rule
	}
	for tag, rule := range rules {
		t.Run(tag, func(t *testing.T) {
			verdicts := map[bool]bool{}
			rapid.Check(t, func(t *rapid.T) {
				for _, s := range rapid.SliceOfN(near(rule), 10, 10).Draw(t, "values") {
					verdict := rule.Validates(s)
					require.Equal(t, verdict, rule.PlainlyValid(s), "%q", s)
					verdicts[verdict] = true
				}
			})
			require.Len(t, verdicts, 2, "values fall on both sides")
		})
	}
}

// near draws the text of a field from around the edges of its rule.
func near(r wire.Rule) *rapid.Generator[string] {
	if r.Kind == wire.Amount { // its text is always canonical
		return rapid.Custom(func(t *rapid.T) string {
			a := scalar.FromDecimal(decimal.New(rapid.Int64().Draw(t, "coefficient"), rapid.Int32Range(-40, 40).Draw(t, "exponent")))
			return *scalar.Text(&a)
		})
	}
	return rapid.Custom(func(t *rapid.T) string {
		var s string
		switch r.Kind {
		case wire.Enum:
			s = rapid.SampledFrom(r.Values).Draw(t, "value")
		case wire.Date:
			s = fmt.Sprintf("%04d-%02d-%02d", rapid.SampledFrom([]int{0, 1900, 2000, 2024, 2026, 9999, 10000}).Draw(t, "year"),
				rapid.IntRange(0, 13).Draw(t, "month"), rapid.SampledFrom([]int{0, 1, 28, 29, 30, 31, 32}).Draw(t, "day"))
		default:
			n := rapid.SampledFrom([]int{0, max(0, r.Min-1), r.Min, r.Max, r.Max + 1}).Draw(t, "length")
			alphabet := rapid.SampledFrom([]string{"09", "09AZ", "aç", "€😀"}).Draw(t, "alphabet")
			s = rapid.StringOfN(rapid.RuneFrom([]rune(alphabet)), n, n, -1).Draw(t, "text")
		}
		from := rapid.IntRange(0, len(s)).Draw(t, "from")
		to := min(len(s), from+rapid.IntRange(0, 1).Draw(t, "removed"))
		intruders := []string{"", "", "", "", "/", ":", "@", "[", "a", " ", "\n", "-", "+", ".", "٣", "Ç", "\x00", "\xff"}
		return s[:from] + rapid.SampledFrom(intruders).Draw(t, "added") + s[to:]
	})
}
