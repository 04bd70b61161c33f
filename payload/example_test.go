package payload_test

import (
	"errors"
	"fmt"
	"log"
	"time"

	"github.com/shopspring/decimal"

	"github.com/sagres-go/sagres/contabancaria"
	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/payload"
)

func ExampleMarshal() {
	// A literal gets the same checks as a built element, but is not normalised.
	e := estorno.Empenho{
		CodigoUnidadeOrcamentaria: "02002",
		NumeroEmpenho:             "0000418",
		NumeroEstornoEmpenho:      "0000001",
		DataEstornoEmpenho:        payload.NewDate(2026, time.March, 1),
		ValorEstornoEmpenho:       payload.Centavos(1250_90),
		Action:                    payload.ActionCreate,
	}
	now := time.Date(2026, time.March, 2, 15, 0, 0, 0, time.UTC)
	body, err := payload.Marshal(payload.New(now, e))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(string(body))

	e.NumeroEmpenho = "418"
	_, err = payload.Marshal(payload.New(now, e))
	fmt.Println(err)
	// Output:
	// {"timestamp":"2026-03-02T12:00:00.000000","elementos":[{"codigoUnidadeOrcamentaria":"02002","numeroEmpenho":"0000418","numeroEstornoEmpenho":"0000001","dataEstornoEmpenho":"2026-03-01","valorEstornoEmpenho":1250.90,"motivo":"","action":"CREATE"}]}
	// sagres: /elementos/0/numeroEmpenho: "418" has length 3 and must have exactly 7 characters
}

func ExampleUnmarshal() {
	p, err := payload.Unmarshal[estorno.Empenho]([]byte(`{
		"timestamp": "2026-03-02T11:32:45.123",
		"elementos": [{
			"codigoUnidadeOrcamentaria": "02002", "numeroEmpenho": "0000418", "numeroEstornoEmpenho": "0000001",
			"dataEstornoEmpenho": "2026-03-01", "valorEstornoEmpenho": 1250.9, "motivo": "", "action": "CREATE"
		}]
	}`))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.Timestamp, p.Elementos[0].Key(), p.Elementos[0].ValorEstornoEmpenho)
	// Output:
	// 2026-03-02T11:32:45.123000 02002/0000418/0000001 1250.90
}

func ExampleCheck() {
	c, err := contabancaria.NewContaCredor().CPFCNPJ("123.456.789-00").Banco("1").Agencia("1639-X").Numero("12.345-6").Create()
	if err != nil {
		log.Fatal(err)
	}
	p := payload.New(payload.Now(), c)
	for _, f := range payload.Check(p) {
		fmt.Println(f.Severity, f)
	}
	fmt.Println("fails by default:", payload.Check(p).Err() != nil)
	fmt.Println("fails if strict:", payload.Check(p, payload.Strict()).Err() != nil)
	// Output:
	// warning /elementos/0/cpfCnpjCredor: "12345678900" is not a valid CPF/CNPJ: its check digits do not hold
	// fails by default: false
	// fails if strict: true
}

func ExampleCheckJSON() {
	for _, f := range payload.CheckJSON[estorno.Empenho]([]byte(`{
		"timestamp": "2026-03-02T11:32:45.123Z",
		"elementos": [{
			"codigoUnidadeOrcamentaria": "02002", "numeroEmpenho": "0000418", "numeroEstornoEmpenho": "0000001",
			"dataEstornoEmpenho": "01/03/2026", "valorEstornoEmpenho": "1250,90", "Motivo": "", "action": "CREATE"
		}]
	}`)) {
		fmt.Println(f)
	}
	// Output:
	// /timestamp: "2026-03-02T11:32:45.123Z" is not a timestamp in the form 2026-03-02T11:32:45.123456, with 3 to 6 fraction digits; give Paraíba's local time and leave the time zone out
	// /elementos/0/dataEstornoEmpenho: "01/03/2026" is not a date in the form 2026-03-01; if it is day-first, write "2026-03-01"
	// /elementos/0/valorEstornoEmpenho: the value must be a number, not "1250,90"; write the amount without quotes; use a decimal point, not a decimal comma, and no thousands separator
	// /elementos/0/Motivo: unknown field "Motivo"; did you mean "motivo"?
	// /elementos/0/motivo: the required field "motivo" is missing
}

