package daily_test

import (
	"database/sql"
	"encoding/json"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
)

const windows1252 = "MANUTEN\xc7\xc3O"

// trimmed writes itself, from a field that encoding/json cannot see.
type trimmed struct {
	text *string
	Self *trimmed
}

func (t trimmed) MarshalJSON() ([]byte, error) { return json.Marshal(strings.TrimSpace(*t.text)) }

// cut writes its start, with more text around it.
type cut string

func (c cut) MarshalText() ([]byte, error) { return []byte("Ref. " + c[:12] + "..."), nil }

type textBytes []byte

func (b textBytes) MarshalText() ([]byte, error) { return b, nil }

func TestTextThatIsNotUTF8IsHeldWhereverItIs(t *testing.T) {
	cyclic := &trimmed{text: new(" DE " + windows1252 + "  ")}
	cyclic.Self = cyclic
	for i, value := range []any{
		windows1252, new(windows1252), "\xe0", "\ufffd " + windows1252, cyclic, textBytes(windows1252), textBytes(windows1252 + "\x00"), cut(windows1252 + " DE BENS"), cut("\xe0 VISTA E A PRAZO"), json.RawMessage(`"` + windows1252 + `"`),
		[]string{"a", windows1252}, [1]any{windows1252}, map[string]int{windows1252: 1}, sql.NullString{String: windows1252},
	} {
		report := deskWith(t, rawThings()).run(3, daily.ErrHeld, things(thing[loose](), loose{value, 1, 5}))
		assert.Equal(t, []string{"a encoding /x"}, brief(report.Findings), i)
		assert.Equal(t, "1", report.Findings[0].Key, i)
	}
}

func TestAReplacementCharacterThatTheERPHasIsOnlyANotice(t *testing.T) {
	type withBinary struct {
		loose
		GUID   []byte
		Unused string         `json:"-"`
		shared map[int]string // it must not be read
	}
	for i, value := range []any{"Sa\ufffdde", json.RawMessage(`"Sa\ufffdde"`), json.RawMessage(`"Sa\uFFFDde"`)} {
		e := withBinary{loose{value, 1, 5}, []byte("Sa\xfade"), windows1252, map[int]string{1: "Sa\xfade"}}
		report := deskWith(t, rawThings()).run(2, nil, things(thing[withBinary](), e))
		assert.Equal(t, []string{"a notice damaged-text /x", "a notice reopens-day"}, brief(report.Findings), i)
	}
}

// withHidden has binary data that is never written.
type withHidden struct {
	loose
	File   []byte `json:"-"`
	Public []byte
	guid   []byte
	asText string
}

// selfWriting is the same, and its method could write that data.
type selfWriting withHidden

func (s selfWriting) MarshalJSON() ([]byte, error) { return json.Marshal(s.loose) }

func TestBinaryDataHoldsNoRowAndHidesNoBadText(t *testing.T) {
	random := rand.NewChaCha8([32]byte{})
	for _, size := range append(slices.Repeat([]int{16}, 200), 1, 2, 1<<20) {
		data := make([]byte, size)
		_, _ = random.Read(data)
		for text, want := range map[string]string{"Sa\ufffdde": "a notice damaged-text /x", "Sa\xfade": "a encoding /x"} {
			e := withHidden{loose{text, 1, 5}, data, data[:min(size, 16)], data, string(data)}
			for _, source := range []daily.Source{things(thing[withHidden](), e), things(thing[selfWriting](), selfWriting(e))} {
				report := testkit.Must(deskWith(t, rawThings()).Plan(t.Context(), march(2), source))
				require.Equal(t, want, brief(report.Findings)[0], "%x", data[:min(size, 16)])
			}
		}
	}
}

func TestAFloat32AmountHasANotice(t *testing.T) {
	type reais float32
	type amount struct {
		V *reais `json:"v"`
	}
	type embedding struct {
		*amount
		N int `json:"n"`
		X float32
	}
	for name, c := range map[string]struct {
		source daily.Source
		want   []string
	}{
		"a field":   {things(thing[embedding](), embedding{&amount{new(reais(150000.01))}, 1, 0}), []string{"a notice implausible-value /v"}},
		"in a map":  {things(thing[Fields](), Fields{"n": 1, "v": float32(150000.01)}), []string{"a notice implausible-value /v"}},
		"in an any": {things(thing[loose](), loose{nil, 1, float32(150000.01)}), []string{"a notice implausible-value /v"}},
		"a float64": {things(thing[loose](), loose{float32(1), 1, 150000.01}), nil},
	} {
		d := newUnstartedDesk(t)
		require.NoError(t, d.Start(t.Context(), march(1), rawThings()))
		assert.Equal(t, c.want, brief(d.run(2, nil, c.source).Findings), name)
	}
}

