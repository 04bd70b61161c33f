package payload

import (
	"sync"
	"time"
)

// Now returns the current time to the microsecond, always later than its earlier results in
// this process. Give it to [New]: the court orders an entity's payloads by timestamp, and two
// calls of [time.Now] often fall in one microsecond.
//
// Now never goes back. After the system's clock was ahead, Now keeps that future time until the
// clock reaches it or the process ends. So a test with fake time needs a [Clock] of its own.
//
// Now and a Clock are separate sequences, so use only one of them in a program. After
// [Clock.Resume], a DELETE stamped by Now may come before the CREATE that the Clock stamped.
func Now() time.Time { return processClock.Next().Time().Local() }

var processClock Clock

// Clock issues timestamps that strictly increase. Use one in place of [Now] to call
// [Split], or to continue after a restart with [Clock.Resume]. Now and each Clock are separate
// sequences, so stamp all of a program's payloads with that one Clock.
//
// The zero Clock is ready to use. It is safe for concurrent use and must not be copied.
type Clock struct {
	// Now, if set before the first use, replaces [time.Now].
	// Calls to it never overlap.
	Now func() time.Time

	mu   sync.Mutex
	last Timestamp
}

// Next returns the current time or, if that is not later than the last timestamp,
// the microsecond after it. A nil Clock returns the zero Timestamp.
func (c *Clock) Next() Timestamp {
	if c == nil {
		return Timestamp{}
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	c.last = c.upcoming()
	return c.last
}

// peek is Next, without using the stamp up.
func (c *Clock) peek() Timestamp {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.upcoming()
}

func (c *Clock) upcoming() Timestamp {
	now := c.Now
	if now == nil {
		now = time.Now
	}
	next := TimestampOf(now())
	if next.Compare(c.last) <= 0 {
		next = TimestampOf(c.last.t.Add(time.Microsecond))
	}
	return next
}

// Resume makes every later timestamp come after last. Call it at start-up with the
// newest timestamp that was sent. It never sets the clock back.
func (c *Clock) Resume(last Timestamp) {
	if c == nil {
		return
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if last.Compare(c.last) > 0 {
		c.last = last
	}
}
