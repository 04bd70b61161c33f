package daily_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"time"

	"github.com/shopspring/decimal"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
)

// The plain run, on two days. Each day the job is given all that stands in the ERP.
func Example() {
	ctx := context.Background()
	dir, err := os.MkdirTemp("", "journal") // in a real program, a directory that lasts
	if err != nil {
		log.Fatal(err)
	}
	job := daily.Job[estorno.Empenho]{Store: daily.Dir(dir), UnidadeGestora: "201095", Exercicio: 2026, Layout: payload.Layout202607}

	type reversal struct {
		number string
		day    int
		reais  int64
	}
	for _, erp := range [][]reversal{
		{{"1", 5, 100}},
		{{"1", 5, 40}, {"2", 2, 60}},
	} {
		var rows []daily.Row[estorno.Empenho]
		for _, r := range erp {
			e, err := estorno.NewEmpenho().UnidadeOrcamentaria("2002").NumeroEmpenho("418").NumeroEstorno(r.number).
				Data(payload.NewDate(2026, time.March, r.day)).Valor(decimal.New(r.reais, 0)).Create()
			rows = append(rows, daily.Row[estorno.Empenho]{Ref: r.number, Element: e, Err: err})
		}
		plan, err := job.Plan(ctx, rows)
		if err != nil {
			log.Fatal(err)
		}
		for _, f := range plan.Findings {
			log.Println(f)
		}
		for _, e := range plan.Changes {
			fmt.Println(e.Action, e.Key(), e.ValorEstornoEmpenho)
		}
		if err := plan.Send(ctx, func(_ context.Context, out daily.Outgoing) error {
			fmt.Println("  posted for", out.UnidadeGestora, "under", out.Day) // post out.Body here
			return nil
		}); err != nil {
			log.Fatal(err)
		}
	}
	_ = os.RemoveAll(dir)
	// Output:
	// CREATE 02002/0000418/0000001 100.00
	//   posted for 201095 under 2026-03-05
	// UPDATE 02002/0000418/0000001 40.00
	// CREATE 02002/0000418/0000002 60.00
	//   posted for 201095 under 2026-03-05
	//   posted for 201095 under 2026-03-02
}

// A faulty row is held and shown to a clerk, and the others go out.
func ExampleFinding() {
	ctx := context.Background()
	dir, err := os.MkdirTemp("", "journal")
	if err != nil {
		log.Fatal(err)
	}
	job := daily.Job[estorno.Empenho]{Store: daily.Dir(dir), UnidadeGestora: "201095", Exercicio: 2026}

	b := estorno.NewEmpenho().UnidadeOrcamentaria("2002").NumeroEmpenho("418").Data(payload.NewDate(2026, time.March, 1))
	rows := []daily.Row[estorno.Empenho]{{Ref: "7701"}, {Ref: "7702"}}
	rows[0].Element, rows[0].Err = b.NumeroEstorno("1").Valor(decimal.RequireFromString("90.00")).Create()
	rows[1].Element, rows[1].Err = b.NumeroEstorno("2").Valor(decimal.RequireFromString("-1250.90")).Create()

	plan, err := job.Plan(ctx, rows)
	if err != nil {
		log.Fatal(err)
	}
	for _, f := range plan.Findings {
		if f.Severity == payload.SeverityError {
			fmt.Printf("O lançamento %s (%s) ficou retido.\n%s: %s\n", f.Ref, f.Key, f.Field, f.MessagePT)
		}
	}
	err = plan.Send(ctx, func(context.Context, daily.Outgoing) error { return nil })
	fmt.Println("sent:", len(plan.Changes), "held:", errors.Is(err, daily.ErrHeld))
	_ = os.RemoveAll(dir)
	// Output:
	// O lançamento 7702 (02002/0000418/0000002) ficou retido.
	// valorEstornoEmpenho: o valor é -1.250,90 e deve ser maior que zero
	// sent: 1 held: true
}

// After a crash or a time-out, only the court knows whether it has the payload.
func ExampleJob_Settle() {
	ctx := context.Background()
	dir, err := os.MkdirTemp("", "journal")
	if err != nil {
		log.Fatal(err)
	}
	job := daily.Job[estorno.Empenho]{Store: daily.Dir(dir), UnidadeGestora: "201095", Exercicio: 2026}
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
	_ = os.RemoveAll(dir)
	// Output:
	// pending: true
	// left to send: 0
}

// An ERP that kept the payloads that the court accepted imports them once.
func ExampleJob_Import() {
	ctx := context.Background()
	dir, err := os.MkdirTemp("", "journal")
	if err != nil {
		log.Fatal(err)
	}
	job := daily.Job[estorno.Empenho]{Store: daily.Dir(dir), UnidadeGestora: "201095", Exercicio: 2026, Layout: payload.Layout202607}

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
	_ = os.RemoveAll(dir)
	// Output: 02002/0000418/0000001 2026-03-01 100.00
}
