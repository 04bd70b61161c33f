package envios_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/envios"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
)

// read reads entries such as "start 2026-03-01 a-1-2026; envio 2026-03-02; refused". After
// the event come a day and the journals that the entry uses. Any other is about the last envio.
func read(text string) (*envios.Log, error) {
	var entries []journal.Entry
	number := 0
	for line := range strings.SplitSeq(text, ";") {
		words := strings.Fields(line)
		e := journal.Entry{Event: journal.Event(words[0])}
		if e.Event == journal.Envio {
			number++
		}
		e.Envio = number
		if len(words) > 1 {
			e.Day = testkit.Must(payload.ParseDate(words[1]))
			e.Exercicio = e.Day.Time().Year()
			for _, name := range words[2:] {
				e.Uses = append(e.Uses, journal.PartID{Journal: name, Entry: len(entries) + 1})
			}
		}
		entries = append(entries, e)
	}
	log := new(envios.Log)
	return log, log.Read(entries)
}

func TestWhatALogSays(t *testing.T) {
	const start, second = "start 2026-03-01 a-1-2026 b-1; ", "envio 2026-03-02 a-1-2026; "
	for text, want := range map[string]string{
		"start 2026-03-01 a-1-2026": "accepted 1, parts [1], 0 failures",
		start + "envio 2026-03-02":  "accepted 1, parts [1], 0 failures, pending",

		start + second + "submitted; accepted":                                        "accepted 2, parts [1 2], 0 failures",
		start + second + "refused; " + second + "submit-failed; not-received":         "accepted 1, parts [1], 2 failures",
		start + second + "refused; " + second + "accepted":                            "accepted 2, parts [1 4], 0 failures",
		start + second + "accepted; " + second + "refused":                            "accepted 2, parts [1 2], 1 failures, reopened",
		start + second + "refused; restate 2026-03-02 a-1-2026":                       "accepted 2, parts [4], 0 failures",
		start + "restate 2026-03-05 b-1; " + second + "refused; start 2026-03-05 c-1": "accepted 5, parts [1], 1 failures, reopened",

		start + second + "accepted; contradicted":                                 "accepted 2, parts [1 2], 0 failures, contradicted",
		start + second + "accepted; contradicted; restate 2026-03-02 b-1":         "accepted 2, parts [1 2], 0 failures, contradicted",
		start + second + "accepted; contradicted; restate 2026-03-01 a-1-2026":    "accepted 2, parts [5], 0 failures",
		start + "envio 2026-03-02; refused; contradicted; restate 2026-03-02 b-1": "accepted 2, parts [1], 0 failures",
	} {
		log, err := read(text)
		require.NoError(t, err, text)
		var parts []int
		ids, _ := log.Parts("a-1-2026")
		for _, id := range ids {
			parts = append(parts, id.Entry)
		}
		got := fmt.Sprintf("accepted %d, parts %v, %d failures", log.Accepted.Time().Day(), parts, len(log.Failures(payload.NewDate(2026, 3, 2))))
		if log.Pending() != nil {
			got += ", pending"
		}
		if last := log.Envio(len(log.Envios)); last != nil && last.DayAccepted {
			got += ", reopened"
		}
		if len(log.Contradictions) > 0 {
			got += ", contradicted"
		}
		assert.Equal(t, want, got, text)
	}
}

func TestEntriesOutOfOrderAreDamage(t *testing.T) {
	const envio = "envio 2026-03-02; "
	for _, text := range []string{"accepted", "contradicted", envio + "envio 2026-03-03", envio + "accepted; refused", envio + "part"} {
		_, err := read(text)
		require.ErrorIs(t, err, journal.ErrDamaged, text)
	}
}

func TestWhichYearsAStartCovers(t *testing.T) {
	for text, want := range map[string]string{
		"start 2024-03-01 a-1-2024":                            "dated 2024, dated 2025, dated 2026",
		"start 2026-03-01 a-1-2026; start 2024-12-31 a-1-2024": "dated 2024, dated 2026",
		"start 2025-03-01 b-1-2025; start 2026-03-01 a-1":      "undated 2025, undated 2026",
		"start 2026-03-01 a-1-2026; start 2026-03-01 a-1":      "undated 2026",
	} {
		var got []string
		log := testkit.Must(read(text))
		for year := 2023; year <= 2026; year++ {
			if log.IsStarted("a", false, year) {
				got = append(got, fmt.Sprint("dated ", year))
			}
			if log.IsStarted("a", true, year) {
				got = append(got, fmt.Sprint("undated ", year))
			}
		}
		assert.Equal(t, want, strings.Join(got, ", "), text)
	}
}
