package payload_test

import (
	"encoding/json"
	"math"
	"math/big"
	"regexp"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
)

var thirty = strings.Repeat("9", 30)

var plainAmounts = map[string]string{
	"1234.56":                "1234.56",
	" 10.5\t":                "10.50",
	"007":                    "7.00",
	".5":                     "0.50",
	"+1":                     "1.00",
	"-0.00":                  "0.00",
	"-3.1":                   "-3.10",
	"10.5000":                "10.50",
	"0.005":                  "0.005",
	"9007199254740993.01":    "9007199254740993.01",
	thirty + "." + thirty:    thirty + "." + thirty,
	"9" + thirty:             "!limit",
	"0.9" + thirty:           "!limit",
	strings.Repeat("0", 1e4): "!limit",
	"":                       "!missing",
	".":                      "!amount",
	"1.":                     "!amount",
	"1,5":                    "!amount",
	"1,234.56":               "!amount",
	"1 000":                  "!amount",
	"1_000":                  "!amount",
	"0x10":                   "!amount",
	"NaN":                    "!amount",
	"１２":                     "!amount",
	"1.23457E+12":            "!scientific-notation",
	"1e3":                    "!scientific-notation",
}

func TestParseAmount(t *testing.T) {
	for in, want := range plainAmounts {
		assert.Equal(t, want, outcome(payload.ParseAmount(in)), "%.40q", in)
	}
}

var brlAmounts = map[string]string{
	"R$ 1.234,56":      "1234.56",
	"R$\u00a01.234,56": "1234.56",
	"R$1234,5":         "1234.50",
	"1.234.567,89":     "1234567.89",
	"1.234":            "1234.00",
	"12":               "12.00",
	"-R$ 5,00":         "-5.00",
	"R$ -5,00":         "-5.00",
	"0,005":            "0.005",
	"1.234,567":        "1234.567",
	"1,500":            "!ambiguous",
	"R$ 12,345":        "!ambiguous",
	"1234.56":          "!amount",
	"1,234.56":         "!amount",
	"1.23,45":          "!amount",
	"0.123":            "!amount",
	"1234.567":         "!amount",
	"US$ 1,00":         "!amount",
	"(5,00)":           "!amount",
	"-R$ -5,00":        "!amount",
	"R$":               "!amount",
	" ":                "!missing",
	"1,23457E+12":      "!scientific-notation",
	"R$ 1,2E+07":       "!scientific-notation",
}

func TestParseBRL(t *testing.T) {
	for in, want := range brlAmounts {
		assert.Equal(t, want, outcome(payload.ParseBRL(in)), "%q", in)
	}
}

var jsonAmounts = map[string]string{
	"10.50":                  "10.50",
	"1.05e1":                 "10.50",
	"1.5e1":                  "15.00",
	"1050E-2":                "10.50",
	"0e999999999999":         "0.00",
	"1e29":                   "1" + strings.Repeat("0", 29) + ".00",
	"1e30":                   "!limit",
	"1e999999999999999999":   "!limit",
	"1e-999999999999999999":  "!limit",
	"9" + thirty + ".00":     "!limit",
	`"10.50"`:                "!type",
	"null":                   "!type",
	"1 2":                    "!type",
	"":                       "!type",
	"0.1000000000000000055":  "0.1000000000000000055",
	"123456789012345678.910": "123456789012345678.91",
}

func TestAmountFromJSON(t *testing.T) {
	for in, want := range jsonAmounts {
		var a payload.Amount
		err := a.UnmarshalJSON([]byte(in))
		assert.Equal(t, want, outcome(a, err), "%q", in)
	}
}

