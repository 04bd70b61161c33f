package daily_test

import (
	"encoding/json"
	"errors"
	"fmt"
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
	"github.com/sagres-go/sagres/payload/daily/dailytest"
)

// These tests use the descriptions of ExampleCustom.

// town is an ERP with all 18 entities. Its court wants every record that another names,
// in any year, and names no record when it refuses.
type town struct {
	*desk
	ledger
}

// newTown returns a town whose court has accepted 2 March, with credor 1 and its empenho 1.
func newTown(t *testing.T) *town {
	w := &town{desk: newUnstartedDesk(t)}
	w.court.Undated, w.court.Check = []string{"credor", "ordenador"}, checkNames
	require.NoError(t, w.Start(t.Context(), march(1), w.sources()...))
	w.addCredor(1)
	w.addEmpenho(1, 2, 1)
	w.reports(2, nil)
	return w
}

func checkNames(records []dailytest.Record) error {
	has := map[string]bool{}
	for _, r := range records {
		has[r.Entity+" "+r.Key] = true
		if _, account, _ := strings.Cut(r.Key, "/"); r.Entity == "conta-bancaria-credor" {
			has["account "+account] = true
		}
	}
	for _, r := range records {
		var fields Fields
		if err := json.Unmarshal(r.JSON(), &fields); err != nil {
			return err
		}
		for field, name := range map[string]string{
			"cpfCnpjCredor":              "credor %s",
			"numeroContaBancariaCredor":  "account %s/001/1639X",
			"numeroAgenciaContaBancaria": "conta-bancaria 8/001/%s/1/00000000000191",
		} {
			if value, ok := fields[field]; ok && !has[fmt.Sprintf(name, value)] {
				return errors.New("cadastro inexistente")
			}
		}
	}
	return nil
}

// cnpj is shown as n by outline.
func cnpj(n int) string { return fmt.Sprintf("%013d", n) }

func (w *town) addCredor(n int) {
	w.credores = append(w.credores, daily.CustomRow[Credor]{Ref: fmt.Sprint("c", n), Element: Credor{cnpj(n), "Papelaria"}})
}

func (w *town) addEmpenho(n, day, credor int) { w.addEmpenhoOn(n, march(day), cnpj(credor)) }

func (w *town) addEmpenhoOn(n int, day payload.Date, credor string) {
	e := Empenho{"02002", estorno.NumeroEmpenho(fmt.Sprintf("%07d", n)), credor, "", payload.Centavos(100_00)}
	w.empenhos = append(w.empenhos, daily.CustomRow[Empenho]{Ref: fmt.Sprint("e", n), Day: day, Element: e})
}

// addLiquidacao takes all of empenho 1.
func (w *town) addLiquidacao(n, day int) {
	l := Liquidacao{"02002", "0000001", estorno.NumeroLiquidacao(fmt.Sprintf("%07d", n)), payload.Centavos(100_00)}
	w.liquidacoes = append(w.liquidacoes, daily.CustomRow[Liquidacao]{Ref: fmt.Sprint("l", n), Day: march(day), Element: l})
}

// addPagamento adds the first liquidação of an empenho, and its pagamento from account 8 to a credor's account.
func (w *town) addPagamento(empenho int, day payload.Date, account int) {
	number := fmt.Sprintf("%07d", empenho)
	l := Liquidacao{"02002", estorno.NumeroEmpenho(number), "0000001", payload.Centavos(100_00)}
	w.liquidacoes = append(w.liquidacoes, daily.CustomRow[Liquidacao]{Ref: fmt.Sprint("l", empenho), Day: day, Element: l})
	w.pagamentos = append(w.pagamentos, daily.CustomRow[Fields]{Ref: fmt.Sprint("p", empenho), Day: day, Element: Fields{
		"codigoUnidadeOrcamentaria": "02002", "numeroEmpenho": number, "numeroLiquidacao": "0000001", "numeroPagamento": "0000001", "valorPagamento": 100,
		"numeroContaBancaria": "8", "codigoBancoContaBancaria": "001", "numeroAgenciaContaBancaria": "1639X", "tipoContaBancaria": 1,
		"cnpjGerenciaContaBancaria": "00000000000191",
		"numeroContaBancariaCredor": fmt.Sprint(account), "codigoBancoContaBancariaCredor": "001", "numeroAgenciaContaBancariaCredor": "1639X",
	}})
}

