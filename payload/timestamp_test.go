package payload_test

import (
	"encoding/json"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
)

func TestTimestampHasSixDigitsCutNotRounded(t *testing.T) {
	for after, want := range map[time.Duration]string{
		0:                      "2026-03-02T12:00:00.000000",
		999:                    "2026-03-02T12:00:00.000000",
		120 * time.Millisecond: "2026-03-02T12:00:00.120000",
		-1:                     "2026-03-02T11:59:59.999999",
	} {
		assert.Equal(t, want, payload.TimestampOf(noon.Add(after)).String())
	}
}

func TestTimestampIsTheSameInEveryZone(t *testing.T) {
	const want = `{"timestamp":"2026-03-02T12:00:00.000000","elementos":[]}`
	for hours := -12; hours <= 14; hours++ {
		elsewhere := noon.In(time.FixedZone("", hours*3600))
		body := testkit.Must(payload.Marshal(payload.New[estorno.Empenho](elsewhere)))
		assert.Equal(t, want, string(body)) //nolint:testifylint // byte for byte, which JSONEq is not
		assert.Equal(t, payload.TimestampOf(noon), payload.TimestampOf(elsewhere))
	}
	now := time.Now() // in the local zone, with a monotonic reading
	same := payload.TimestampOf(now) == testkit.Must(payload.ParseTimestamp(payload.TimestampOf(now.UTC()).String()))
	assert.True(t, same, "timestamps are comparable with ==")
}

var timestamps = map[string]string{
	"2026-03-02T11:32:45.123456":       "2026-03-02T11:32:45.123456",
	"2026-03-02T11:32:45.123":          "2026-03-02T11:32:45.123000",
	"0000-01-01T00:00:00.000":          "0000-01-01T00:00:00.000000",
	"9999-12-31T23:59:59.999999":       "9999-12-31T23:59:59.999999",
	"2026-03-02T11:32:45":              "!timestamp",
	"2026-03-02T11:32:45.12":           "!timestamp",
	"2026-03-02T11:32:45.1234567":      "!timestamp",
	"2026-03-02 11:32:45.123456":       "!timestamp",
	"2026-03-02T11:32:45.123456Z":      "!timestamp",
	"2026-03-02T11:32:45.123456-03:00": "!timestamp",
	"2026-02-30T11:32:45.123456":       "!timestamp",
	"2026-03-02T24:00:00.000000":       "!timestamp",
	"":                                 "!missing",
}

func TestParseTimestamp(t *testing.T) {
	for in, want := range timestamps {
		assert.Equal(t, want, outcome(payload.ParseTimestamp(in)), "%q", in)
	}
}

func TestTimestampScan(t *testing.T) {
	const want = "2026-03-02T12:00:00.000000"
	for _, c := range []struct {
		src  any
		want string
	}{
		{noon, want},
		{want + "  ", want},
		{[]byte("2026-03-02T15:00:00Z"), want},
		{"2026-03-02 12:00:00-03", want},
		{noon.String(), want},
		{"2026-03-02 12:00:00", "!timestamp"},
		{noon.AddDate(8000, 0, 0), "!timestamp"},
		{noon.Unix(), "!type"},
		{nil, "!missing"},
	} {
		var ts payload.Timestamp
		err := ts.Scan(c.src)
		assert.Equal(t, c.want, outcome(ts, err), "%v", c.src)
	}
	assert.Nil(t, testkit.Must(payload.Timestamp{}.Value()))
}

func TestATimestampThatCannotBeWritten(t *testing.T) {
	assert.Equal(t, []string{"missing /timestamp"}, testkit.FaultsOf(payload.Marshal(payload.New(time.Time{}, empenho(1)))))
	assert.Equal(t, []string{"timestamp /timestamp"}, testkit.FaultsOf(payload.Marshal(payload.New(noon.AddDate(8000, 0, 0), empenho(1)))))
	assert.Equal(t, []string{"timestamp /timestamp"}, testkit.FaultsOf(payload.Marshal(payload.New(noon.AddDate(-3000, 0, 0), empenho(1)))))
}

func FuzzParseTimestamp(f *testing.F) {
	for s := range timestamps {
		f.Add(s)
	}
	f.Fuzz(func(t *testing.T, s string) {
		var scanned payload.Timestamp
		if scanned.Scan(s) == nil {
			require.Equal(t, scanned, testkit.Must(payload.ParseTimestamp(scanned.String())))
		}
		ts, err := payload.ParseTimestamp(s)
		if err != nil {
			require.NotEmpty(t, testkit.Faults(err))
			require.Zero(t, ts)
			return
		}
		require.Equal(t, s+strings.Repeat("0", 26-len(s)), ts.String())
		var text, column payload.Timestamp
		require.NoError(t, json.Unmarshal(testkit.Must(json.Marshal(ts)), &text))
		require.NoError(t, column.Scan(testkit.Must(ts.Value())))
		require.Equal(t, []payload.Timestamp{ts, ts, ts, ts}, []payload.Timestamp{scanned, text, column, payload.TimestampOf(ts.Time())})
	})
}
