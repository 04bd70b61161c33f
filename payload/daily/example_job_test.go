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

// A Job sends one entity. Later a Reporter continues its journal, with no Start.
func ExampleJob_moveToReporter() {
	ctx, store, court := context.Background(), daily.Memory(), new(dailytest.Court)
	b := estorno.NewEmpenho().UnidadeOrcamentaria("2002").NumeroEmpenho("418").Valor(decimal.New(90, 0))
	rows := []daily.Row[estorno.Empenho]{{Ref: "7701"}, {Ref: "7702"}}
	rows[0].Element, rows[0].Err = b.NumeroEstorno("1").Data(payload.NewDate(2026, time.March, 1)).Create()
	rows[1].Element, rows[1].Err = b.NumeroEstorno("2").Data(payload.NewDate(2026, time.March, 2)).Create()

	// On 1 March, with a Job.
	job := daily.Job[estorno.Empenho]{Store: store, UnidadeGestora: "201095", Exercicio: 2026}
	plan, err := job.Plan(ctx, rows[:1])
	if err != nil {
		log.Fatal(err)
	}
	if err := plan.Send(ctx, court.Send); err != nil { // in a real program, your function that posts
		log.Fatal(err)
	}

	// On 2 March, with a Reporter on the same store.
	reporter := daily.Reporter{Store: store, UnidadeGestora: "201095", Court: court}
	report, err := reporter.Run(ctx, payload.NewDate(2026, time.March, 2), daily.Rows(rows))
	fmt.Println(report, err)

	_, err = job.Plan(ctx, rows)
	fmt.Println(err)
	// Output:
	// envios=1 accepted=1 creates=1 updates=0 deletes=0 held=0 <nil>
	// sagres: estorno-empenho-201095-2026: a Reporter has written to this journal, so a Job could repeat its records; use the Reporter
}

// After a crash or a time-out, only the court knows whether it has the payload.
func ExampleJob_Settle() {
	ctx := context.Background()
	job := daily.Job[estorno.Empenho]{Store: daily.Memory(), UnidadeGestora: "201095", Exercicio: 2026}
	e, err := estorno.NewEmpenho().UnidadeOrcamentaria("2002").NumeroEmpenho("418").NumeroEstorno("1").
		Data(payload.NewDate(2026, time.March, 1)).Valor(decimal.New(90, 0)).Create()
	rows := []daily.Row[estorno.Empenho]{{Ref: "7701", Element: e, Err: err}}

	// The court takes the payload, and its answer is lost.
	court := map[payload.Timestamp]bool{}
	plan, err := job.Plan(ctx, rows)
	if err != nil {
		log.Fatal(err)
	}
	_ = plan.Send(ctx, func(_ context.Context, out daily.Outgoing) error {
		court[out.Timestamp] = true
		return errors.New("connection reset")
	})

	// The next run cannot plan until it has asked.
	_, err = job.Plan(ctx, rows)
	fmt.Println("pending:", errors.Is(err, daily.ErrPending))
	pending, err := job.Pending(ctx)
	if err != nil {
		log.Fatal(err)
	}
	for _, out := range pending {
		if err := job.Settle(ctx, out.Timestamp, court[out.Timestamp]); err != nil {
			log.Fatal(err)
		}
	}
	if plan, err = job.Plan(ctx, rows); err != nil {
		log.Fatal(err)
	}
	fmt.Println("left to send:", len(plan.Changes))
	// Output:
	// pending: true
	// left to send: 0
}

// An ERP that kept the payloads that the court accepted imports them once.
func ExampleJob_Import() {
	ctx := context.Background()
	job := daily.Job[estorno.Empenho]{Store: daily.Memory(), UnidadeGestora: "201095", Exercicio: 2026, Layout: payload.Layout202607}

	archive := []string{`{"timestamp": "2026-03-01T18:00:00.000000", "elementos": [
		{"codigoUnidadeOrcamentaria": "02002", "numeroEmpenho": "0000418", "numeroEstornoEmpenho": "0000001",
		 "dataEstornoEmpenho": "2026-03-01", "valorEstornoEmpenho": 100.00, "motivo": "", "action": "CREATE"}]}`}
	var history []payload.Payload[estorno.Empenho]
	for _, body := range archive {
		// Read each file in the layout that it was written in.
		p, err := payload.Unmarshal[estorno.Empenho]([]byte(body), payload.WithLayout(payload.LayoutV1))
		if err != nil {
			log.Fatal(err)
		}
		history = append(history, p)
	}
	if err := job.Import(ctx, history); err != nil {
		log.Fatal(err)
	}

	state, err := job.State(ctx)
	if err != nil {
		log.Fatal(err)
	}
	for _, e := range state {
		fmt.Println(e.Key(), e.DataEstornoEmpenho, e.ValorEstornoEmpenho)
	}
	// Output: 02002/0000418/0000001 2026-03-01 100.00
}
