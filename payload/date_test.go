package payload_test

import (
	"encoding/json"
	"regexp"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
)

var dates = map[string]string{
	"2026-03-01":                "2026-03-01",
	"01/03/2026":                "2026-03-01",
	" 1/3/2026 ":                "2026-03-01",
	"01.03.2026":                "2026-03-01",
	"01-03-2026":                "2026-03-01",
	"01/03/2026 00:00":          "2026-03-01",
	"2026-03-01 00:00:00.000":   "2026-03-01",
	"29/02/2024":                "2024-02-29",
	"29/02/2026":                "!date",
	"2100-02-29":                "!date",
	"03/13/2026":                "!date",
	"01/03/26":                  "!date",
	"2026/03/01":                "!date",
	"20260301":                  "!date",
	"46082":                     "!date",
	"0000-00-00":                "!date",
	"2026-03-01 10:30:00":       "!date",
	"2026-03-01T00:00:00Z":      "!date",
	"2026-03-01T00:00:00-03:00": "!date",
	"":                          "!missing",
}

func TestParseDate(t *testing.T) {
	for in, want := range dates {
		assert.Equal(t, want, outcome(payload.ParseDate(in)), "%q", in)
	}
}

func TestAnInstantHasTwoDays(t *testing.T) {
	late := time.Date(2026, time.January, 1, 1, 30, 0, 0, time.UTC)
	assert.Equal(t, payload.NewDate(2026, time.January, 1), payload.DateOf(late))
	assert.Equal(t, payload.NewDate(2025, time.December, 31), payload.CourtDate(late))
	assert.Equal(t, "2026-01-01T00:00:00-03:00", payload.DateOf(late).Time().Format(time.RFC3339))
	assert.True(t, payload.DateOf(time.Time{}).IsZero())
	assert.True(t, payload.CourtDate(time.Time{}).IsZero())
}

func TestAnImpossibleDayIsNotRolledOver(t *testing.T) {
	for _, d := range []payload.Date{
		payload.NewDate(2026, time.February, 30), payload.NewDate(2026, 13, 1), payload.NewDate(2026, time.March, 0),
		payload.NewDate(10000, time.March, 1), payload.NewDate(-1, time.March, 1),
	} {
		e := empenho(1, func(e *estorno.Empenho) { e.DataEstornoEmpenho = d })
		assert.Equal(t, []string{"date /elementos/0/dataEstornoEmpenho"}, testkit.FaultsOf(payload.Marshal(payload.New(noon, e))), d)
		assert.Equal(t, []string{"date"}, testkit.FaultsOf(d.Value()), d)
		assert.Zero(t, d.Time())
	}
}

func TestDateScan(t *testing.T) {
	for _, c := range []struct {
		src  any
		want string
	}{
		{time.Date(2026, time.March, 1, 0, 0, 0, 0, time.UTC), "2026-03-01"},
		{time.Date(2026, time.March, 1, 0, 0, 0, 0, time.FixedZone("", 14*3600)), "2026-03-01"},
		{time.Date(2026, time.March, 1, 0, 0, 0, 0, time.FixedZone("", -12*3600)), "2026-03-01"},
		{[]byte("01/03/2026"), "2026-03-01"},
		{time.Date(2026, time.March, 1, 0, 0, 0, 1, time.UTC), "!date"},
		{"infinity", "!date"},
		{int64(20260301), "!type"},
		{time.Time{}, "!missing"},
		{nil, "!missing"},
	} {
		var d payload.Date
		err := d.Scan(c.src)
		assert.Equal(t, c.want, outcome(d, err), "%v", c.src)
	}
	hint := new(payload.Date).Scan(noon).Error()
	assert.Contains(t, hint, "CourtDate")
	assert.NotContains(t, hint, "cast", "a cast takes the day in the connection's zone")
	assert.Nil(t, testkit.Must(payload.Date{}.Value()))
}

func TestDatesSortWithNoDateFirst(t *testing.T) {
	want := []payload.Date{{}, payload.NewDate(2025, time.December, 31), payload.NewDate(2026, time.February, 9), payload.NewDate(2026, time.October, 1)}
	got := []payload.Date{want[3], want[1], want[0], want[2]}
	slices.SortFunc(got, payload.Date.Compare)
	assert.Equal(t, want, got)
}

func FuzzParseDate(f *testing.F) {
	for s := range dates {
		f.Add(s)
	}
	number := regexp.MustCompile(`\d+`)
	f.Fuzz(func(t *testing.T, s string) {
		d, err := payload.ParseDate(s)
		if err != nil {
			require.NotEmpty(t, testkit.Faults(err))
			require.Zero(t, d)
			return
		}
		parts := number.FindAllString(s, 3)
		if len(parts[0]) < 4 {
			slices.Reverse(parts)
		}
		year, month, day := d.Time().Date()
		for i, n := range []int{year, int(month), day} {
			require.Equal(t, testkit.Must(strconv.Atoi(parts[i])), n)
		}
		var text, column payload.Date
		require.NoError(t, json.Unmarshal(testkit.Must(json.Marshal(d)), &text))
		require.NoError(t, column.Scan(testkit.Must(d.Value())))
		require.Equal(t, []payload.Date{d, d, d}, []payload.Date{text, column, payload.CourtDate(d.Time())})
	})
}