// Releases of Go may differ in which characters they escape, and how.
func TestAnotherSpellingOfTheSameRowIsNoUpdate(t *testing.T) {
	const text = "\ufffd \u2028 \b\f\x7f <&> é"
	for _, spelling := range []string{`"\ufffd \u2028 \u0008\u000c\u007f \u003c\u0026\u003e \u00e9"`, "\"\ufffd \u2028 \\b\\f\x7f <&> é\""} {
		d := deskWith(t, rawThings(`{"n":`+spelling+`,"v":5,"x":[`+spelling+`,1e-07]}`))
		report := d.run(2, nil, things(thing[loose](), loose{[]any{text, 0.0000001}, text, 5}))
		assert.Equal(t, daily.Report{}, report)
	}
}

func TestTheValuesOfACustomRow(t *testing.T) {
	for text, want := range map[string]string{
		`{"n":1,"v":1250.005}`:                         "centavo-fraction /v",
		`{"n":1,"v":0.30000000000000004}`:              "centavo-fraction /v",
		`{"n":1,"v":1e-3}`:                             "centavo-fraction /v",
		`{"n":1,"v":0}`:                                "not-positive /v",
		`{"n":1,"v":-0.01}`:                            "not-positive /v",
		`{"n":" \t\u00a0","v":5}`:                      "missing /n",
		`{"n":1,"v":5,"action":"delete"}`:              "enum /action",
		`{"n":1,"v":5,"action":"DELETE "}`:             "enum /action",
		`{"n":1,"v":5,"Action":"DELETE"}`:              "unknown-field /Action",
		`{"n":1,"v":5,"x":"LOCA├ç├âO"}`:                "notice damaged-text /x",
		`{"n":1,"v":5,"x":"a\u0000"}`:                  "notice damaged-text /x",
		`{"n":1,"v":5,"x":"\u003cp\u003ea"}`:           "notice damaged-text /x",
		`{"n":"418    ","v":5}`:                        "notice implausible-value /n",
		`{"n":" 418","v":5}`:                           "notice implausible-value /n",
		`{"n":1,"v":5,"x":{"String":"","Valid":true}}`: "notice implausible-value /x",
		`{"n":1,"v":5,"x":[]}`:                         "notice implausible-value /x",
		`{"n":1,"v":5,"action":"EXCLUIR"}`:             "notice implausible-value /action",
	} {
		code, isNotice := strings.CutPrefix(want, "notice ")
		code, path, _ := strings.Cut(code, " ")
		first := func(options ...payload.Option) (daily.Report, error) {
			d := newUnstartedDesk(t)
			d.Options = options
			require.NoError(t, d.Start(t.Context(), march(1), rawThings()))
			return d.Run(t.Context(), march(2), rawThings(text))
		}
		report, err := first(payload.Strict())
		assert.Equal(t, []string{"a " + want}, brief(report.Findings), text)
		assert.Equal(t, isNotice, err == nil && len(report.Envios[0].Payloads) == 1, text)
		assert.Contains(t, report.Findings[0].MessagePT, `"`+path[1:]+`"`, text)

		report, err = first(payload.Deny(payload.Code(code)))
		require.ErrorIs(t, err, daily.ErrHeld, text)
		assert.Empty(t, report.Envios[0].Payloads, text)

		d := newUnstartedDesk(t) // the court has it already
		require.NoError(t, d.Start(t.Context(), march(2), rawThings(text)), text)
		assert.Empty(t, d.run(2, nil, rawThings(text)).Envios, text)
		assert.Len(t, testkit.Must(d.Plan(t.Context(), march(2), rawThings())).Envios, 1, "its delete is sent")
	}
}

func TestGoodValuesOfACustomRowHaveNoFinding(t *testing.T) {
	d := newUnstartedDesk(t)
	require.NoError(t, d.Start(t.Context(), march(1), rawThings()))
	assert.Empty(t, d.run(2, nil, rawThings(
		`{"n":"a b","v":0.010,"x":" Manutenção: a < b, P&D ","action":"create"}`, `{"n":2,"v":1e2,"x":"C:\\ufffd","y":null,"action":null}`,
	)).Findings)
}