func ExampleWithLayout() {
	e, err := estorno.NewEmpenho().UnidadeOrcamentaria("2002").NumeroEmpenho("418").NumeroEstorno("1").
		Data(payload.NewDate(2026, time.August, 3)).Valor(decimal.New(90, 0)).Create()
	if err != nil {
		log.Fatal(err)
	}
	p := payload.New(time.Date(2026, time.August, 3, 21, 0, 0, 0, time.UTC), e)
	body, err := payload.Marshal(p, payload.WithLayout(payload.Layout202607)) // has no date
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(string(body))

	_, err = payload.Unmarshal[estorno.Empenho](body) // as V1, the default
	fmt.Println(err)
	// Output:
	// {"timestamp":"2026-08-03T18:00:00.000000","elementos":[{"codigoUnidadeOrcamentaria":"02002","numeroEmpenho":"0000418","numeroEstornoEmpenho":"0000001","valorEstornoEmpenho":90.00,"motivo":"","action":"CREATE"}]}
	// sagres: /elementos/0/dataEstornoEmpenho: the required field "dataEstornoEmpenho" is missing; the payload looks like layout 2026-07
}

func ExampleAllow() {
	e := estorno.Empenho{
		CodigoUnidadeOrcamentaria: "02002", NumeroEmpenho: "0000418", NumeroEstornoEmpenho: "0000001",
		DataEstornoEmpenho:  payload.NewDate(2026, time.March, 1),
		ValorEstornoEmpenho: payload.NewAmount(decimal.RequireFromString("10.005")),
		Action:              payload.ActionCreate,
	}
	p := payload.New(time.Date(2026, time.March, 2, 15, 0, 0, 0, time.UTC), e)
	_, err := payload.Marshal(p)
	if invalid, ok := errors.AsType[*payload.Error](err); ok {
		fmt.Println("refused:", invalid.Faults[0].Code)
	}

	body, err := payload.Marshal(p, payload.Allow(payload.CodeCentavoFraction)) // written whole, not rounded
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(string(body))
	// Output:
	// refused: centavo-fraction
	// {"timestamp":"2026-03-02T12:00:00.000000","elementos":[{"codigoUnidadeOrcamentaria":"02002","numeroEmpenho":"0000418","numeroEstornoEmpenho":"0000001","dataEstornoEmpenho":"2026-03-01","valorEstornoEmpenho":10.005,"motivo":"","action":"CREATE"}]}
}

func ExampleDeny() {
	e, err := estorno.NewEmpenho().UnidadeOrcamentaria("2002").NumeroEmpenho("418").NumeroEstorno("1").
		Data(payload.NewDate(2026, time.March, 1)).Valor(decimal.New(90, 0)).Motivo("AnulaÃ§Ã£o").Create()
	if err != nil {
		log.Fatal(err)
	}
	p := payload.New(time.Date(2026, time.March, 2, 15, 0, 0, 0, time.UTC), e)
	for _, f := range payload.Check(p) {
		fmt.Println(f.Severity, f.Code, f.Key, f.Field)
	}

	_, err = payload.Marshal(p, payload.Strict())
	fmt.Println("written under Strict:", err == nil)
	_, err = payload.Marshal(p, payload.Deny(payload.CodeDamagedText))
	fmt.Println("written when denied:", err == nil)
	// Output:
	// notice damaged-text 02002/0000418/0000001 motivo
	// written under Strict: true
	// written when denied: false
}

func ExampleIndex() {
	all := []estorno.Empenho{
		{CodigoUnidadeOrcamentaria: "02002", NumeroEmpenho: "0000418", NumeroEstornoEmpenho: "0000001", Motivo: "Duplicado"},
		{CodigoUnidadeOrcamentaria: "02002", NumeroEmpenho: "0000418", NumeroEstornoEmpenho: "0000002", Motivo: "Saldo"},
	}
	byKey, err := payload.Index(all)
	if err != nil {
		log.Fatal(err)
	}
	key, err := estorno.ParseEmpenhoKey("02002/0000418/0000002")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(byKey[key].Motivo)
	// Output: Saldo
}

