package daily_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
)

type history = []payload.Payload[estorno.Empenho]

func archived(hour int, elements ...estorno.Empenho) payload.Payload[estorno.Empenho] {
	return payload.New(time.Date(year, time.January, 1, hour, 0, 0, 0, time.UTC), elements...)
}

// archive leaves records 1 and 3 of threeDays standing. It is out of order.
func archive() history {
	return history{
		archived(2, testkit.Must(reversal(2, 2, 10).Delete()), testkit.Must(reversal(3, 3, 10).Update())),
		archived(1, threeDays[0].Element, threeDays[1].Element, testkit.Must(reversal(3, 3, 99).Create())),
	}
}

func TestAnImportedRecordKeepsItsDay(t *testing.T) {
	for _, layout := range []payload.Layout{payload.LayoutV1, payload.Layout202607} {
		o, h := newOffice(t, layout), archive()
		require.NoError(t, o.Import(t.Context(), h))
		assert.Equal(t, archive(), h)
		assert.Equal(t, []estorno.Empenho{threeDays[0].Element, threeDays[2].Element}, o.state())
		assert.Equal(t, []string{"CREATE 2"}, changes(o.plan(threeDays)))
		require.ErrorContains(t, o.Import(t.Context(), h), "not empty")
	}
}

func TestAnArchiveWithNoDates(t *testing.T) {
	h := history{archived(1, threeDays[0].Element, threeDays[1].Element, threeDays[2].Element)}
	for i := range h[0].Elementos {
		h[0].Elementos[i].DataEstornoEmpenho = payload.Date{}
	}
	for _, layout := range []payload.Layout{payload.Layout202607, payload.LayoutV1} {
		o := newOffice(t, payload.Layout202607)
		require.NoError(t, o.Import(t.Context(), h))
		o.Layout = layout
		plan := o.plan(rowsOf(reversal(1, 1, 10), reversal(2, 2, 20)))
		assert.Equal(t, []string{"DELETE 3", "UPDATE 2"}, changes(plan))
		assert.Empty(t, findings(plan))
		require.NoError(t, plan.Send(t.Context(), answer(daily.ErrAwaiting)))
		assert.Equal(t, payload.Layout202607, o.pending()[0].Layout)
		assert.Zero(t, o.pending()[0].Day)
		assert.Equal(t, march(2), plan.State[1].DataEstornoEmpenho)
	}
}

func TestAFaultyArchiveImportsNothing(t *testing.T) {
	repeated := append(archive(), archived(3, threeDays[0].Element))
	for says, h := range map[string]history{
		"does not exist":        archive()[:1],
		"already exists":        repeated,
		"outside the exercício": {archived(1, testkit.Must(reversal(1, 1, 1).Data(payload.NewDate(year-1, 3, 1)).Create()))},
	} {
		o := newOffice(t, "")
		err := o.Import(t.Context(), h)
		require.ErrorContains(t, err, says)
		assert.NotEmpty(t, testkit.Faults(err)[0].Key)
		assert.Empty(t, o.store.journals)
	}

	o := newOffice(t, "")
	o.Options = []payload.Option{payload.Allow(payload.CodeKeyExists), payload.Strict()}
	require.NoError(t, o.Import(t.Context(), repeated))
	assert.Len(t, o.state(), 2)
}

func TestAnArchiveMayHaveWhatTheLibraryWouldNotSend(t *testing.T) {
	e := threeDays[0].Element
	e.ValorEstornoEmpenho = testkit.Must(payload.ParseAmount("10.005"))
	o := newOffice(t, "")
	require.NoError(t, o.Import(t.Context(), history{archived(1, e)}))
	assert.Equal(t, []estorno.Empenho{e}, o.state())
}

func TestAnInterruptedImportIsNeverTakenForTheWhole(t *testing.T) {
	o := newOffice(t, "")
	o.store.fails = func(n int) (bool, bool) { return n == 1, false }
	require.ErrorIs(t, o.Import(t.Context(), archive()), errDisk)
	o.store.fails = nil
	_, err := o.Plan(t.Context(), threeDays)
	require.ErrorContains(t, err, "call Import again")
	require.Error(t, o.Import(t.Context(), nil))

	require.NoError(t, o.Import(t.Context(), history{archived(1, threeDays[1].Element)}))
	assert.Equal(t, []estorno.Empenho{threeDays[1].Element}, o.state())
}
