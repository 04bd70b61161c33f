package daily_test

import (
	"strings"
	"testing"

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

// This is the recipe under "Long text" in the manual.
func TestALaterLayoutsLongerLimit(t *testing.T) {
	b := resto(1, "1").Data(march(2))
	require.ErrorContains(t, second(b.Motivo(longMotivo).Create()), "at most 120 fit")
	e := testkit.Must(b.FitMotivo(longMotivo).Create())
	e.Motivo = longMotivo

	p := payload.New(payload.Now(), e)
	assert.Equal(t, p, testkit.Must(payload.Unmarshal[estorno.PagamentoResto](testkit.Must(payload.Marshal(p, ensaio)), ensaio)))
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
