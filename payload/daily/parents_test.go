package daily_test

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
)

// document is an empenho, a liquidação or a pagamento of the ERP.
type document struct {
	UO         string      `json:"codigoUnidadeOrcamentaria"`
	Empenho    string      `json:"numeroEmpenho"`
	Liquidacao string      `json:"numeroLiquidacao,omitempty"`
	Pagamento  string      `json:"numeroPagamento,omitempty"`
	Valor      json.Number `json:"valor"`
	Credor     string      `json:"credor,omitempty"`
	Conta      string      `json:"conta,omitempty"`
	Text       string      `json:"historico,omitempty"`
}

var (
	documentKey = []string{"codigoUnidadeOrcamentaria", "numeroEmpenho", "numeroLiquidacao", "numeroPagamento"}
	empenhos    = daily.Custom[document]{Name: "empenho", Key: documentKey[:2], Amount: "valor"}
	liquidacoes = daily.Custom[document]{Name: "liquidacao", Key: documentKey[:3], Amount: "valor"}
	pagamentos  = daily.Custom[document]{Name: "pagamento", Key: documentKey, Amount: "valor"}
	levels      = []daily.Custom[document]{empenhos, liquidacoes, pagamentos}
)

func documentAt(numbers []int, reais int) document {
	d := document{UO: "02002", Valor: json.Number(strconv.Itoa(reais))}
	for i, field := range []*string{&d.Empenho, &d.Liquidacao, &d.Pagamento}[:len(numbers)] {
		*field = fmt.Sprintf("%07d", numbers[i])
	}
	return d
}

// documents reads rows such as "b=1/2@3:40", which is row b, liquidação 2 of empenho 1,
// of 3 March and 40 reais. A row that ends in ! has an error.
func documents(text string) (sources []daily.Source) {
	rows := make([][]daily.CustomRow[document], len(levels))
	for item := range strings.FieldsSeq(text) {
		item, isFaulty := strings.CutSuffix(item, "!")
		var numbers []int
		for _, digits := range strings.FieldsFunc(item[2:], func(r rune) bool { return r < '0' || r > '9' || r == ':' }) {
			numbers = append(numbers, testkit.Must(strconv.Atoi(digits)))
		}
		n := len(numbers) - 2
		r := daily.CustomRow[document]{Ref: item[:1], Day: march(numbers[n]), Element: documentAt(numbers[:n], numbers[n+1])}
		if isFaulty {
			r.Err = errDisk
		}
		rows[n-1] = append(rows[n-1], r)
	}
	for i, level := range levels {
		sources = append(sources, level.Rows(rows[i]))
	}
	return sources
}

func TestParentsComeFirstAndGoLast(t *testing.T) {
	const tree = "a=1@2:100 b=1/1@3:100 c=1/1/1@4:100"
	for name, c := range map[string]struct {
		before, after string
		want          []string
		err           error
	}{
		"one envio has a whole tree": {"", "a=1@6:9 b=1/1@6:9", []string{"6: CREATE empenho 1, CREATE liquidacao 1/1"}, nil},
		"a child of an earlier day":  {"", "a=1@6:9 b=1/1@3:9", []string{"6: CREATE empenho 1", "3: CREATE liquidacao 1/1"}, nil},
		"a parent of a later day":    {"", "a=1@7:9 b=1/1@6:9", []string{"6:"}, daily.ErrHeld},
		"no parent":                  {"", "a=2@6:9 b=1/1@6:9", []string{"6: CREATE empenho 2"}, daily.ErrHeld},
		"a held grandparent":         {"", "a=1@6:9! b=1/1@6:9 c=1/1/1@6:9", []string{"6:"}, daily.ErrHeld},
		"a held parent that exists":  {"a=1@2:9", "a=1@2:9! b=1/1@6:9", []string{"6: CREATE liquidacao 1/1"}, daily.ErrHeld},
		"a deleted tree":             {tree, "", []string{"4: DELETE pagamento 1/1/1", "3: DELETE liquidacao 1/1", "2: DELETE empenho 1", "6:"}, nil},
		"a grandchild stays":         {tree, "c=1/1/1@4:100", []string{"6:"}, daily.ErrHeld},
		"a child is being created":   {"a=1@2:9", "b=1/1@6:9", []string{"6: CREATE liquidacao 1/1"}, daily.ErrHeld},
		"a deleted child of an earlier day": {
			"a=1@4:9 b=1/1@3:9", "", []string{"6:", "3: DELETE liquidacao 1/1", "4: DELETE empenho 1"}, nil,
		},
		"a renumbered empenho": {tree, "a=2@2:100 b=2/1@3:100 c=2/1/1@4:100", []string{
			"4: DELETE pagamento 1/1/1", "3: DELETE liquidacao 1/1", "2: DELETE empenho 1, CREATE empenho 2", "3: CREATE liquidacao 2/1", "4: CREATE pagamento 2/1/1", "6:",
		}, nil},
		"with a held grandchild": {tree, "a=2@2:100 b=2/1@3:100 c=2/1/1@4:100!", []string{"6:"}, daily.ErrHeld},
		"or held itself":         {tree, "a=2@2:100! b=2/1@3:100 c=2/1/1@4:100", []string{"6:"}, daily.ErrHeld},
		"lower amounts go from the bottom": {
			tree, "a=1@2:50 b=1/1@3:50 c=1/1/1@4:50", []string{"4: UPDATE pagamento 1/1/1", "3: UPDATE liquidacao 1/1", "2: UPDATE empenho 1", "6:"}, nil,
		},
		"a raised empenho waits for no balance": {
			tree, "a=1@2:200 b=1/1@3:200 c=1/1/1@4:50", []string{"2: UPDATE empenho 1", "4: UPDATE pagamento 1/1/1", "3: UPDATE liquidacao 1/1", "6:"}, nil,
		},
	} {
		d := newUnstartedDesk(t)
		require.NoError(t, d.Start(t.Context(), march(1), documents("")...))
		d.run(5, nil, documents(c.before)...)
		report, err := d.Run(t.Context(), march(6), documents(c.after)...)
		require.ErrorIs(t, err, c.err, name)
		assert.Equal(t, c.want, outline(report.Envios), name)
	}
}

