package daily_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
)

// thing describes an entity with the key n, and the amount v.
func thing[T any]() daily.Custom[T] {
	return daily.Custom[T]{Name: "coisa", Key: []string{"n"}, Amount: "v"}
}

// things gives rows of 2 March, named a, b, c and so on.
func things[T any](c daily.Custom[T], elements ...T) daily.Source {
	rows := make([]daily.CustomRow[T], len(elements))
	for i, e := range elements {
		rows[i] = daily.CustomRow[T]{Ref: string(rune('a' + i)), Day: march(2), Element: e}
	}
	return c.Rows(rows)
}

func rawThings(texts ...string) daily.Source {
	elements := make([]json.RawMessage, len(texts))
	for i, text := range texts {
		elements[i] = json.RawMessage(text)
	}
	return things(thing[json.RawMessage](), elements...)
}

// deskWith returns a desk at which the court has the rows of some sources, from 2 March.
func deskWith(t *testing.T, sources ...daily.Source) *desk {
	d := newUnstartedDesk(t)
	require.NoError(t, d.Start(t.Context(), march(1), sources...))
	d.run(2, nil, sources...)
	return d
}

func TestABadDescriptionIsRefusedBeforeAnythingIsRead(t *testing.T) {
	type custom = daily.Custom[document]
	key := []string{"a", "b"}
	for says, descriptions := range map[string][]custom{
		"its Name must have": {{Key: key}, {Name: "Empenho", Key: key}, {Name: "a--b", Key: key}, {Name: "a-", Key: key},
			{Name: "a2", Key: key}, {Name: "ação", Key: key}, {Name: "a\n", Key: key}, {Name: strings.Repeat("a", 101), Key: key}},
		"the journal of envios":         {{Name: "envios", Key: key}},
		"one of the library's entities": {{Name: "estorno-empenho", Key: key}, {Name: "conta-bancaria-credor", Key: key}},
		"at least one field":            {{Name: "a"}, {Name: "a", Key: key, OptionalKey: key}},
		"cannot be the JSON name":       {{Name: "a", Key: []string{""}}, {Name: "a", Key: []string{"action"}}, {Name: "a", Key: []string{"\xff"}}},
		`has "a" twice`:                 {{Name: "a", Key: []string{"a", "a"}}},
		"is not in its Key":             {{Name: "a", Key: key, OptionalKey: []string{"c"}}, {Name: "a", Key: key, Amount: "b"}, {Name: "a", Key: key, Amount: "action"}},
	} {
		for _, c := range descriptions {
			d := newUnstartedDesk(t)
			require.ErrorContains(t, second(d.Run(t.Context(), march(2), c.Rows(nil))), says)
			require.ErrorContains(t, d.Start(t.Context(), march(2), c.Rows(nil)), says)
			assert.Zero(t, d.store.loads)
		}
	}
}

func TestOnlyAChangeOfValueIsAnUpdate(t *testing.T) {
	const first = `{"n":7,"v":10.5,"s":"é/<","o":{"a":[1,0],"b":null},"big":12345678901234567890.1}`
	for text, isUpdate := range map[string]bool{
		first: false,
		`{ "big":1234567890123456789.01e1, "o":{"b":null,"a":[1.0,-0]}, "s":"\u00e9\/\u003c", "v":10.50, "n":7.0 }`: false,
		`{"action":"UPDATE",` + first[1:]:                            false,
		strings.Replace(first, "90.1", "90.2", 1):                    true,
		strings.Replace(first, "[1,0]", "[0,1]", 1):                  true,
		strings.Replace(first, `,"b":null`, "", 1):                   true,
		strings.Replace(first, `"n":7`, `"n":"7"`, 1):                true,
		strings.Replace(first, "[1,", "[1e99999999999999999999,", 1): true,
	} {
		d := deskWith(t, rawThings(first))
		assert.Equal(t, isUpdate, len(d.run(2, nil, rawThings(text)).Envios) == 1, text)
		assert.Empty(t, d.run(2, nil, rawThings(text)).Envios, text)
	}
}

func TestTheLibraryWritesOnlyTheAction(t *testing.T) {
	d := deskWith(t, rawThings(`{"action":"x", "n":"a/b %\u00a0é\n", "v":1.50, "o":{"action":"DELETE"}, "s":"}],\"\\"}`, `{"n":2,"v":0,"action":"DELETE"}`))
	const members = `{"n":"a/b %\u00a0é\n","v":1.50,"o":{"action":"DELETE"},"s":"}],\"\\",`
	records := d.court.Records()
	require.Len(t, records, 1)
	assert.Equal(t, "a%2Fb%20%25%C2%A0é%0A", records[0].Key)
	assert.Contains(t, string(records[0].JSON()), members+`"action":"CREATE"}`)

	report := d.run(2, nil, rawThings())
	assert.Contains(t, string(report.Envios[0].Payloads[0].Body), `"elementos":[`+members+`"action":"DELETE"}]}`)
	assert.Equal(t, "envios=1 accepted=1 creates=0 updates=0 deletes=1 held=0", report.String())
}

