package wire

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/go-playground/validator/v10"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/scalar"
	"github.com/sagres-go/sagres/internal/tidy"
)

// Kind is the sort of value that a field holds.
type Kind int

// The kinds.
const (
	FreeText Kind = iota
	Digits
	Alphanumeric
	Enum
	Date
	Amount
)

// Rule is what a schema requires of a value that is present, in two forms that a
// test compares. The plain fields accept a valid value with no reflection, and
// the validator runs Tag on the rest, to say which requirement failed.
type Rule struct {
	Kind     Kind
	Min, Max int // in characters; a Max of 0 is no limit
	Values   []string
	BelowFit bool // no Fit setter cuts this free text to Max
	Tag      string
}

func (r *Rule) check(s string) *fault.Problem {
	if r.quicklyValid(s) {
		return nil
	}
	return r.validate(s)
}

func (r *Rule) quicklyValid(s string) bool {
	switch r.Kind {
	case Digits:
		return r.fits(len(s)) && tidy.IsDigits(s)
	case Alphanumeric:
		return r.fits(len(s)) && tidy.IsAlphanumeric(s)
	case Enum:
		return slices.Contains(r.Values, s)
	case Date:
		return scalar.IsDay(s)
	case Amount:
		return scalar.Sign(s) > 0
	default:
		// Characters need counting only when the byte count leaves doubt.
		inBounds := r.fits(len(s)) && r.fits(len(s)/utf8.UTFMax) || r.fits(utf8.RuneCountInString(s))
		return inBounds && utf8.ValidString(s)
	}
}

func (r *Rule) fits(n int) bool { return n >= r.Min && (n <= r.Max || r.Max == 0) }

var sharedValidator = sync.OnceValue(func() *validator.Validate { return validator.New() })

// validate runs the tag, after refusing what the validator cannot see.
func (r *Rule) validate(s string) *fault.Problem {
	if !utf8.ValidString(s) {
		return fault.InvalidUTF8(s)
	}
	var value any = s
	if r.Kind == Amount {
		if p := scalar.InRange(s); p != nil {
			return p
		}
		value = scalar.Sign(s)
	}
	if failed, ok := errors.AsType[validator.ValidationErrors](sharedValidator().Var(value, r.Tag)); ok {
		return r.explain(failed[0].Tag(), s).Hint(r.floatHint(s))
	}
	return nil
}

// explain words the failure of one of the tags that the generator writes.
func (r *Rule) explain(tag, s string) *fault.Problem {
	switch tag {
	case "required":
		return fault.Empty()
	case "len":
		return fault.WrongLength(s, utf8.RuneCountInString(s), r.Max)
	case "min":
		return fault.TooShort(s, utf8.RuneCountInString(s), r.Min)
	case "max":
		return r.tooLong(s)
	case "number":
		return fault.NotDigits(s)
	case "oneof":
		return fault.NotOneOf(s, r.Values).Hint(nearMiss(s, r.Values))
	case "datetime":
		return scalar.NotADay(s)
	case "gt":
		return fault.NotAboveZero(scalar.AmountString(s))
	default: // alphanum, uppercase
		return fault.NotAlphanumeric(s)
	}
}

func (r *Rule) tooLong(s string) *fault.Problem {
	p := fault.TooLong(s, utf8.RuneCountInString(s), r.Max)
	if r.Kind != FreeText {
		return p
	}
	if strings.Contains(s, "\r\n") {
		p.Hint(fault.TwoPerLineBreak())
	}
	if r.BelowFit {
		return p.Hint(fault.ShortenForLayout())
	}
	return p.Hint(fault.UseFit())
}

// tidy trims s and applies f. It leaves a value that could never fit to the
// length check, so as not to copy it.
func (r *Rule) tidy(s string, f tidy.Func) (string, *fault.Problem) {
	const maskRoom, bytesPerCharacter = 64, 16 // decomposed accents included
	s = tidy.Trim(s)
	if s == "" || r.Max > 0 && len(s) > maskRoom+bytesPerCharacter*r.Max {
		return s, nil
	}
	if r.Kind != FreeText && !utf8.ValidString(s) {
		return "", fault.InvalidUTF8(s)
	}
	tidied, p := f(s, r.Min)
	if p != nil {
		return "", p.Hint(r.floatHint(s))
	}
	return tidied, nil
}

// wholeFloat does not match three zeros, which may be thousands.
var wholeFloat = regexp.MustCompile(`^(\d+)[.,](00?|0{4,})$`)

// floatHint names the cause of an identifier such as 138.0.
func (r *Rule) floatHint(s string) *fault.Problem {
	if r.Kind != Digits && r.Kind != Alphanumeric && r.Kind != Enum || len(s) > maxName {
		return nil
	}
	if m := wholeFloat.FindStringSubmatch(s); m != nil {
		return fault.WrittenAsFloat(m[1])
	}
	return nil
}
