package suite

import (
	"bytes"
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
)

func TestUnmarshalAgreesWithTheSchema(t *testing.T) { forAll(t, subject.testDifferential) }

func FuzzUnmarshal(f *testing.F) {
	for i, s := range subjects {
		f.Add(uint8(i), []byte(compact(s.example())))
	}
	f.Fuzz(func(t *testing.T, i uint8, data []byte) { subjects[int(i)%len(subjects)].checkInput(t, data) })
}

// extraRule reports whether a fault is one that the library documents beyond the schema.
func extraRule(f payload.Fault) bool {
	return slices.Contains([]payload.Code{payload.CodeEncoding, payload.CodeRepeatedMember, payload.CodeLimit}, f.Code) ||
		f.Code == payload.CodeTimestamp && strings.Contains(f.Message, "does not exist")
}

// checkInput holds Unmarshal to the oracle's verdict on data, and to a round trip.
func (f *form[T, K]) checkInput(t require.TestingT, data []byte) bool {
	original := bytes.Clone(data)
	p, err := payload.Unmarshal[T](data, f.schemaOnly()...)
	assert.True(t, bytes.Equal(original, data), "the input changed")
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	if err != nil {
		faults := testkit.Faults(err)
		for _, fault := range faults {
			text := fault.Path + fault.Message + fault.MessagePT
			assert.Less(t, len(text), 4000)
			assert.False(t, strings.ContainsFunc(text, func(r rune) bool { return !strconv.IsPrint(r) }), "unsafe to log: %q", text)
		}
		if !slices.ContainsFunc(faults, extraRule) && !hasHugeExponent(data) && !f.hasEmptyForAbsent(faults, data) {
			require.Error(t, f.judge(data), "only the library refuses %s: %v", data, err)
		}
		return false
	}
	require.NoError(t, f.judge(data), "only the library accepts %s", data)
	body, err := payload.Marshal(p, f.schemaOnly()...)
	require.NoError(t, err)
	back, err := payload.Unmarshal[T](body, f.schemaOnly()...)
	require.NoError(t, err)
	assert.Equal(t, p, back)
	return true
}

// hasEmptyForAbsent reports whether elements may be identical only because an optional
// text is empty in one and absent in another. A Go string cannot tell the two apart.
func (f *form[T, K]) hasEmptyForAbsent(faults payload.Faults, data []byte) bool {
	var read struct{ Elementos []map[string]any }
	if !faults.Has(payload.CodeIdenticalElements) || json.Unmarshal(data, &read) != nil {
		return false
	}
	return slices.ContainsFunc(f.fields, func(field field) bool {
		isEmpty := func(e map[string]any) bool { return e[field.Name] == "" }
		isAbsent := func(e map[string]any) bool { return e[field.Name] == nil }
		return field.Optional && slices.ContainsFunc(read.Elementos, isEmpty) && slices.ContainsFunc(read.Elementos, isAbsent)
	})
}

// hasHugeExponent spots numbers that the oracle would take minutes to expand.
var hasHugeExponent = regexp.MustCompile(`\d[eE][+-]?\d{4}`).Match

// object is a JSON object as source text, so that it can repeat a name.
type object [][2]string

func (o object) String() string {
	members := make([]string, len(o))
	for i, m := range o {
		members[i] = `"` + m[0] + `": ` + m[1]
	}
	return "{" + strings.Join(members, ", ") + "}"
}

var oddValues = []string{
	`null`, `true`, `[]`, `{}`, `[{}]`, `""`, `"1"`, `"10.50"`, `"\u0031"`, `"\ud800"`,
	`0`, `-0`, `0.0`, `0e5`, `-1`, `1`, `1234567`, `10.5`, `10.500`, `1.05e1`, `1E-2`, `1e-3`, `1e29`, `1e30`, `01`, `1.`,
	`"2024-02-29"`, `"2026-02-29"`, `"2026-3-1"`, `"2026-13-01"`, `"0000-01-01"`, `"01/03/2026"`, `"2026-03-01T00:00:00"`,
	`"2026-03-02T11:32:45.123"`, `"2026-03-02T11:32:45.12"`, `"2026-03-02T24:00:00.000"`, `"2026-03-02T23:59:60.000"`,
	`"2026-02-30T11:32:45.123456"`, `"2026-03-02T11:32:45.123456Z"`, `"2026-03-02T11:32:45,123456"`, `"2026-03-02T11:32:45.123456\n"`,
}

// mutate changes one member of o, or none.
func mutate(t *rapid.T, o object, edgy func(i int) string) object {
	o = slices.Clone(o)
	i := rapid.IntRange(0, len(o)-1).Draw(t, "member")
	switch rapid.IntRange(0, 11).Draw(t, "mutation") {
	case 0, 1:
		o[i][1] = rapid.SampledFrom(oddValues).Draw(t, "value")
	case 2, 3:
		o[i][1] = edgy(i)
	case 4:
		o = slices.Delete(o, i, i+1)
	case 5:
		o[i][0] = strings.ToUpper(o[i][0])
	case 6:
		o = append(o, [2]string{rapid.SampledFrom([]string{"", "extra", o[i][0]}).Draw(t, "name"), o[i][1]})
	case 7:
		o[i][0] = fmt.Sprintf(`\u%04x%s`, o[i][0][0], o[i][0][1:])
	case 8:
		o = rapid.Permutation(o).Draw(t, "order")
	}
	return o
}

func (f *form[T, K]) testDifferential(t *testing.T) {
	verdicts := map[bool]int{}
	rapid.Check(t, func(t *rapid.T) {
		for range 10 {
			verdicts[f.checkInput(t, f.drawMutant(t))]++
		}
	})
	enough := (verdicts[true] + verdicts[false]) / 20 // rapid draws fewer with -short
	require.Greater(t, verdicts[true], enough, "accepted")
	require.Greater(t, verdicts[false], enough, "refused")
}

func (f *form[T, K]) drawMutant(t *rapid.T) []byte {
	var element object
	for _, field := range f.fields {
		value := `10.50`
		if field.schema.Format != nil {
			value = `"2026-03-01"`
		} else if field.schema.ExclusiveMinimum == nil {
			value = string(testkit.Must(json.Marshal(field.validText(t))))
		}
		element = append(element, [2]string{field.Name, value})
	}
	var elements []string
	for range rapid.IntRange(1, 2).Draw(t, "elements") {
		elements = append(elements, mutate(t, element, func(i int) string {
			return string(testkit.Must(json.Marshal(f.fields[i].edgyText(t))))
		}).String())
	}
	envelope := object{{"timestamp", `"2026-03-02T11:32:45.123456"`}, {"elementos", "[" + strings.Join(elements, ",") + "]"}}
	if rapid.IntRange(0, 3).Draw(t, "envelope") == 3 {
		envelope = mutate(t, envelope, func(int) string { return `[null]` })
	}
	return []byte(envelope.String())
}
