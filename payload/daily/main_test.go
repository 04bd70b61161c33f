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
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
	"github.com/sagres-go/sagres/payload/daily/dailytest"
)

type row = daily.Row[estorno.Empenho]

// year is the one before this, so that a Job, which has the real clock, finds no date implausible
// whenever the tests run.
var year = payload.CourtDate(time.Now()).Time().Year() - 1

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

// named gives the rows other Refs, one letter each. A blank is no Ref.
func named[T payload.Element[T]](refs string, rows []daily.Row[T]) []daily.Row[T] {
	for i := range rows {
		rows[i].Ref = strings.TrimSpace(refs[i : i+1])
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
	loads int
}

func newMemory() *memory { return &memory{journals: map[string][][]byte{}} }

func (m *memory) Load(_ context.Context, journal string) ([][]byte, error) {
	m.loads++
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
	court *dailytest.Court
	taken []daily.Outgoing
}

// send is the court taking a payload.
func (o *office[T]) send(ctx context.Context, out daily.Outgoing) error {
	require.NoError(o.t, o.court.Send(ctx, out))
	o.taken = append(o.taken, out)
	return nil
}

func (o *office[T]) took(out daily.Outgoing) bool {
	return slices.ContainsFunc(o.taken, func(taken daily.Outgoing) bool { return taken.Timestamp == out.Timestamp })
}

// atCourt returns the court's records by key.
func (o *office[T]) atCourt() map[string]T {
	byKey, records := map[string]T{}, o.court.Records()
	for i, e := range dailytest.Elements[T](records) {
		byKey[records[i].Key] = e
	}
	return byKey
}

func officeOf[T payload.Element[T]](t *testing.T, layout payload.Layout) *office[T] {
	store := newMemory()
	return &office[T]{daily.Job[T]{Store: store, UnidadeGestora: "201095", Exercicio: year, Layout: layout}, t, store, new(dailytest.Court), nil}
}

func newOffice(t *testing.T, layout payload.Layout) *office[estorno.Empenho] {
	return officeOf[estorno.Empenho](t, layout)
}

func (o *office[T]) plan(rows []daily.Row[T]) *daily.Plan[T] {
	o.t.Helper()
	plan, err := o.Plan(o.t.Context(), rows)
	require.NoError(o.t, err)
	return plan
}

// run sends a plan to the court, and checks that it does what it says.
func (o *office[T]) run(rows []daily.Row[T]) *daily.Plan[T] {
	o.t.Helper()
	plan := o.plan(rows)
	err := plan.Send(o.t.Context(), o.send)
	if slices.ContainsFunc(plan.Findings, func(f daily.Finding) bool { return f.Severity == payload.SeverityError }) {
		require.ErrorIs(o.t, err, daily.ErrHeld)
	} else {
		require.NoError(o.t, err)
	}
	require.Equal(o.t, plan.State, o.state())
	require.Len(o.t, o.court.Records(), len(plan.State))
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

// brief gives each finding as "ref code path", with its severity unless it is an error.
func brief(found []daily.Finding) (lines []string) {
	for _, f := range found {
		lines = append(lines, f.Ref+" "+testkit.Brief(payload.Faults{f.Fault})[0])
	}
	return lines
}

// findings is brief, without the notices of deletes and of changes that wait.
func findings[T payload.Element[T]](plan *daily.Plan[T]) []string {
	return brief(slices.DeleteFunc(slices.Clone(plan.Findings), func(f daily.Finding) bool {
		return f.Code == payload.CodePlannedDelete || f.Code == payload.CodeChangeWaits
	}))
}

func answer(err error) func(context.Context, daily.Outgoing) error {
	return func(context.Context, daily.Outgoing) error { return err }
}

func resto(n int, liquidacao string) estorno.PagamentoRestoBuilder {
	return estorno.NewPagamentoResto().AnoEmissaoEmpenho(strconv.Itoa(year - 1)).UnidadeOrcamentaria("2002").NumeroEmpenho("1").
		NumeroLiquidacao(liquidacao).NumeroPagamento("1").NumeroEstorno(strconv.Itoa(n)).Data(march(1)).
		Valor(decimal.New(10, 0)).Motivo("Devolução").DespesaLiquidada(true).UnidadeGestoraOrigem("201095")
}

func withCode(found []daily.Finding, code payload.Code) []daily.Finding {
	return slices.DeleteFunc(slices.Clone(found), func(f daily.Finding) bool { return f.Code != code })
}
