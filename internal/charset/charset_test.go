package charset

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/charmap"
)

func TestDetect(t *testing.T) {
	for _, c := range []struct {
		name, data string
		want       Encoding
		offset     int
	}{
		{"empty", "", UTF8, 0},
		{"accents", `"ação"`, UTF8, 0},
		{"marked", BOM + "{}", UTF8, 0},
		{"marked", "\xff\xfe{\x00", UTF16LE, 0},
		{"unmarked", "{\x00}\x00", UTF16LE, 0},
		{"marked", "\xfe\xff\x00{", UTF16BE, 0},
		{"unmarked", "\x00{\x00}", UTF16BE, 0},
		{"marked", "\xff\xfe\x00\x00{\x00\x00\x00", UTF32LE, 0},
		{"unmarked", "\x00\x00\x00{", UTF32BE, 0},
		{"accents and curly quotes", "\"a\xe7\xe3o \x93b\x94\"", Windows1252, 2},
		{"a DOS code page", "\"a\x87\xc6o\"", CP850, 2},
		{"either code page", "\"REUNI\xc7O\"", Ambiguous, 6},
		{"Mac", "\"a\x8d\x8bo\"", Unknown, 2},
		{"Cyrillic", "\"\xcf\xf0\xe8\xe2\xe5\xf2\"", Unknown, 1},
		{"partly UTF-8, of another script", "\"ж \xe3o\"", Unknown, 4},
		{"partly UTF-8", "\"ç\xe3o\"", Unknown, 3},
		{"cut inside a character", "\"a\xc3", Unknown, 2},
	} {
		got, offset := Detect([]byte(c.data))
		assert.Equal(t, c.want, got, c.name)
		assert.Equal(t, c.offset, offset, c.name)
	}
}

var phrases = strings.Split("Anulação de saldo|Saúde|Educação|Diária|à vista|Não|São João|Órgão|Município|Relatório|Econômico|Câmara|Convênio|"+
	"Médico|Sumé|é devido|Serviço|Preço de março|Região|Licitações|Ofício nº 5|1ª parcela|Água|Já pago|Só|Ônibus|Pagamento às 10h|Após|"+
	"Crédito|Orçamento|Último|Três|Avô|Irmã|Mãe|Exercício|Açude|Âmbito|Taperoá|25°|§ 2º|m²|Muñoz|Lingüiça", "|")

// One word is the least that a file can have to go by.
func TestACodePageIsNeverMistakenForTheOther(t *testing.T) {
	told := map[Encoding]int{}
	for _, phrase := range phrases {
		for _, s := range []string{phrase, strings.ToUpper(phrase), strings.ToLower(phrase)} {
			for want, page := range map[Encoding]*charmap.Charmap{Windows1252: charmap.Windows1252, CP850: charmap.CodePage850} {
				data, err := page.NewEncoder().Bytes([]byte(`"` + s + `"`))
				require.NoError(t, err)
				if got, _ := Detect(data); got != Ambiguous {
					assert.Equal(t, want, got, s)
					told[want]++
				}
			}
		}
	}
	assert.Greater(t, told[Windows1252], 3*len(phrases)*95/100)
	assert.Greater(t, told[CP850], 3*len(phrases)*75/100)
}

func TestWordsPunctuationIsWindows1252(t *testing.T) {
	for _, s := range []string{"“SUMÉ”", "“IRMÃ” – “MAÇÃ”", "“até”…", "ATÉ AMANHÃ…", "Olho d’Água", "saldo – item", "“Saldo”", "R$\u00a010 à vista", "ANULAçãO", "€ 10 já"} {
		data, err := charmap.Windows1252.NewEncoder().Bytes([]byte(`"` + s + `"`))
		require.NoError(t, err)
		got, _ := Detect(data)
		assert.Equal(t, Windows1252, got, s)
	}
}

func encoded(t *testing.T, page *charmap.Charmap, s string) Encoding {
	t.Helper()
	data, err := page.NewEncoder().Bytes([]byte(`"` + s + `"`))
	require.NoError(t, err)
	got, _ := Detect(data)
	return got
}

func TestANameFromAbroadIsNotAnotherCodePage(t *testing.T) {
	for _, s := range []string{"Søren Saúde", "Søren", "SØREN SAÚDE", "Bjørn Sørensen", "Björk, último", "Hélène", "Åse Saúde", "Straße número 5", "Niccolò Júnior", "Jäger Saúde"} {
		assert.Equal(t, Windows1252, encoded(t, charmap.Windows1252, s), s)
	}
	for _, s := range []string{"Simões", "Søren Saúde e Educação"} {
		assert.Equal(t, CP850, encoded(t, charmap.CodePage850, s), s)
	}
	for _, s := range []string{"SÃO JOÃO", "Último", "Saúde"} {
		assert.NotEqual(t, Windows1252, encoded(t, charmap.Macintosh, s), s)
	}
}

func TestMoreThanATenthOfForeignLettersIsUnknown(t *testing.T) {
	assert.Equal(t, Unknown, encoded(t, charmap.Windows1252, strings.Repeat("São ", 8)+"Þ"))
	assert.Equal(t, Windows1252, encoded(t, charmap.Windows1252, strings.Repeat("São ", 9)+"Þ"))
}

// Ç in Windows-1252 is Ã in CP850, so these words read as Portuguese in both.
func TestACommonWordInCedillaOIsWindows1252(t *testing.T) {
	for _, s := range []string{"SERVIÇO", "PREÇO DE MARÇO"} {
		assert.Equal(t, Windows1252, encoded(t, charmap.Windows1252, s), s)
	}
}
