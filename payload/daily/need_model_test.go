package daily_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload/daily"
)

// Something happens to a credor every day, with the default guards, and the court never
// deletes credor 9. It may also be slow, or reopen no day.
func TestCredoresCostNoDayThroughMonthsOfAccidents(t *testing.T) {
	for seed := range modelSeeds(t) {
		for n := range 4 {
			isSlow, reopens := n&1 != 0, n&2 != 0
			t.Run(fmt.Sprintf("seed %d, slow %t, reopens %t", seed, isSlow, reopens), func(t *testing.T) {
				t.Parallel()
				w := lastYearsCredor(t)
				w.court.NoReopen, w.court.Delay = !reopens, map[bool]int{true: 1}[isSlow]
				w.playCredores(rand.New(rand.NewPCG(seed, uint64(n))))
			})
		}
	}
}

func (w *town) playCredores(random *rand.Rand) {
	const lastDay = 28
	w.now = march(lastDay + 1).Time() // so that no day is after today
	for day := 4; day <= lastDay; day++ {
		w.now = w.now.Add(24 * time.Hour)
		w.addCredor(100 + day)
		w.addEmpenho(100+day, day, 100+day)
		if day > 5 { // with only two credores, two deletes would rightly trip the guard
			w.changeACredor(random, day)
		}

		// A slow court is asked again as the example scheduler does.
		err := daily.ErrPending
		for calls := 0; errors.Is(err, daily.ErrPending); calls++ {
			require.Less(w.t, calls, lastDay)
			w.now = w.now.Add(5 * time.Minute)
			_, err = w.Run(w.t.Context(), march(day), w.sources()...)
		}
		require.Equal(w.t, march(day), testkit.Must(w.LastAccepted(w.t.Context())), "%v", err)
	}
	for _, e := range w.court.Envios() {
		isOnlyUndated := len(e.Payloads) == 1 && e.Payloads[0].Entity == credorEntity.Name
		require.False(w.t, e.DayAccepted && isOnlyUndated, "a credor reopens %s", e.Day)
	}

	// Once the trouble ends, the court gets everything.
	w.court.NoReopen, w.court.Delay = false, 0
	w.addCredor(9)
	for i := range w.credores {
		w.credores[i].Err = nil
	}
	w.MaxUpdates, w.MaxDeletes = lastDay, lastDay
	for day := lastDay + 1; day <= lastDay+2; day++ {
		w.now = w.now.Add(24 * time.Hour)
		w.reports(day, nil)
	}
	require.Len(w.t, w.court.Records(), len(w.credores)+len(w.empenhos)+1)
}

func (w *town) changeACredor(random *rand.Rand, day int) {
	c := &w.credores[random.IntN(len(w.credores))]
	switch random.IntN(5) {
	case 0:
		c.Element.Nome = fmt.Sprint("Papelaria ", day)
	case 1:
		c.Err = errDisk
	case 2: // a corrected CNPJ
		for i := range w.empenhos {
			if e := &w.empenhos[i].Element; e.Credor == c.Element.CPFCNPJ {
				e.Credor = cnpj(200 + day)
			}
		}
		c.Element.CPFCNPJ = cnpj(200 + day)
	case 3: // a late empenho
		w.addCredor(300 + day)
		w.addEmpenho(300+day, 2+random.IntN(day-2), 300+day)
	default: // a credor that nothing needs
		w.credores = append(w.credores, daily.CustomRow[Credor]{Element: Credor{CPFCNPJ: cnpj(400 + day)}})
	}
}
