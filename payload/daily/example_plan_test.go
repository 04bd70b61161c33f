package daily_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"time"

	"github.com/shopspring/decimal"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
	"github.com/sagres-go/sagres/payload/daily/dailytest"
)

// lastCompleteDay returns the day to run so that no new day goes without one of its rows.
// dayOf returns the day of a finding's row in the ERP, or the zero date. The result may be
// 31 December of the year before, so read the rows of its year for the run.
func lastCompleteDay(ctx context.Context, r daily.Reporter, yesterday payload.Date, dayOf func(daily.Finding) payload.Date, sources ...daily.Source) (payload.Date, error) {
	accepted, err := r.LastAccepted(ctx)
	if err != nil {
		return accepted, err
	}
	plan, err := r.Plan(ctx, yesterday, sources...)
	if errors.Is(err, daily.ErrPending) {
		return accepted, nil // that run asks for the verdict, and sends no new day
	}
	day := yesterday
	for _, f := range plan.Findings {
		if f.Severity != payload.SeverityError && f.Code != payload.CodeChangeWaits {
			continue
		}
		if missing := dayOf(f); missing.Compare(accepted) > 0 && missing.Compare(day) <= 0 {
			day = payload.DateOf(missing.Time().AddDate(0, 0, -1))
		}
	}
	return day, err
}

// If the court reopens no day, a row that is held when its day is sent can never follow. This
// keeps that day back until the row is fixed. The later days wait too, so watch their deadlines.
func ExampleReporter_Plan() {
	ctx := context.Background()
	march := func(day int) payload.Date { return payload.NewDate(2026, time.March, day) }
	reporter := daily.Reporter{Store: daily.Memory(), UnidadeGestora: "201095", Court: &dailytest.Court{NoReopen: true}}
	if err := reporter.Start(ctx, march(1), daily.Rows[estorno.Empenho](nil)); err != nil {
		log.Fatal(err)
	}

	days := map[string]payload.Date{"7701": march(3)}
	for _, valor := range []int64{-90, 90} { // the user fixes the row between the two runs
		e, err := estorno.NewEmpenho().UnidadeOrcamentaria("2002").NumeroEmpenho("418").NumeroEstorno("1").
			Data(days["7701"]).Valor(decimal.New(valor, 0)).Create()
		rows := daily.Rows([]daily.Row[estorno.Empenho]{{Ref: "7701", Element: e, Err: err}})

		day, err := lastCompleteDay(ctx, reporter, march(4), func(f daily.Finding) payload.Date { return days[f.Ref] }, rows)
		if err != nil {
			log.Fatal(err)
		}
		report, err := reporter.Run(ctx, day, rows)
		fmt.Println(day, report, errors.Is(err, daily.ErrHeld))
	}
	// Output:
	// 2026-03-02 envios=1 accepted=1 creates=0 updates=0 deletes=0 held=1 true
	// 2026-03-04 envios=2 accepted=2 creates=1 updates=0 deletes=0 held=0 false
}
