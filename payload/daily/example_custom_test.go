package daily_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"time"

	"github.com/go-playground/validator/v10"
	"github.com/shopspring/decimal"

	"github.com/sagres-go/sagres/contabancaria"
	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
	"github.com/sagres-go/sagres/payload/daily/dailytest"
)

// The ERP's own types. They have only a few fields here: take the others from the court's schemas.
type (
	Credor struct {
		CPFCNPJ string `json:"cpfCnpj" validate:"len=11|len=14"`
		Nome    string `json:"nome" validate:"required,max=80"`
	}
	Empenho struct {
		UnidadeOrcamentaria estorno.CodigoUnidadeOrcamentaria `json:"codigoUnidadeOrcamentaria" validate:"len=5,number"`
		Numero              estorno.NumeroEmpenho             `json:"numeroEmpenho" validate:"len=7,number"`
		Credor              string                            `json:"cpfCnpjCredor" validate:"len=11|len=14"`
		Valor               payload.Amount                    `json:"valorEmpenho"`
	}
	Liquidacao struct {
		UnidadeOrcamentaria estorno.CodigoUnidadeOrcamentaria `json:"codigoUnidadeOrcamentaria" validate:"len=5,number"`
		Empenho             estorno.NumeroEmpenho             `json:"numeroEmpenho" validate:"len=7,number"`
		Numero              estorno.NumeroLiquidacao          `json:"numeroLiquidacao" validate:"len=7,number"`
		Valor               payload.Amount                    `json:"valorLiquidacao"`
	}
)

var (
	credorEntity  = daily.Custom[Credor]{Name: "credor", Key: []string{"cpfCnpj"}, Undated: true}
	empenhoEntity = daily.Custom[Empenho]{
		Name: "empenho", Key: []string{"codigoUnidadeOrcamentaria", "numeroEmpenho"}, Amount: "valorEmpenho",
	}
	liquidacaoEntity = daily.Custom[Liquidacao]{
		Name: "liquidacao", Key: []string{"codigoUnidadeOrcamentaria", "numeroEmpenho", "numeroLiquidacao"}, Amount: "valorLiquidacao",
	}
)

var validate = validator.New()

// customRow holds an element that fails its validate tags.
func customRow[T any](ref string, day payload.Date, element T) daily.CustomRow[T] {
	return daily.CustomRow[T]{Ref: ref, Day: day, Element: element, Err: validate.Struct(element)}
}

// checkBalances gives Chain the documents and the reversals that the court would have.
func checkBalances(s daily.State) error {
	chain := estorno.Chain{
		Empenhos:           map[estorno.EmpenhoDocument]payload.Amount{},
		Liquidacoes:        map[estorno.LiquidacaoDocument]payload.Amount{},
		EstornosEmpenho:    daily.Standing[estorno.Empenho](s),
		EstornosLiquidacao: daily.Standing[estorno.Liquidacao](s),
	}
	for _, e := range empenhoEntity.Standing(s) {
		chain.Empenhos[estorno.EmpenhoDocument{CodigoUnidadeOrcamentaria: e.UnidadeOrcamentaria, NumeroEmpenho: e.Numero}] = e.Valor
	}
	for _, l := range liquidacaoEntity.Standing(s) {
		chain.Liquidacoes[estorno.LiquidacaoDocument{CodigoUnidadeOrcamentaria: l.UnidadeOrcamentaria, NumeroEmpenho: l.Empenho, NumeroLiquidacao: l.Numero}] = l.Valor
	}
	return chain.Check()
}

// A whole envio: three of the ERP's entities, a reversal and an account.
func ExampleCustom() {
	ctx, day := context.Background(), payload.NewDate(2026, time.March, 2)
	reporter := daily.Reporter{
		Store: daily.Memory(), UnidadeGestora: "201095", Layout: payload.Layout202607, Check: checkBalances,
		Court: &dailytest.Court{Undated: []string{"credor"}},
	}
	err := reporter.Start(ctx, payload.NewDate(2026, time.March, 1), credorEntity.Rows(nil), daily.Rows[contabancaria.Conta](nil),
		empenhoEntity.Rows(nil), liquidacaoEntity.Rows(nil), daily.Rows[estorno.Empenho](nil))
	if err != nil {
		log.Fatal(err)
	}

	const cnpj = "00000000000191"
	credores := []daily.CustomRow[Credor]{customRow("5", payload.Date{}, Credor{cnpj, "Papelaria do Centro"})}
	empenhos := []daily.CustomRow[Empenho]{
		customRow("41", day, Empenho{"02002", "0000418", cnpj, payload.Centavos(100_00)}),
		customRow("42", day, Empenho{"02002", "0000502", "191", payload.Centavos(100_00)}), // its credor is wrong
	}
	liquidacoes := []daily.CustomRow[Liquidacao]{
		customRow("90", day, Liquidacao{"02002", "0000418", "0000001", payload.Centavos(80_00)}),
		customRow("91", day, Liquidacao{"02002", "0000502", "0000001", payload.Centavos(80_00)}),
	}
	contas, estornosEmpenho := []daily.Row[contabancaria.Conta]{{Ref: "3"}}, []daily.Row[estorno.Empenho]{{Ref: "7701"}}
	contas[0].Element, contas[0].Err = contabancaria.New().Banco("1").Agencia("1639-X").Numero("8574-X").
		Tipo(contabancaria.TipoCorrente).CNPJ(cnpj).Descricao("Fundo Municipal de Saúde").Create()
	estornosEmpenho[0].Element, estornosEmpenho[0].Err = estorno.NewEmpenho().UnidadeOrcamentaria("2002").NumeroEmpenho("418").
		NumeroEstorno("1").Data(day).Valor(decimal.New(20, 0)).Create()

	// Payloads go in the order of the sources.
	report, err := reporter.Run(ctx, day, credorEntity.Rows(credores), daily.Rows(contas),
		empenhoEntity.Rows(empenhos), liquidacaoEntity.Rows(liquidacoes), daily.Rows(estornosEmpenho))
	if err != nil && !errors.Is(err, daily.ErrHeld) {
		log.Fatal(err)
	}
	for _, out := range report.Envios[0].Payloads {
		fmt.Println(out.Entity, out.Keys)
	}
	for _, f := range report.Findings {
		fmt.Println(f.Entity, f.Ref, f.Code)
	}
	// Output:
	// credor [00000000000191]
	// conta-bancaria [8574X/001/1639X/1/00000000000191]
	// empenho [02002/0000418]
	// liquidacao [02002/0000418/0000001]
	// estorno-empenho [02002/0000418/0000001]
	// empenho 42 unreadable-row
	// liquidacao 91 change-waits
}
