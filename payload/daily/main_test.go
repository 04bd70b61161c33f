package daily_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/mockcourt"
	"github.com/sagres-go/sagres/internal/test/storetest"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
)

func TestMain(m *testing.M) {
	storetest.ServeChild(daily.Dir)
	testkit.RunSeeded(m)
}

type row = daily.Row[estorno.Empenho]

// year is this one, so that no date is implausible whenever the tests run.
var year = payload.CourtDate(time.Now()).Time().Year()

func march(day int) payload.Date { return payload.NewDate(year, time.March, day) }

// reversal returns the builder of reversal n of empenho 1.
func reversal(n, day int, reais int64) estorno.EmpenhoBuilder {
	return estorno.NewEmpenho().UnidadeOrcamentaria("2002").NumeroEmpenho("1").NumeroEstorno(strconv.Itoa(n)).
		Data(march(day)).Valor(decimal.New(reais, 0))
}

const firstKey = "02002/0000001/0000001"

// rowsOf names the rows a, b, c and so on.
func rowsOf[T payload.Element[T], B interface{ Create() (T, error) }](builders ...B) []daily.Row[T] {
	rows := make([]daily.Row[T], len(builders))
	for i, b := range builders {
		rows[i].Ref = string(rune('a' + i))
		rows[i].Element, rows[i].Err = b.Create()
	}
	return rows
}

// several returns n good rows of 1 March.
func several(n int) []row {
	builders := make([]estorno.EmpenhoBuilder, n)
	for i := range builders {
		builders[i] = reversal(i+1, 1, 10)
	}
	return rowsOf(builders...)
}

var errDisk = errors.New("no space left on device")

// memory is a store that a test can look into and break.
type memory struct {
	journals map[string][][]byte
	// fails says whether an append fails, and whether it is stored even so.
	fails func(n int) (failed, stored bool)
}

func newMemory() *memory { return &memory{journals: map[string][][]byte{}} }

func (m *memory) Load(_ context.Context, journal string) ([][]byte, error) {
	var records [][]byte
	for _, r := range m.journals[journal] {
		records = append(records, slices.Clone(r))
	}
	return records, nil
}

func (m *memory) Append(ctx context.Context, journal string, n int, record []byte) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	if len(m.journals[journal]) != n {
		return daily.ErrConflict
	}
	failed, stored := false, false
	if m.fails != nil {
		failed, stored = m.fails(n)
	}
	if !failed || stored {
		m.journals[journal] = append(m.journals[journal], record)
	}
	if failed {
		return errDisk
	}
	return nil
}

// office is a job, its store and its court.
type office[T payload.Element[T]] struct {
	daily.Job[T]
	t     *testing.T
	store *memory
	court *mockcourt.Court
}

func officeOf[T payload.Element[T]](t *testing.T, layout payload.Layout, court *mockcourt.Court) *office[T] {
	store := newMemory()
	return &office[T]{daily.Job[T]{Store: store, UnidadeGestora: "201095", Exercicio: year, Layout: layout}, t, store, court}
}

func newOffice(t *testing.T, layout payload.Layout) *office[estorno.Empenho] {
	return officeOf[estorno.Empenho](t, layout, mockcourt.Empenhos())
}

func (o *office[T]) plan(rows []daily.Row[T]) *daily.Plan[T] {
	o.t.Helper()
	plan, err := o.Plan(o.t.Context(), rows)
	require.NoError(o.t, err)
	return plan
}

// run sends a plan to the court, and holds it to what it promised.
func (o *office[T]) run(rows []daily.Row[T]) *daily.Plan[T] {
	o.t.Helper()
	plan := o.plan(rows)
	err := plan.Send(o.t.Context(), o.court.Send)
	if slices.ContainsFunc(plan.Findings, func(f daily.Finding) bool { return f.Severity == payload.SeverityError }) {
		require.ErrorIs(o.t, err, daily.ErrHeld)
	} else {
		require.NoError(o.t, err)
	}
	require.Equal(o.t, plan.State, o.state())
	require.Len(o.t, o.court.Records, len(plan.State))
	require.Empty(o.t, o.plan(rows).Changes, "a second run")
	return plan
}

func (o *office[T]) state() []T { return testkit.Must(o.State(o.t.Context())) }

func (o *office[T]) pending() []daily.Outgoing { return testkit.Must(o.Pending(o.t.Context())) }

// changes gives each as "action number".
func changes(plan *daily.Plan[estorno.Empenho]) (lines []string) {
	for _, e := range plan.Changes {
		lines = append(lines, fmt.Sprint(e.Action, " ", strings.TrimLeft(string(e.NumeroEstornoEmpenho), "0")))
	}
	return lines
}

// findings gives each as "ref code path", with its severity unless it is an error.
func findings[T payload.Element[T]](plan *daily.Plan[T]) (lines []string) {
	for _, f := range plan.Findings {
		lines = append(lines, f.Ref+" "+testkit.Brief(payload.Faults{f.Fault})[0])
	}
	return lines
}

func answer(err error) func(context.Context, daily.Outgoing) error {
	return func(context.Context, daily.Outgoing) error { return err }
}

func restoCourt() *mockcourt.Court {
	return mockcourt.New("anoEmissaoEmpenho", "codigoUnidadeOrcamentaria", "numeroEmpenho", "numeroLiquidacao", "numeroPagamento", "numeroEstornoPagamentoResto")
}

func resto(n int, liquidacao string) estorno.PagamentoRestoBuilder {
	return estorno.NewPagamentoResto().AnoEmissaoEmpenho(strconv.Itoa(year - 1)).UnidadeOrcamentaria("2002").NumeroEmpenho("1").
		NumeroLiquidacao(liquidacao).NumeroPagamento("1").NumeroEstorno(strconv.Itoa(n)).Data(march(1)).
		Valor(decimal.New(10, 0)).Motivo("Devolução").DespesaLiquidada(true).UnidadeGestoraOrigem("201095")
}
