package bench

import (
	"fmt"
	"testing"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/payload"
)

// BenchmarkChain has a quarter of its documents at each level, and reverses part of each.
func BenchmarkChain(b *testing.B) {
	for _, n := range []int{10_000, 100_000} {
		c := estorno.Chain{
			Empenhos: map[estorno.EmpenhoDocument]payload.Amount{}, Liquidacoes: map[estorno.LiquidacaoDocument]payload.Amount{},
			Pagamentos: map[estorno.PagamentoDocument]payload.Amount{}, Retencoes: map[estorno.RetencaoDocument]payload.Amount{},
		}
		for _, e := range empenhos(b, n/4) {
			uo, number, amount := e.CodigoUnidadeOrcamentaria, e.NumeroEmpenho, e.ValorEstornoEmpenho
			l := estorno.Liquidacao{CodigoUnidadeOrcamentaria: uo, NumeroEmpenho: number, ValorEstornoLiquidacao: amount}
			p := estorno.Pagamento{CodigoUnidadeOrcamentaria: uo, NumeroEmpenho: number, ValorEstornoPagamento: amount}
			r := estorno.Retencao{CodigoUnidadeOrcamentaria: uo, NumeroEmpenho: number, ValorEstornoRetencao: amount}
			whole := payload.Centavos(1_000_000_00)
			c.Empenhos[e.Document()], c.EstornosEmpenho = whole, append(c.EstornosEmpenho, e)
			c.Liquidacoes[l.Document()], c.EstornosLiquidacao = whole, append(c.EstornosLiquidacao, l)
			c.Pagamentos[p.Document()], c.EstornosPagamento = whole, append(c.EstornosPagamento, p)
			c.Retencoes[r.Document()], c.EstornosRetencao = whole, append(c.EstornosRetencao, r)
		}
		perElement(b, fmt.Sprint(n), n, c.Check)
	}
}