// pay pays empenho 1 on 3 March, to account 77 of credor 1.
func (w *town) pay() {
	w.contas, w.contasCredor = rowsOf(conta(8)), rowsOf(contaCredor(cnpj(1), 77))
	w.addPagamento(1, march(3), 77)
}

// withhold adds retenção 5 to that pagamento.
func (w *town) withhold(day int) {
	w.retencoes = []daily.CustomRow[Fields]{{Day: march(day), Element: Fields{
		"codigoUnidadeOrcamentaria": "02002", "numeroEmpenho": "0000001", "numeroLiquidacao": "0000001", "numeroPagamento": "0000001",
		"tipoRetencao": "2", "numeroRetencao": "0000005", "valorRetencao": 10,
	}}}
}

// rawContaCredor makes a row with any cpfCnpjCredor, which the builder would refuse or pad.
type rawContaCredor contabancaria.ContaCredor

func (c rawContaCredor) Create() (contabancaria.ContaCredor, error) {
	return contabancaria.ContaCredor(c), nil
}

func contaCredor(credor string, number int) rawContaCredor {
	return rawContaCredor{
		CPFCNPJCredor: contabancaria.CPFCNPJ(credor), NumeroContaBancariaCredor: contabancaria.NumeroConta(fmt.Sprint(number)),
		CodigoBancoContaBancariaCredor: "001", NumeroAgenciaContaBancariaCredor: "1639X",
	}
}

func (w *town) report(day int, want error) daily.Report {
	w.t.Helper()
	report := w.run(day, want, w.sources()...)
	report.Findings = slices.DeleteFunc(report.Findings, func(f daily.Finding) bool { return f.Code == payload.CodeCheckDigits })
	return report
}

func (w *town) reports(day int, want error) []string {
	w.t.Helper()
	return outline(w.report(day, want).Envios)
}

func TestANewCredorReopensNoDay(t *testing.T) {
	for _, options := range [][]payload.Option{nil, {payload.Deny(payload.CodeReopensDay)}} {
		w := newTown(t)
		w.Options = options
		w.addCredor(2)
		w.addEmpenho(2, 3, 2)
		w.contasCredor = rowsOf(contaCredor(cnpj(2), 77))
		report := w.report(2, nil)
		assert.Empty(t, report.Envios)
		assert.Equal(t, []string{"c2 notice change-waits", "a notice change-waits"}, brief(report.Findings))
		assert.Empty(t, testkit.Must(w.Plan(t.Context(), march(2), w.sources()...)).Envios)
		assert.Equal(t, []string{"3: CREATE credor 2, CREATE credor 1639X, CREATE empenho 2"}, w.reports(3, nil))
	}
}

func TestWhatNeedsAHeldCredorWaitsAndTheDayGoes(t *testing.T) {
	w := newTown(t)
	w.addCredor(2)
	w.credores[1].Err = errDisk
	w.addEmpenho(2, 3, 2)
	w.addEmpenho(3, 3, 1)
	w.empenhos[0].Element.Credor = cnpj(2)
	w.contasCredor = rowsOf(contaCredor(cnpj(2), 77))
	report := w.report(4, daily.ErrHeld)
	assert.Equal(t, []string{"3: CREATE empenho 3", "4:"}, outline(report.Envios))
	assert.Equal(t, []string{"c2 unreadable-row", "a notice change-waits", "e1 notice change-waits", "e2 notice change-waits"}, brief(report.Findings))
	assert.Contains(t, report.Findings[3].Message, `until the court has the credor with the key "0000000000002"`)

	w.credores[1].Err = nil
	assert.Equal(t, []string{"5: CREATE credor 2, CREATE credor 1639X", "2: UPDATE empenho 1", "3: CREATE empenho 2"}, w.reports(5, nil))
}

func TestALateEmpenhoGoesAfterItsCredor(t *testing.T) {
	for _, day := range []int{4, 5} { // the second is new
		w := newTown(t)
		w.reports(4, nil)
		w.addCredor(2)
		w.addEmpenho(2, 3, 2)
		report := w.report(day, nil)
		assert.Equal(t, []string{fmt.Sprint(day, ": CREATE credor 2"), "3: CREATE empenho 2"}, outline(report.Envios))
		assert.Len(t, withCode(report.Findings, payload.CodeReopensDay), 6-day)
	}
}

