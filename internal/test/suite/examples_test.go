package suite

import (
	"io/fs"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/contabancaria"
	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/schemas"
)

func TestExamplesAreReadAndWrittenAgain(t *testing.T) { forAll(t, subject.testExample) }

func (f *form[T, K]) testExample(t *testing.T) {
	require.NoError(t, f.judge(f.example()))
	layout := payload.WithLayout(f.layout)
	assert.Equal(t, compact(f.example()), string(testkit.Must(payload.Marshal(testkit.Must(payload.Unmarshal[T](f.example(), layout)), layout))))
}

func courtExample(entity string) string {
	return compact(testkit.Must(fs.ReadFile(schemas.FS(), "v1/"+entity+".example.json")))
}

func TestTheCourtsExamplesAreRebuilt(t *testing.T) {
	march := time.Date(2026, time.March, 2, 14, 32, 45, 123456000, time.UTC)
	september := time.Date(2025, time.September, 11, 18, 30, 0, 123456000, time.UTC)

	assert.Equal(t, courtExample("estorno-empenho"), string(testkit.Must(payload.Marshal(payload.New(march,
		testkit.Must(estorno.NewEmpenho().UnidadeOrcamentaria("54321").NumeroEmpenho("1").NumeroEstorno("1").
			Data(payload.NewDate(2026, time.March, 1)).Valor(decimal.RequireFromString("150000.5")).
			Motivo("Estorno referente a empenho emitido com valor incorreto").Create()),
		testkit.Must(estorno.NewEmpenho().UnidadeOrcamentaria("12345").NumeroEmpenho("2").NumeroEstorno("2").
			Data(payload.NewDate(2026, time.March, 2)).Valor(decimal.NewFromInt(82500)).
			Motivo("Estorno de empenho com despesa previamente liquidada").Update()),
	)))))

	assert.Equal(t, courtExample("estorno-pagamento-resto"), string(testkit.Must(payload.Marshal(payload.New(september,
		testkit.Must(estorno.NewPagamentoResto().AnoEmissaoEmpenho("2025").UnidadeOrcamentaria("12345").
			NumeroEmpenho("7654321").NumeroPagamento("1234567").NumeroEstorno("9876543").
			Data(payload.CourtDate(september)).Motivo("Estorno de pagamento de restos a pagar lançado indevidamente").
			DespesaLiquidada(false).Valor(decimal.NewFromInt(5000)).UnidadeGestoraOrigem("654321").Create()),
	)))))

	assert.Equal(t, courtExample("conta-bancaria"), string(testkit.Must(payload.Marshal(payload.New(september,
		testkit.Must(contabancaria.New().Numero("0012345678901").Banco("1").Agencia("1234-A").Tipo(contabancaria.TipoCorrente).
			Descricao("Conta Principal Fundo Municipal de Saúde").CNPJ("12.345.678/0001-99").Create()),
		testkit.Must(contabancaria.New().Numero("0098765432100").Banco("33").Agencia("5678-B").Tipo(contabancaria.TipoFopag).
			Descricao("Conta Secundária Fundo Municipal de Educação").CNPJ("98765432000188").Update()),
		testkit.Must(contabancaria.New().Numero("0011122233300").Banco("104").Agencia("9999c").Tipo(contabancaria.TipoTitulosPublicos).
			Descricao("Conta Reserva Fundo Municipal de Assistência Social").CNPJ("11122233000177").Delete()),
	)))))
}

func TestTheV1ContaExampleConvertsToJuly(t *testing.T) {
	v1 := courtExample("conta-bancaria")
	july := strings.NewReplacer(`"codigoBanco"`, `"codigoBancoContaBancaria"`, `"numeroAgencia"`, `"numeroAgenciaContaBancaria"`).Replace(v1)
	p := testkit.Must(payload.Unmarshal[contabancaria.Conta]([]byte(v1)))
	assert.Equal(t, july, string(testkit.Must(payload.Marshal(p, payload.WithLayout(payload.Layout202607)))))
}
