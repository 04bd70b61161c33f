package payload_test

import (
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
)

type history = []payload.Payload[estorno.Empenho]

func onDay(n int, elements ...estorno.Empenho) payload.Payload[estorno.Empenho] {
	return payload.New(noon.Add(time.Duration(n)*24*time.Hour), elements...)
}

func TestReplayGoesByTimestamp(t *testing.T) {
	archive := func() history {
		return history{
			onDay(3, empenho(2, motivo("again"))),
			onDay(1, empenho(3), empenho(2), empenho(1)),
			onDay(2, empenho(2, remove), empenho(3, valor("1"), update), empenho(1, remove)),
		}
	}
	h := archive()
	assert.Equal(t, []estorno.Empenho{empenho(2, motivo("again")), empenho(3, valor("1"))}, testkit.Must(payload.Replay(h)))
	assert.Equal(t, archive(), h)
	assert.Empty(t, testkit.Must(payload.Replay(history{})))
}

func TestReplayNamesThePayloadAndTheElement(t *testing.T) {
	h := history{
		onDay(2, empenho(9), empenho(1, motivo("later")), empenho(2, update), empenho(3, remove)),
		onDay(1, empenho(1)),
		onDay(2, empenho(9, remove)),
	}
	state, err := payload.Replay(h)
	assert.Nil(t, state)
	assert.Equal(t, []string{
		"key-exists /history/0/elementos/1",
		"key-not-found /history/0/elementos/2",
		"key-not-found /history/0/elementos/3",
		"tied-timestamps /history/2/timestamp",
	}, testkit.FaultsOf(state, err))

	lenient := payload.Allow(payload.CodeKeyExists, payload.CodeKeyNotFound, payload.CodeTiedTimestamps)
	assert.Equal(t, []estorno.Empenho{empenho(1, motivo("later")), empenho(2)}, testkit.Must(payload.Replay(h, lenient)))
}

func TestReplayChecksTheElements(t *testing.T) {
	h := history{onDay(1, empenho(1)), {Elementos: []estorno.Empenho{empenho(2, func(e *estorno.Empenho) { e.Action = "" })}}}
	assert.Equal(t, []string{"missing /history/1/timestamp", "missing /history/1/elementos/0/action"}, testkit.FaultsOf(payload.Replay(h)))
}

func TestReplayKeepsTheOrderOfTies(t *testing.T) {
	var h history
	for n := range 100 { // a short list is sorted stably by any method
		h = append(h, onDay(1+n%2, empenho(n%2+1, update, motivo(strconv.Itoa(n))), empenho(n/4+10, update, motivo(strconv.Itoa(n)))))
	}
	state := testkit.Must(payload.Replay(h, payload.Allow(payload.CodeKeyNotFound, payload.CodeTiedTimestamps)))
	want := []estorno.Empenho{empenho(1, motivo("98")), empenho(2, motivo("99"))}
	for n := range 25 {
		want = append(want, empenho(n+10, motivo(strconv.Itoa(4*n+3))))
	}
	assert.Equal(t, want, state)
}

func TestReplayTakesAPayloadOfSeveralDays(t *testing.T) {
	p := onDay(1, empenho(1, march(1)), empenho(2, march(2)))
	assert.Equal(t, []string{"mixed-dates /elementos/1/dataEstornoEmpenho"}, testkit.Brief(payload.Check(p, july)))
	assert.Equal(t, p.Elementos, testkit.Must(payload.Replay(history{p}, july)))
}
