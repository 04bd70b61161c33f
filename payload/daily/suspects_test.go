package daily_test

import (
	"context"
	"encoding/json"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
)

// These tests are about changes of credores and accounts that the court always refuses.

// alwaysRefuses makes the court refuse each envio with a change in the set, which may grow. A
// change is an action and a key, as in "DELETE 0000000000009".
func (w *town) alwaysRefuses(changes map[string]bool, names bool) {
	w.onSubmit(func(ctx context.Context, e daily.Envio) (string, error) {
		var found []daily.Refusal
		for _, out := range e.Payloads {
			for i, element := range elementsIn(out) {
				if changes[string(element.Action)+" "+out.Keys[i]] {
					found = append(found, daily.Refusal{Entity: out.Entity, Key: out.Keys[i], Message: onPurpose})
				}
			}
		}
		if found != nil && names {
			w.court.RefuseNext(onPurpose, found...)
		} else if found != nil {
			w.court.RefuseNext(onPurpose)
		}
		return w.court.Submit(ctx, e)
	})
}

// days runs some days of December, each of which holds a change, and returns their envios.
func (w *town) days(first, last int) (lines []string) {
	w.t.Helper()
	for day := first; day <= last; day++ {
		lines = append(lines, outline(w.closes(december(day), daily.ErrHeld).Envios)...)
	}
	return lines
}

func TestNewChangesGoWithTheirDayBesideARefusedUpdate(t *testing.T) {
	w := decemberTown(t, 4, 0)
	w.alwaysRefuses(map[string]bool{"UPDATE " + cnpj(1): true}, false)
	w.credores[0].Element.Nome = "Livraria"
	w.days(2, 3)
	w.credores[1].Element.Nome, w.credores = "Posto", w.credores[:3]
	assert.Equal(t, []string{"4: DELETE credor 4, UPDATE credor 1, UPDATE credor 2 (refused)", "4: DELETE credor 4, UPDATE credor 2"}, w.days(4, 4))
}

func TestAValidDeleteHasItsOwnTurn(t *testing.T) {
	w := decemberTown(t, 9, 0)
	w.credores = w.credores[:8]
	w.court.RefuseNext("")
	w.days(2, 2)
	w.alwaysRefuses(map[string]bool{"DELETE " + cnpj(8): true}, false)
	w.credores = w.credores[:7]
	assert.Equal(t, []string{
		"3: DELETE credor 8, DELETE credor 9 (refused)", "3: DELETE credor 8 (refused)", "3:", "4: DELETE credor 9", "5: DELETE credor 8 (refused)", "5:",
	}, w.days(3, 5))
}

func TestAGroupThatIsRefusedAgainIsSplit(t *testing.T) {
	for bad := 1; bad <= 8; bad++ {
		w := decemberTown(t, 20, 0)
		w.alwaysRefuses(map[string]bool{"DELETE " + cnpj(bad): true}, false)
		w.credores = w.credores[8:]
		assert.LessOrEqual(t, len(w.days(2, 9)), 2*8)
		assert.Len(t, w.court.Records(), 1+len(w.credores)+1, "an account, the rows and credor %d", bad)
	}
}

// This is the example of the rule Turns, in package schedule.
func TestFourUpdatesTakeTurnsUntilTheRefusedOneIsAlone(t *testing.T) {
	w := decemberTown(t, 4, 0)
	w.closes(december(3), nil)
	w.alwaysRefuses(map[string]bool{"UPDATE " + cnpj(4): true}, false)
	for i := range w.credores {
		w.credores[i].Element.Nome = "Livraria"
	}
	assert.Equal(t,
		"4: 1, 2, 3, 4 (refused); 4:; 5: 1, 2, 3, 4 (refused); 5:; 6: 1, 2; 7: 3; 8: 4 (refused); 8:; 9: 4 (refused); 9:",
		strings.ReplaceAll(strings.Join(w.days(4, 9), "; "), "UPDATE credor ", ""))
}

func TestADayWithAnotherFaultSplitsNoGroup(t *testing.T) {
	w := decemberTown(t, 20, 0)
	w.credores = w.credores[4:]
	w.addEmpenhoOn(1, december(2), cnpj(9))
	w.alwaysRefuses(map[string]bool{"CREATE 02002/0000001": true}, false)
	for range 60 {
		w.now = w.now.Add(time.Hour)
		w.closes(december(2), daily.ErrRefused)
	}
	w.Court = w.court
	for day := 3; day <= 5; day++ {
		w.now = w.now.Add(24 * time.Hour)
		_, _ = w.runOn(december(day))
	}
	assert.Len(t, w.court.Records(), 1+len(w.credores)+1)
}

// The account's UPDATE waits for the DELETE of its old record, and each is a group.
func TestGroupsThatNeedEachOtherGoTogether(t *testing.T) {
	d := newDesk(t)
	d.run(2, nil, daily.Rows(rowsOf(conta(1), conta(2))))
	merged := daily.Rows(rowsOf(conta(2).Descricao("Outra conta do fundo")))
	const both = "DELETE bancaria 1, UPDATE bancaria 2"
	for day, want := range [][]string{{"3: " + both + " (refused)", "3:"}, {"4: " + both + " (refused)", "4:"}} {
		d.now = d.now.Add(24 * time.Hour)
		d.court.RefuseNext("")
		assert.Equal(t, want, outline(d.run(3+day, daily.ErrHeld, merged).Envios))
	}
	d.now = d.now.Add(24 * time.Hour)
	assert.Equal(t, []string{"5: " + both}, outline(d.run(5, nil, merged).Envios))
}

