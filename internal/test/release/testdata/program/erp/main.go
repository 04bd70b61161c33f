// Command erp is written for the first two layouts. Its output must never change.
package main

import (
	"context"
	"fmt"
	"log"
	"reflect"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
	"github.com/sagres-go/sagres/payload/daily/dailytest"
)

var day = payload.NewDate(2026, time.March, 2)

func main() {
	empenho := estorno.NewEmpenho().UnidadeOrcamentaria("2002").NumeroEmpenho("1").NumeroEstorno("1").Data(day).Valor(decimal.New(9, 0))
	resto := estorno.NewPagamentoResto().AnoEmissaoEmpenho("2025").UnidadeOrcamentaria("2002").NumeroEmpenho("1").NumeroPagamento("1").
		NumeroEstorno("1").Data(day).Valor(decimal.New(9, 0)).DespesaLiquidada(true).UnidadeGestoraOrigem("201095")
	liquidacao := estorno.NewLiquidacao().UnidadeOrcamentaria("2002").NumeroEmpenho("1").NumeroLiquidacao("1").NumeroEstorno("1").Valor(decimal.New(9, 0))
	for _, length := range []int{100, 300, 600} {
		text := strings.Repeat("x", length)
		show(empenho.Motivo(text).Create())
		show(empenho.FitMotivo(text).Create())
		show(resto.Motivo(text).Create())
		show(resto.FitMotivo(text).Create())
		show(liquidacao.Motivo(text).Create())
	}
	for _, t := range []reflect.Type{reflect.TypeFor[estorno.Empenho](), reflect.TypeFor[estorno.PagamentoResto]()} {
		motivo, _ := t.FieldByName("Motivo")
		fmt.Println(motivo.Tag)
	}
	report()
}

func show[T payload.Element[T]](e T, err error) {
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, layout := range []payload.Layout{"", payload.Layout202607} {
		body, err := payload.Marshal(payload.New(day.Time(), e), payload.WithLayout(layout))
		fmt.Println(string(body), err)
	}
}

// report sends a custom entity with the name that the library later takes.
func report() {
	ensaios := daily.Custom[map[string]string]{Name: "ensaio", Key: []string{"codigo"}}
	reporter := daily.Reporter{Store: daily.Memory(), UnidadeGestora: "201095", Court: new(dailytest.Court)}
	if err := reporter.Start(context.Background(), payload.NewDate(2026, time.March, 1), ensaios.Rows(nil)); err != nil {
		log.Fatal(err)
	}
	rows := []daily.CustomRow[map[string]string]{{Day: day, Element: map[string]string{"codigo": "7"}}}
	fmt.Println(reporter.Run(context.Background(), day, ensaios.Rows(rows)))
}
