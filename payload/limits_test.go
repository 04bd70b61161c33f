package payload_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/contabancaria"
	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
)

const mebibyte = 1 << 20

func TestInputPastTheLimitIsRefusedWithoutCopying(t *testing.T) {
	data := bytes.Repeat([]byte(" "), 64*mebibyte+1)
	huge := payload.New(noon, empenho(1, motivo(string(data))))
	many := payload.New(noon, empenhos(100_000, motivo(strings.Repeat("x", 500)))...)
	allocated := testkit.Allocated(func() {
		assert.Equal(t, []string{"limit"}, testkit.FaultsOf(payload.Unmarshal[estorno.Empenho](data)))
		assert.Equal(t, []string{"limit"}, testkit.FaultsOf(payload.Marshal(huge)))
		assert.Equal(t, []string{"limit"}, testkit.FaultsOf(payload.Marshal(many)))
		assert.Equal(t, []string{"limit /elementos/0"}, testkit.FaultsOf(payload.Split(stoppedClock(), huge.Elementos)))
	})
	assert.Less(t, allocated, mebibyte)

	copy(data, `{"timestamp":"2026-03-02T12:00:00.000","elementos":[]}`)
	assert.Equal(t, []string{"warning large-payload"}, testkit.Brief(payload.CheckJSON[estorno.Empenho](data[:64*mebibyte])))
	assert.Empty(t, testkit.FaultsOf(payload.Unmarshal[estorno.Empenho](data, payload.MaxBytes(len(data)))))
}

func TestMemoryStaysWithinAMultipleOfTheInput(t *testing.T) {
	const size = 4 * mebibyte
	fill := func(s string) string { return strings.Repeat(s, size/len(s)) }
	list := func(s string) string { return `{"timestamp":"2026-03-02T12:00:00.000","elementos":[` + s + `]}` }
	valid := string(testkit.Must(payload.Marshal(payload.New(noon, empenhos(20_000)...))))
	for name, input := range map[string]string{
		"valid":          valid,
		"valid at first": valid[:4000] + fill(" "),
		"empty objects":  list(fill("{},") + "{}"),
		"numbers":        list(fill("0,") + "0"),
		"unknown fields": list("{" + fill(`"a":0,`) + `"a":0}`),
		"one long name":  list(`{"` + fill(`\n`) + `":0}`),
		"one long value": list(`{"motivo":"` + fill(`\tç`) + `"}`),
		"one long digit": list(`{"valorEstornoEmpenho":` + fill("9") + `}`),
		"nesting":        list(fill("[")),
		"not UTF-8":      fill("\xe7"),
	} {
		data := []byte(input)
		var faults payload.Faults
		allocated := testkit.Allocated(func() { faults = payload.CheckJSON[estorno.Empenho](data) })
		assert.Less(t, allocated, 4*len(data), name)
		assert.LessOrEqual(t, len(faults), 1000, name)
		assert.Equal(t, name == "valid", faults.Err() == nil, name)
	}
}

func TestFaultsAreCappedAndSaySo(t *testing.T) {
	for n, last := range map[int]string{1000: "encoding /elementos/999/motivo", 1001: "truncated", 5000: "truncated"} {
		faults := payload.Check(payload.New(noon, empenhos(n, motivo("\xff"))...))
		require.Len(t, faults, 1000)
		assert.Equal(t, last, testkit.Brief(faults)[999])
		assert.Equal(t, last == "truncated", strings.Contains(faults.Err().Error(), "the report was cut after 999"))
		assert.Less(t, len(faults.Err().Error()), 4000)
	}
}

func TestWarningsNeverCrowdOutAnError(t *testing.T) {
	contas := slices.Repeat([]contabancaria.Conta{conta}, 3000)
	for i := range contas {
		contas[i].NumeroContaBancaria = contabancaria.NumeroConta(fmt.Sprint(i))
	}
	body := testkit.Must(payload.Marshal(payload.New(noon, contas...)))
	assert.Equal(t, "warning truncated", testkit.Brief(payload.CheckJSON[contabancaria.Conta](body))[999])

	contas[2999].Action = ""
	body = bytes.Replace(body, []byte(`"CREATE"}]`), []byte(`""}]`), 1)
	for _, got := range [][]string{testkit.FaultsOf(payload.Marshal(payload.New(noon, contas...))), testkit.FaultsOf(payload.Unmarshal[contabancaria.Conta](body))} {
		require.Len(t, got, 1000)
		assert.Equal(t, []string{"missing /elementos/2999/action", "warning truncated"}, got[998:])
	}
}

func TestSizeLimitsAreExact(t *testing.T) {
	p := payload.New(noon, empenhos(3, motivo("a \"quoted\" line\n"))...)
	body := testkit.Must(payload.Marshal(p))
	for limit, want := range map[int][]string{len(body): nil, len(body) - 1: {"limit"}} {
		assert.Equal(t, want, testkit.FaultsOf(payload.Marshal(p, payload.MaxBytes(limit))))
		assert.Equal(t, want, testkit.FaultsOf(payload.Unmarshal[estorno.Empenho](body, payload.MaxBytes(limit))))
	}
	for limit, want := range map[int]int{len(body): 1, len(body) - 1: 2} {
		assert.Len(t, testkit.Must(payload.Split(stoppedClock(), p.Elementos, payload.MaxBytes(limit))), want)
	}
	for size, want := range map[int][]string{2_000_000: nil, 2_000_001: {"warning large-payload"}} {
		padded := append(bytes.Repeat([]byte(" "), size-len(body)), body...)
		assert.Equal(t, want, testkit.Brief(payload.CheckJSON[estorno.Empenho](padded)))
	}

	// Counting stops only past the limit, so a part that just fits is not taken for the whole.
	for limit := range body {
		assert.Equal(t, []string{"limit"}, testkit.FaultsOf(payload.Marshal(p, payload.MaxBytes(limit))), limit)
	}
}