func ExampleRepeats() {
	fmt.Println(payload.Repeats([]estorno.Empenho{
		{CodigoUnidadeOrcamentaria: "02002", NumeroEmpenho: "0000418", NumeroEstornoEmpenho: "0000001"},
		{CodigoUnidadeOrcamentaria: "02002", NumeroEmpenho: "0000502", NumeroEstornoEmpenho: "0000001"},
		{CodigoUnidadeOrcamentaria: "02002", NumeroEmpenho: "0000418", NumeroEstornoEmpenho: "0000001"},
	}))
	// Output: map[02002/0000418/0000001:[0 2]] <nil>
}

func ExampleDiff() {
	reversal := func(n estorno.NumeroEstornoEmpenho, centavos int64) estorno.Empenho {
		return estorno.Empenho{
			CodigoUnidadeOrcamentaria: "02002", NumeroEmpenho: "0000418", NumeroEstornoEmpenho: n,
			DataEstornoEmpenho: payload.NewDate(2026, time.March, 1), ValorEstornoEmpenho: payload.Centavos(centavos),
		}
	}
	sent := []estorno.Empenho{reversal("0000001", 10_00), reversal("0000002", 20_00), reversal("0000003", 30_00)}
	current := []estorno.Empenho{reversal("0000001", 10_00), reversal("0000002", 25_00), reversal("0000004", 40_00)}

	changes, err := payload.Diff(sent, current)
	if err != nil {
		log.Fatal(err)
	}
	for _, e := range changes {
		fmt.Println(e.Action, e.Key(), e.ValorEstornoEmpenho)
	}
	// Output:
	// DELETE 02002/0000418/0000003 30.00
	// UPDATE 02002/0000418/0000002 25.00
	// CREATE 02002/0000418/0000004 40.00
}

// After several edits, compare the last state with the one that was sent. Each record then has
// one change, with its latest values.
func ExampleDiff_severalEdits() {
	b := estorno.NewEmpenho().UnidadeOrcamentaria("2002").NumeroEmpenho("418").Data(payload.NewDate(2026, time.March, 1))
	sent, err1 := b.NumeroEstorno("1").Valor(decimal.New(90, 0)).Create()
	once, err2 := sent.Builder().Valor(decimal.New(80, 0)).Create()
	twice, err3 := once.Builder().Valor(decimal.New(75, 0)).Create()
	entered, err4 := b.NumeroEstorno("2").Valor(decimal.New(10, 0)).Create()
	renumbered, err5 := entered.Builder().NumeroEstorno("3").Create()
	if err := errors.Join(err1, err2, err3, err4, err5); err != nil {
		log.Fatal(err)
	}

	changes, err := payload.Diff([]estorno.Empenho{sent}, []estorno.Empenho{twice, renumbered})
	if err != nil {
		log.Fatal(err)
	}
	for _, e := range changes {
		fmt.Println(e.Action, e.Key(), e.ValorEstornoEmpenho)
	}
	// Output:
	// UPDATE 02002/0000418/0000001 75.00
	// CREATE 02002/0000418/0000003 10.00
}

func ExampleSplit() {
	b := estorno.NewEmpenho().UnidadeOrcamentaria("2002").NumeroEmpenho("418").
		Data(payload.NewDate(2026, time.March, 1)).Valor(decimal.New(90, 0))
	first, err1 := b.NumeroEstorno("1").Create()
	second, err2 := b.NumeroEstorno("2").Create()
	firstAgain, err3 := b.NumeroEstorno("1").Delete() // a second action on a key starts a new payload
	if err := errors.Join(err1, err2, err3); err != nil {
		log.Fatal(err)
	}

	clock := payload.Clock{Now: func() time.Time { return time.Date(2026, time.March, 2, 15, 0, 0, 0, time.UTC) }}
	batch, err := payload.Split(&clock, []estorno.Empenho{first, second, firstAgain})
	if err != nil {
		log.Fatal(err)
	}
	for _, p := range batch {
		fmt.Println(p.Timestamp, len(p.Elementos))
	}
	// Output:
	// 2026-03-02T12:00:00.000000 2
	// 2026-03-02T12:00:00.000001 1
}