func TestAReversalIsUnderACustomEmpenho(t *testing.T) {
	d := deskWith(t, append(documents(""), noEmpenhos)...)
	reversals := daily.Rows(rowsOf(reversal(1, 3, 10)))
	report := d.run(3, daily.ErrHeld, append(documents("a=1@3:9!"), reversals)...)
	assert.Equal(t, `this row is not sent yet; it waits until the court has the empenho with the key "02002/0000001"`, report.Findings[1].Message)

	d.Check = func(daily.State) error {
		return &payload.Error{Faults: payload.Faults{{Code: payload.CodeBalanceExceeded, Severity: payload.SeverityError, Key: "02002/0000001/0000001"}}}
	}
	report = d.run(4, daily.ErrHeld, append(documents("a=1@3:9 b=1/1@4:9 c=2@4:9"), reversals)...)
	assert.Equal(t, "envios=1 accepted=1 creates=1 updates=0 deletes=0 held=3", report.String(), "Check holds an empenho and all under it")

	d.Check = nil
	assert.Equal(t, []string{"3: CREATE 1"}, outline(d.run(4, nil, reversals).Envios), "only the entities of the call count")
}

func TestAFurtherEnvioOfANewDayReopensIt(t *testing.T) {
	d := deskWith(t, documents("")...)
	d.Options = []payload.Option{payload.Deny(payload.CodeReopensDay)}
	report := d.run(4, daily.ErrHeld, documents("a=1@4:9 b=1/1@3:9")...)
	assert.Equal(t, []string{"3:", "4: CREATE empenho 1"}, outline(report.Envios))
	assert.Equal(t, []string{"b reopens-day"}, brief(report.Findings))
}

func TestARenumberingThatIsRefusedHalfwayEndsWhenItsDayIsAccepted(t *testing.T) {
	d, renumbered := deskWith(t, documents("")...), documents("a=2@2:9 b=2/1@3:9")
	d.run(3, nil, documents("a=1@2:9 b=1/1@3:9")...)
	d.court.DelayNext(0)
	d.court.RefuseNext("encerrada")
	assert.Equal(t, []string{"3: DELETE liquidacao 1/1", "2: DELETE empenho 1, CREATE empenho 2 (refused)", "4:"}, outline(d.run(4, daily.ErrRefused, renumbered...).Envios))
	assert.Equal(t, []string{"2: DELETE empenho 1, CREATE empenho 2", "3: CREATE liquidacao 2/1"}, outline(d.run(4, nil, renumbered...).Envios))
}

// The court will not reopen the day of the raise that today's liquidação needs.
func TestWithCheckANewDayGoesWithoutWhatNeedsARefusedCorrection(t *testing.T) {
	d := deskWith(t, documents("a=1@2:10")...)
	d.court.NoReopen = true
	d.Check = func(s daily.State) error {
		return checkChain(append(empenhos.Standing(s), liquidacoes.Standing(s)...), nil)
	}
	report := d.run(3, daily.ErrRefused, documents("a=1@2:20 b=1/1@3:20 c=2@3:5")...)
	assert.Equal(t, []string{"2: UPDATE empenho 1 (refused)", "3: CREATE empenho 2"}, outline(report.Envios))
}

func TestEntitiesThatSubmitAddedMoveToTheRun(t *testing.T) {
	d, endOfYear := newUnstartedDesk(t), payload.NewDate(year-1, 12, 31)
	require.NoError(t, d.Start(t.Context(), endOfYear, noEmpenhos))
	d.sends(2, nil, nil)
	old := func(reais int) daily.Source {
		return empenhos.Rows([]daily.CustomRow[document]{{Day: endOfYear, Element: documentAt([]int{1}, reais)}})
	}
	require.NoError(t, d.Start(t.Context(), testkit.Must(d.LastAccepted(t.Context())), documents("a=1@2:10")...))
	require.NoError(t, d.Start(t.Context(), endOfYear, old(10)))
	assert.Equal(t, []string{"2: UPDATE empenho 1 (awaiting)"}, outline(testkit.Must(d.Plan(t.Context(), march(2), documents("a=1@2:20")...)).Envios))
	assert.Equal(t, []string{"31: UPDATE empenho 1 (awaiting)"}, outline(testkit.Must(d.Plan(t.Context(), endOfYear, old(20))).Envios))
}
