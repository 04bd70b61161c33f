package payload_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/charmap"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
)

func textNotice(s string) string {
	var said string
	for _, f := range payload.Check(payload.New(noon, empenho(1, motivo(s)))) {
		said += fmt.Sprint(f.Severity, " ", f.Code, " ", f.Message)
	}
	return said
}

func TestDamagedTextNamesItsCause(t *testing.T) {
	for s, cause := range map[string]string{
		"a\x00b":              "control character U.0000",
		"N\u0081":             "control character U.0081",
		"fim\x1a":             "control character U.001A",
		"a\x7f":               "control character U.007F",
		"\uf0b7 Saldo":        "private-use character U.F0B7",
		"a\U000F0000":         "private-use character U.F0000",
		"Anula\ufffd\ufffdo":  "characters were lost",
		"Anula??o":            "characters were lost",
		"AnulaÃ§Ã£o":          "UTF-8 that was read as Windows-1252",
		"AnulaÃƒÂ§ÃƒÂ£o":      "UTF-8 that was read as Windows-1252",
		"ï»¿Saldo":            "UTF-8 that was read as Windows-1252",
		"Anulaï¿½ï¿½o":        "UTF-8 that was read as Windows-1252",
		"\u0093Saldo\u0094":   "Windows-1252 that was read as Latin-1",
		"ANULA€ÇO":            "CP850 that was read as Windows-1252",
		"Fundo de Sa£de":      "CP850 that was read as Windows-1252",
		"Anula‡Æo de um item": "CP850 that was read as Windows-1252",
	} {
		assert.Regexp(t, "^notice damaged-text .*"+cause, textNotice(s), "%q", s)
	}
}

var ordinaryText = []string{
	"Anulação de saldo", "NÃO", "SÃO JOÃO", "ÂMBITO", "CÂMARA", "“SUMÉ”", "“IRMÃ” e “MAÇÃ”.", "AMANHÃ…", "IRMÃ–SUL", "IRMÃ’", "«MAÇÃ»",
	"IRMÃ\u00a0MARIA", "a letra “Ã”", "à vista", "Já", "Só", "é", "ÓRGÃO", "ÔNIBUS", "SAÚDE", "nº 5", "1ª parcela", "25°", "m²", "§ 2º",
	"Olho d’Água", "saldo – item", "€ 10", "lingüiça", "Muñoz", "Ótimo 😀", "Pagou? Não. Por quê??",
}

func TestOrdinaryTextHasNoNoticeUntilItIsMisread(t *testing.T) {
	assert.Empty(t, textNotice("um\tdois\r\ntrês\n"))
	for _, s := range ordinaryText {
		assert.Empty(t, textNotice(s))
		assert.Empty(t, textNotice(strings.ToUpper(s)))
		for _, page := range []*charmap.Charmap{charmap.Windows1252, charmap.ISO8859_1} {
			assert.Contains(t, textNotice(testkit.Must(page.NewDecoder().String(s))), "UTF-8 that was read as", "%s as %v", s, page)
		}
	}
}

