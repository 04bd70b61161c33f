package payload_test

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
)

func TestDiffGivesDeletesUpdatesAndCreatesByKey(t *testing.T) {
	sent := []estorno.Empenho{empenho(9, motivo("as sent")), empenho(8), empenho(5), empenho(4), empenho(3)}
	current := []estorno.Empenho{empenho(7), empenho(5, valor("1")), empenho(3), empenho(4, motivo("")), empenho(1, remove)}
	sentBefore, currentBefore := slices.Clone(sent), slices.Clone(current)
	assert.Equal(t, []estorno.Empenho{
		empenho(8, remove), empenho(9, motivo("as sent"), remove),
		empenho(4, motivo(""), update), empenho(5, valor("1"), update),
		empenho(1), empenho(7),
	}, testkit.Must(payload.Diff(sent, current)))
	assert.Equal(t, sentBefore, sent)
	assert.Equal(t, currentBefore, current)
}

func TestDiffComparesWhatIsWritten(t *testing.T) {
	sent := []estorno.Empenho{empenho(1, valor("10.5"))}
	assert.Empty(t, testkit.Must(payload.Diff(sent, []estorno.Empenho{empenho(1, valor("10.500"), remove)})))
	assert.Empty(t, testkit.Must(payload.Diff(sent, []estorno.Empenho{empenho(1, march(2))}, july)))
	assert.Len(t, testkit.Must(payload.Diff(sent, []estorno.Empenho{empenho(1, march(2))})), 1)
}

func TestDiffFromAndToNothing(t *testing.T) {
	assert.Equal(t, empenhos(3), testkit.Must(payload.Diff(nil, empenhos(3))))
	assert.Equal(t, empenhos(3, remove), testkit.Must(payload.Diff(empenhos(3), nil)))
	assert.Empty(t, testkit.Must(payload.Diff[estorno.Empenho](nil, nil)))
}

func TestDiffRefusesARepeatedKeyInEitherState(t *testing.T) {
	sent := []estorno.Empenho{empenho(1), empenho(1)}
	current := []estorno.Empenho{empenho(2), empenho(1), empenho(2), empenho(1)}
	assert.Equal(t, []string{"repeated-key /sent/elementos/1", "repeated-key /current/elementos/2", "repeated-key /current/elementos/3"},
		testkit.FaultsOf(payload.Diff(sent, current, payload.Allow(payload.CodeRepeatedKey))))
}

func TestADateInAnotherYearIsAnUpdateUnlessEachYearHasItsOwnDiff(t *testing.T) {
	sent, moved := empenhos(1), empenhos(1)
	sent[0].DataEstornoEmpenho, moved[0].DataEstornoEmpenho = payload.NewDate(2026, time.December, 29), payload.NewDate(2027, time.January, 2)
	actions := func(sent, current []estorno.Empenho) (all []payload.Action) {
		for _, e := range testkit.Must(payload.Diff(sent, current)) {
			all = append(all, e.Action)
		}
		return all
	}
	assert.Equal(t, []payload.Action{payload.ActionUpdate}, actions(sent, moved))
	assert.Equal(t, []payload.Action{payload.ActionDelete, payload.ActionCreate}, append(actions(sent, nil), actions(nil, moved)...))
}