func TestAmountScan(t *testing.T) {
	tenth := 0.1
	for _, c := range []struct {
		src  any
		want string
	}{
		{"12345678901234567890.12", "12345678901234567890.12"},
		{[]byte("10.5000 "), "10.50"},
		{int64(42), "42.00"},
		{uint64(math.MaxUint64), "18446744073709551615.00"},
		{19.99, "19.99"},
		{9999999999999.99, "9999999999999.99"},
		{1e13, "!amount"},
		{tenth + 0.2, "!amount"},
		{0.005, "!amount"},
		{math.NaN(), "!amount"},
		{math.Inf(1), "!amount"},
		{float32(19.99), "!type"},
		{"R$ 1,00", "!amount"},
		{true, "!type"},
		{nil, "!missing"},
	} {
		a := payload.Centavos(7)
		err := a.Scan(c.src)
		assert.Equal(t, c.want, outcome(a, err), "%#v", c.src)
		if err != nil {
			assert.Equal(t, payload.Centavos(7), a, "a failed Scan changes nothing")
		}
	}
}

func TestAmountsOfEqualValueAreEqual(t *testing.T) {
	assert.Equal(t, payload.Centavos(1050), payload.NewAmount(decimal.New(105, -1)))
	assert.Equal(t, payload.Centavos(1050), payload.NewAmount(decimal.New(10500000, -6)))
	assert.Zero(t, payload.NewAmount(decimal.New(0, math.MaxInt32)))
	assert.Zero(t, payload.NewAmount(decimal.Decimal{}))
	assert.Equal(t, "-92233720368547758.08", payload.Centavos(math.MinInt64).String())
}

func TestAmountKeepsItsValue(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		coefficient, _ := new(big.Int).SetString(rapid.StringMatching(`-?[0-9]{1,25}`).Draw(t, "digits"), 10)
		d := decimal.NewFromBigInt(coefficient, rapid.Int32Range(-30, 5).Draw(t, "exponent"))
		a := payload.NewAmount(d)
		require.True(t, d.Equal(a.Decimal()), "%v became %v", d, a)
		roundTripAmount(t, a)
	})
}

func TestAmountOutOfRange(t *testing.T) {
	for _, d := range []decimal.Decimal{
		decimal.New(1, 30), decimal.New(1, -31), decimal.New(1, math.MaxInt32), decimal.New(-1, math.MinInt32),
		decimal.NewFromBigInt(new(big.Int).Lsh(big.NewInt(1), 1<<26), 0),
	} {
		var a payload.Amount
		allocated := testkit.Allocated(func() {
			a = payload.NewAmount(d)
			e := empenho(1, func(e *estorno.Empenho) { e.ValorEstornoEmpenho = a })
			assert.Equal(t, []string{"limit /elementos/0/valorEstornoEmpenho"}, testkit.FaultsOf(payload.Marshal(payload.New(noon, e))))
			assert.Equal(t, []string{"limit"}, testkit.FaultsOf(a.MarshalJSON()))
			assert.Equal(t, []string{"limit"}, testkit.FaultsOf(a.Value()))
		})
		assert.Less(t, allocated, 1<<20)
		assert.Equal(t, d.Exponent(), a.Decimal().Exponent(), "the value is kept")
	}
}

func TestAmountIgnoresDecimalsSettings(t *testing.T) {
	assert.False(t, decimal.MarshalJSONWithoutQuotes, "the library sets no global")
	defer func(precision int) { decimal.DivisionPrecision, decimal.MarshalJSONWithoutQuotes = precision, false }(decimal.DivisionPrecision)
	for _, bare := range []bool{false, true} {
		decimal.DivisionPrecision, decimal.MarshalJSONWithoutQuotes = 0, bare
		assert.Equal(t, "[1000.00,0.01]", string(testkit.Must(json.Marshal([]payload.Amount{payload.NewAmount(decimal.New(1, 3)), payload.Centavos(1)}))))
	}
}

// roundTripAmount sends a through each of its written forms.
func roundTripAmount(t require.TestingT, a payload.Amount) {
	var text, number, column payload.Amount
	require.NoError(t, text.UnmarshalText(testkit.Must(a.MarshalText())))
	require.NoError(t, json.Unmarshal(testkit.Must(json.Marshal(a)), &number))
	require.NoError(t, column.Scan(testkit.Must(a.Value())))
	require.Equal(t, []payload.Amount{a, a, a, a}, []payload.Amount{text, number, column, payload.NewAmount(a.Decimal())})
}

