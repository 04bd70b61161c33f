package estorno_test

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

// Plan each entity's day, and check the states together before sending any.
// Here 80 of an empenho of 100 is liquidated. Reversing 50 of the empenho needs
// 30 of the liquidação reversed too, and the ERP has reversed only 10.
func ExampleChain() {
	ctx := context.Background()
	dir, err := os.MkdirTemp("", "journal") // in a real program, a directory that lasts
	if err != nil {
		log.Fatal(err)
	}
	store := daily.Dir(dir)

	e, err := estorno.NewEmpenho().UnidadeOrcamentaria("2002").NumeroEmpenho("418").NumeroEstorno("1").
		Data(payload.NewDate(2026, time.August, 3)).Valor(decimal.New(50, 0)).Create()
	empenhos, err1 := daily.Job[estorno.Empenho]{Store: store, UnidadeGestora: "201095", Exercicio: 2026, Layout: payload.Layout202607}.
		Plan(ctx, []daily.Row[estorno.Empenho]{{Ref: "7701", Element: e, Err: err}})

	l, err := estorno.NewLiquidacao().UnidadeOrcamentaria("2002").NumeroEmpenho("418").NumeroLiquidacao("3").NumeroEstorno("1").
		Valor(decimal.New(10, 0)).Create()
	liquidacoes, err2 := daily.Job[estorno.Liquidacao]{Store: store, UnidadeGestora: "201095", Exercicio: 2026}.
		Plan(ctx, []daily.Row[estorno.Liquidacao]{{Ref: "5120", Element: l, Err: err}})
	if err := errors.Join(err1, err2); err != nil {
		log.Fatal(err)
	}

	fmt.Println(estorno.Chain{
		Empenhos:           map[estorno.EmpenhoDocument]payload.Amount{e.Document(): payload.Centavos(100_00)},
		Liquidacoes:        map[estorno.LiquidacaoDocument]payload.Amount{l.Document(): payload.Centavos(80_00)},
		EstornosEmpenho:    empenhos.State,
		EstornosLiquidacao: liquidacoes.State,
	}.Check())
	_ = os.RemoveAll(dir)
	// Output:
	// sagres: /empenhos: net of reversals, empenho "02002/0000418" has 50.00, less than its liquidações, which have 70.00 (CONSOLIDACAO_DIARIO_LIQUIDADO_MAIOR_EMPENHO)
}
