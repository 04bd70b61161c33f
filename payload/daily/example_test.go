package daily_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
	"github.com/sagres-go/sagres/payload/daily/dailytest"
)

// The plain run, with two entities.
func Example() {
	ctx := context.Background()
	march := func(day int) payload.Date { return payload.NewDate(2026, time.March, day) }
	reporter := daily.Reporter{
		Store:          daily.Memory(), // in a real program, daily.Prefix(daily.PostgreSQL(db), "producao")
		UnidadeGestora: "201095",
		Layout:         payload.Layout202607,
		Court:          new(dailytest.Court), // in a real program, your client
	}

	// Once, by hand: through 1 March, the court has no reversals.
	if err := reporter.Start(ctx, march(1), daily.Rows[estorno.Empenho](nil), daily.Rows[estorno.Liquidacao](nil)); err != nil {
		log.Fatal(err)
	}

	// Every day: read all the current rows of the year. Keep each builder's error in its row.
	e, err := estorno.NewEmpenho().UnidadeOrcamentaria("2002").NumeroEmpenho("418").NumeroEstorno("1").
		Data(march(2)).Valor(decimal.New(90, 0)).Create()
	estornosEmpenho := []daily.Row[estorno.Empenho]{{Ref: "7701", Element: e, Err: err}}
	l, err := estorno.NewLiquidacao().UnidadeOrcamentaria("2002").NumeroEmpenho("418").NumeroLiquidacao("1").NumeroEstorno("1").
		Valor(decimal.New(90, 0)).Create()
	estornosLiquidacao := []daily.Row[estorno.Liquidacao]{{Ref: "310", Day: march(2), Element: l, Err: err}}

	report, err := reporter.Run(ctx, march(3), daily.Rows(estornosEmpenho), daily.Rows(estornosLiquidacao))
	for _, f := range report.Findings {
		log.Println(f)
	}
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report)
	for _, envio := range report.Envios {
		fmt.Println(envio.Day, envio.Verdict.Status, "payloads:", len(envio.Payloads))
	}
	// Output:
	// envios=2 accepted=2 creates=2 updates=0 deletes=0 held=0
	// 2026-03-02 accepted payloads: 2
	// 2026-03-03 accepted payloads: 0
}

// The first start of an ERP that reported through 1 March some other way.
func ExampleReporter_Start() {
	ctx := context.Background()
	march := func(day int) payload.Date { return payload.NewDate(2026, time.March, day) }
	reporter := daily.Reporter{Store: daily.Memory(), UnidadeGestora: "201095"}

	b := estorno.NewEmpenho().UnidadeOrcamentaria("2002").NumeroEmpenho("418").Valor(decimal.New(90, 0))
	rows := []daily.Row[estorno.Empenho]{{Ref: "7701"}, {Ref: "7702"}}
	rows[0].Element, rows[0].Err = b.NumeroEstorno("1").Data(march(1)).Create() // the court has this one
	rows[1].Element, rows[1].Err = b.NumeroEstorno("2").Data(march(2)).Create()

	_, err := reporter.Plan(ctx, march(2), daily.Rows(rows))
	fmt.Println("not started:", errors.Is(err, daily.ErrNotStarted))

	// Start ignores the rows of later days.
	if err := reporter.Start(ctx, march(1), daily.Rows(rows)); err != nil {
		log.Fatal(err)
	}

	// Read the plan before the first run.
	plan, err := reporter.Plan(ctx, march(2), daily.Rows(rows))
	if err != nil {
		log.Fatal(err)
	}
	for _, envio := range plan.Envios {
		for _, out := range envio.Payloads {
			fmt.Println(envio.Day, out.Entity, out.Keys)
		}
	}
	// Output:
	// not started: true
	// 2026-03-02 estorno-empenho [02002/0000418/0000002]
}

// A faulty row is held and shown to an end user, and the others are sent.
func ExampleFinding() {
	ctx, day := context.Background(), payload.NewDate(2026, time.March, 2)
	reporter := daily.Reporter{Store: daily.Memory(), UnidadeGestora: "201095", Court: new(dailytest.Court)}
	if err := reporter.Start(ctx, payload.NewDate(2026, time.March, 1), daily.Rows[estorno.Empenho](nil)); err != nil {
		log.Fatal(err)
	}

	b := estorno.NewEmpenho().UnidadeOrcamentaria("2002").NumeroEmpenho("418").Data(day)
	rows := []daily.Row[estorno.Empenho]{{Ref: "7701"}, {Ref: "7702"}}
	rows[0].Element, rows[0].Err = b.NumeroEstorno("1").Valor(decimal.RequireFromString("90.00")).Create()
	rows[1].Element, rows[1].Err = b.NumeroEstorno("2").Valor(decimal.RequireFromString("-1250.90")).Create()

	report, err := reporter.Run(ctx, day, daily.Rows(rows))
	for _, f := range report.Findings {
		if f.Severity == payload.SeverityError {
			fmt.Printf("O lançamento %s (%s) ficou retido.\n%s: %s\n", f.Ref, f.Key, f.Field, f.MessagePT)
		}
	}
	fmt.Println(report, errors.Is(err, daily.ErrHeld))
	// Output:
	// O lançamento 7702 (02002/0000418/0000002) ficou retido.
	// valorEstornoEmpenho: o valor é -1.250,90 e deve ser maior que zero
	// envios=1 accepted=1 creates=1 updates=0 deletes=0 held=1 true
}

