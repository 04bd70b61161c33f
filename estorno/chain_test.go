package estorno_test

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
)

// line is a document of a ledger, in centavos. Its path has a digit for each
// level: "12" is liquidação 2 of empenho 1.
type line struct {
	path      string
	amount    int64
	reversals []int64
}

func (l line) net() int64 {
	net := l.amount
	for _, r := range l.reversals {
		net -= r
	}
	return net
}

// enter adds a line to one level of a chain, and returns the document's key.
func enter[T estorno.Reversal[T, D], D comparable](l line, amounts *map[D]payload.Amount, state *[]T, build func(string, decimal.Decimal) (T, error)) string {
	if *amounts == nil {
		*amounts = map[D]payload.Amount{}
	}
	document := testkit.Must(build("1", decimal.New(1, 0))).Document()
	(*amounts)[document] = payload.Centavos(l.amount)
	for i, r := range l.reversals {
		*state = append(*state, testkit.Must(build(strconv.Itoa(i+1), decimal.New(r, -2))))
	}
	return fmt.Sprint(document)
}

// chainOf also returns each path's key string.
func chainOf(ledger ...line) (c estorno.Chain, keys map[string]string) {
	keys = map[string]string{}
	for _, l := range ledger {
		switch n := strings.Split(l.path, ""); len(n) {
		case 1:
			keys[l.path] = enter(l, &c.Empenhos, &c.EstornosEmpenho, func(s string, d decimal.Decimal) (estorno.Empenho, error) {
				return empenho.NumeroEmpenho(n[0]).NumeroEstorno(s).Valor(d).Create()
			})
		case 2:
			keys[l.path] = enter(l, &c.Liquidacoes, &c.EstornosLiquidacao, func(s string, d decimal.Decimal) (estorno.Liquidacao, error) {
				return liquidacao.NumeroEmpenho(n[0]).NumeroLiquidacao(n[1]).NumeroEstorno(s).Valor(d).Create()
			})
		case 3:
			keys[l.path] = enter(l, &c.Pagamentos, &c.EstornosPagamento, func(s string, d decimal.Decimal) (estorno.Pagamento, error) {
				return pagamento.NumeroEmpenho(n[0]).NumeroLiquidacao(n[1]).NumeroPagamento(n[2]).NumeroEstorno(s).Valor(d).Create()
			})
		default:
			keys[l.path] = enter(l, &c.Retencoes, &c.EstornosRetencao, func(s string, d decimal.Decimal) (estorno.Retencao, error) {
				return retencao.NumeroEmpenho(n[0]).NumeroLiquidacao(n[1]).NumeroPagamento(n[2]).NumeroRetencao(n[3]).NumeroEstorno(s).Valor(d).Create()
			})
		}
	}
	return c, keys
}

func chainFaults(ledger ...line) payload.Faults {
	c, _ := chainOf(ledger...)
	return testkit.Faults(c.Check())
}

func TestAReversalMustLeaveRoomForWhatIsLiquidated(t *testing.T) {
	require.NoError(t, estorno.Chain{}.Check())
	assert.Nil(t, chainFaults(line{"1", 100_00, []int64{20_00}}, line{"11", 80_00, nil}), "equality is allowed")
	assert.Nil(t, chainFaults(line{"1", 100_00, []int64{100_00}}, line{"11", 80_00, []int64{80_00}}))
	assert.Equal(t, payload.Faults{{
		Code: payload.CodeBalanceExceeded, Severity: payload.SeverityError, Path: "/empenhos", Key: "02002/0000001",
		Rule:      "CONSOLIDACAO_DIARIO_LIQUIDADO_MAIOR_EMPENHO",
		Message:   `net of reversals, empenho "02002/0000001" has 50.00, less than its liquidações, which have 80.00`,
		MessagePT: `descontados os estornos, empenho "02002/0000001" tem 50,00, menos que o total de liquidações, que é 80,00`,
	}}, chainFaults(line{"1", 100_00, []int64{50_00}}, line{"11", 80_00, nil}))
}

