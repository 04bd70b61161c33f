package sagres_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"strings"
	"time"

	"github.com/go-playground/validator/v10"
	"github.com/shopspring/decimal"

	"github.com/sagres-go/sagres/contabancaria"
	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
	"github.com/sagres-go/sagres/payload/daily/dailytest"
)

// pkg.go.dev sorts the examples by name, and the names keep this order.

// Build an Estorno Empenho and write its payload.
func Example() {
	e, err := estorno.NewEmpenho().
		UnidadeOrcamentaria("54321").
		NumeroEmpenho("1"). // padded to 0000001
		NumeroEstorno("1").
		Data(payload.NewDate(2026, time.March, 1)).
		Valor(decimal.RequireFromString("150000.50")).
		Motivo("Empenho emitido com valor incorreto").
		Create()
	if err != nil {
		log.Fatal(err)
	}

	p := payload.New(payload.Now(), e)
	body, err := payload.Marshal(p)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Replace(string(body), p.Timestamp.String(), "…", 1)) // such as 2026-03-02T11:32:45.123456
	// Output:
	// {"timestamp":"…","elementos":[{"codigoUnidadeOrcamentaria":"54321","numeroEmpenho":"0000001","numeroEstornoEmpenho":"0000001","dataEstornoEmpenho":"2026-03-01","valorEstornoEmpenho":150000.50,"motivo":"Empenho emitido com valor incorreto","action":"CREATE"}]}
}

// To edit an element, build the edited one with Create, and give both to payload.Diff. The
// changes are then right even if the key changed. Builder keeps the fields that you do not set.
func Example_editAndDelete() {
	sent, err := estorno.NewEmpenho().UnidadeOrcamentaria("2002").NumeroEmpenho("418").NumeroEstorno("1").
		Data(payload.NewDate(2026, time.March, 1)).Valor(decimal.New(90, 0)).Motivo("Saldo não utilizado").Create()
	if err != nil {
		log.Fatal(err)
	}

	newAmount := sent.Builder().Valor(decimal.New(75, 0))
	newKey := sent.Builder().NumeroEstorno("2")
	for _, b := range []estorno.EmpenhoBuilder{newAmount, newKey} {
		edited, err := b.Create()
		if err != nil {
			log.Fatal(err)
		}
		// Give Diff the layout that you give Marshal.
		changes, err := payload.Diff([]estorno.Empenho{sent}, []estorno.Empenho{edited}, payload.WithLayout(payload.LayoutV1))
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println("An edit:")
		for _, e := range changes {
			fmt.Println(e.Action, e.Key(), e.ValorEstornoEmpenho, e.Motivo)
		}
	}

	cancelled, err := sent.Builder().Delete()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("A delete:")
	fmt.Println(cancelled.Action, cancelled.Key())
	// Output:
	// An edit:
	// UPDATE 02002/0000418/0000001 75.00 Saldo não utilizado
	// An edit:
	// DELETE 02002/0000418/0000001 90.00 Saldo não utilizado
	// CREATE 02002/0000418/0000002 90.00 Saldo não utilizado
	// A delete:
	// DELETE 02002/0000418/0000001
}

// A generated struct has the court's names, and validate tags that need nothing registered.
func Example_generatedStruct() {
	e := estorno.Empenho{
		CodigoUnidadeOrcamentaria: "54321", NumeroEmpenho: "1", NumeroEstornoEmpenho: "0000001",
		DataEstornoEmpenho: payload.NewDate(2026, time.March, 1), ValorEstornoEmpenho: payload.Centavos(150_000_50), Action: payload.ActionCreate,
	}
	fmt.Println(validator.New().Struct(e))
	// Output: Key: 'Empenho.NumeroEmpenho' Error:Field validation for 'NumeroEmpenho' failed on the 'len' tag
}

// A natural key is comparable, and its string is safe to store. For a lookup, a builder
// normalises the key as it does an element's.
func Example_keys() {
	e, err := estorno.NewEmpenho().
		UnidadeOrcamentaria("2002").NumeroEmpenho("418").NumeroEstorno("1").
		Data(payload.NewDate(2026, time.March, 1)).Valor(decimal.New(90, 0)).
		Create()
	if err != nil {
		log.Fatal(err)
	}
	sent := map[estorno.EmpenhoKey]estorno.Empenho{e.Key(): e}
	key, err := estorno.NewEmpenho().UnidadeOrcamentaria("2002").NumeroEmpenho("418").NumeroEstorno("1").Key()
	fmt.Println(key, sent[key].ValorEstornoEmpenho, err)

	parsed, err := estorno.ParseEmpenhoKey(key.String())
	fmt.Println(parsed == key, err)

	// The court refuses a key that is there twice.
	twin := e
	twin.Motivo = "Lançado de novo"
	_, err = payload.Marshal(payload.New(payload.Now(), e, twin))
	fmt.Println(err)
	// Output:
	// 02002/0000418/0000001 90.00 <nil>
	// true <nil>
	// sagres: /elementos/1: the element repeats the key of /elementos/0, "02002/0000418/0000001" (ESTORNO_EMPENHO_DUPLICIDADE_NAO_PERMITIDA)
}

