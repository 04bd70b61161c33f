package payload_test

import (
	"fmt"
	"log"
	"time"

	"github.com/go-playground/validator/v10"
	"github.com/shopspring/decimal"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/payload"
)

// Elements have validate tags, which go-playground/validator runs with nothing
// registered. The tags check each field in the entity's default layout. Check also
// knows the other layouts, and finds repeated keys, fractions of a centavo, values
// outside the court's tables, wrong check digits and damaged text.
func Example_validator() {
	validate, now := validator.New(), time.Date(2026, time.March, 2, 15, 0, 0, 0, time.UTC)
	e, err := estorno.NewEmpenho().UnidadeOrcamentaria("2002").NumeroEmpenho("418").NumeroEstorno("1").
		Data(payload.NewDate(2026, time.March, 1)).Valor(decimal.New(90, 0)).Create()
	if err != nil {
		log.Fatal(err)
	}

	short := e
	short.NumeroEmpenho = "418"
	fmt.Println(validate.Struct(short))

	// Only Check sees that a key is repeated.
	twice := payload.New(now, e, e)
	twice.Elementos[1].Motivo = "Lançado de novo"
	fmt.Println(validate.Struct(twice), payload.Check(twice)[0].Code)

	// The July layout has no date, but the tags describe v1.
	e.DataEstornoEmpenho = payload.Date{}
	fmt.Println(validate.Struct(e))
	fmt.Println(payload.Check(payload.New(now, e), payload.WithLayout(payload.Layout202607)).Err())
	// Output:
	// Key: 'Empenho.NumeroEmpenho' Error:Field validation for 'NumeroEmpenho' failed on the 'len' tag
	// <nil> repeated-key
	// Key: 'Empenho.DataEstornoEmpenho' Error:Field validation for 'DataEstornoEmpenho' failed on the 'required' tag
	// <nil>
}
