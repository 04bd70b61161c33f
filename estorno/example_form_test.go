package sagres_test

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"net/url"
	"slices"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/payload"
)

// Read a form as a clerk types it. The result is the element, or one message in Portuguese
// for each faulty field.
func Example_form() {
	form := url.Values{
		"codigoUnidadeOrcamentaria": {"2002"}, "numeroEmpenho": {"418"}, "numeroEstornoEmpenho": {"1"},
		"dataEstornoEmpenho": {"01/03/2026"}, "valorEstornoEmpenho": {"R$ 1.234,56"}, "motivo": {"Saldo não utilizado"},
	}
	e, messages := readForm(form)
	fmt.Println(e.Key(), e.DataEstornoEmpenho, e.ValorEstornoEmpenho, len(messages))

	form.Set("numeroEmpenho", "")
	form.Set("dataEstornoEmpenho", "30/02/2026")
	form.Set("valorEstornoEmpenho", "1234.56")
	_, messages = readForm(form)
	for _, field := range slices.Sorted(maps.Keys(messages)) {
		fmt.Printf("%s: %s\n", field, messages[field])
	}
	// Output:
	// 02002/0000418/0000001 2026-03-01 1234.56 0
	// dataEstornoEmpenho: o dia "30/02/2026" não existe no calendário
	// numeroEmpenho: o valor está vazio e deve ser preenchido
	// valorEstornoEmpenho: "1234.56" não é um valor como R$ 1.234,56, com vírgula decimal e pontos apenas entre milhares
}

// readForm takes fields that have the court's names. The element is valid if there is no message.
func readForm(form url.Values) (estorno.Empenho, map[string]string) {
	messages := map[string]string{}
	// A field keeps its first message. After a parser fails, the builder can only say that the value is missing.
	note := func(field string, err error) {
		invalid, ok := errors.AsType[*payload.Error](err)
		if !ok {
			return
		}
		for _, f := range invalid.Faults {
			if name := cmp.Or(f.Field, field); f.Severity == payload.SeverityError && messages[name] == "" {
				messages[name] = f.MessagePT
			}
		}
	}

	data, err := payload.ParseDate(form.Get("dataEstornoEmpenho"))
	note("dataEstornoEmpenho", err)
	valor, err := payload.ParseBRL(form.Get("valorEstornoEmpenho"))
	note("valorEstornoEmpenho", err)
	e, err := estorno.NewEmpenho().
		UnidadeOrcamentaria(form.Get("codigoUnidadeOrcamentaria")).
		NumeroEmpenho(form.Get("numeroEmpenho")).
		NumeroEstorno(form.Get("numeroEstornoEmpenho")).
		Data(data).Valor(valor.Decimal()).Motivo(form.Get("motivo")).
		Create()
	note("", err) // a builder's faults name their fields
	return e, messages
}