// An error lists every fault, with a code and a path for programs, and a message
// in two languages for people.
func Example_messagesOfFaults() {
	_, err := estorno.NewEmpenho().
		UnidadeOrcamentaria("2002").
		NumeroEmpenho("2026NE000001").
		NumeroEstorno("1").
		Valor(decimal.RequireFromString("1250.005")).
		Create()

	if invalid, ok := errors.AsType[*payload.Error](err); ok {
		for _, f := range invalid.Faults {
			fmt.Println(f.Path, f.Code)
			fmt.Println("  en:", f.Message)
			fmt.Println("  pt:", f.MessagePT)
		}
	}
	// Output:
	// /numeroEmpenho pattern
	//   en: "2026NE000001" must have only the digits 0-9, with no letter, sign, point or slash
	//   pt: "2026NE000001" deve ter apenas os dígitos 0-9, sem letra, sinal, ponto ou barra
	// /dataEstornoEmpenho missing
	//   en: the value is empty and must be filled in
	//   pt: o valor está vazio e deve ser preenchido
	// /valorEstornoEmpenho centavo-fraction
	//   en: 1250.005 has a fraction of a centavo and must be corrected at its source
	//   pt: 1.250,005 tem fração de centavo e deve ser corrigido na origem
}

// Register a bank account from masked form fields. One option changes the layout.
func Example_otherLayout() {
	c, err := contabancaria.New().
		Banco("1").Agencia("1639-X").Numero("12.345-6").
		Tipo(contabancaria.TipoCorrente).
		CNPJ("12.ABC.345/01DE-35").
		Descricao("Fundo Municipal de Saúde").
		Create()
	if err != nil {
		log.Fatal(err)
	}

	p := payload.New(payload.Now(), c)
	for _, layout := range []payload.Layout{payload.LayoutV1, payload.Layout202607} {
		body, err := payload.Marshal(p, payload.WithLayout(layout))
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(strings.Replace(string(body), p.Timestamp.String(), "…", 1))
	}
	// Output:
	// {"timestamp":"…","elementos":[{"numeroContaBancaria":"123456","codigoBanco":"001","numeroAgencia":"1639X","descricaoContaBancaria":"Fundo Municipal de Saúde","tipoContaBancaria":"1","cnpjGerenciaContaBancaria":"12ABC34501DE35","action":"CREATE"}]}
	// {"timestamp":"…","elementos":[{"numeroContaBancaria":"123456","codigoBancoContaBancaria":"001","numeroAgenciaContaBancaria":"1639X","descricaoContaBancaria":"Fundo Municipal de Saúde","tipoContaBancaria":"1","cnpjGerenciaContaBancaria":"12ABC34501DE35","action":"CREATE"}]}
}

// Reverse a payment of a commitment from an earlier year.
func Example_pagamentoResto() {
	e, err := estorno.NewPagamentoResto().
		AnoEmissaoEmpenho("2025").
		UnidadeOrcamentaria("2002").
		NumeroEmpenho("3107").
		NumeroPagamento("2").
		NumeroEstorno("1").
		Data(payload.NewDate(2026, time.March, 1)).
		Valor(decimal.RequireFromString("980.4")).
		Motivo("Ordem bancária devolvida").
		DespesaLiquidada(true).
		UnidadeGestoraOrigem("201095").
		Create()
	if err != nil {
		log.Fatal(err)
	}

	p := payload.New(payload.Now(), e)
	body, err := payload.Marshal(p)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Replace(string(body), p.Timestamp.String(), "…", 1))
	// Output:
	// {"timestamp":"…","elementos":[{"anoEmissaoEmpenho":"2025","codigoUnidadeOrcamentaria":"02002","numeroEmpenho":"0003107","numeroPagamento":"0000002","numeroEstornoPagamentoResto":"0000001","dataEstornoPagamentoResto":"2026-03-01","motivo":"Ordem bancária devolvida","despesaLiquidada":"SIM","valorEstornoPagamentoResto":980.40,"codigoUnidadeGestoraOrigem":"201095","action":"CREATE"}]}
}

// The next step: a Reporter finds what changed, sends it and records the verdict.
func Example_reportEveryDay() {
	ctx, day := context.Background(), payload.NewDate(2026, time.March, 2)
	reporter := daily.Reporter{Store: daily.Memory(), UnidadeGestora: "201095", Court: new(dailytest.Court)}
	if err := reporter.Start(ctx, payload.NewDate(2026, time.March, 1), daily.Rows[estorno.Empenho](nil)); err != nil {
		log.Fatal(err)
	}

	e, err := estorno.NewEmpenho().UnidadeOrcamentaria("2002").NumeroEmpenho("418").NumeroEstorno("1").
		Data(day).Valor(decimal.New(90, 0)).Create()
	estornosEmpenho := []daily.Row[estorno.Empenho]{{Ref: "7701", Element: e, Err: err}}
	fmt.Println(reporter.Run(ctx, day, daily.Rows(estornosEmpenho)))
	// Output: envios=1 accepted=1 creates=1 updates=0 deletes=0 held=0 <nil>
}