func TestEachKindOfDamageIsANoticeAndChangesNothing(t *testing.T) {
	for cause, texts := range map[string][]string{
		"characters were lost": {
			"Fundo Municipal de Sa?de", "Sa¿de", "ANULA¿¿O DE SALDO", "Manuten????o da frota", "N?O PAGO", "S?o Jo?o", "Conta de ?gua", "¿GUA MINERAL", "Jos¿ da Silva",
			"Jos? da Silva", "at? o dia 5", "Of?cio n? 5", "Saldo ¿ item 3", "Saldo ? item 3", "Empenho 12 ??? Secretaria", "Pagamento ? vista", "2025¿2026", "2025?2026",
			"Pr?-escola", "1? parcela", "Saldo ¿ item. Pagou?", "Diz o texto: ¿Parágrafo 1º - Fica anulado.", "¿Saldo¿", "Saldo ¿?", "1¿ parcela", "Anula?¿o", "Ver https://x.gov.br/a?b=c sobre Sa?de", "Sa?de (www.x.com/?a&amp;b)", "Sa?de:https://x.br", "(https://x.br/?a)Sa¿de",
		},
		"the HTML entity": {
			"Fulano &amp; Filhos", "Anula&ccedil;&atilde;o", "t&#xE9;cnico", "t&#XE9cnico", "Caixa d&#39;água", "&amp;amp;", "Fulano &amp Filhos", "A&amp", "A &AMP; B",
			"ANULA&CCEDIL;&ATILDE;O", "N&atildeo", "R$&nbsp10", "a &lt; b", "saldo &ndash; item", "n&ordm; 5", "&#9;", "https://x.br/?a=1 e Fulano &amp; Filhos",
		},
		"a spreadsheet's escape":                  {"Saldo anulado_x000D_", "a_x000d__x000a_b", "SALDO_X000D_", "Saldo_x0020_anulado", "Ver_x000D_anexo.pdf"},
		"Mac Roman that was read as Windows-1252": {"n‹o", "NÌO", "irm‹", "di‡ria", "j‡ pago", "JosŽ", "Saœde", "Munic’pio", "relat—rio", "SAòDE", "SERVI‚O", "pagamento ˆ vista"},
		"Windows-1252 that was read as Mac Roman": {"CorreÁıes", "n„o", "ServiÁo", "Sa˙de", "crÈdito", "MunicÌpio", "di·ria", "ANULA«√O", "N√O", "MUNICÕPIO", "n∫ 5", "Simıes", "Ùnibus", "j· pago", "pago ‡ vista"},
		"UTF-8 that was read as CP850":            {"Anula├º├úo", "N├âO", "n┬║ 5", "saldo ÔÇô item"},
		"Windows-1252 that was read as CP850": {
			"AnulaþÒo", "ANULAÃ├O", "N├O", "serviþo", "SERVIÃO", "ORÃAMENTO", "crÚdito", "JosÚ", "necessßrio", "MunicÝpio", "relat¾rio", "HISTËRICO", "CÔmara",
			"referente Ó nota", "n║ 5", "1¬ parcela", "SA┌DE", "┴GUA", "licitaþ§es",
		},
		"HTML formatting":                  {"Saldo anulado.<br />", "<p>Saldo</p>", "SALDO<BR>ITEM", `<span style="color: red">x`, "saldo</b>"},
		"RTF formatting":                   {`{\rtf1\ansi Saldo}`, `Anula\'e7\'e3o`},
		"UTF-8 that was read as Mac Roman": {"Anula√ß√£o", "n¬∫ 5"},
	} {
		for _, s := range texts {
			assert.Regexp(t, "^notice damaged-text .*"+cause, textNotice(s), s)
			p := payload.New(noon, empenho(1, motivo(s)))
			assert.Equal(t, p, testkit.Must(payload.Unmarshal[estorno.Empenho](testkit.Must(payload.Marshal(p, payload.Strict())), payload.Strict())))
		}
	}
}

func TestTextThatOnlyLooksDamagedHasNoNotice(t *testing.T) {
	for _, s := range []string{
		"Houve pagamento em dobro? Sim.", "Houve pagamento em dobro ? Verificar.", "Pago em dobro ? Sim", "Pago em dobro?Sim", "Pagou? não sei", "Saldo (?)", "Valor: ???", "Foi em 2025?",
		"Pago(s)?", `Curso "¿Dónde está el gasto?"`, "Livro ¿por qué no?", "¿ Qué pasa ?", "https://tce.pb.gov.br/consulta?ano=2026&reg=1&amp=2&copy=3", "www.pb.gov.br/busca?saude",
		"portal.pb.gov.br/x?y", "consulta.php?id=5&lt=2", "P&D", "M&M", "P&D; M&M; C&A;", "Fulano & Filhos", "Som&amplificação", "Gás&regulador", "Livros&notas;", "AT&T", "B&B Ltda",
		"R$ 1.000,00 < saldo", "nota_fiscal_2026.pdf", "scan_x0001_final.pdf", "foto_x1080_y.jpg", "relatorio_x2026_final", "US¢ 50", "50¢", "£ 10", "10 µg", "Windows™ 11",
		"a < b", "a <b e c> d", "x<i e y>2", "Contato <a@pb.gov.br>", "<b.silva@pb.gov.br>", "<nome do credor>", `C:\pard\rtf\par `, `\\servidor\b\nota.rtf`, `d\'água`,
		"Straße", "Weiß", "Großmann", "Sigurþór", "Þórr", "Citroën", "Noël", "Tiranë", "Nicolò", "Bílý", "Nossa Senhora do Ó de Natal", "Ó de casa", "tubo de ¾", "3¾ pol", "art. 5º §2",
		"├── item", "│ total │", "═══ Saldo ═══", "região", "avião", "Canaã", "manutençãao", "Parcela Única",
		"‹citação›", "Olho d’água", "Sant’Ana", "rock’n’roll", "Opção S?", "McDonald’s", "Pau d’Arco", "saldo—item", "mão de œuvre", "Søren", "Hélène", "ANULAÇÕES", "10 kW·h", "√2", "„citação“", "contaÁgua.pdf",
	} {
		assert.Empty(t, textNotice(s))
		assert.Empty(t, textNotice(strings.ToUpper(s)))
	}
	assert.Empty(t, textNotice("Pago em dobro?Verificar"))
	assert.Empty(t, textNotice("¿Dónde está el Sr. Pérez?"))
	assert.Empty(t, textNotice("saÚde pÚblica de AntÔnio, nÚmero Único no ItaÚ"))
	assert.Empty(t, textNotice("Mar&Sol; outros"))
	assert.Empty(t, textNotice("ANULAçãO DO CONVêNIO"))
}

