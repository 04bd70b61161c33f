package estorno_test

import (
	"net/url"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/sagres-go/sagres/contabancaria"
	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
)

func TestTheFormExampleKeepsErrorsApartFromWarnings(t *testing.T) {
	for _, c := range []struct{ field, typed, err, warning string }{
		{field: "motivo", typed: "Saldo não utilizado"},
		{field: "dataEstornoEmpenho", typed: "01/12/0026", warning: "0026"},
		{field: "numeroEmpenho", typed: "0", warning: "zeros"},
		{field: "motivo", typed: "\uf0b7 Saldo", warning: "uso privado"},
		{field: "motivo", typed: strings.Repeat("\r\nx", 4) + strings.Repeat("x", 494) + "\r\n", err: "quebra de linha conta como dois"},
		{field: "valorEstornoEmpenho", typed: "10,005", err: "10,005"},
		{field: "valorEstornoEmpenho", typed: "", err: "vazio"},
	} {
		form := url.Values{
			"codigoUnidadeOrcamentaria": {"2002"}, "numeroEmpenho": {"418"}, "numeroEstornoEmpenho": {"1"},
			"dataEstornoEmpenho": {"2026-03-01"}, "valorEstornoEmpenho": {"90,00"},
		}
		form.Set(c.field, c.typed)
		_, m := readForm(form, march1.Time())
		for _, list := range []struct {
			texts map[string]string
			want  string
		}{{m.errors, c.err}, {m.warnings, c.warning}} {
			if list.want == "" {
				assert.Empty(t, list.texts, c.typed)
				continue
			}
			assert.Len(t, list.texts, 1, c.typed)
			assert.Contains(t, list.texts[c.field], list.want)
		}
	}
}

func TestTheFormExamplesMessagesServeAnAccountToo(t *testing.T) {
	b := contabancaria.New().Banco("1").Agencia("1639").Numero("12345").Tipo(contabancaria.TipoCorrente).CNPJ("90.025.108/0001-01")
	_, err := b.Create()
	valid := testkit.Must(b.Descricao("Conta do FUNDEB").Create())
	for errorCount, faults := range []payload.Faults{payload.Check(payload.New(march1.Time(), valid)), faultsOf(err)} {
		m := messages{errors: map[string]string{}, warnings: map[string]string{}}
		m.add("", faults)
		assert.Len(t, m.errors, errorCount)
		assert.Contains(t, m.warnings["cnpjGerenciaContaBancaria"], "dígitos verificadores")
	}
}

func TestTheFormExampleReadsBackWhatItShows(t *testing.T) {
	b := estorno.NewEmpenho().UnidadeOrcamentaria("2002").NumeroEmpenho("418").NumeroEstorno("1").Data(march1).Motivo("Saldo não utilizado")
	for _, centavos := range []int64{5, 1_50, 1_500_00, 1_234_567_89} {
		stored := testkit.Must(b.Valor(payload.Centavos(centavos).Decimal()).Create())
		read, m := readForm(fillForm(stored), march1.Time())
		assert.Equal(t, stored, read)
		assert.Empty(t, m.errors)

		stored.DataEstornoEmpenho = payload.Date{}
		_, m = readForm(fillForm(stored), march1.Time())
		assert.Equal(t, map[string]string{"dataEstornoEmpenho": "o valor está vazio e deve ser preenchido"}, m.errors)
	}
}
