package bench

import (
	"encoding/json"
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/payload"
)

// row is a reversal as an ERP holds it.
type row struct {
	uo, empenho, estorno, motivo string
	data                         time.Time
	valor                        decimal.Decimal
}

// columns is a row as a driver gives it.
type columns struct {
	uo, empenho, estorno, data, valor any
	motivo                            string
}

func pad(s string, width int) string { return strings.Repeat("0", max(0, width-len(s))) + s }

func (r *row) plain() plainEmpenho {
	return plainEmpenho{pad(r.uo, 5), pad(r.empenho, 7), pad(r.estorno, 7), r.data.Format(time.DateOnly), r.valor, r.motivo, "CREATE"}
}

func (r *row) build() (estorno.Empenho, error) {
	return estorno.NewEmpenho().UnidadeOrcamentaria(r.uo).NumeroEmpenho(r.empenho).NumeroEstorno(r.estorno).
		Data(payload.DateOf(r.data)).Valor(r.valor).Motivo(r.motivo).Create()
}

func (c *columns) scanPlain(e *plainEmpenho) error {
	r := row{uo: c.uo.(string), empenho: c.empenho.(string), estorno: c.estorno.(string), motivo: c.motivo, data: c.data.(time.Time)}
	err := r.valor.Scan(c.valor)
	*e = r.plain()
	return err
}

func (c *columns) scan(e *estorno.Empenho) error {
	e.Motivo, e.Action = c.motivo, payload.ActionCreate
	return errors.Join(e.CodigoUnidadeOrcamentaria.Scan(c.uo), e.NumeroEmpenho.Scan(c.empenho), e.NumeroEstornoEmpenho.Scan(c.estorno),
		e.DataEstornoEmpenho.Scan(c.data), e.ValorEstornoEmpenho.Scan(c.valor))
}

// BenchmarkRows goes from an ERP's rows to the bytes of a payload, by the builders
// and by Scan. Every contender must write the same payload.
func BenchmarkRows(b *testing.B) {
	var (
		want    = empenhos(b, elements)
		rows    []row
		scanned []columns
	)
	for _, e := range want {
		bare := func(s string) string { return strings.TrimLeft(s, "0") }
		r := row{
			bare(string(e.CodigoUnidadeOrcamentaria)), bare(string(e.NumeroEmpenho)), bare(string(e.NumeroEstornoEmpenho)), e.Motivo,
			e.DataEstornoEmpenho.Time(), e.ValorEstornoEmpenho.Decimal(),
		}
		rows, scanned = append(rows, r), append(scanned, columns{r.uo, r.empenho, r.estorno, r.data, r.valor.StringFixed(2), r.motivo})
	}
	validate := peersValidator()

	run := func(name string, write func() ([]byte, error)) {
		body, err := write()
		require.NoError(b, err)
		p, err := payload.Unmarshal[estorno.Empenho](body)
		require.NoError(b, err)
		require.Equal(b, payload.New(stamp, want...), p)
		perElement(b, name, elements, func() error { _, err := write(); return err })
	}
	contend := func(path string, ours func(int, *estorno.Empenho) error, theirs func(int, *plainEmpenho) error) {
		run(path+"/sagres", func() ([]byte, error) {
			all, err := fill(ours)
			if err != nil {
				return nil, err
			}
			return payload.Marshal(payload.New(stamp, all...))
		})
		for _, name := range []string{"json+validator", "json"} {
			run(path+"/"+name, func() ([]byte, error) {
				all, err := fill(theirs)
				p := plainPayload[plainEmpenho]{payload.TimestampOf(stamp).String(), all}
				if err == nil && name != "json" {
					err = validate.Struct(&p)
				}
				if err != nil {
					return nil, err
				}
				return json.Marshal(&p)
			})
		}
	}
	contend("Builder",
		func(i int, e *estorno.Empenho) (err error) { *e, err = rows[i].build(); return err },
		func(i int, e *plainEmpenho) error { *e = rows[i].plain(); return nil })
	contend("Scan",
		func(i int, e *estorno.Empenho) error { return scanned[i].scan(e) },
		func(i int, e *plainEmpenho) error { return scanned[i].scanPlain(e) })
}

func fill[E any](set func(int, *E) error) ([]E, error) {
	all := make([]E, elements)
	for i := range all {
		if err := set(i, &all[i]); err != nil {
			return nil, err
		}
	}
	return all, nil
}