func TestAMistypedAccentIsNotBlamedOnAnEncoding(t *testing.T) {
	for _, s := range []string{"REGISTRO DE PREÇÕS", "SERVIÇÕS", "Registro de preçòs", "ANULAÇÕ"} {
		assert.Empty(t, textNotice(s))
	}
}

func TestCommonTextIsNoticedInEachWrongEncoding(t *testing.T) {
	for _, s := range []string{"Anulação de saldo", "Não liquidado", "Fundo de Saúde", "Licitações", "Serviço de limpeza", "Diária do secretário", "Convênio médico", "Relatório do Município"} {
		for _, s := range []string{s, strings.ToUpper(s)} {
			for _, pages := range [][2]*charmap.Charmap{
				{charmap.Macintosh, charmap.Windows1252}, {charmap.Windows1252, charmap.Macintosh}, {charmap.Windows1252, charmap.CodePage850},
			} {
				from, to := pages[0], pages[1]
				misread := testkit.Must(to.NewDecoder().String(testkit.Must(from.NewEncoder().String(s))))
				assert.Contains(t, textNotice(misread), "notice damaged-text", misread)
			}
			assert.Contains(t, textNotice(testkit.Must(charmap.CodePage850.NewDecoder().String(s))), "UTF-8 that was read as CP850", s)
		}
	}
}

func TestAMessageQuotesTheTextAroundTheDamage(t *testing.T) {
	const clean = "Anulação do saldo não utilizado do empenho, conforme despacho da secretaria de finanças. "
	for _, damaged := range []string{
		"a \u0096 b", "a\x00b", "\uf0b7 b", "Sa\ufffdde", "Sa?de", "Sa¿de", "a &amp; b", "a_x000D_b", "a<br>b", `{\rtf1`, `n\'e3o`,
		"SaÃºde", "n‹o", "ServiÁo", "serviþo", "Sa£de", "Sa\xfade",
	} {
		for before := range utf8.RuneCountInString(clean) {
			for _, after := range []string{"", " " + clean} {
				text := string([]rune(clean)[:before]) + " " + damaged + after
				faults := payload.Check(payload.New(noon, empenho(1, motivo(text))))
				require.Len(t, faults, 1, text)
				for _, message := range []string{faults[0].Message, faults[0].MessagePT} {
					quote := testkit.Must(strconv.Unquote(testkit.Must(strconv.QuotedPrefix(message))))
					require.Contains(t, quote, damaged)
					require.Contains(t, text, strings.Trim(quote, "…"))
					require.LessOrEqual(t, utf8.RuneCountInString(strings.TrimSuffix(quote, "…")), 64)
					require.Equal(t, utf8.RuneCountInString(text) <= 64, quote == text, quote)
				}
			}
		}
	}
}

func TestWhatExcusesASignMayBeFarFromIt(t *testing.T) {
	far := strings.Repeat("A", 100)
	for excused, damaged := range map[string]string{
		"Ç" + far + "ÕS":                "Ç " + far + "ÕS",
		"AÕS" + far + "Ç":               "AÕS" + far + "Ç AÕS",
		"“" + far + "”A":                far + "”A “",
		"a_x0020_" + far + ".pdf":       "a_x0020_.pdf b_x0020_" + far + " c.pdf",
		"¿a " + far + "?":               "¿a " + far + "? ¿b. c?",
		"www.x/?a " + far + " www.y/?b": "www.x/?a " + far + " Sa?de www.y/?b",
		"a <" + far + "> b":             "a <" + far + "> <b>",
	} {
		assert.Empty(t, textNotice(excused))
		assert.NotEmpty(t, textNotice(damaged), damaged)
	}
}