// Check the balances with estorno.Chain. Only the empenho that is exceeded is held.
func ExampleStanding() {
	ctx, day := context.Background(), payload.NewDate(2026, time.March, 2)

	// Read every document from the ERP through State.Day, with its amount before any reversal.
	// If the documents are Custom entities, take them from Custom.Standing instead.
	documents := estorno.Chain{
		Empenhos: map[estorno.EmpenhoDocument]payload.Amount{
			{CodigoUnidadeOrcamentaria: "02002", NumeroEmpenho: "0000418"}: payload.Centavos(100_00),
			{CodigoUnidadeOrcamentaria: "02002", NumeroEmpenho: "0000502"}: payload.Centavos(100_00),
		},
		Liquidacoes: map[estorno.LiquidacaoDocument]payload.Amount{
			{CodigoUnidadeOrcamentaria: "02002", NumeroEmpenho: "0000418", NumeroLiquidacao: "0000001"}: payload.Centavos(80_00),
		},
	}
	reporter := daily.Reporter{
		Store: daily.Memory(), UnidadeGestora: "201095", Layout: payload.Layout202607, Court: new(dailytest.Court),
		Check: func(s daily.State) error {
			chain := documents
			chain.EstornosEmpenho = daily.Standing[estorno.Empenho](s)
			chain.EstornosLiquidacao = daily.Standing[estorno.Liquidacao](s)
			chain.EstornosPagamento = daily.Standing[estorno.Pagamento](s)
			chain.EstornosRetencao = daily.Standing[estorno.Retencao](s)
			return chain.Check()
		},
	}
	if err := reporter.Start(ctx, payload.NewDate(2026, time.March, 1), daily.Rows[estorno.Empenho](nil)); err != nil {
		log.Fatal(err)
	}

	b := estorno.NewEmpenho().UnidadeOrcamentaria("2002").NumeroEstorno("1").Data(day).Valor(decimal.New(50, 0))
	rows := []daily.Row[estorno.Empenho]{{Ref: "7701"}, {Ref: "7702"}}
	rows[0].Element, rows[0].Err = b.NumeroEmpenho("418").Create()
	rows[1].Element, rows[1].Err = b.NumeroEmpenho("502").Create()

	report, err := reporter.Run(ctx, day, daily.Rows(rows))
	for _, f := range report.Findings {
		fmt.Println(f.Ref, f.Message)
	}
	fmt.Println(report, errors.Is(err, daily.ErrHeld))
	// Output:
	// 7701 net of reversals, empenho "02002/0000418" has 50.00, less than its liquidações, which have 80.00
	// envios=1 accepted=1 creates=1 updates=0 deletes=0 held=1 true
}

// Find the envios and protocols of one row, whatever its key was.
func ExampleReporter_History() {
	ctx, day, court := context.Background(), payload.NewDate(2026, time.March, 2), new(dailytest.Court)
	reporter := daily.Reporter{Store: daily.Memory(), UnidadeGestora: "201095", Court: court}
	if err := reporter.Start(ctx, payload.NewDate(2026, time.March, 1), daily.Rows[estorno.Empenho](nil)); err != nil {
		log.Fatal(err)
	}
	e, err := estorno.NewEmpenho().UnidadeOrcamentaria("2002").NumeroEmpenho("418").NumeroEstorno("1").
		Data(day).Valor(decimal.New(90, 0)).Create()
	rows := daily.Rows([]daily.Row[estorno.Empenho]{{Ref: "7701", Element: e, Err: err}})

	court.RefuseNext("empenho sem dotação")
	for range 2 {
		if _, err := reporter.Run(ctx, day, rows); err != nil && !errors.Is(err, daily.ErrRefused) {
			log.Fatal(err)
		}
	}

	envios, err := reporter.History(ctx, 2026)
	if err != nil {
		log.Fatal(err)
	}
	for _, envio := range envios {
		for _, out := range envio.Payloads {
			if out.Entity == "estorno-empenho" && slices.Contains(out.Refs, "7701") {
				fmt.Printf("envio %d, protocol %s: %s %q\n", envio.Number, envio.Protocol, envio.Verdict.Status, envio.Verdict.Reason)
			}
		}
	}
	// Output:
	// envio 1, protocol 201095.00001: refused "empenho sem dotação"
	// envio 2, protocol 201095.00002: accepted ""
}

// The store was restored from a backup of 1 March, but the court has accepted 2 March.
func ExampleReporter_Restate() {
	ctx := context.Background()
	march := func(day int) payload.Date { return payload.NewDate(2026, time.March, day) }
	reporter := daily.Reporter{Store: daily.Memory(), UnidadeGestora: "201095"}
	if err := reporter.Start(ctx, march(1), daily.Rows[estorno.Empenho](nil)); err != nil { // all that the backup has
		log.Fatal(err)
	}

	b := estorno.NewEmpenho().UnidadeOrcamentaria("2002").NumeroEmpenho("418").Valor(decimal.New(90, 0))
	rows := []daily.Row[estorno.Empenho]{{Ref: "7701"}, {Ref: "7702"}}
	rows[0].Element, rows[0].Err = b.NumeroEstorno("1").Data(march(2)).Create() // the court has this one
	rows[1].Element, rows[1].Err = b.NumeroEstorno("2").Data(march(3)).Create()

	// A run now would send 2 March again.
	fmt.Println(reporter.Plan(ctx, march(3), daily.Rows(rows)))

	// Compare with the court, and give every entity's rows as the court has them.
	if err := reporter.Restate(ctx, march(2), "backup de 01/03 restaurado", daily.Rows(rows)); err != nil {
		log.Fatal(err)
	}
	fmt.Println(reporter.Plan(ctx, march(3), daily.Rows(rows)))
	// Output:
	// envios=2 planned=2 creates=2 updates=0 deletes=0 held=0 <nil>
	// envios=1 planned=1 creates=1 updates=0 deletes=0 held=0 <nil>
}
