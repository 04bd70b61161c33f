package payload_test

import (
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/payload"
)

func stoppedClock() *payload.Clock { return &payload.Clock{Now: func() time.Time { return noon }} }

func TestClockNeverStepsBack(t *testing.T) {
	var now time.Time
	clock := payload.Clock{Now: func() time.Time { return now }}
	for _, step := range []struct {
		system time.Duration
		want   string
	}{
		{0, "12:00:00.000000"},
		{0, "12:00:00.000001"},
		{1500, "12:00:00.000002"},
		{-time.Hour, "12:00:00.000003"},
		{time.Second, "12:00:01.000000"},
	} {
		now = noon.Add(step.system)
		assert.Equal(t, "2026-03-02T"+step.want, clock.Next().String())
	}
}

func TestClockResumesOnlyForwards(t *testing.T) {
	clock := stoppedClock()
	clock.Resume(payload.TimestampOf(noon.Add(time.Hour)))
	clock.Resume(payload.TimestampOf(noon))
	clock.Resume(payload.Timestamp{})
	assert.Equal(t, "2026-03-02T13:00:00.000001", clock.Next().String())
}

func TestClockIncreasesAcrossGoroutines(t *testing.T) {
	const goroutines, each = 8, 2000
	for _, clock := range []*payload.Clock{new(payload.Clock), stoppedClock()} {
		var wg sync.WaitGroup
		stamps := make([][]string, goroutines)
		for g := range stamps {
			wg.Go(func() {
				for range each {
					ts := clock.Next()
					clock.Resume(ts)
					stamps[g] = append(stamps[g], ts.String())
				}
			})
		}
		wg.Wait()
		for _, own := range stamps {
			require.True(t, slices.IsSorted(own))
		}
		all := slices.Concat(stamps...)
		slices.Sort(all)
		assert.Len(t, slices.Compact(all), goroutines*each)
	}
}

func TestNowNeverRepeats(t *testing.T) {
	const goroutines, each = 8, 2000
	before := time.Now().Truncate(time.Microsecond)
	var wg sync.WaitGroup
	times := make([][]time.Time, goroutines)
	for g := range times {
		wg.Go(func() {
			for range each {
				times[g] = append(times[g], payload.Now())
			}
		})
	}
	wg.Wait()

	stamps := map[payload.Timestamp]bool{}
	for _, own := range times {
		require.True(t, slices.IsSortedFunc(own, time.Time.Compare))
		for _, now := range own {
			require.False(t, now.Before(before))
			require.Zero(t, now.Nanosecond()%1000)
			require.Same(t, time.Local, now.Location())
			stamps[payload.TimestampOf(now)] = true
		}
	}
	assert.Len(t, stamps, goroutines*each)
}

func TestNowAndAClockAreSeparateSequences(t *testing.T) {
	var clock payload.Clock
	clock.Resume(payload.TimestampOf(time.Now().Add(time.Hour)))
	created := clock.Next()
	assert.Negative(t, payload.TimestampOf(payload.Now()).Compare(created))
}

func TestNowIgnoresFakeTimeThatIsBehindIt(t *testing.T) {
	before := payload.Now()
	synctest.Test(t, func(t *testing.T) { // its time starts in 2000
		assert.True(t, payload.Now().After(before))
		assert.Equal(t, payload.TimestampOf(time.Now()), new(payload.Clock).Next())
	})
}
