package payload_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
)

func counts(batch []payload.Payload[estorno.Empenho]) (n []int) {
	for _, p := range batch {
		n = append(n, len(p.Elementos))
	}
	return n
}

func TestSplitFillsEachPayloadToTheByte(t *testing.T) {
	changes := empenhos(7, motivo("\"escaped\"\n\x01ç"))
	three := len(testkit.Must(payload.Marshal(payload.New(noon, changes[:3]...))))
	assert.Equal(t, []int{3, 3, 1}, counts(testkit.Must(payload.Split(stoppedClock(), changes, payload.MaxBytes(three)))))
	assert.Equal(t, []int{2, 2, 2, 1}, counts(testkit.Must(payload.Split(stoppedClock(), changes, payload.MaxBytes(three-1)))))
}

func TestSplitDefaultsToTwoMillionBytes(t *testing.T) {
	changes := empenhos(12_000)
	batch := testkit.Must(payload.Split(stoppedClock(), changes))
	require.Len(t, batch, 2)
	size := len(testkit.Must(payload.Marshal(batch[0], payload.Strict())))
	assert.LessOrEqual(t, size, 2_000_000)
	assert.Greater(t, size, 1_999_700)
	assert.Negative(t, batch[0].Timestamp.Compare(batch[1].Timestamp))
	assert.True(t, slices.Equal(changes, slices.Concat(batch[0].Elementos, batch[1].Elementos)))
}

func TestASecondActionOnAKeyStartsAPayload(t *testing.T) {
	changes := []estorno.Empenho{empenho(1), empenho(2), empenho(1, update), empenho(2, update), empenho(3), empenho(1, remove)}
	assert.Equal(t, []int{2, 3, 1}, counts(testkit.Must(payload.Split(stoppedClock(), changes))))
}

func TestALogOfEditsNeedsFewerPayloadsAfterDiff(t *testing.T) {
	var edits []estorno.Empenho
	for n := range 100 {
		edits = append(edits, empenho(n+1), empenho(n+1, valor("5"), update))
	}
	assert.Len(t, testkit.Must(payload.Split(stoppedClock(), edits)), 101)
	assert.Len(t, testkit.Must(payload.Split(stoppedClock(), testkit.Must(payload.Diff(nil, empenhos(100, valor("5")))))), 1)
}

func TestSplitSharesNoMemoryWithItsInput(t *testing.T) {
	changes := empenhos(2)
	batch := testkit.Must(payload.Split(stoppedClock(), changes))
	clear(changes)
	assert.Equal(t, empenhos(2), batch[0].Elementos)
}

func TestSplitGivesAllOrNothing(t *testing.T) {
	clock := stoppedClock()
	assert.Empty(t, testkit.Must(payload.Split[estorno.Empenho](clock, nil)))

	changes := []estorno.Empenho{empenho(1), empenho(2, motivo(strings.Repeat("x", 500))), empenho(3), empenho(4, valor("0"))}
	batch, err := payload.Split(clock, changes, payload.MaxBytes(400))
	assert.Nil(t, batch)
	assert.Equal(t, []string{"limit /elementos/1", "not-positive /elementos/3/valorEstornoEmpenho"}, testkit.FaultsOf(batch, err))
	assert.Equal(t, []string{"mixed-dates /elementos/1/dataEstornoEmpenho"},
		testkit.FaultsOf(payload.Split(clock, []estorno.Empenho{empenho(1), empenho(2, march(2))}, july)))
	assert.Equal(t, payload.TimestampOf(noon), clock.Next(), "no stamp was used")
}

func TestSplitRefusesActionsThatCannotFollowEachOther(t *testing.T) {
	create := func(*estorno.Empenho) {}
	actions := map[string]func(*estorno.Empenho){"C": create, "U": update, "D": remove}
	for sequence, want := range map[string]string{
		"CC": "key-exists", "UC": "key-exists", "DU": "key-not-found", "DD": "key-not-found", "CU": "", "CD": "", "UU": "", "UD": "", "DC": "",
	} {
		changes := []estorno.Empenho{empenho(1, actions[sequence[:1]]), empenho(2), empenho(1, actions[sequence[1:]])}
		got := testkit.FaultsOf(payload.Split(stoppedClock(), changes))
		assert.Equal(t, want, strings.TrimSuffix(strings.Join(got, ""), " /elementos/2"), sequence)
		assert.Len(t, testkit.Must(payload.Split(stoppedClock(), changes, payload.Allow(payload.CodeKeyExists, payload.CodeKeyNotFound))), 2)
	}

	// The two are found even if size alone would have parted them.
	_, err := payload.Split(stoppedClock(), append(empenhos(5), empenho(1)), payload.MaxBytes(400))
	require.ErrorContains(t, err, "ESTORNO_EMPENHO_DUPLICIDADE_NAO_PERMITIDA")
}

func TestSplitWarnsOfAPayloadThatTheCourtMayRefuse(t *testing.T) {
	assert.Equal(t, []string{"large-payload /elementos/0"},
		testkit.FaultsOf(payload.Split(stoppedClock(), empenhos(12_000), payload.MaxBytes(3_000_000), payload.Strict())))
}

func TestARepeatedKeyNamesSplitOnlyIfSplitTakesTheAction(t *testing.T) {
	actions := []payload.Action{payload.ActionCreate, payload.ActionUpdate, payload.ActionDelete, "delete"}
	for n := range 4 * 4 * 4 * 2 {
		changes := []estorno.Empenho{empenho(2), empenho(1), empenho(1), empenho(1)}
		changes[1].Action, changes[2].Action, changes[3].Action = actions[n%4], actions[n/4%4], actions[n/16%4]
		if areIdentical := n < 64; !areIdentical {
			changes[2].Motivo, changes[3].Motivo = "Editado", "Editado de novo"
		}
		_, err := payload.Marshal(payload.New(noon, changes...))
		for _, i := range []int{2, 3} {
			faults := testkit.Faults(err)
			f := faults[slices.IndexFunc(faults, func(f payload.Fault) bool { return f.Path == fmt.Sprint("/elementos/", i) })]
			_, errSplit := payload.Split(stoppedClock(), changes[i-1:i+1])
			assert.Equal(t, errSplit == nil, strings.Contains(f.Message, "payload.Split"), "%v", changes)
			assert.Equal(t, errSplit == nil, strings.Contains(f.Message, "payload.Diff with what was last sent"), "%v", changes)
			assert.NotContains(t, f.MessagePT, "Split")
		}
	}
}

func TestBothHintsSendADayOfEdits(t *testing.T) {
	created := empenhos(3)
	edited, renumbered := empenho(1, valor("5")), empenho(4)
	changes := slices.Concat(created,
		testkit.Must(payload.Diff(created[:2], []estorno.Empenho{edited, renumbered})),
		[]estorno.Empenho{testkit.Must(created[2].Builder().Delete())})
	assert.Equal(t, []string{"repeated-key /elementos/3", "repeated-key /elementos/4", "repeated-key /elementos/6"},
		testkit.FaultsOf(payload.Marshal(payload.New(noon, changes...))))

	current := []estorno.Empenho{edited, renumbered}
	assert.Equal(t, current, testkit.Must(payload.Replay(testkit.Must(payload.Split(stoppedClock(), changes)))))
	result := payload.New(noon, testkit.Must(payload.Diff(nil, current))...)
	assert.Equal(t, current, testkit.Must(payload.Replay([]payload.Payload[estorno.Empenho]{result})))
}
