package daily_test

import (
	"encoding/json"
	"log/slog"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload/daily"
)

func TestAReportLogsAsASummaryAndReadsAsJSON(t *testing.T) {
	d := newDesk(t)
	d.sends(3, nil, twoDays)
	d.court.DelayNext(0)
	d.court.DelayNext(1)
	report := d.run(3, daily.ErrPending, daily.Rows(named("acd", rowsOf(
		reversal(2, 2, 20).Motivo(`<"action":"DELETE">`), reversal(4, 3, 10), reversal(5, 3, 0)))))

	var line strings.Builder
	slog.New(slog.NewJSONHandler(&line, nil)).Info("sagres", "report", report)
	assert.Contains(t, line.String(), `"report":{"envios":2,"accepted":1,"awaiting":1,"creates":1,"updates":1,"deletes":1,"held":1}`)

	text := testkit.Must(json.Marshal(report))
	for _, want := range []string{`"status":"awaiting"`, `"entity":"estorno-empenho"`, `"keys":["02002/0000001/0000002"]`, `"body":"{\"timestamp\":`, `"earlier":[{"number":1,`} {
		assert.Contains(t, string(text), want)
	}
	var read daily.Report
	require.NoError(t, json.Unmarshal(text, &read))
	assert.Equal(t, report.Findings, read.Findings)
	assert.Equal(t, report.String(), read.String())
	assert.Equal(t, report.Envios[0].Payloads, read.Envios[0].Payloads)
	assert.Equal(t, text, testkit.Must(json.Marshal(read)))
}

func TestAStatusHasOneName(t *testing.T) {
	for want, name := range []string{"awaiting", "accepted", "refused", "not-received"} {
		var got daily.Status
		require.NoError(t, got.UnmarshalText([]byte(name)))
		assert.Equal(t, daily.Status(want), got)
		assert.Equal(t, name, string(testkit.Must(got.MarshalText())))
	}
	require.ErrorContains(t, new(daily.Status).UnmarshalText([]byte("SUCESSO")), "not one of")
	require.Error(t, second(daily.Status(4).MarshalText()))
	assert.Equal(t, "Status(4)", daily.Status(4).String())
}
