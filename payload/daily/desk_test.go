package daily_test

import (
	"context"
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/contabancaria"
	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
	"github.com/sagres-go/sagres/payload/daily/dailytest"
)

// desk is a Reporter with its store, its court and its clock, which stands at 20 March.
type desk struct {
	daily.Reporter
	t     *testing.T
	store *memory
	court *dailytest.Court
	now   time.Time
}

func newUnstartedDesk(t *testing.T) *desk {
	d := &desk{t: t, store: newMemory(), court: new(dailytest.Court), now: march(20).Time().Add(18 * time.Hour)}
	d.Reporter = daily.Reporter{
		Store: d.store, UnidadeGestora: "201095", Layout: payload.Layout202607, Court: d.court, Now: func() time.Time { return d.now },
	}
	return d
}

// newDesk returns a desk that started with no records on 1 March.
func newDesk(t *testing.T) *desk {
	d := newUnstartedDesk(t)
	require.NoError(t, d.Start(t.Context(), march(1), daily.Rows[estorno.Empenho](nil), daily.Rows[estorno.Liquidacao](nil), daily.Rows[contabancaria.Conta](nil)))
	return d
}

// run runs a day of March, and checks its error.
func (d *desk) run(day int, want error, sources ...daily.Source) daily.Report {
	d.t.Helper()
	report, err := d.Run(d.t.Context(), march(day), sources...)
	if want == nil {
		require.NoError(d.t, err)
	} else {
		require.ErrorIs(d.t, err, want)
	}
	return report
}

// sends is run for Estorno Empenho alone, and returns the outline of its envios.
func (d *desk) sends(day int, want error, rows []row) []string {
	d.t.Helper()
	return outline(d.run(day, want, daily.Rows(rows)).Envios)
}

func (d *desk) history() []daily.Envio { return testkit.Must(d.History(d.t.Context(), year)) }

// element has the fields that the tests read, of any entity.
type element struct {
	Action                          payload.Action
	Motivo, MotivoEstornoLiquidacao string
}

func elementsIn(out daily.Outgoing) []element {
	var body struct{ Elementos []element }
	if err := json.Unmarshal(out.Body, &body); err != nil {
		panic(err)
	}
	return body.Elementos
}

// outline gives each envio as its day of the month, its changes and, unless it was
// accepted, its status: "5: DELETE 2, CREATE 7 (refused)". A change of another
// entity than Estorno Empenho has that entity's last word, or its name if it is custom.
func outline(envios []daily.Envio) (lines []string) {
	for _, e := range envios {
		var changes []string
		for _, out := range e.Payloads {
			for i, element := range elementsIn(out) {
				if out.Layout == "" {
					changes = append(changes, fmt.Sprint(element.Action, " ", out.Entity, " ", shortKey(out.Keys[i])))
					continue
				}
				parts, kind := strings.Split(out.Keys[i], "/"), out.Entity[strings.LastIndex(out.Entity, "-")+1:]+" "
				number := parts[len(parts)-1]
				if kind == "bancaria " {
					number = parts[0]
				}
				changes = append(changes, fmt.Sprint(element.Action, " ", strings.TrimPrefix(kind, "empenho "), strings.TrimLeft(number, "0")))
			}
		}
		line := strings.TrimSpace(fmt.Sprint(e.Day.Time().Day(), ": ", strings.Join(changes, ", ")))
		if e.Verdict.Status != daily.Accepted {
			line += " (" + e.Verdict.Status.String() + ")"
		}
		lines = append(lines, line)
	}
	return lines
}

// liquidacao returns the builder of reversal n of the first liquidação of an empenho.
func liquidacao(empenho, n int, reais int64) estorno.LiquidacaoBuilder {
	return estorno.NewLiquidacao().UnidadeOrcamentaria("2002").NumeroEmpenho(strconv.Itoa(empenho)).NumeroLiquidacao("1").
		NumeroEstorno(strconv.Itoa(n)).Valor(decimal.New(reais, 0))
}

// on gives every row a day of March.
func on[T payload.Element[T]](day int, rows []daily.Row[T]) []daily.Row[T] {
	for i := range rows {
		rows[i].Day = march(day)
	}
	return rows
}

func conta(n int) contabancaria.ContaBuilder {
	return contabancaria.New().Banco("1").Agencia("1639-X").Numero(strconv.Itoa(n)).Tipo(contabancaria.TipoCorrente).
		CNPJ("00000000000191").Descricao("Fundo Municipal de Saúde")
}

// hooked is a Court whose calls a test can replace.
type hooked struct {
	daily.Court
	submit  func(context.Context, daily.Envio) (string, error)
	verdict func(context.Context, daily.Envio) (daily.Verdict, error)
}

func (h hooked) Submit(ctx context.Context, e daily.Envio) (string, error) {
	if h.submit != nil {
		return h.submit(ctx, e)
	}
	return h.Court.Submit(ctx, e)
}

func (h hooked) Verdict(ctx context.Context, e daily.Envio) (daily.Verdict, error) {
	if h.verdict != nil {
		return h.verdict(ctx, e)
	}
	return h.Court.Verdict(ctx, e)
}

func (d *desk) onSubmit(f func(context.Context, daily.Envio) (string, error)) {
	d.Court = hooked{Court: d.court, submit: f}
}

func (d *desk) onVerdict(f func(context.Context, daily.Envio) (daily.Verdict, error)) {
	d.Court = hooked{Court: d.court, verdict: f}
}

// shortKey gives 02002/0000001/0000002 as 1/2.
func shortKey(key string) string {
	return strings.NewReplacer("02002/", "", "000000", "").Replace(key)
}
