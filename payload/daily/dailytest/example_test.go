package dailytest_test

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

// The court's reply is lost. After the next run, it has the record once.
func ExampleCourt() {
	ctx, day, court := context.Background(), payload.NewDate(2026, time.March, 2), new(dailytest.Court)
	reporter := daily.Reporter{Store: daily.Memory(), UnidadeGestora: "201095", Court: court}
	if err := reporter.Start(ctx, payload.NewDate(2026, time.March, 1), daily.Rows[estorno.Empenho](nil)); err != nil {
		log.Fatal(err)
	}
	e, err := estorno.NewEmpenho().UnidadeOrcamentaria("2002").NumeroEmpenho("418").NumeroEstorno("1").
		Data(day).Valor(decimal.New(90, 0)).Create()
	rows := daily.Rows([]daily.Row[estorno.Empenho]{{Ref: "7701", Element: e, Err: err}})

	court.LoseNextReply()
	for range 2 {
		_, err := reporter.Run(ctx, day, rows)
		fmt.Println("pending:", errors.Is(err, daily.ErrPending))
	}
	for _, e := range dailytest.Elements[estorno.Empenho](court.Records()) {
		fmt.Println(e.Key(), e.ValorEstornoEmpenho)
	}
	// Output:
	// pending: true
	// pending: false
	// 02002/0000418/0000001 90.00
}
