package daily_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"time"

	"github.com/go-playground/validator/v10"
	"github.com/shopspring/decimal"

	"github.com/sagres-go/sagres/contabancaria"
	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
	"github.com/sagres-go/sagres/payload/daily/dailytest"
)

// The ERP's own types. They have only a few fields here: take the others from the court's schemas.
type (
	Credor struct {
		CPFCNPJ string `json:"cpfCnpj" validate:"len=11|len=14"`
		Nome    string `json:"nome" validate:"required,max=150"`
	}
	Empenho struct {
		UnidadeOrcamentaria estorno.CodigoUnidadeOrcamentaria `json:"codigoUnidadeOrcamentaria" validate:"len=5,number"`
		Numero              estorno.NumeroEmpenho             `json:"numeroEmpenho" validate:"len=7,number"`
		Credor              string                            `json:"cpfCnpjCredor" validate:"len=11|len=14"`
		Ordenador           string                            `json:"cpfOrdenador" validate:"len=11"`
		Valor               payload.Amount                    `json:"valorEmpenho"`
	}
	Liquidacao struct {
		UnidadeOrcamentaria estorno.CodigoUnidadeOrcamentaria `json:"codigoUnidadeOrcamentaria" validate:"len=5,number"`
		Empenho             estorno.NumeroEmpenho             `json:"numeroEmpenho" validate:"len=7,number"`
		Numero              estorno.NumeroLiquidacao          `json:"numeroLiquidacao" validate:"len=7,number"`
		Valor               payload.Amount                    `json:"valorLiquidacao"`
	}
	// Fields takes the place of the other nine. Write a struct for each.
	Fields map[string]any
)

// The key of a Conta Bancária, as other entities name it.
var contaFields = []string{
	"numeroContaBancaria", "codigoBancoContaBancaria", "numeroAgenciaContaBancaria", "tipoContaBancaria", "cnpjGerenciaContaBancaria",
}

// The twelve entities of a day's envio that the library has no type for, from the court's
// pages of July 2026. Keep the order of each Key: it says which records are under which.
var (
	credorEntity    = daily.Custom[Credor]{Name: "credor", Key: []string{"cpfCnpj"}, Undated: true}
	ordenadorEntity = daily.Custom[Fields]{Name: "ordenador", Key: []string{"cpfOrdenador"}, Undated: true}

	empenhoEntity = daily.Custom[Empenho]{
		Name: "empenho", Amount: "valorEmpenho",
		Key: []string{"codigoUnidadeOrcamentaria", "numeroEmpenho"},
		Needs: []daily.Need{
			{Entity: "credor", Fields: []string{"cpfCnpjCredor"}},
			{Entity: "ordenador", Fields: []string{"cpfOrdenador"}},
		},
	}
	liquidacaoEntity = daily.Custom[Liquidacao]{
		Name: "liquidacao", Amount: "valorLiquidacao",
		Key: []string{"codigoUnidadeOrcamentaria", "numeroEmpenho", "numeroLiquidacao"},
	}
	pagamentoEntity = daily.Custom[Fields]{
		Name: "pagamento", Amount: "valorPagamento",
		Key: []string{"codigoUnidadeOrcamentaria", "numeroEmpenho", "numeroLiquidacao", "numeroPagamento"},
		Needs: []daily.Need{
			{Entity: "conta-bancaria", Fields: contaFields},
			// The court's pagamento has no cpfCnpjCredor. If yours has, put that name in place of "". Otherwise
			// another credor's account with the same number will do, and a pagamento can go before its own.
			{Entity: "conta-bancaria-credor", Fields: []string{
				"", "numeroContaBancariaCredor", "codigoBancoContaBancariaCredor", "numeroAgenciaContaBancariaCredor",
			}},
		},
	}
	// The court's page has numeroRetencao before tipoRetencao. An Estorno Retenção is under
	// its retenção only in this order.
	retencaoEntity = daily.Custom[Fields]{
		Name: "retencao", Amount: "valorRetencao",
		Key: []string{"codigoUnidadeOrcamentaria", "numeroEmpenho", "numeroLiquidacao", "numeroPagamento", "tipoRetencao", "numeroRetencao"},
	}
	receitaEntity = daily.Custom[Fields]{
		Name: "receita-orcamentaria", Amount: "valorReceitaOrcamentaria",
		Key: append([]string{
			"numeroReceita", "codigoReceitaOrcamentaria", "tipoLancamentoReceita", "tipoReceitaLancada", "codigoCO", "codigoFonteRecurso",
		}, contaFields...),
		OptionalKey: []string{"codigoCO"},
		Needs:       []daily.Need{{Entity: "conta-bancaria", Fields: contaFields}},
	}

	// Of these three, give only what was added after the yearly budget. The journal then
	// lacks most of them, so no other entity may be under them.
	acaoEntity     = daily.Custom[Fields]{Name: "acao", Key: []string{"codigoUnidadeGestora", "codigoAcao"}}
	programaEntity = daily.Custom[Fields]{Name: "programa", Key: []string{"codigoUnidadeGestora", "codigoPrograma"}}
	unidadeEntity  = daily.Custom[Fields]{Name: "unidade-orcamentaria", Key: []string{"codigoUnidadeGestora", "codigoUnidadeOrcamentaria"}}

	decretoEntity = daily.Custom[Fields]{Name: "decreto-oficio", Key: []string{"numeroDecretoOficio", "tipoDocumento"}}
	// The court's page has the first three parts last, which would put each atualização
	// under a unidade orçamentária.
	atualizacaoEntity = daily.Custom[Fields]{
		Name: "atualizacao-orcamentaria", Amount: "valorAtualizacao",
		Key: []string{
			"numeroDecretoOficio", "tipoDecretoOficio", "tipoAlteracao", "codigoUnidadeGestora", "codigoUnidadeOrcamentaria",
			"codigoFuncao", "codigoSubfuncao", "codigoPrograma", "codigoAcao", "codigoCategoriaEconomica", "codigoNaturezaDespesa",
			"codigoModalidadeDespesa", "codigoElementoDespesa", "codigoFonteRecurso", "exercicioFonteRecurso",
		},
	}
)

