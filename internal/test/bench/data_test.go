package bench

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"testing"
	"time"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/contabancaria"
	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/payload"
)

const elements = 7000

var stamp = time.Date(2026, time.March, 2, 14, 32, 45, 123456000, time.UTC)

// empenhos returns n reversals in no order, with varied numbers, days, amounts and accented text.
func empenhos(tb testing.TB, n int) []estorno.Empenho {
	tb.Helper()
	random := rand.New(rand.NewPCG(1, 2))
	all := make([]estorno.Empenho, n)
	for i, number := range random.Perm(n) {
		var err error
		all[i], err = estorno.NewEmpenho().
			UnidadeOrcamentaria(strconv.Itoa(2000 + random.IntN(40))).
			NumeroEmpenho(strconv.Itoa(number + 1)).
			NumeroEstorno(strconv.Itoa(1 + random.IntN(9))).
			Data(payload.NewDate(2026, time.March, 1+random.IntN(31))).
			Valor(decimal.New(1+random.Int64N(50_000_000), -2)).
			Motivo(fmt.Sprintf("Anulação de saldo não utilizado no exercício, conforme o processo interno nº %d/2026", random.IntN(100_000))).
			Create()
		require.NoError(tb, err)
	}
	return all
}

func contas(tb testing.TB, n int) []contabancaria.Conta {
	tb.Helper()
	random := rand.New(rand.NewPCG(1, 2))
	all := make([]contabancaria.Conta, n)
	for i, number := range random.Perm(n) {
		var err error
		all[i], err = contabancaria.New().
			Banco([]string{"1", "33", "104"}[random.IntN(3)]).
			Agencia(fmt.Sprintf("%04d-X", random.IntN(10_000))).
			Numero(fmt.Sprintf("%d-%d", 100_000+number, random.IntN(10))).
			Tipo(contabancaria.Tipo(strconv.Itoa(1 + random.IntN(7)))).
			CNPJ([]string{"12ABC34501DE35", "1345C3A5000106", "00000000000191"}[random.IntN(3)]).
			Descricao(fmt.Sprintf("Fundo Municipal de Saúde, convênio %d", random.IntN(100_000))).
			Create()
		require.NoError(tb, err)
	}
	return all
}

// The plain structs are what an integrator would write by hand, with the library's tags.

type plainPayload[E any] struct {
	Timestamp string `json:"timestamp" validate:"required,datetime=2006-01-02T15:04:05.000000"`
	Elementos []E    `json:"elementos" validate:"dive"`
}

type plainEmpenho struct {
	UO      string          `json:"codigoUnidadeOrcamentaria" validate:"required,len=5,number"`
	Empenho string          `json:"numeroEmpenho" validate:"required,len=7,number"`
	Estorno string          `json:"numeroEstornoEmpenho" validate:"required,len=7,number"`
	Data    string          `json:"dataEstornoEmpenho" validate:"required,datetime=2006-01-02"`
	Valor   decimal.Decimal `json:"valorEstornoEmpenho" validate:"gt=0"`
	Motivo  string          `json:"motivo" validate:"max=500"`
	Action  string          `json:"action" validate:"required,oneof=CREATE UPDATE DELETE"`
}

type plainConta struct {
	Numero    string `json:"numeroContaBancaria" validate:"required,max=13,alphanum,uppercase"`
	Banco     string `json:"codigoBanco" validate:"required,len=3,number"`
	Agencia   string `json:"numeroAgencia" validate:"required,max=6,alphanum,uppercase"`
	Descricao string `json:"descricaoContaBancaria" validate:"required,min=10,max=100"`
	Tipo      string `json:"tipoContaBancaria" validate:"required,len=1,number"`
	CNPJ      string `json:"cnpjGerenciaContaBancaria" validate:"required,len=14,alphanum,uppercase"`
	Action    string `json:"action" validate:"required,oneof=CREATE UPDATE DELETE"`
}
