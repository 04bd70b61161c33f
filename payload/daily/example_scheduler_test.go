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

// scheduler reports each day once it has ended. Call tick at the time that the last call
// returned, or at least hourly from cron: the reporter knows when to pause, and no alarm needs
// an earlier tick.
type scheduler struct {
	reporter daily.Reporter
	finished int // the last year that needs no more runs; at first, the one before that of Start's day

	// These are the ERP's. rows has the accounts and the credores too.
	rows        func(ctx context.Context, year int) ([]daily.Source, error)
	booksClosed func(year int) bool
	log         func(day payload.Date, report daily.Report, err error)
	alarm       func(error) // it is called again for as long as the cause lasts
}

func (s *scheduler) tick(ctx context.Context, now time.Time) (next time.Time) {
	yesterday := addDays(payload.CourtDate(now), -1)
	lastYear := yesterday.Time().Year() - 1
	endOfLastYear := payload.NewDate(lastYear, time.December, 31)

	if accepted, err := s.reporter.LastAccepted(ctx); err == nil && accepted.Compare(endOfLastYear) < 0 {
		_ = s.run(ctx, now, endOfLastYear) // the new year cannot begin without it; it is run again below
	}
	err := s.run(ctx, now, yesterday)
	if s.finished < lastYear {
		closed := s.booksClosed(lastYear) // before the rows are read, so that they have the last entry
		errLastYear := s.run(ctx, now, endOfLastYear)
		if errLastYear == nil && closed {
			s.finished = lastYear
		}
		err = errors.Join(err, errLastYear)
	}
	s.watchDeadline(ctx, now, err)

	if errors.Is(err, daily.ErrPending) { // other envios may be waiting behind that one
		return now.Add(5 * time.Minute)
	}
	return now.Truncate(time.Hour).Add(time.Hour)
}

// run returns nil if the court has everything through day. An error that may pass by itself
// raises the alarm only in the hour after noon, and any other at once.
func (s *scheduler) run(ctx context.Context, now time.Time, day payload.Date) error {
	var report daily.Report
	sources, err := s.rows(ctx, day.Time().Year())
	mayPass := true
	if err == nil {
		report, err = s.reporter.Run(ctx, day, sources...)
		isWaiting := errors.Is(err, daily.ErrPending) || errors.Is(err, daily.ErrConflict)
		if errors.Is(err, daily.ErrHeld) { // with nothing held, a change only waits, as for a new day's credor
			isWaiting = report.Held == 0
		}
		mayPass = isWaiting && !errors.Is(err, daily.ErrRefused) && !errors.Is(err, daily.ErrDamagedJournal)
	}
	s.log(day, report, err)

	isNoon := now.Truncate(time.Hour).Equal(noon(payload.CourtDate(now)))
	if err != nil && (isNoon || !mayPass) {
		s.alarm(fmt.Errorf("the run of %s failed: %w", day, err))
	}
	return err
}

// watchDeadline raises the alarm from noon of the day on which a day is due.
func (s *scheduler) watchDeadline(ctx context.Context, now time.Time, cause error) {
	accepted, err := s.reporter.LastAccepted(ctx)
	if err != nil {
		s.alarm(err)
	} else if next := addDays(accepted, 1); !now.Before(noon(dueDay(next))) {
		s.alarm(errors.Join(fmt.Errorf("%s is not accepted, and is due by the end of %s", next, dueDay(next)), cause))
	}
}

func noon(day payload.Date) time.Time { return day.Time().Add(12 * time.Hour) }

// dueDay returns the next business day. Add your holidays.
func dueDay(day payload.Date) payload.Date {
	due := addDays(day, 1)
	for due.Time().Weekday() == time.Saturday || due.Time().Weekday() == time.Sunday {
		due = addDays(due, 1)
	}
	return due
}

func addDays(d payload.Date, n int) payload.Date { return payload.DateOf(d.Time().AddDate(0, 0, n)) }

// A loop that runs on the hour, and sooner while an envio is pending. It goes on with the old
// year until its books are closed and sent. It raises an alarm at once if a person must act, at
// noon for any other error, and when a day is about to be late.
func Example_scheduler() {
	ctx, court := context.Background(), new(dailytest.Court)
	now := payload.NewDate(2026, time.January, 2).Time().Add(11 * time.Hour) // in a real program, use time.Now
	s := scheduler{
		reporter: daily.Reporter{Store: daily.Memory(), UnidadeGestora: "201095", Court: court, Now: func() time.Time { return now }},
		finished: 2024,
		rows: func(context.Context, int) ([]daily.Source, error) {
			return []daily.Source{daily.Rows[estorno.Empenho](nil)}, nil
		},
		booksClosed: func(int) bool { return true },
		log: func(day payload.Date, report daily.Report, _ error) {
			fmt.Println(now.Format("15:04"), day, report) // log the error and the findings too
		},
		alarm: func(err error) { fmt.Println("ALARM:", err) },
	}
	if err := s.reporter.Start(ctx, payload.NewDate(2025, time.December, 31), daily.Rows[estorno.Empenho](nil)); err != nil {
		log.Fatal(err)
	}

	court.RefuseNext("empenho sem dotação")
	for range 2 {
		now = s.tick(ctx, now) // in a real program, sleep until then
	}
	// Output:
	// 11:00 2026-01-01 envios=1 refused=1 creates=0 updates=0 deletes=0 held=0
	// ALARM: the run of 2026-01-01 failed: sagres: unidade gestora 201095: envio 1, of 2026-01-01, was refused by the court, which named none of its changes; correct the cause, and the next Run tries that day again; the court's reason: empenho sem dotação
	// 11:00 2025-12-31 envios=0 creates=0 updates=0 deletes=0 held=0
	// 12:00 2026-01-01 envios=1 accepted=1 creates=0 updates=0 deletes=0 held=0
}