// ledger has the ERP's current rows of all 18 entities. Those of a dated entity are of one year.
type ledger struct {
	credores    []daily.CustomRow[Credor]
	empenhos    []daily.CustomRow[Empenho]
	liquidacoes []daily.CustomRow[Liquidacao]

	ordenadores, pagamentos, retencoes, receitas       []daily.CustomRow[Fields]
	acoes, programas, unidades, decretos, atualizacoes []daily.CustomRow[Fields]

	contas             []daily.Row[contabancaria.Conta]
	contasCredor       []daily.Row[contabancaria.ContaCredor]
	estornosEmpenho    []daily.Row[estorno.Empenho]
	estornosLiquidacao []daily.Row[estorno.Liquidacao]
	estornosPagamento  []daily.Row[estorno.Pagamento]
	estornosRetencao   []daily.Row[estorno.Retencao]
}

// sources puts each entity after those that it depends on, because payloads go in this order.
func (l ledger) sources() []daily.Source {
	return []daily.Source{
		credorEntity.Rows(l.credores), ordenadorEntity.Rows(l.ordenadores), daily.Rows(l.contas), daily.Rows(l.contasCredor),
		unidadeEntity.Rows(l.unidades), programaEntity.Rows(l.programas), acaoEntity.Rows(l.acoes),
		decretoEntity.Rows(l.decretos), atualizacaoEntity.Rows(l.atualizacoes), receitaEntity.Rows(l.receitas),
		empenhoEntity.Rows(l.empenhos), liquidacaoEntity.Rows(l.liquidacoes), pagamentoEntity.Rows(l.pagamentos), retencaoEntity.Rows(l.retencoes),
		daily.Rows(l.estornosEmpenho), daily.Rows(l.estornosLiquidacao), daily.Rows(l.estornosPagamento), daily.Rows(l.estornosRetencao),
	}
}

var validate = validator.New()

// customRow holds an element that fails its validate tags.
func customRow[T any](ref string, day payload.Date, element T) daily.CustomRow[T] {
	return daily.CustomRow[T]{Ref: ref, Day: day, Element: element, Err: validate.Struct(element)}
}