func TestABadAmountOrStateCannotHideAnExcess(t *testing.T) {
	assert.Equal(t, []string{"not-positive /liquidacoes"}, testkit.Brief(chainFaults(line{"1", 100, nil}, line{"11", 200, nil}, line{"12", -150, nil})))

	c, _ := chainOf(line{"1", 100, nil}, line{"11", 200, []int64{60}})
	c.EstornosLiquidacao = append(c.EstornosLiquidacao, c.EstornosLiquidacao[0])
	assert.Equal(t, []string{"repeated-key /estornosLiquidacao/elementos/1"}, testkit.Brief(testkit.Faults(c.Check())))

	c, _ = chainOf(line{"1", 100, nil}, line{"11", 200, nil}, line{"12", 1, nil})
	for d := range c.Liquidacoes {
		c.Liquidacoes[d] = payload.NewAmount(decimal.New(1, math.MaxInt32))
	}
	assert.Equal(t, []string{"limit /liquidacoes", "limit /liquidacoes"}, testkit.Brief(testkit.Faults(c.Check())))
}

func TestTheChainsSumsAreExact(t *testing.T) {
	const most = math.MaxInt64
	assert.Nil(t, chainFaults(line{"1", most, nil}, line{"11", most - 1, nil}, line{"12", 1, nil}))
	assert.Len(t, chainFaults(line{"1", most, nil}, line{"11", most - 1, nil}, line{"12", 2, nil}), 1)
}

func randomLedger(random *rand.Rand, path string, amount int64) (ledger []line) {
	if path != "" && random.IntN(25) > 0 {
		l := line{path: path, amount: amount}
		for range random.IntN(3) {
			l.reversals = append(l.reversals, 1+random.Int64N(1+amount*6/10))
		}
		ledger = append(ledger, l)
	}
	for i := random.IntN(4); i > 0 && len(path) < 4; i-- {
		ledger = append(ledger, randomLedger(random, path+strconv.Itoa(i), 1+random.Int64N(1+amount/2))...)
	}
	return ledger
}

// naively gives a ledger's faults, in any order, as "rule key amounts".
func naively(ledger []line, keys map[string]string) (want []string) {
	rules := []string{"LIQUIDADO_MAIOR_EMPENHO", "PAGO_MAIOR_LIQUIDACAO", "RETIDO_MAIOR_PAGAMENTO", ""}
	for _, l := range ledger {
		var under int64
		orphan, sound := len(l.path) > 1, l.net() >= 0
		for _, other := range ledger {
			if other.path[:len(other.path)-1] == l.path {
				under, sound = under+other.net(), sound && other.net() >= 0
			}
			orphan = orphan && other.path != l.path[:len(l.path)-1]
		}
		if l.net() < 0 {
			want = append(want, "reversed "+keys[l.path])
		}
		if orphan {
			want = append(want, "orphan "+keys[l.path])
		}
		if sound && under > l.net() {
			want = append(want, fmt.Sprint("CONSOLIDACAO_DIARIO_", rules[len(l.path)-1], " ", keys[l.path], " ", payload.Centavos(l.net()), " ", payload.Centavos(under)))
		}
	}
	return want
}

func TestTheChainAgreesWithANaiveModel(t *testing.T) {
	seen := map[string]bool{}
	for seed := range uint64(300) {
		ledger := randomLedger(rand.New(rand.NewPCG(seed, 11)), "", 400)
		c, keys := chainOf(ledger...)
		faults := testkit.Faults(c.Check())
		require.Equal(t, faults, testkit.Faults(c.Check()), "the order is stable")

		var got []string
		for _, f := range faults {
			words := strings.Fields(strings.ReplaceAll(f.Message, ",", ""))
			switch {
			case f.Code == payload.CodeUnknownDocument:
				got = append(got, "orphan "+f.Key)
			case strings.HasPrefix(f.Rule, "ESTORNO"):
				got = append(got, "reversed "+f.Key[:strings.LastIndex(f.Key, "/")])
			default:
				got = append(got, strings.Join([]string{f.Rule, f.Key, words[6], words[len(words)-1]}, " "))
			}
			seen[f.Rule] = true
		}
		require.ElementsMatch(t, naively(ledger, keys), got, "seed %d", seed)
	}
	assert.Len(t, seen, 8, "every rule, and the orphans: %v", slices.Sorted(maps.Keys(seen)))
}
