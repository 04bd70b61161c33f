package bench

import (
	"context"
	"encoding/json"
	"fmt"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
)

// erpEmpenho has 24 fields, as the court's empenho does. Its names are not the court's schema.
type erpEmpenho struct {
	UnidadeOrcamentaria string         `json:"codigoUnidadeOrcamentaria"`
	Numero              string         `json:"numeroEmpenho"`
	Valor               payload.Amount `json:"valorEmpenho"`
	Funcao              string         `json:"codigoFuncao"`
	Subfuncao           string         `json:"codigoSubfuncao"`
	Programa            string         `json:"codigoPrograma"`
	Acao                string         `json:"codigoAcao"`
	Categoria           string         `json:"codigoCategoria"`
	Natureza            string         `json:"codigoNatureza"`
	Modalidade          string         `json:"codigoModalidade"`
	Elemento            string         `json:"codigoElemento"`
	Subelemento         string         `json:"codigoSubelemento"`
	TipoLicitacao       string         `json:"tipoLicitacao"`
	Licitacao           string         `json:"numeroLicitacao"`
	Tipo                int            `json:"tipoEmpenho"`
	Historico           string         `json:"historico"`
	Credor              string         `json:"cpfCnpjCredor"`
	Meta                int            `json:"tipoMeta"`
	Obra                string         `json:"numeroObra"`
	ExercicioFonte      int            `json:"exercicioFonte"`
	Fonte               string         `json:"codigoFonte"`
	Ordenador           string         `json:"cpfOrdenador"`
	CO                  string         `json:"codigoCO"`
	Contrato            string         `json:"numeroContrato"`
}

// person is a credor or an ordenador.
type person struct {
	ID   string `json:"id"`
	Nome string `json:"nome"`
}

// customYear is a year of empenhos, each of which needs a credor and an ordenador. There is a
// credor for every 20 empenhos.
type customYear struct {
	empenhos              []daily.CustomRow[erpEmpenho]
	credores, ordenadores []daily.CustomRow[person]
}

var empenhoEntity = daily.Custom[erpEmpenho]{
	Name: "empenho", Key: []string{"codigoUnidadeOrcamentaria", "numeroEmpenho"}, Amount: "valorEmpenho",
	Needs: []daily.Need{{Entity: "credor", Fields: []string{"cpfCnpjCredor"}}, {Entity: "ordenador", Fields: []string{"cpfOrdenador"}}},
}

func (y customYear) sources() []daily.Source {
	people := func(name string) daily.Custom[person] {
		return daily.Custom[person]{Name: name, Key: []string{"id"}, Undated: true}
	}
	return []daily.Source{people("credor").Rows(y.credores), people("ordenador").Rows(y.ordenadores), empenhoEntity.Rows(y.empenhos)}
}

func newCustomYear(year, n int) customYear {
	y := customYear{ordenadores: []daily.CustomRow[person]{{Ref: "1", Element: person{"00000000191", "Ordenador de despesas"}}}}
	for i := range n {
		credor := fmt.Sprintf("%014d", i/20)
		if i%20 == 0 {
			y.credores = append(y.credores, daily.CustomRow[person]{Ref: strconv.Itoa(i), Element: person{credor, "Papelaria do Centro"}})
		}
		day := payload.DateOf(time.Date(year, time.January, 1+i*days/n, 0, 0, 0, 0, time.UTC))
		y.empenhos = append(y.empenhos, daily.CustomRow[erpEmpenho]{Ref: strconv.Itoa(1_000_000 + i), Day: day, Element: erpEmpenho{
			"02002", fmt.Sprintf("%07d", i+1), payload.Centavos(int64(100 + 37*i)), "10", "301", "1004", "2031", "3", "3", "90", "39", "061", "11", "000122025", 1,
			"Valor que se empenha para o pagamento de serviços de manutenção", credor, 7, "00000000", 1, "500", "00000000191", "1002", "000452025",
		}})
	}
	return y
}

// untilLastDay returns a reporter that has sent all but the year's last day, to journals on disk.
func (y customYear) untilLastDay(b *testing.B, year int) daily.Reporter {
	r := daily.Reporter{Store: daily.Dir(b.TempDir()), UnidadeGestora: "201095", Court: acceptsAll{}}
	require.NoError(b, r.Start(b.Context(), december(year-1, 31), customYear{}.sources()...))
	require.NoError(b, runDays(b.Context(), r, december(year, 30), days-1, y.sources()...))
	return r
}

// lastDay sends the year's last day, and does not change the journals.
func (y customYear) lastDay(ctx context.Context, r daily.Reporter, year int) error {
	r.Store = over(r.Store)
	return runDays(ctx, r, december(year, 31), 1, y.sources()...)
}

// BenchmarkCustom sends the last day of a year of a custom entity, and again when the delete
// of a credor must wait. Beside it is json.Marshal of the same empenhos.
func BenchmarkCustom(b *testing.B) {
	const year = 2025
	for _, n := range []int{10_000, 100_000} {
		y := newCustomYear(year, n)
		r := y.untilLastDay(b, year)
		perElement(b, fmt.Sprint("Run/", n), n, func() error { return y.lastDay(b.Context(), r, year) })
		y.credores = y.credores[1:]
		perElement(b, fmt.Sprint("Run with a delete/", n), n, func() error { return y.lastDay(b.Context(), r, year) })

		elements := make([]erpEmpenho, n)
		for i := range elements {
			elements[i] = y.empenhos[i].Element
		}
		perElement(b, fmt.Sprint("json.Marshal/", n), n, func() error {
			_, err := json.Marshal(elements)
			return err
		})
	}
}

// BenchmarkEarlierYear sends 1 January while the delete of a credor waits for last year's
// empenhos. The new year has none, so nearly all of the time goes to the old journal.
func BenchmarkEarlierYear(b *testing.B) {
	const year = 2025
	for _, n := range []int{10_000, 100_000} {
		y := newCustomYear(year, n)
		r := y.untilLastDay(b, year)
		require.NoError(b, runDays(b.Context(), r, december(year, 31), 1, y.sources()...))
		y.credores, y.empenhos = y.credores[1:], nil
		perElement(b, fmt.Sprint(n), n, func() error {
			r := r
			r.Store = over(r.Store)
			return runDays(b.Context(), r, payload.NewDate(year+1, time.January, 1), 1, y.sources()...)
		})
	}
}
