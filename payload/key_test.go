package payload_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
)

func TestIndex(t *testing.T) {
	a, b := empenho(1), empenho(2)
	assert.Equal(t, map[estorno.EmpenhoKey]estorno.Empenho{a.Key(): a, b.Key(): b}, testkit.Must(payload.Index([]estorno.Empenho{a, b})))
	assert.Equal(t, []string{"repeated-key /elementos/2"},
		testkit.FaultsOf(payload.Index([]estorno.Empenho{a, b, empenho(1, update)}, payload.Allow(payload.CodeRepeatedKey))))
}

func TestRepeats(t *testing.T) {
	all := append(empenhos(1000), empenho(7, update), empenho(1000), empenho(7, remove))
	assert.Equal(t, map[estorno.EmpenhoKey][]int{empenho(7).Key(): {6, 1000, 1002}, empenho(1000).Key(): {999, 1001}}, testkit.Must(payload.Repeats(all)))
	assert.Empty(t, testkit.Must(payload.Repeats(all[:1000])))
}