func TestACorrectedCNPJ(t *testing.T) {
	for _, hasRefs := range []bool{true, false} {
		w := newTown(t)
		w.pay()
		if !hasRefs {
			w.credores[0].Ref, w.contasCredor[0].Ref = "", ""
		}
		w.reports(3, nil)
		w.credores[0].Element.CPFCNPJ, w.empenhos[0].Element.Credor = cnpj(2), cnpj(2)
		w.contasCredor[0].Element.CPFCNPJCredor = contabancaria.CPFCNPJ(cnpj(2))
		assert.Equal(t, []string{"4: CREATE credor 2, CREATE credor 1639X", "2: UPDATE empenho 1"}, w.reports(4, nil))
		assert.Empty(t, w.reports(4, nil))
		assert.Equal(t, []string{"5: DELETE credor 1639X"}, w.reports(5, nil), "the new account does for the pagamento")
		assert.Equal(t, []string{"6: DELETE credor 1"}, w.reports(6, nil))
	}
}

func TestACorrectedAgencia(t *testing.T) {
	w := newTown(t)
	w.pay()
	w.reports(3, nil)
	w.contas, w.pagamentos[0].Element["numeroAgenciaContaBancaria"] = rowsOf(conta(8).Agencia("20")), "20"
	assert.Equal(t, []string{"4: CREATE bancaria 8", "3: UPDATE pagamento 1/1/1"}, w.reports(4, nil))
	assert.Equal(t, []string{"5: DELETE bancaria 8"}, w.reports(5, nil))
}

func TestACorrectedCNPJKeepsNoRowOutOfItsNewDay(t *testing.T) {
	w := newTown(t)
	w.credores[0].Element.CPFCNPJ, w.empenhos[0].Element.Credor = cnpj(2), cnpj(2)
	w.addLiquidacao(1, 3)
	assert.Equal(t, []string{"3: CREATE credor 2, CREATE liquidacao 1/1", "2: UPDATE empenho 1"}, w.reports(3, nil))
}

func TestAnUpdateDoesNotWaitForItsRowsOldRecord(t *testing.T) {
	w := newTown(t)
	w.addCredor(2)
	w.credores[1].Element.Nome = "Papelaria Ltda"
	w.reports(3, nil)
	w.credores, w.credores[0].Element.CPFCNPJ = w.credores[:1], cnpj(2)
	assert.Equal(t, []string{"4: UPDATE credor 2"}, w.reports(4, nil))
	w.credores[0].Element.Nome = "Livraria"
	report := w.report(5, nil)
	assert.Equal(t, []string{"5: UPDATE credor 2"}, outline(report.Envios))
	assert.Equal(t, []string{"c1 notice change-waits"}, brief(report.Findings))
}

func TestANeededUpdateNeverOverwritesAHeldRowsRecord(t *testing.T) {
	w := newTown(t)
	w.addCredor(2)
	w.reports(3, nil)
	w.credores[0].Element = Credor{cnpj(2), "Livraria"}
	w.credores[1].Element.CPFCNPJ, w.credores[1].Err = cnpj(3), errDisk
	assert.Equal(t, []string{"4:"}, w.reports(4, daily.ErrHeld))
}

func TestOnlyANeededEntitysCreateGoesBeforeItsDelete(t *testing.T) {
	w := newTown(t)
	run := func(day int, want error, contas ...contabancaria.ContaBuilder) daily.Report {
		return w.run(day, want, credorEntity.Rows(w.credores), ordenadorEntity.Rows(nil), empenhoEntity.Rows(w.empenhos), daily.Rows(rowsOf(contas...)))
	}
	w.court.Check = nil
	run(3, nil, conta(8))
	w.Options = []payload.Option{payload.Deny(payload.CodePlannedDelete)}
	report := run(4, daily.ErrHeld, conta(9))
	assert.Equal(t, []string{"4:"}, outline(report.Envios))
	assert.Equal(t, []string{"a notice change-waits", "a planned-delete"}, brief(report.Findings))
}