// checkBalances gives Chain the documents and the reversals that the court would have.
// Add your pagamentos and retenções, and their reversals, in the same way.
func checkBalances(s daily.State) error {
	chain := estorno.Chain{
		Empenhos:           map[estorno.EmpenhoDocument]payload.Amount{},
		Liquidacoes:        map[estorno.LiquidacaoDocument]payload.Amount{},
		EstornosEmpenho:    daily.Standing[estorno.Empenho](s),
		EstornosLiquidacao: daily.Standing[estorno.Liquidacao](s),
	}
	for _, e := range empenhoEntity.Standing(s) {
		chain.Empenhos[estorno.EmpenhoDocument{CodigoUnidadeOrcamentaria: e.UnidadeOrcamentaria, NumeroEmpenho: e.Numero}] = e.Valor
	}
	for _, l := range liquidacaoEntity.Standing(s) {
		chain.Liquidacoes[estorno.LiquidacaoDocument{CodigoUnidadeOrcamentaria: l.UnidadeOrcamentaria, NumeroEmpenho: l.Empenho, NumeroLiquidacao: l.Numero}] = l.Valor
	}
	return chain.Check()
}

// The descriptions of all twelve custom entities, and an envio with some of them.
func ExampleCustom() {
	ctx, day := context.Background(), payload.NewDate(2026, time.March, 2)
	reporter := daily.Reporter{
		Store: daily.Memory(), UnidadeGestora: "201095", Layout: payload.Layout202607, Check: checkBalances,
		Court: &dailytest.Court{Undated: []string{"credor", "ordenador"}},
	}
	var erp ledger
	if err := reporter.Start(ctx, payload.NewDate(2026, time.March, 1), erp.sources()...); err != nil {
		log.Fatal(err)
	}

	const papelaria, posto, cpf = "00000000000191", "12ABC34501DE35", "00000000191"
	erp.credores = []daily.CustomRow[Credor]{
		customRow("5", payload.Date{}, Credor{papelaria, "Papelaria do Centro"}),
		customRow("6", payload.Date{}, Credor{posto, ""}), // it has no name
	}
	erp.ordenadores = []daily.CustomRow[Fields]{{Ref: "1", Element: Fields{"cpfOrdenador": cpf}}}
	erp.empenhos = []daily.CustomRow[Empenho]{
		customRow("41", day, Empenho{"02002", "0000418", papelaria, cpf, payload.Centavos(100_00)}),
		customRow("42", day, Empenho{"02002", "0000502", posto, cpf, payload.Centavos(100_00)}),
	}
	erp.liquidacoes = []daily.CustomRow[Liquidacao]{
		customRow("90", day, Liquidacao{"02002", "0000418", "0000001", payload.Centavos(80_00)}),
		customRow("91", day, Liquidacao{"02002", "0000502", "0000001", payload.Centavos(80_00)}),
	}
	conta, err := contabancaria.New().Banco("1").Agencia("1639-X").Numero("8574-X").
		Tipo(contabancaria.TipoCorrente).CNPJ(papelaria).Descricao("Fundo Municipal de Saúde").Create()
	erp.contas = []daily.Row[contabancaria.Conta]{{Ref: "3", Element: conta, Err: err}}
	reversal, err := estorno.NewEmpenho().UnidadeOrcamentaria("2002").NumeroEmpenho("418").
		NumeroEstorno("1").Data(day).Valor(decimal.New(20, 0)).Create()
	erp.estornosEmpenho = []daily.Row[estorno.Empenho]{{Ref: "7701", Element: reversal, Err: err}}

	report, err := reporter.Run(ctx, day, erp.sources()...)
	if err != nil && !errors.Is(err, daily.ErrHeld) {
		log.Fatal(err)
	}
	for _, out := range report.Envios[0].Payloads {
		fmt.Println(out.Entity, out.Keys)
	}
	for _, f := range report.Findings {
		fmt.Println(f.Entity, f.Ref, f.Code)
	}
	// Output:
	// credor [00000000000191]
	// ordenador [00000000191]
	// conta-bancaria [8574X/001/1639X/1/00000000000191]
	// empenho [02002/0000418]
	// liquidacao [02002/0000418/0000001]
	// estorno-empenho [02002/0000418/0000001]
	// credor 6 unreadable-row
	// empenho 42 change-waits
	// liquidacao 91 change-waits
}