type failing struct{}

func (*failing) MarshalJSON() ([]byte, error) { return nil, errors.New("sem conexão") }

type loose struct {
	X any `json:"x,omitempty"`
	N any `json:"n,omitempty"`
	V any `json:"v,omitempty"`
}

func TestABadCustomRowIsHeldAndItsRecordStays(t *testing.T) {
	good := loose{N: 2, V: 5}
	inStruct := func(e loose) daily.Source { return things(thing[loose](), e, good) }
	inMap := func(e map[string]any) daily.Source {
		return things(thing[map[string]any](), e, map[string]any{"n": 2, "v": 5})
	}
	raw := func(text string) daily.Source { return rawThings(text, `{"n":2,"v":5}`) }
	for i, c := range []struct {
		source daily.Source
		want   string
		key    string
	}{
		{inStruct(loose{math.NaN(), 1, 5}), "unreadable-row /x", "1"},
		{inStruct(loose{nil, 1, math.Inf(1)}), "unreadable-row /v", "1"},
		{inStruct(loose{[]any{new(failing)}, 1, 5}), "unreadable-row /x", "1"},
		{inStruct(loose{nil, new(failing), 5}), "unreadable-row /n", ""},
		{inMap(map[string]any{"a": make(chan int), "n": 1, "v": 5}), "unreadable-row /a", "1"},
		{inStruct(loose{"Anula\xe7\xe3o", 1, 5}), "encoding /x", "1"},
		{inStruct(loose{nil, "1\xe7", 5}), "encoding /n", ""},
		{raw("{\"n\":1,\"v\":5,\"x\":\"\xe7\"}"), "encoding /x", "1"},
		{raw(`{"n":1,"v":5,"x":"\ud800"}`), "encoding /x", "1"},
		{raw(`{"n":1,"v":5,"x":1,"x":2}`), "repeated-member /x", "1"},
		{raw(`{"n":1,"v":5,"\u006e":3}`), "repeated-member /n", ""},
		{inStruct(loose{strings.Repeat("x", 2_000_000), 1, 5}), "limit /x", "1"},
		{inStruct(loose{nil, 1, nil}), "missing /v", "1"},
		{raw(`{"n":1,"v":null}`), "missing /v", "1"},
		{raw(`{"n":1,"v":1e40}`), "limit /v", "1"},
		{inStruct(loose{nil, 1, decimal.New(5, 0)}), "type /v", "1"},
		{inStruct(loose{nil, nil, 5}), "missing /n", ""},
		{inStruct(loose{nil, "", 5}), "missing /n", ""},
		{inStruct(loose{nil, 1.5, 5}), "type /n", ""},
		{inStruct(loose{nil, true, 5}), "type /n", ""},
		{raw(`[1]`), "type", ""},
		{raw(`{"n":1,`), "unreadable-row", ""},
		{inMap(nil), "type", ""},
	} {
		d := deskWith(t, rawThings(`{"n":1,"v":5}`))
		report := d.run(2, daily.ErrHeld, c.source)
		f := report.Findings[0]
		assert.Equal(t, []string{"a " + c.want, c.key}, []string{brief(report.Findings)[0], f.Key}, i)
		assert.Equal(t, []string{"2: CREATE coisa 2"}, outline(report.Envios), i)
		for _, message := range []string{f.Message, f.MessagePT} {
			assert.True(t, f.Field == "" || strings.Contains(message, fmt.Sprintf("%q", f.Field)), message)
			assert.NotEmpty(t, message)
		}
	}
}

func TestACustomRowNeedsADayOfTheYear(t *testing.T) {
	for want, r := range map[string]daily.CustomRow[loose]{
		"missing":           {},
		"date":              {Day: payload.NewDate(year, 2, 30)},
		"outside-exercicio": {Day: payload.NewDate(year-1, 3, 2)},
		"unreadable-row":    {Day: march(2), Err: errDisk},
	} {
		d := deskWith(t, rawThings(`{"n":1,"v":5}`))
		r.Element = loose{nil, 1, 6}
		report := d.run(3, daily.ErrHeld, thing[loose]().Rows([]daily.CustomRow[loose]{r}))
		assert.Equal(t, " "+want, brief(report.Findings)[0])
		assert.Equal(t, []string{"3:"}, outline(report.Envios))
	}
	d := deskWith(t, rawThings(`{"n":1,"v":5}`))
	report := d.run(3, nil, thing[loose]().Rows([]daily.CustomRow[loose]{{Day: march(3), Element: loose{nil, 1, 5}}}))
	assert.Equal(t, []string{" notice date-not-sent"}, brief(report.Findings))
}