func TestANewDayDoesNotWaitForALateCreateThatNeedsIt(t *testing.T) {
	for _, reopens := range []bool{true, false} {
		w := newTown(t)
		w.empenhos[0].Element.Valor, w.Check = payload.Centavos(200_00), checkBalances
		w.pay()
		late, accounts := w.pagamentos, w.contasCredor
		w.pagamentos, w.contasCredor = nil, nil
		w.reports(4, nil)

		w.pagamentos, w.contasCredor, w.estornosEmpenho = late, accounts, rowsOf(reversal(1, 5, 10))
		w.withhold(3)
		w.court.NoReopen = !reopens
		envios := w.reports(5, map[bool]error{false: daily.ErrRefused}[reopens])
		require.Len(t, envios, 2)
		assert.Equal(t, "5: CREATE credor 1639X, CREATE 1", envios[0])
		assert.Contains(t, envios[1], "3: CREATE pagamento 1/1/1, CREATE retencao 1/1/1/2/5")
	}
}

// Unlike a create, a higher amount may be the balance that a later record rests on.
func TestANewDayStillWaitsForALateRaiseThatNeedsIt(t *testing.T) {
	w := newTown(t)
	w.pay()
	w.pagamentos[0].Element["valorPagamento"] = 5
	w.reports(4, nil)
	w.contasCredor = rowsOf(contaCredor(cnpj(1), 77), contaCredor(cnpj(1), 78))
	w.pagamentos[0].Element["valorPagamento"], w.pagamentos[0].Element["numeroContaBancariaCredor"] = 100, "78"
	w.withhold(5)
	assert.Equal(t, []string{"5: CREATE credor 1639X", "3: UPDATE pagamento 1/1/1", "5: CREATE retencao 1/1/1/2/5"}, w.reports(5, nil))
}

// findingsOfNeed returns the findings of a run in which a T needs a credor by that name.
func findingsOfNeed[T any](t *testing.T, name string) []daily.Finding {
	c := thing[T]()
	c.Needs = []daily.Need{{Entity: "credor", Fields: []string{name}}}
	return deskWith(t, credorEntity.Rows(nil), c.Rows(nil)).run(3, nil, credorEntity.Rows(nil), c.Rows(nil)).Findings
}

func TestANameThatTheRowsTypeLacksHasANotice(t *testing.T) {
	type inner struct {
		Embedded string `json:"embedded,omitzero"`
	}
	type withFields struct {
		*inner
		Omitted  string `json:"omitted,omitempty"`
		Untagged *string
		Skipped  string `json:"-"`
		Nested   inner  `json:"nested"`
		private  string
	}
	_ = withFields{}.private
	for name, lacks := range map[string]bool{
		"embedded": false, "omitted": false, "Untagged": false, "nested": false,
		"Omitted": true, "untagged": true, "Skipped": true, "-": true, "private": true, "inner": true, "omited": true,
	} {
		for _, found := range [][]daily.Finding{findingsOfNeed[withFields](t, name), findingsOfNeed[*withFields](t, name)} {
			require.Equal(t, lacks, len(found) == 1, name)
			if lacks {
				assert.Regexp(t, `^coisa: notice: .* names the field "`+name+`"`, found[0].String())
				assert.Contains(t, found[0].MessagePT, `"`+name+`"`)
			}
		}
	}
	assert.Empty(t, slices.Concat(findingsOfNeed[Fields](t, "y"), findingsOfNeed[json.RawMessage](t, "y"), findingsOfNeed[trimmed](t, "y")), "these may have any name")

	c := thing[loose]()
	c.Needs = []daily.Need{{Entity: "credor", Fields: []string{"y"}}}
	d := deskWith(t, credorEntity.Rows(nil), c.Rows(nil))
	d.Options = []payload.Option{payload.Deny(payload.CodeImplausibleValue)}
	require.ErrorContains(t, second(d.Run(t.Context(), march(3), credorEntity.Rows(nil), c.Rows(nil))), `names the field "y"`)
}