func TestARefusedChangeKeepsRunFailingWithNoNewDay(t *testing.T) {
	for name, c := range map[string]struct {
		edit    func(*town)
		refused string
	}{
		"a delete":         {func(w *town) { w.credores = w.credores[1:] }, "DELETE " + cnpj(1)},
		"an update":        {func(w *town) { w.credores[0].Element.Nome = "Livraria" }, "UPDATE " + cnpj(1)},
		"a corrected CNPJ": {func(w *town) { w.credores[0].Element.CPFCNPJ = cnpj(7) }, "DELETE " + cnpj(1)},
	} {
		for _, names := range []bool{false, true} {
			w := decemberTown(t, 4, 0)
			before := slices.Clone(w.credores)
			w.alwaysRefuses(map[string]bool{c.refused: true}, names)
			c.edit(w)
			w.days(2, 2)
			w.now = w.now.Add(12 * time.Hour)
			report := w.closes(december(2), daily.ErrHeld)
			assert.Empty(t, report.Envios, name)
			require.Equal(t, []string{"c1 refused"}, brief(report.Findings), name)
			assert.Regexp(t, onPurpose+"; the change goes again with a new day, after .*-12-02", report.Findings[0].Message)
			assert.Contains(t, report.Findings[0].MessagePT, "será enviada de novo com um dia posterior a 02/12")

			if len(w.credores) == len(before) && w.credores[0].Element.CPFCNPJ != cnpj(1) {
				w.credores[0].Element.Nome = "Posto" // its own change waits for a new day too
				w.closes(december(2), daily.ErrHeld)
			}
			w.credores = before
			w.closes(december(2), nil)
		}
	}
}

func TestAnAcceptedChangeIsNoLongerASuspect(t *testing.T) {
	w := decemberTown(t, 4, 0)
	all := w.credores
	w.credores = all[1:]
	w.court.RefuseNext("")
	w.days(2, 2)
	w.closes(december(3), nil)
	w.credores = all
	w.closes(december(4), nil)
	w.credores = all[1:]
	assert.Equal(t, []string{"c1 notice change-waits"}, brief(w.closes(december(4), nil).Findings))
}

func TestASuspectDoesNotSpoilTheCorrectionOfItsDay(t *testing.T) {
	w := decemberTown(t, 4, 0)
	w.alwaysRefuses(map[string]bool{"DELETE " + cnpj(4): true}, false)
	w.credores = w.credores[:3]
	w.days(2, 2)
	w.now = w.now.Add(12 * time.Hour)
	w.addEmpenhoOn(1, december(2), cnpj(1))
	assert.Equal(t, []string{"2: CREATE empenho 1"}, w.days(2, 2))
}

// These are the manual's steps for a delete that the court always refuses.
func TestARowFromHistoryWithdrawsARefusedDelete(t *testing.T) {
	w := lastYearsCredor(t)
	w.reports(4, daily.ErrHeld)

	history := testkit.Must(w.History(t.Context(), year))
	refused := history[slices.IndexFunc(history, func(e daily.Envio) bool { return e.Verdict.Status == daily.Refused })]
	var body struct{ Elementos []Credor }
	require.NoError(t, json.Unmarshal(refused.Payloads[0].Body, &body))
	w.credores = append(w.credores, daily.CustomRow[Credor]{Element: body.Elementos[0]})
	assert.Equal(t, []string{"5:"}, w.reports(5, nil))
}

func TestADatedRowFromHistoryNeedsTheDayOfItsEnvio(t *testing.T) {
	d := newDesk(t)
	rows := rowsOf(reversal(1, 2, 10), reversal(2, 2, 10))
	d.sends(2, nil, rows)
	d.court.RefuseNext("")
	assert.Equal(t, []string{"2: DELETE 2 (refused)"}, d.sends(2, daily.ErrRefused, rows[:1]))

	refused := d.history()[1]
	p := testkit.Must(payload.Unmarshal[estorno.Empenho](refused.Payloads[0].Body, payload.WithLayout(refused.Payloads[0].Layout)))
	rows[1] = row{Element: p.Elementos[0]}
	rows[1].Element.Action = ""
	assert.Empty(t, d.sends(2, daily.ErrHeld, rows))
	rows[1].Day = refused.Day
	assert.Equal(t, []string{"3:"}, d.sends(3, nil, rows))
}

func TestTheErrorOfARefusedNewDayNamesTheFirstHeldRow(t *testing.T) {
	w := newTown(t)
	w.credores[0].Element.Nome = "Livraria"
	w.acoes = rowOf(acaoEntity)
	w.acoes[0].Err = errDisk
	w.addEmpenho(2, 3, 1)
	w.alwaysRefuses(map[string]bool{"CREATE 02002/0000002": true, "UPDATE 02002/0000001": true}, false)
	for range 5 { // the last runs are in a pause
		_, err := w.Run(t.Context(), march(3), w.sources()...)
		require.ErrorIs(t, err, daily.ErrRefused)
		require.NotErrorIs(t, err, daily.ErrHeld)
		require.ErrorContains(t, err, `the likely cause is the held acao, row "acao", key 1/1`)
	}

	w.empenhos, w.empenhos[0].Element.Valor = w.empenhos[:1], payload.Centavos(1)
	_, err := w.Run(t.Context(), march(3), w.sources()...)
	require.ErrorIs(t, err, daily.ErrRefused)
	assert.NotContains(t, err.Error(), "likely cause", "of an old day")
}