func TestACustomRowOfAnotherYearStopsEveryDelete(t *testing.T) {
	d := deskWith(t, rawThings(`{"n":1,"v":5}`))
	rows := []daily.CustomRow[loose]{{Ref: "z", Day: payload.NewDate(year-1, 3, 2), Element: loose{nil, 2, 5}}}
	assert.Empty(t, d.run(2, daily.ErrHeld, thing[loose]().Rows(rows)).Envios)
}

// Row a moves to the key of row b, whose values are the same. Row b moves on, and is held.
func TestAHeldCustomRowKeepsARecordWhenAnEqualRowTakesItsKey(t *testing.T) {
	d := deskWith(t, rawThings(`{"n":1,"v":5}`, `{"n":2,"v":5}`))
	assert.Empty(t, d.run(2, daily.ErrHeld, rawThings(`{"n":2,"v":5}`, `{"n":3}`)).Envios)
}

func TestAnOptionalPartOfAKey(t *testing.T) {
	c := daily.Custom[loose]{Name: "receita", Key: []string{"x", "n"}, OptionalKey: []string{"x"}}
	long := strings.Repeat("k", 500)
	d := deskWith(t, things(c, loose{N: 1}, loose{X: long + "a", N: 1}, loose{X: long + "b", N: 1}))
	assert.Equal(t, []string{"/1", long + "a/1", long + "b/1"}, d.history()[0].Payloads[0].Keys)
	report := d.run(2, daily.ErrHeld, things(c, loose{N: 1}, loose{X: "", N: 1}))
	assert.Equal(t, []string{"a repeated-key", "b repeated-key"}, brief(report.Findings)[:2])
}

func TestAChangedDescriptionStopsTheRun(t *testing.T) {
	c, e := thing[loose](), loose{"x", 1, 5}
	d := deskWith(t, things(c, e))
	c.Key = []string{"n", "x"}
	require.ErrorContains(t, second(d.Run(t.Context(), march(3), things(c, e))), `Custom.Key is ["n" "x"] and the journal has ["n"]; if the new one is right, call Restate`)
	require.NoError(t, d.Restate(t.Context(), march(2), "outra chave", things(c, e)))
	assert.Equal(t, []string{"3:"}, outline(d.run(3, nil, things(c, e)).Envios))

	for range 3 {
		c.Undated = !c.Undated
		d.run(3, daily.ErrNotStarted, things(c, e))
		require.NoError(t, d.Start(t.Context(), march(3), things(c, e)))
		assert.Empty(t, d.run(3, nil, things(c, e)).Envios)
	}
}

func TestACustomEntityHasGuardsRefusalsAndSplitPayloads(t *testing.T) {
	d, texts := deskWith(t, rawThings()), []string{}
	for n := range 20 {
		texts = append(texts, fmt.Sprintf(`{"n":%d,"v":5}`, n))
	}
	d.Options = []payload.Option{payload.MaxBytes(300)}
	d.court.RefuseNext("", daily.Refusal{Entity: "coisa", Key: "7"})
	report := d.run(2, daily.ErrHeld, rawThings(texts...))
	assert.Equal(t, "envios=2 accepted=1 refused=1 creates=19 updates=0 deletes=0 held=1", report.String())
	assert.Len(t, report.Envios[1].Payloads, 3)
	d.run(2, daily.ErrTooManyDeletes, rawThings())
	d.run(2, daily.ErrTooManyUpdates, rawThings(strings.Split(strings.ReplaceAll(strings.Join(texts, " "), "}", `,"new":""}`), " ")...))
}

// counted counts how often it is decoded.
type counted struct{ N, V int }

var decodings int

func (c *counted) UnmarshalJSON(data []byte) error {
	decodings++
	return json.Unmarshal(data, (*struct{ N, V int })(c))
}

func TestStandingOfACustomEntity(t *testing.T) {
	d := deskWith(t, rawThings(`{"n":2,"v":12345678901234567.89}`, `{"n":1,"v":5}`), daily.Rows[estorno.Empenho](nil))
	var got []map[string]any
	d.Check = func(s daily.State) error {
		assert.Equal(t, march(3), s.Day())
		got = thing[map[string]any]().Standing(s)
		return nil
	}
	d.sends(3, nil, nil)
	assert.Equal(t, "[map[action:CREATE n:1 v:5] map[action:CREATE n:2 v:12345678901234567.89]]", fmt.Sprint(got))

	d.Check = func(s daily.State) error { thing[counted]().Standing(s); return nil }
	require.ErrorContains(t, second(d.Run(t.Context(), march(3), noEmpenhos)), `Check could not read coisa: the record with the key "2"`)
	decodings = 0
	d.court.RefuseNext("")
	d.run(3, daily.ErrRefused, rawThings(`{"n":2,"v":1}`, `{"n":1,"v":5}`, `{"n":3,"v":5}`)) // Check then sees the old record 2, and fails
	assert.Equal(t, 4, decodings)
	assert.Nil(t, thing[counted]().Standing(daily.State{}))
	assert.Zero(t, daily.State{}.Day())
}