func TestADeleteWaitsForTheLastRecordThatNeedsIt(t *testing.T) {
	w := newTown(t)
	w.addCredor(2)
	w.pay()
	w.contasCredor = rowsOf(contaCredor(cnpj(1), 77), contaCredor(cnpj(2), 77))
	w.reports(3, nil)

	w.MaxDeletes, w.contasCredor = 2, nil
	report := w.report(4, nil)
	assert.Equal(t, []string{"4:"}, outline(report.Envios), "each account would do, but neither stays")
	assert.Contains(t, report.Findings[0].Message, `while the pagamento with the key "02002/0000001/0000001/0000001" needs it`)
	w.pagamentos = nil
	assert.Equal(t, []string{"3: DELETE pagamento 1/1/1", "5:"}, w.reports(5, nil))
	assert.Equal(t, []string{"6: DELETE credor 1639X, DELETE credor 1639X"}, w.reports(6, nil))

	w.credores = w.credores[:1]
	w.addEmpenho(2, 7, 2)
	assert.Equal(t, []string{"7: CREATE empenho 2"}, w.reports(7, nil), "a change that is being sent needs it")
}

func TestARecordThatIsOnlyUpdatedStillMeetsAPartialNeed(t *testing.T) {
	needed, user := daily.Custom[loose]{Name: "conta", Key: []string{"x", "n"}, Undated: true}, thing[loose]()
	user.Needs = []daily.Need{{Entity: "conta", Fields: []string{"", "n"}}}
	d := deskWith(t, things(needed), things(user))
	d.court.Undated = []string{"conta"}
	d.run(2, nil, things(needed, loose{"a", 1, 5}, loose{"b", 1, 5}), things(user, loose{nil, 1, 5}))
	report := d.run(3, nil, things(needed, loose{"a", 1, 6}), things(user, loose{nil, 1, 5}))
	assert.Equal(t, []string{"3: DELETE conta b/1, UPDATE conta a/1"}, outline(report.Envios))
}

func TestANeededCreateDoesNotTakeItsOldRecordsDeleteAlong(t *testing.T) {
	w := newTown(t)
	w.addCredor(2)
	w.reports(3, nil)
	w.credores[1].Element.CPFCNPJ = cnpj(3)
	assert.Equal(t, []string{"4: CREATE credor 3", "5: DELETE credor 2"}, w.reports(5, nil))
}

func TestNeedsCanBeAddedAfterTheCourtHasRefusedDeletes(t *testing.T) {
	w := newTown(t)
	w.addCredor(2)
	w.addEmpenho(2, 3, 2)
	w.reports(3, nil)
	plain := empenhoEntity
	plain.Needs, w.credores, w.MaxDeletes = nil, nil, 2
	w.run(4, daily.ErrHeld, credorEntity.Rows(nil), plain.Rows(w.empenhos))
	w.MaxDeletes = 0
	assert.Equal(t, []string{"5:"}, w.reports(5, nil))
}

// lastYearsCredor leaves the town with credor 9, which only an empenho of last year uses.
func lastYearsCredor(t *testing.T) *town {
	w := newTown(t)
	w.addCredor(9)
	w.reports(3, nil)
	stamp := payload.TimestampOf(w.now.Add(-time.Hour))
	require.NoError(t, w.court.Send(t.Context(), daily.Outgoing{
		Entity: "empenho-antigo", UnidadeGestora: "201095", Exercicio: year - 1, Timestamp: stamp, Keys: []string{"1"},
		Body: fmt.Appendf(nil, `{"timestamp":%q,"elementos":[{"cpfCnpjCredor":%q,"action":"CREATE"}]}`, stamp, cnpj(9)),
	}))
	w.credores = w.credores[:1]
	return w
}

func TestACredorThatOnlyLastYearUsesCostsNoDay(t *testing.T) {
	w := lastYearsCredor(t)
	for day := 4; day <= 12; day++ {
		w.now = w.now.Add(24 * time.Hour)
		w.addEmpenho(day, day, 1)
		report, err := w.Run(t.Context(), march(day), w.sources()...)
		require.ErrorIs(t, err, daily.ErrHeld)
		require.NotErrorIs(t, err, daily.ErrRefused)
		create := "CREATE empenho " + shortKey(fmt.Sprintf("%07d", day))
		assert.Equal(t, []string{fmt.Sprint(day, ": DELETE credor 9, ", create, " (refused)"), fmt.Sprint(day, ": ", create)}, outline(report.Envios))
		assert.Equal(t, []string{"c9 refused"}, brief(report.Findings))
		assert.Regexp(t, "^this DELETE may be why the court refused envio .*cadastro inexistente", report.Findings[0].Message)
	}
}