// fuzzAmount holds a parser to math/big's reading of the same text, once plain has rewritten it.
func fuzzAmount(f *testing.F, seeds map[string]string, parse func(string) (payload.Amount, error), plain func(string) string) {
	f.Helper()
	for s := range seeds {
		f.Add(s)
	}
	zero := regexp.MustCompile(`^-?[0.]+[eE]`) // big.Rat refuses a huge exponent even here
	f.Fuzz(func(t *testing.T, s string) {
		a, err := parse(s)
		if err != nil {
			require.NotEmpty(t, testkit.Faults(err))
			require.Zero(t, a)
			return
		}
		want, ok := new(big.Rat), true
		if s = plain(s); !zero.MatchString(s) {
			want, ok = want.SetString(s)
		}
		require.True(t, ok)
		require.Equal(t, want.String(), a.Decimal().Rat().String())
		roundTripAmount(t, a)
	})
}

// keep drops the characters that are not in the set.
func keep(set string) func(string) string {
	other := regexp.MustCompile("[^" + set + "]")
	return func(s string) string { return other.ReplaceAllString(s, "") }
}

func FuzzParseAmount(f *testing.F) { fuzzAmount(f, plainAmounts, payload.ParseAmount, keep(`0-9.+-`)) }

func FuzzParseBRL(f *testing.F) {
	digits := keep(`0-9,-`)
	fuzzAmount(f, brlAmounts, payload.ParseBRL, func(s string) string { return strings.Replace(digits(s), ",", ".", 1) })
}

func FuzzAmountJSON(f *testing.F) {
	fuzzAmount(f, jsonAmounts, func(s string) (a payload.Amount, err error) {
		err = a.UnmarshalJSON([]byte(s))
		return a, err
	}, strings.TrimSpace)
}

func TestAPointThatMaySeparateThousandsIsNotToBeRounded(t *testing.T) {
	for _, err := range []error{
		payload.Check(payload.New(noon, empenho(1, valor("8.748")))).Err(),
		new(payload.Amount).Scan(8.748),
		new(payload.Amount).UnmarshalJSON([]byte(`"8.748"`)),
	} {
		f := testkit.Faults(err)[0]
		assert.Regexp(t, `; if .* separates thousands.* 8748\.00.*ParseBRL`, f.Message)
		assert.NotContains(t, f.Message, "round")
		assert.Contains(t, f.MessagePT, "8.748,00")
	}
	assert.NotContains(t, payload.Check(payload.New(noon, empenho(1, valor("0.748"))))[0].Message, "thousands")
	require.ErrorContains(t, new(payload.Amount).Scan("1.234.567"), "ParseBRL")
}

func TestBRL(t *testing.T) {
	for amount, want := range map[string]string{
		"0": "0,00", "0.05": "0,05", "-0.5": "-0,50", "999": "999,00", "1000": "1.000,00", "1234.56": "1.234,56", "-1234.56": "-1.234,56",
		"-123456": "-123.456,00", "1250.005": "1.250,005", "-" + thirty + "." + thirty: "-999" + strings.Repeat(".999", 9) + "," + thirty,
	} {
		assert.Equal(t, want, testkit.Must(payload.ParseAmount(amount)).BRL())
	}
	assert.Equal(t, "out of range", payload.NewAmount(decimal.New(1, 30)).BRL())
}

func TestParseBRLReadsBackAnyAmountInWholeCentavos(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a := testkit.Must(payload.ParseAmount(rapid.StringMatching(`-?[0-9]{1,30}\.[0-9]{2}`).Draw(t, "amount")))
		require.Equal(t, a, testkit.Must(payload.ParseBRL(a.BRL())))
	})
}