func ExampleReplay() {
	b := estorno.NewEmpenho().UnidadeOrcamentaria("2002").NumeroEmpenho("418").NumeroEstorno("1").
		Data(payload.NewDate(2026, time.March, 1))
	created, err1 := b.Valor(decimal.New(100, 0)).Create()
	updated, err2 := b.Valor(decimal.New(90, 0)).Update()
	if err := errors.Join(err1, err2); err != nil {
		log.Fatal(err)
	}

	monday := time.Date(2026, time.March, 2, 15, 0, 0, 0, time.UTC)
	state, err := payload.Replay([]payload.Payload[estorno.Empenho]{ // in any order
		payload.New(monday.AddDate(0, 0, 1), updated),
		payload.New(monday, created),
	})
	if err != nil {
		log.Fatal(err)
	}
	for _, e := range state {
		fmt.Println(e.Key(), e.ValorEstornoEmpenho)
	}
	// Output: 02002/0000418/0000001 90.00
}

// Two payloads that are made one after the other keep their order at the court.
func ExampleNow() {
	first := payload.New[estorno.Empenho](payload.Now())
	second := payload.New[estorno.Empenho](payload.Now())
	fmt.Println(first.Timestamp.Compare(second.Timestamp))
	// Output: -1
}

func ExampleClock() {
	lastSent, err := payload.ParseTimestamp("2026-03-02T12:00:05.000000")
	if err != nil {
		log.Fatal(err)
	}
	// This server's clock is five seconds behind the one that sent it.
	clock := payload.Clock{Now: func() time.Time { return lastSent.Time().Add(-5 * time.Second) }}
	clock.Resume(lastSent)
	fmt.Println(clock.Next())
	fmt.Println(clock.Next())
	// Output:
	// 2026-03-02T12:00:05.000001
	// 2026-03-02T12:00:05.000002
}

func ExampleAmount() {
	a := payload.NewAmount(decimal.RequireFromString("10.5"))
	fmt.Println(a, a == payload.Centavos(1050))

	total := payload.NewAmount(a.Decimal().Add(payload.Centavos(1).Decimal()))
	fmt.Println(total)
	// Output:
	// 10.50 true
	// 10.51
}

func ExampleAmount_BRL() {
	stored := payload.Centavos(1_234_56)
	fmt.Println(stored.BRL())

	typed, err := payload.ParseBRL(stored.BRL())
	fmt.Println(typed == stored, err)
	// Output:
	// 1.234,56
	// true <nil>
}

func ExampleParseAmount() {
	fmt.Println(payload.ParseAmount("1234.5"))
	_, err := payload.ParseAmount("1.23457E+12")
	fmt.Println(err)
	// Output:
	// 1234.50 <nil>
	// sagres: "1.23457E+12" is in scientific notation and may have lost digits in a spreadsheet; export it again from its source, as text
}

func ExampleParseBRL() {
	fmt.Println(payload.ParseBRL("R$ 1.234,56"))
	_, err := payload.ParseBRL("1234.56")
	fmt.Println(err)
	// Output:
	// 1234.56 <nil>
	// sagres: "1234.56" is not an amount such as R$ 1.234,56, with a decimal comma and points only between thousands; if this source always has a decimal point, as an <input type=number> does, read it only with payload.ParseAmount
}

func ExampleParseDate() {
	fmt.Println(payload.ParseDate("01/03/2026"))
	_, err := payload.ParseDate("30/02/2026")
	fmt.Println(err)
	// Output:
	// 2026-03-01 <nil>
	// sagres: the day "30/02/2026" does not exist in the calendar
}

func ExampleCourtDate() {
	t := time.Date(2026, time.March, 2, 1, 30, 0, 0, time.UTC) // 22:30 the day before, in Paraíba
	fmt.Println(payload.CourtDate(t), payload.DateOf(t))
	// Output: 2026-03-01 2026-03-02
}

func ExampleTimestampOf() {
	fmt.Println(payload.TimestampOf(time.Date(2026, time.March, 2, 15, 0, 0, 0, time.UTC)))
	fmt.Println(payload.TimestampOf(time.Date(2026, time.March, 2, 15, 0, 0, 999_999_999, time.UTC)))
	// Output:
	// 2026-03-02T12:00:00.000000
	// 2026-03-02T12:00:00.999999
}
