package dailytest_test

import (
	"errors"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
	"github.com/sagres-go/sagres/payload/daily/dailytest"
)

func march(day int) payload.Date { return payload.NewDate(2026, time.March, day) }

func reversal(n, day int, action payload.Action) estorno.Empenho {
	e := testkit.Must(estorno.NewEmpenho().UnidadeOrcamentaria("2002").NumeroEmpenho("1").NumeroEstorno(strconv.Itoa(n)).
		Data(march(day)).Valor(decimal.New(10, 0)).Create())
	e.Action = action
	return e
}

// envio has one payload in v1, stamped with its number.
func envio(number, day int, elements ...estorno.Empenho) daily.Envio {
	p := payload.New(march(9).Time().Add(time.Duration(number)*time.Second), elements...)
	return daily.Envio{Number: number, UnidadeGestora: "201095", Day: march(day), Payloads: []daily.Outgoing{{
		Entity: "estorno-empenho", UnidadeGestora: "201095", Exercicio: 2026, Layout: payload.LayoutV1, Day: march(day),
		Timestamp: p.Timestamp, Body: testkit.Must(payload.Marshal(p, payload.Allow(payload.CodeRepeatedKey))),
	}}}
}

func verdict(t *testing.T, court *dailytest.Court, e daily.Envio) daily.Verdict {
	t.Helper()
	e.Protocol = testkit.Must(court.Submit(t.Context(), e))
	return testkit.Must(court.Verdict(t.Context(), e))
}

func TestTheCourtRefusesAnEnvioWhole(t *testing.T) {
	const create, update, remove = payload.ActionCreate, payload.ActionUpdate, payload.ActionDelete
	first, good := reversal(1, 1, create), reversal(9, 2, create)
	spoilt := func(spoil func(*daily.Outgoing)) daily.Envio {
		e := envio(2, 2, good)
		spoil(&e.Payloads[0])
		return e
	}
	for says, e := range map[string]daily.Envio{
		"0000001: the key is repeated":         envio(2, 2, good, reversal(1, 2, create)),
		"0000009: the key is repeated":         envio(2, 2, good, reversal(9, 2, update)),
		"UPDATE of a key that does not exist":  envio(2, 2, good, reversal(2, 2, update)),
		"DELETE of a key that does not exist":  envio(2, 2, good, reversal(2, 2, remove)),
		"DELETE under 2026-03-02 of a record":  envio(2, 2, good, reversal(1, 1, remove)),
		"CREATE under 2026-03-02 of a record":  envio(2, 2, good, reversal(2, 3, create)),
		"its timestamp is not after":           envio(1, 2, good),
		"its Keys are not those":               spoilt(func(o *daily.Outgoing) { o.Entity = "empenho" }),
		"is not the envio's":                   spoilt(func(o *daily.Outgoing) { o.Day = march(3) }),
		"dataEstornoEmpenho":                   spoilt(func(o *daily.Outgoing) { o.Layout = payload.Layout202607 }),
		"its body has the timestamp":           spoilt(func(o *daily.Outgoing) { o.Timestamp = payload.TimestampOf(time.Now().AddDate(9, 0, 0)) }),
		"its Keys are not":                     spoilt(func(o *daily.Outgoing) { o.Keys = []string{first.Key().String()} }),
		"bytes":                                spoilt(func(o *daily.Outgoing) { o.Body = append(o.Body, strings.Repeat(" ", 2_000_000)...) }),
		"three records exceed the empenho, 20": envio(2, 2, good, reversal(2, 2, create)),
	} {
		court := &dailytest.Court{Check: func(records []dailytest.Record) error {
			if len(records) > 2 {
				return errors.New("three records exceed the empenho, 20")
			}
			return nil
		}}
		require.Equal(t, daily.Verdict{Status: daily.Accepted}, verdict(t, court, envio(1, 1, first)))
		v := verdict(t, court, e)
		assert.Equal(t, daily.Refused, v.Status, says)
		assert.Contains(t, v.Reason, says)
		assert.Equal(t, []estorno.Empenho{first}, dailytest.Elements[estorno.Empenho](court.Records()), says)
		assert.Equal(t, daily.Accepted, verdict(t, court, envio(2, 2, good)).Status, "a refusal uses up no timestamp")
	}
}

func TestARefusalNamesTheRecordAndTheRule(t *testing.T) {
	var court dailytest.Court
	e := envio(1, 1, reversal(1, 1, payload.ActionCreate))
	require.NoError(t, court.Send(t.Context(), e.Payloads[0]))
	require.ErrorIs(t, court.Send(t.Context(), e.Payloads[0]), daily.ErrRefused)
	assert.Equal(t, []daily.Refusal{{
		Entity: "estorno-empenho", Key: "02002/0000001/0000001", Rule: "ESTORNO_EMPENHO_DUPLICIDADE_NAO_PERMITIDA", Message: "the key is repeated",
	}}, verdict(t, &court, envio(2, 1, reversal(1, 1, payload.ActionCreate))).Records)
}

func TestAccidentsComeInTheOrderAskedFor(t *testing.T) {
	var court dailytest.Court
	court.LoseNext()
	court.RefuseNext("não")
	court.LoseNextReply()
	court.DelayNext(2)
	court.DelayNext(2)
	var got []string
	for n := 1; n <= 6; n++ {
		e := envio(n, 1, reversal(n, 1, payload.ActionCreate))
		protocol, err := court.Submit(t.Context(), e)
		assert.Equal(t, err != nil, protocol == "")
		line := strconv.FormatBool(err == nil)
		for range map[bool]int{true: 3, false: 1}[n == 4] {
			line += " " + testkit.Must(court.Verdict(t.Context(), e)).Status.String()
		}
		got = append(got, line+" "+strconv.Itoa(len(court.Records())))
	}
	assert.Equal(t, []string{
		"false not-received 0", "true refused 0", "false accepted 1", "true awaiting awaiting accepted 2", "true awaiting 2", "true accepted 4",
	}, got)
	assert.Len(t, court.Envios(), 5)
}

func TestMemoryAndPrefix(t *testing.T) {
	dailytest.TestStore(t, func(*testing.T) daily.Store { return daily.Memory() })
	dailytest.TestStore(t, func(t *testing.T) daily.Store { return daily.Prefix(daily.Dir(t.TempDir()), strings.Repeat("a", 64)) })
}