func TestASuspectDeleteDoesNotKeepOtherChangesOutForGood(t *testing.T) {
	w := lastYearsCredor(t)
	w.credores[0].Element.Nome = "Livraria"
	assert.Equal(t, []string{"4: DELETE credor 9, UPDATE credor 1 (refused)", "4:"}, w.reports(4, daily.ErrHeld))
	w.now = w.now.Add(24 * time.Hour)
	assert.Equal(t, []string{"5: DELETE credor 9, UPDATE credor 1 (refused)", "5: UPDATE credor 1"}, w.reports(5, daily.ErrHeld))
}

func TestACredorThatSkipsItsRefusedDayGoesWithTheNextOne(t *testing.T) {
	w := newTown(t)
	w.addCredor(2)
	w.court.LoseNext()
	w.reports(3, daily.ErrPending)
	require.NoError(t, w.Settle(t.Context(), 2, daily.Verdict{Status: daily.Refused, Records: []daily.Refusal{{Entity: "credor", Key: cnpj(2)}}}))
	w.now = w.now.Add(24 * time.Hour)
	w.addEmpenho(2, 4, 2)
	assert.Equal(t, []string{"3:", "4: CREATE credor 2, CREATE empenho 2"}, w.reports(4, nil))
}

func TestOnlyUndatedUpdatesAndDeletesOfANewDayAreSuspects(t *testing.T) {
	w := newTown(t)
	w.addCredor(2)
	w.court.RefuseNext("")
	assert.Equal(t, []string{"3: CREATE credor 2 (refused)"}, w.reports(3, daily.ErrRefused))

	w.credores[0].Element.Nome = "Livraria"
	w.court.RefuseNext("")
	w.court.RefuseNext("")
	assert.Equal(t, []string{"3: UPDATE credor 1, CREATE credor 2 (refused)", "3: CREATE credor 2 (refused)"}, w.reports(3, daily.ErrRefused))

	w = newTown(t)
	w.credores[0].Element.Nome, w.empenhos[0].Element.Valor = "Livraria", payload.Centavos(1)
	w.court.RefuseNext("")
	assert.Equal(t, []string{"2: UPDATE credor 1, UPDATE empenho 1 (refused)"}, w.reports(2, daily.ErrRefused))

	w = newTown(t)
	w.credores[0].Element.Nome = "Livraria"
	w.addEmpenho(2, 3, 1)
	w.court.RefuseNext("", daily.Refusal{Entity: "empenho", Key: "02002/0000002"})
	assert.Equal(t, "3: UPDATE credor 1", w.reports(3, daily.ErrHeld)[1], "the court named another change")

	w = newTown(t)
	w.credores[0].Element.Nome = "Livraria"
	w.addEmpenho(2, 3, 1)
	w.court.LoseNext()
	w.reports(3, daily.ErrPending)
	require.NoError(t, w.Settle(t.Context(), 2, daily.Verdict{Status: daily.Refused, Records: []daily.Refusal{{Entity: "empenho", Key: "02002/0000002"}}}))
	assert.Equal(t, []string{"3: UPDATE credor 1"}, outline(w.run(3, nil, credorEntity.Rows(w.credores)).Envios), "of an entity that this call lacks")
}

func TestCheckSeesAFailedNewDayWithoutTheLaterOnes(t *testing.T) {
	w := newTown(t)
	w.addLiquidacao(1, 3)
	w.reports(3, nil)
	var days []payload.Date
	w.Check = func(s daily.State) error { days = append(days, s.Day()); return checkBalances(s) }
	w.court.Check = func(records []dailytest.Record) error {
		liquidated := len(slices.DeleteFunc(slices.Clone(records), func(r dailytest.Record) bool { return r.Entity != "liquidacao" }))
		if liquidated-len(dailytest.Elements[estorno.Liquidacao](records)) > 1 {
			return errors.New("saldo insuficiente")
		}
		return nil
	}
	w.addLiquidacao(2, 4)
	w.estornosLiquidacao = on(5, rowsOf(liquidacao(1, 1, 100)))
	assert.Equal(t, []string{"4: CREATE liquidacao 1/2 (refused)"}, w.reports(5, daily.ErrRefused))

	w.addCredor(2) // so the envio is not the same as the one that failed
	assert.Equal(t, []string{"4: CREATE credor 2", "5: CREATE liquidacao 1", "4: CREATE liquidacao 1/2"}, w.reports(5, nil))
	assert.Contains(t, days, march(4))
}

