package estorno_test

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"net/url"
	"slices"
	"time"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/payload"
)

// Read a form as a clerk types it. The result is the element, and messages in Portuguese to show
// beside the fields. To edit a stored element, fill in the same form.
func Example_form() {
	now := time.Date(2026, time.March, 2, 15, 0, 0, 0, time.UTC) // use time.Now()
	form := url.Values{
		"codigoUnidadeOrcamentaria": {"2002"}, "numeroEmpenho": {"418"}, "numeroEstornoEmpenho": {"1"},
		"dataEstornoEmpenho": {"01/12/0026"}, "valorEstornoEmpenho": {"R$ 1.234,56"}, "motivo": {"Saldo não utilizado"},
	}
	e, m := readForm(form, now)
	fmt.Println(e.Key(), e.ValorEstornoEmpenho, "errors:", len(m.errors))
	fmt.Println("warning:", m.warnings["dataEstornoEmpenho"])

	form = fillForm(e)
	fmt.Println("to edit:", form.Get("dataEstornoEmpenho"), form.Get("valorEstornoEmpenho"))

	form.Set("numeroEmpenho", "")
	form.Set("dataEstornoEmpenho", "30/02/2026")
	form.Set("valorEstornoEmpenho", "1234.56")
	_, m = readForm(form, now)
	for _, field := range slices.Sorted(maps.Keys(m.errors)) {
		fmt.Printf("%s: %s\n", field, m.errors[field])
	}
	// Output:
	// 02002/0000418/0000001 1234.56 errors: 0
	// warning: a data 01/12/0026 é implausível em um envio de 02/03/2026; o ano pode estar errado, ou ela pode representar uma data vazia
	// to edit: 01/12/0026 1.234,56
	// dataEstornoEmpenho: o dia "30/02/2026" não existe no calendário
	// numeroEmpenho: o valor está vazio e deve ser preenchido
	// valorEstornoEmpenho: "1234.56" não é um valor como R$ 1.234,56, com vírgula decimal e pontos apenas entre milhares
}

// fillForm returns the fields of a stored element, which readForm reads back.
func fillForm(e estorno.Empenho) url.Values {
	form := url.Values{
		"codigoUnidadeOrcamentaria": {string(e.CodigoUnidadeOrcamentaria)},
		"numeroEmpenho":             {string(e.NumeroEmpenho)},
		"numeroEstornoEmpenho":      {string(e.NumeroEstornoEmpenho)},
		"valorEstornoEmpenho":       {e.ValorEstornoEmpenho.BRL()}, // for an <input type=number>, use String
		"motivo":                    {e.Motivo},
	}
	if day := e.DataEstornoEmpenho.Time(); !day.IsZero() { // an element that was read in layout 2026-07 has no date
		form.Set("dataEstornoEmpenho", day.Format("02/01/2006"))
	}
	return form
}

// readForm takes fields that have the court's names. The element is valid if there is no error.
func readForm(form url.Values, now time.Time) (estorno.Empenho, messages) {
	m := messages{errors: map[string]string{}, warnings: map[string]string{}}

	data, err := payload.ParseDate(form.Get("dataEstornoEmpenho"))
	m.add("dataEstornoEmpenho", faultsOf(err))

	// ParseBRL is for a text field, where a clerk types 1.234,56. An <input type=number> sends
	// 1234.56, so read that with ParseAmount. Never try both: they read 1.234 differently.
	valor, err := payload.ParseBRL(form.Get("valorEstornoEmpenho"))
	m.add("valorEstornoEmpenho", faultsOf(err))

	e, err := estorno.NewEmpenho().
		UnidadeOrcamentaria(form.Get("codigoUnidadeOrcamentaria")).
		NumeroEmpenho(form.Get("numeroEmpenho")).
		NumeroEstorno(form.Get("numeroEstornoEmpenho")).
		Data(data).Valor(valor.Decimal()).Motivo(form.Get("motivo")).
		Create()
	m.add("", faultsOf(err))
	if err == nil {
		// Only Check tells of a valid value that looks wrong, such as the year 0026 or a CNPJ's check digits.
		m.add("", payload.Check(payload.New(now, e)))
	}
	return e, m
}

// messages has a text for each field that needs one, by the field's name.
type messages struct {
	errors   map[string]string // the clerk must correct these
	warnings map[string]string // warnings and notices: show them, and let the clerk confirm
}

// add files each fault under its own field. A parser's fault has none, and takes the given one.
func (m messages) add(field string, faults payload.Faults) {
	for _, f := range faults {
		texts := m.warnings
		if f.Severity == payload.SeverityError {
			texts = m.errors
		}
		// The first text stays. After a parser fails, the builder can only say that the value is missing.
		name := cmp.Or(f.Field, field)
		texts[name] = cmp.Or(texts[name], f.MessagePT)
	}
}

func faultsOf(err error) payload.Faults {
	if invalid, ok := errors.AsType[*payload.Error](err); ok {
		return invalid.Faults
	}
	return nil
}
