package suite

import (
	"slices"
	"strings"
	"time"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/sagres-go/sagres/internal/wire"
	"github.com/sagres-go/sagres/payload"
)

// field draws values from the oracle's reading of the schema, not from the library's.
type field struct {
	wire.Member
	schema *jsonschema.Schema
}

func (f field) bounds() (least, most int) {
	if f.schema.MinLength != nil {
		least = *f.schema.MinLength
	}
	most = least + 100 // to draw from, if there is no limit
	if f.schema.MaxLength != nil {
		most = *f.schema.MaxLength
	}
	return least, most
}

// validText draws a string that the schema accepts. Identifiers are drawn from few
// characters, so that keys often collide.
func (f field) validText(t *rapid.T) string {
	if f.schema.Enum != nil {
		return rapid.SampledFrom(f.schema.Enum.Values).Draw(t, f.Name).(string)
	}
	least, most := f.bounds()
	if f.schema.Pattern == nil {
		characters := rapid.OneOf(rapid.RuneFrom([]rune("aç \"\\<&\n\x00\u2028😀")), rapid.Rune())
		return rapid.StringOfN(characters, least, most, -1).Draw(t, f.Name)
	}
	last := []string{"1", "2", "7"}
	if f.schema.Pattern.MatchString("X") {
		last = append(last, "X")
	}
	length := rapid.SampledFrom([]int{least, most}).Draw(t, "length")
	return strings.Repeat("0", length-1) + rapid.SampledFrom(last).Draw(t, f.Name)
}

// edgyText draws a string at or just past the edge of what the schema accepts.
func (f field) edgyText(t *rapid.T) string {
	least, most := f.bounds()
	length := rapid.SampledFrom([]int{0, 1, max(0, least-1), least, most, most + 1}).Draw(t, "length")
	s := strings.Repeat(rapid.SampledFrom([]string{"0", "9", "A", "a", "ç", "😀", " ", "٣"}).Draw(t, "fill"), length)
	if odd := rapid.SampledFrom([]string{"", "", "-", ".", "\n", "/", "e\u0301"}).Draw(t, "odd"); odd != "" && length > 0 {
		s = string([]rune(s)[1:]) + odd
	}
	return rapid.SampledFrom([]string{s, s, s, "create", "NÃO", "SIM", "DELETE"}).Draw(t, f.Name)
}

// set draws the field of the element e, as a struct literal would set it.
func (f field) set(t *rapid.T, e any, valid bool) {
	v := fieldOf(e, f.GoName)
	switch dst := v.Addr().Interface().(type) {
	case *payload.Date:
		day := rapid.IntRange(1, 28)
		if !valid {
			day = rapid.SampledFrom([]int{-1, 0, 29, 30, 31, 32})
		}
		*dst = payload.NewDate(rapid.IntRange(2023, 2026).Draw(t, "year"), time.Month(rapid.IntRange(1, 4).Draw(t, "month")), day.Draw(t, "day"))
	case *payload.Amount:
		coefficient, exponent := rapid.Int64Min(1), rapid.Int32Range(-2, 11)
		if !valid {
			coefficient, exponent = rapid.Int64(), rapid.Int32Range(-33, 33)
		}
		*dst = payload.NewAmount(decimal.New(coefficient.Draw(t, "coefficient"), exponent.Draw(t, "exponent")))
	default:
		if valid {
			v.SetString(f.validText(t))
		} else {
			v.SetString(f.edgyText(t))
		}
	}
	if (f.Optional || !valid) && rapid.IntRange(0, 3).Draw(t, "empty") == 0 {
		v.SetZero()
	}
}

func (f *form[T, K]) drawValid(t *rapid.T) T {
	var e T
	for _, field := range slices.Concat(f.fields, f.lacks) {
		field.set(t, &e, true)
	}
	return e
}

// drawAny spoils one field in half of the elements.
func (f *form[T, K]) drawAny(t *rapid.T) T {
	e := f.drawValid(t)
	if rapid.Bool().Draw(t, "spoil") {
		rapid.SampledFrom(slices.Concat(f.fields, f.lacks)).Draw(t, "field").set(t, &e, false)
	}
	return e
}

// carried returns e without the fields that the layout lacks.
func (f *form[T, K]) carried(e T) T {
	for _, field := range f.lacks {
		fieldOf(&e, field.GoName).SetZero()
	}
	return e
}

func drawTime(t *rapid.T) time.Time {
	zone := time.FixedZone("", 900*rapid.IntRange(-48, 56).Draw(t, "zone"))
	return time.Unix(rapid.Int64Range(0, 4e9).Draw(t, "seconds"), rapid.Int64Range(0, 1e9-1).Draw(t, "nanoseconds")).In(zone)
}