func TestAWrongNeedStopsRunAndPlanOnly(t *testing.T) {
	for says, need := range map[string]daily.Need{
		"no source is of that entity": {Entity: "ordenador", Fields: []string{"x"}},
		"that entity is dated":        {Entity: "estorno-empenho", Fields: []string{"x", "y", "z"}},
		"one field for each part":     {Entity: "credor", Fields: []string{"x", "y"}},
		"only empty names":            {Entity: "credor", Fields: []string{""}},
	} {
		d, c := newUnstartedDesk(t), thing[loose]()
		c.Needs = []daily.Need{need}
		sources := []daily.Source{things(c, loose{"a", 1, 5}), credorEntity.Rows(nil), noEmpenhos}
		require.NoError(t, d.Start(t.Context(), march(2), sources...))
		require.NoError(t, d.Restate(t.Context(), march(2), "why", sources...))
		require.ErrorContains(t, second(d.Plan(t.Context(), march(3), sources...)), says)
		require.ErrorContains(t, second(d.Run(t.Context(), march(3), sources...)), says)
		assert.Empty(t, d.court.Envios())
	}
}

func TestWhatAFieldNeeds(t *testing.T) {
	c := thing[json.RawMessage]()
	c.Needs = []daily.Need{{Entity: "credor", Fields: []string{"x"}}}
	people := credorEntity.Rows([]daily.CustomRow[Credor]{{Element: Credor{CPFCNPJ: "7"}}, {Element: Credor{CPFCNPJ: "a/é"}}})
	for field, want := range map[string]error{
		`"y":"8"`: nil, `"x":null`: nil, `"x":""`: nil, `"x":"7"`: nil, `"x":7.0`: nil, `"x":"a\/\u00e9"`: nil,
		`"x":"07"`: daily.ErrHeld, `"x":" "`: daily.ErrHeld, `"x":{"String":"7"}`: daily.ErrHeld,
	} {
		deskWith(t, people, things(c)).run(3, want, people, things(c, json.RawMessage(`{"n":1,"v":5,`+field+`}`)))
	}
}

func TestAContaCredorNeedsOnlyAnUndatedCredorWithAKeyOfOnePart(t *testing.T) {
	for _, c := range []struct {
		entity daily.Custom[Fields]
		want   error
	}{
		{daily.Custom[Fields]{Name: "credor", Key: []string{"a"}, Undated: true}, daily.ErrHeld},
		{daily.Custom[Fields]{Name: "credor", Key: []string{"a"}}, nil},
		{daily.Custom[Fields]{Name: "credor", Key: []string{"a", "b"}, Undated: true}, nil},
		{daily.Custom[Fields]{Name: "fornecedor", Key: []string{"a"}, Undated: true}, nil},
	} {
		d := deskWith(t, c.entity.Rows(nil), daily.Rows[contabancaria.ContaCredor](nil))
		d.run(3, c.want, c.entity.Rows(nil), daily.Rows(rowsOf(contaCredor(cnpj(1), 77))))
	}
}

func TestRecordsThatWaitForEachOtherStopNoDay(t *testing.T) {
	above := thing[loose]()
	above.Needs = []daily.Need{{Entity: "abaixo", Fields: []string{"n", "x"}}}
	below := daily.Custom[loose]{Name: "abaixo", Key: []string{"n", "x"}, Undated: true}
	d := deskWith(t, things(above), things(below))
	report := d.run(3, daily.ErrHeld, things(above, loose{"a", 1, 5}), things(below, loose{"a", 1, 5}))
	assert.Equal(t, []string{"3:"}, outline(report.Envios))
	assert.Contains(t, report.Findings[0].Message, "wait for each other")
}
