package custom_test

import (
	"encoding/json"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/internal/wire"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/custom"
	"github.com/sagres-go/sagres/payload/daily/internal/planner"
)

// codec is of an entity with the key a and b, of which b is optional, and the amount v.
var codec = testkit.Must(custom.New(
	custom.Description{Name: "coisa", Key: []string{"a", "b"}, OptionalKey: []string{"b"}, Amount: "v"},
	planner.Scope{Exercicio: 2026, Settings: wire.Settings{MaxBytes: 1000}},
))

func screen(text string, year int) []planner.Row[custom.Element] {
	s := codec.Screen(1, func(*custom.Element) *custom.Element { return nil })
	s.Add("", payload.NewDate(year, time.March, 2), json.RawMessage(text), nil)
	return s.Rows()
}

func element(text string) *custom.Element { return &screen(text, 2026)[0].Element }

func TestWhatARowBecomes(t *testing.T) {
	for _, c := range []struct{ row, key, sent, faults string }{
		{row: `{ "v": 1.50, "b": 7.0, "a": "x" }`, key: "x/7", sent: `{"v":1.50,"b":7.0,"a":"x","action":"UPDATE"}`},
		{row: `{"action":"CREATE","a":"x/y z","v":1}`, key: "x%2Fy%20z/", sent: `{"a":"x/y z","v":1,"action":"UPDATE"}`},
		{row: `{"a":"x"}`, key: "x/", faults: "missing /v"},
		{row: `{"a":"x","v":"1"}`, key: "x/", faults: "type /v"},
		{row: `{"b":"x","v":1}`, faults: "missing /a"},
		{row: `{"a":1.5,"v":1}`, faults: "type /a"},
		{row: "{\"a\":\"\xe7\",\"v\":1}", faults: "encoding /a"},
		{row: `[]`, faults: "type"},
	} {
		r := screen(c.row, 2026)[0]
		assert.Equal(t, []string{c.key, c.faults}, []string{r.Key, strings.Join(testkit.Brief(r.Faults), ", ")}, c.row)
		if c.sent != "" {
			assert.Equal(t, c.sent, string(codec.Encode(&r.Element, payload.ActionUpdate).JSON))
		}
	}
	assert.Empty(t, screen(`{"a":"x","v":1,"action":"DELETE"}`, 2026))
	assert.True(t, screen(`{"a":"x","v":1}`, 2025)[0].OtherYear)
}

func TestWhichElementsAreEqual(t *testing.T) {
	record := element(`{"a":"x","v":10,"s":"é"}`)
	for _, c := range []struct {
		row               string
		equal, outsideKey bool
	}{
		{`{"s":"\u00e9","v":1.0e1,"a":"x"}`, true, true},
		{`{"a":"y","b":"z","v":10,"s":"é"}`, false, true},
		{`{"a":"x","v":10.000000000000000001,"s":"é"}`, false, false},
		{`{"a":"x","v":10,"s":"é","t":null}`, false, false},
	} {
		row := element(c.row)
		assert.Equal(t, []bool{c.equal, c.outsideKey}, []bool{codec.Equal(record, row), codec.EqualOutsideKey(record, row)}, c.row)
	}
}

func TestFieldsAsPartsOfAnotherKey(t *testing.T) {
	e := element(`{"a":"x/y","v":10.0,"s":null,"":"z"}`)
	assert.Equal(t, []string{"10", "", "x%2Fy", "", ""}, codec.KeyParts(e, []string{"v", "", "a", "s", "absent"}))
}
