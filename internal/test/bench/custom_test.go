package bench

import (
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

// BenchmarkCustom sends the last day of a year of a custom entity, from journals on disk
// that it does not change. Beside it is json.Marshal of the same elements.
func BenchmarkCustom(b *testing.B) {
	const year = 2025
	entity := daily.Custom[erpEmpenho]{Name: "empenho", Key: []string{"codigoUnidadeOrcamentaria", "numeroEmpenho"}, Amount: "valorEmpenho"}
	for _, n := range []int{10_000, 100_000} {
		rows, elements := make([]daily.CustomRow[erpEmpenho], n), make([]erpEmpenho, n)
		for i := range rows {
			elements[i] = erpEmpenho{
				"02002", fmt.Sprintf("%07d", i+1), payload.Centavos(int64(100 + 37*i)), "10", "301", "1004", "2031", "3", "3", "90", "39", "061", "11", "000122025", 1,
				"Valor que se empenha para o pagamento de serviços de manutenção", "00000000000191", 7, "00000000", 1, "500", "00000000191", "1002", "000452025",
			}
			day := payload.DateOf(time.Date(year, time.January, 1+i*days/n, 0, 0, 0, 0, time.UTC))
			rows[i] = daily.CustomRow[erpEmpenho]{Ref: strconv.Itoa(1_000_000 + i), Day: day, Element: elements[i]}
		}
		disk := daily.Dir(b.TempDir())
		r := daily.Reporter{Store: disk, UnidadeGestora: "201095", Court: acceptsAll{}}
		require.NoError(b, r.Start(b.Context(), december(year-1, 31), entity.Rows(nil)))
		require.NoError(b, runDays(b.Context(), r, december(year, 30), entity.Rows(rows), days-1))

		perElement(b, fmt.Sprint("Run/", n), n, func() error {
			r.Store = over(disk)
			return runDays(b.Context(), r, december(year, 31), entity.Rows(rows), 1)
		})
		perElement(b, fmt.Sprint("json.Marshal/", n), n, func() error {
			_, err := json.Marshal(elements)
			return err
		})
	}
}