func TestOnlyTheAmountFieldIsCheckedAsOne(t *testing.T) {
	rows := rawThings(`{"n":1,"v":5,"desconto":1.005}`, `{"n":2,"v":5,"desconto":-0.05}`)
	report := deskWith(t, rawThings()).run(2, nil, rows)
	assert.Equal(t, []string{"a notice reopens-day", "b notice reopens-day"}, brief(report.Findings))
	assert.Regexp(t, `"desconto":1.005.*"desconto":-0.05`, string(report.Envios[0].Payloads[0].Body))
}

func TestABadValueHoldsAnUpdateAndMayBeAllowed(t *testing.T) {
	d := deskWith(t, rawThings(`{"n":1,"v":5}`))
	assert.Empty(t, d.run(2, daily.ErrHeld, rawThings(`{"n":1,"v":5.005}`)).Envios)
	d.Options = []payload.Option{payload.Allow(payload.CodeCentavoFraction)}
	report := d.run(2, nil, rawThings(`{"n":1,"v":5.005}`))
	assert.Equal(t, "a warning centavo-fraction /v", brief(report.Findings)[0])
	assert.Contains(t, string(d.court.Records()[0].JSON()), "5.005")

	report = d.run(2, nil, rawThings(`{"n":1,"v":5.005,"action":"delete"}`))
	assert.Equal(t, []string{"a notice implausible-value /action"}, brief(report.Findings), "the record stays, but not silently")
}

func TestANegativeAmountDoesNotReachCheck(t *testing.T) {
	w := newTown(t)
	w.Check = checkBalances
	w.addEmpenho(2, 3, 1)
	w.addEmpenho(3, 3, 1)
	w.empenhos[1].Element.Valor = payload.Centavos(-1)
	assert.Equal(t, []string{"3: CREATE empenho 3"}, w.reports(3, daily.ErrHeld))
}

func TestANoticeOnAValueOutlastsARefusal(t *testing.T) {
	rows := things(thing[loose](), loose{sql.NullString{}, 1, 5}, loose{nil, 2, 5})
	for _, named := range []string{"1", "2", "none"} {
		d := deskWith(t, rawThings())
		d.court.RefuseNext("", daily.Refusal{Entity: "coisa", Key: named})
		report, _ := d.Run(t.Context(), march(2), rows)
		notices := withCode(report.Findings, payload.CodeImplausibleValue)
		require.Len(t, notices, 1, named)
		assert.Contains(t, notices[0].Message, "sql.NullString")
	}

	d := deskWith(t, rawThings(), noEmpenhos) // these are accepted before another day is refused
	d.court.DelayNext(0)
	d.court.RefuseNext("")
	report := d.run(3, daily.ErrRefused, rows, daily.Rows(rowsOf(reversal(1, 2, 10).Motivo("<p>Anulação</p>"))))
	assert.Len(t, withCode(report.Findings, payload.CodeImplausibleValue), 1)
	assert.Len(t, withCode(report.Findings, payload.CodeDamagedText), 1)
}

// The manual lists these, since no finding can.
func TestTheTrapsThatTheJSONDoesNotShow(t *testing.T) {
	type traps struct {
		N, V    int
		Bytes   []byte
		Decimal decimal.Decimal
		Time    time.Time
		Date    payload.Date
		Amount  payload.Amount
		NoDate  payload.Date   `json:",omitzero"`
		NoValue payload.Amount `json:",omitzero"`
	}
	c, e := daily.Custom[traps]{Name: "coisa", Key: []string{"N"}}, traps{Bytes: []byte("ab"), Decimal: decimal.New(15, -1), Time: time.Unix(0, 0).UTC()}
	d := deskWith(t, things(c, e))
	assert.JSONEq(t, `{"N":0,"V":0,"Bytes":"YWI=","Decimal":"1.5","Time":"1970-01-01T00:00:00Z","Date":"","Amount":0,"action":"CREATE"}`, string(d.court.Records()[0].JSON()))
	e.Time = e.Time.In(time.FixedZone("", -3*60*60))
	assert.Equal(t, []string{"2: UPDATE coisa 0"}, outline(d.run(2, nil, things(c, e)).Envios))
}
