package daily_test

import (
	"context"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/contabancaria"
	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
)

var ensaio, longMotivo = payload.WithLayout(payload.LayoutEnsaio), strings.Repeat("x", 300)

func TestALaterLayoutsShorterLimit(t *testing.T) {
	rows := rowsOf(reversal(1, 2, 10).FitMotivo(longMotivo), reversal(2, 2, 10))
	p := payload.New(payload.Now(), rows[0].Element)
	_, errMarshal := payload.Marshal(p, ensaio)
	_, errUnmarshal := payload.Unmarshal[estorno.Empenho](testkit.Must(payload.Marshal(p, payload.WithLayout(payload.Layout202607))), ensaio)

	d := newDesk(t)
	d.sends(2, nil, rows)
	d.Layout = payload.LayoutEnsaio
	_, errRun := d.Run(t.Context(), march(3), daily.Rows(rows))
	require.ErrorIs(t, errRun, daily.ErrHeld)
	for _, err := range []error{errMarshal, errUnmarshal, errRun} {
		require.ErrorContains(t, err, "has 300 characters and at most 255 fit")
		assert.NotContains(t, err.Error(), "FitMotivo")
	}

	// Only an earlier layout can carry that record's delete, and its text is not cut.
	deleted := d.run(3, nil, daily.Rows(rows[1:])).Envios[0].Payloads[0]
	assert.Equal(t, payload.Layout202607, deleted.Layout)
	assert.Contains(t, string(deleted.Body), longMotivo)
}

func TestAShorterLimitHoldsNoRowOfAYearThatKeepsItsLayout(t *testing.T) {
	d, rows := newDesk(t), rowsOf(reversal(1, 2, 10).FitMotivo(longMotivo))
	d.sends(2, nil, rows)
	endOfYear, newYear := payload.NewDate(year, time.December, 31), d.Reporter
	d.now, newYear.Layout = addDays(endOfYear, 2).Time(), payload.LayoutEnsaio
	require.NoError(t, second(d.Run(t.Context(), endOfYear, daily.Rows(rows))))
	require.NoError(t, second(newYear.Run(t.Context(), addDays(endOfYear, 1), noEmpenhos)))
	require.NoError(t, second(d.Run(t.Context(), endOfYear, daily.Rows(rows))))
	require.ErrorIs(t, second(newYear.Run(t.Context(), endOfYear, daily.Rows(rows))), daily.ErrHeld)
}

func TestACorrectedRecordIsDeletedInTheStricterLayout(t *testing.T) {
	d := newDesk(t)
	d.sends(2, nil, rowsOf(reversal(1, 2, 10).FitMotivo(longMotivo)))
	d.Layout = payload.LayoutEnsaio
	d.onSubmit(func(ctx context.Context, e daily.Envio) (string, error) {
		if slices.ContainsFunc(e.Payloads, func(out daily.Outgoing) bool { return out.Layout != payload.LayoutEnsaio }) {
			d.court.RefuseNext("leiaute antigo")
		}
		return d.court.Submit(ctx, e)
	})
	assert.Equal(t, []string{"2: DELETE 1 (refused)", "3:"}, d.sends(3, daily.ErrRefused, nil))
	assert.Equal(t, []string{"2: UPDATE 1"}, d.sends(3, nil, rowsOf(reversal(1, 2, 10).Motivo("Cancelado"))))
	assert.Equal(t, []string{"2: DELETE 1"}, d.sends(3, nil, nil))
}

func TestABuilderStillRequiresARemovedField(t *testing.T) {
	e := testkit.Must(resto(1, "1").Create())
	body := testkit.Must(payload.Marshal(payload.New(payload.Now(), e), ensaio))
	assert.NotContains(t, string(body), "despesaLiquidada")

	read := testkit.Must(payload.Unmarshal[estorno.PagamentoResto](body, ensaio)).Elementos[0]
	assert.Equal(t, []string{"missing /despesaLiquidada"}, testkit.FaultsOf(read.Builder().Create()))
	assert.Equal(t, e, testkit.Must(read.Builder().DespesaLiquidada(true).Create()))
}

// This is the recipe for a longer limit, under "Add a layout" in the manual.
func TestALaterLayoutsLongerLimit(t *testing.T) {
	b := resto(1, "1").Data(march(2))
	require.ErrorContains(t, second(b.Motivo(longMotivo).Create()), "at most 120 fit")
	e := testkit.Must(b.FitMotivo(longMotivo).Create())
	e.Motivo = longMotivo

	p := payload.New(payload.Now(), e)
	want := e
	want.DespesaLiquidada = "" // the layout has removed it
	read := testkit.Must(payload.Unmarshal[estorno.PagamentoResto](testkit.Must(payload.Marshal(p, ensaio)), ensaio))
	assert.Equal(t, []estorno.PagamentoResto{want}, read.Elementos)
	require.ErrorContains(t, second(payload.Marshal(p)), "at most 120 fit")
	assert.Equal(t, longMotivo, testkit.Must(e.Builder().Delete()).Motivo)

	d := deskWith(t, daily.Rows[estorno.PagamentoResto](nil))
	d.Layout = payload.LayoutEnsaio
	assert.Contains(t, string(d.run(2, nil, daily.Rows([]daily.Row[estorno.PagamentoResto]{{Element: e}})).Envios[0].Payloads[0].Body), longMotivo)
}

func TestANeedFollowsARenamedField(t *testing.T) {
	d := deskWith(t, credorEntity.Rows(nil), daily.Rows[contabancaria.ContaCredor](nil))
	d.Layout = payload.LayoutEnsaio
	report := d.run(3, daily.ErrHeld, credorEntity.Rows(nil), daily.Rows(rowsOf(contaCredor(cnpj(1), 77))))
	assert.Contains(t, withCode(report.Findings, payload.CodeChangeWaits)[0].Message, "until the court has the credor")
}
