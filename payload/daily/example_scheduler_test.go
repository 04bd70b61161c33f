package daily_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"time"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
	"github.com/sagres-go/sagres/payload/daily/dailytest"
)

// scheduler reports each day once it has ended.
type scheduler struct {
	reporter daily.Reporter
	now      func() time.Time
	accepted payload.Date // the last day known to be accepted; at first, the one given to Start

	// These are the ERP's. rows has the accounts only if asked for them. booksOpen
	// must be false for the years before Start.
	rows      func(ctx context.Context, year int, withAccounts bool) ([]daily.Source, error)
	booksOpen func(year int) bool
	log       func(day payload.Date, report daily.Report, err error)
	alarm     func(overdue payload.Date)
}

// tick runs the reporter, and returns how long to wait before the next call.
func (s *scheduler) tick(ctx context.Context) time.Duration {
	yesterday := addDays(payload.CourtDate(s.now()), -1)
	year := yesterday.Time().Year()
	defer s.checkOverdue(ctx, year)

	days := []payload.Date{yesterday}
	if endOfLastYear := payload.NewDate(year-1, time.December, 31); s.booksOpen(year-1) || s.accepted.Compare(endOfLastYear) < 0 {
		days = []payload.Date{endOfLastYear, yesterday}
	}
	for _, day := range days {
		var report daily.Report
		sources, err := s.rows(ctx, day.Time().Year(), day == yesterday)
		if err == nil {
			report, err = s.reporter.Run(ctx, day, sources...)
		}
		if s.log(day, report, err); errors.Is(err, daily.ErrPending) || errors.Is(err, daily.ErrConflict) {
			return 5 * time.Minute
		}
		// Any other error needs a person, and must not stop the new year.
	}
	return 24 * time.Hour
}

// checkOverdue raises the alarm if a day was not accepted by the end of the next business day.
func (s *scheduler) checkOverdue(ctx context.Context, year int) {
	for y := s.accepted.Time().Year(); y <= year; y++ {
		envios, _ := s.reporter.History(ctx, y) // if it fails, the alarm comes in time
		for _, e := range envios {
			if e.Verdict.Status == daily.Accepted && e.Day.Compare(s.accepted) > 0 {
				s.accepted = e.Day
			}
		}
	}
	next := addDays(s.accepted, 1)
	due := addDays(next, 1)
	for due.Time().Weekday() == time.Saturday || due.Time().Weekday() == time.Sunday { // add your holidays
		due = addDays(due, 1)
	}
	if payload.CourtDate(s.now()).Compare(due) > 0 {
		s.alarm(next)
	}
}

func addDays(d payload.Date, n int) payload.Date { return payload.DateOf(d.Time().AddDate(0, 0, n)) }

// A loop that calls Run again while an envio is pending, runs the old year until its
// books close, and raises an alarm when a day is overdue.
func Example_scheduler() {
	ctx, court := context.Background(), new(dailytest.Court)
	now := time.Date(2026, time.January, 1, 9, 0, 0, 0, time.UTC) // in a real program, use time.Now
	s := scheduler{
		now:      func() time.Time { return now },
		accepted: payload.NewDate(2025, time.December, 30),
		rows: func(context.Context, int, bool) ([]daily.Source, error) {
			return []daily.Source{daily.Rows[estorno.Empenho](nil)}, nil
		},
		booksOpen: func(year int) bool { return year == 2025 && now.YearDay() <= 2 },
		log: func(day payload.Date, report daily.Report, _ error) {
			fmt.Println(now.Format("Jan 2 15:04"), "ran", day, report) // log the error and the findings too
		},
		alarm: func(overdue payload.Date) { fmt.Println("ALARM:", overdue, "is overdue") },
	}
	s.reporter = daily.Reporter{Store: daily.Memory(), UnidadeGestora: "201095", Court: court, Now: s.now}
	if err := s.reporter.Start(ctx, s.accepted, daily.Rows[estorno.Empenho](nil)); err != nil {
		log.Fatal(err)
	}

	court.DelayNext(1)
	court.RefuseNext("empenho sem dotação")
	court.RefuseNext("empenho sem dotação")
	for range 5 {
		wait := s.tick(ctx)
		now = now.Add(wait) // in a real program, sleep
	}
	// Output:
	// Jan 1 09:00 ran 2025-12-31 envios=1 awaiting=1 creates=0 updates=0 deletes=0 held=0
	// Jan 1 09:05 ran 2025-12-31 envios=1 accepted=1 creates=0 updates=0 deletes=0 held=0
	// Jan 2 09:05 ran 2025-12-31 envios=0 creates=0 updates=0 deletes=0 held=0
	// Jan 2 09:05 ran 2026-01-01 envios=1 refused=1 creates=0 updates=0 deletes=0 held=0
	// Jan 3 09:05 ran 2026-01-02 envios=1 refused=1 creates=0 updates=0 deletes=0 held=0
	// ALARM: 2026-01-01 is overdue
	// Jan 4 09:05 ran 2026-01-03 envios=3 accepted=3 creates=0 updates=0 deletes=0 held=0
}
