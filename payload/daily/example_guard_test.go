package daily_test

import (
	"context"
	"fmt"
	"log"
	"strconv"
	"time"

	"github.com/shopspring/decimal"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
	"github.com/sagres-go/sagres/payload/daily/dailytest"
)

// A clerk cancels 12 of 30 reversals. The guard stops the run, and an operator approves the deletes.
func ExampleReporter_Run_tooManyDeletes() {
	ctx := context.Background()
	march := func(day int) payload.Date { return payload.NewDate(2026, time.March, day) }
	reporter := daily.Reporter{Store: daily.Memory(), UnidadeGestora: "201095", Court: new(dailytest.Court)}
	if err := reporter.Start(ctx, march(1), daily.Rows[estorno.Empenho](nil)); err != nil {
		log.Fatal(err)
	}
	var rows []daily.Row[estorno.Empenho]
	for n := 1; n <= 30; n++ {
		e, err := estorno.NewEmpenho().UnidadeOrcamentaria("2002").NumeroEmpenho(strconv.Itoa(n)).NumeroEstorno("1").
			Data(march(2)).Valor(decimal.New(90, 0)).Create()
		rows = append(rows, daily.Row[estorno.Empenho]{Ref: strconv.Itoa(7700 + n), Element: e, Err: err})
	}
	if _, err := reporter.Run(ctx, march(2), daily.Rows(rows)); err != nil {
		log.Fatal(err)
	}

	rows = rows[12:]
	report, err := reporter.Run(ctx, march(3), daily.Rows(rows))
	fmt.Println(err)

	// A person compares each record in the findings with the ERP. This is the first of the 12.
	fmt.Println(report.Findings[0])

	// All were cancelled on purpose. Never raise the limit from the error without that check.
	approved := reporter
	approved.MaxDeletes = 12
	fmt.Println(approved.Run(ctx, march(3), daily.Rows(rows)))

	// Plan passes with the usual limit, so the next run can use it again.
	_, err = reporter.Plan(ctx, march(3), daily.Rows(rows))
	fmt.Println("usual limit passes:", err == nil)
	// Output:
	// sagres: unidade gestora 201095: too many deletes: estorno-empenho has no row for 12 of 30 records (its limit is 10), and 0 of its 18 rows are new; check that each query gave all rows of this unidade gestora, and no other; if every record with no row may be deleted, raise MaxDeletes to 12 until Plan passes without that change, and then restore it; while you check, the option payload.Deny(payload.CodePlannedDelete) holds the deletes, but it lets new rows go, so use it only if no query has a wrong row
	// estorno-empenho, row "7701", key 02002/0000001/0000001: notice: no row has this key, which calls for a DELETE of the record at the court
	// envios=2 accepted=2 creates=0 updates=0 deletes=12 held=0 <nil>
	// usual limit passes: true
}
