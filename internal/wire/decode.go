package wire

import (
	"bytes"
	"errors"
	"slices"
	"time"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/sagres-go/sagres/internal/charset"
	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/scalar"
)

const (
	timestampMember = iota
	elementosMember
)

var envelope = []Member{timestampMember: {Name: "timestamp"}, elementosMember: {Name: "elementos"}}

type decoder[T any] struct {
	reader
	view      *View[T]
	checker   Checker
	data      []byte
	at        fault.Location // of the element being read, for a syntax error
	timestamp time.Time
	elements  []T
	repeats   repeats[T]
}

// Decode reads and checks a payload of at most limit bytes. The results mean
// nothing if the report has failed.
func (v *View[T]) Decode(r *fault.Report, data []byte, limit int) (time.Time, []T) {
	if !CheckSize(r, fault.Location{}, len(data), limit) {
		return time.Time{}, nil
	}
	data, ok := checkEncoding(r, data)
	if !ok {
		return time.Time{}, nil
	}
	d := decoder[T]{
		reader:  reader{newTokeniser(data), r, v.layoutHints(data)},
		view:    v,
		checker: NewChecker(r, time.Time{}),
		data:    data,
	}
	d.repeats = v.newRepeats(fault.Item(fault.Elementos, 0), func(i int) *T { return &d.elements[i] }, 0)
	if err := d.document(); err == nil {
		r.Add(fault.Location{}, trailingInput(data, int(d.InputOffset())))
	} else if !errors.Is(err, errReportFull) {
		r.Add(d.at, syntaxProblem(data, err))
	}
	return d.timestamp, d.elements
}

// checkEncoding returns data without its byte-order mark, and whether it is UTF-8.
func checkEncoding(r *fault.Report, data []byte) ([]byte, bool) {
	var p *fault.Problem
	encoding, offset := charset.Detect(data)
	switch encoding {
	case charset.UTF8:
		data, marked := bytes.CutPrefix(data, []byte(charset.BOM))
		if marked {
			r.Add(fault.Location{}, fault.BOM())
		}
		return data, true
	case charset.Windows1252, charset.CP850:
		line, column := position(data, offset)
		p = fault.CodePage(string(encoding), line, column)
	case charset.Ambiguous:
		p = fault.EitherCodePage(position(data, offset))
	case charset.Unknown:
		p = fault.Damaged(position(data, offset))
	default:
		p = fault.WideEncoding(string(encoding))
	}
	r.Add(fault.Location{}, p)
	return nil, false
}

func (d *decoder[T]) document() error {
	if ok, err := d.enter('{', fault.Location{}, fault.NotObject); !ok {
		return err
	}
	_, err := d.members(fault.Location{}, envelope, func(n int) error {
		at := fault.Field(envelope[n].Name)
		if n == elementosMember {
			return d.list(at)
		}
		raw, err := d.ReadValue()
		if err != nil {
			return err
		}
		s, p := text(raw, "")
		if p == nil {
			d.timestamp, p = scalar.ParseTimestamp(s)
		}
		d.report.Add(at, p)
		return nil
	})
	return err
}

func (d *decoder[T]) list(at fault.Location) error {
	if ok, err := d.enter('[', at, fault.NotArray); !ok {
		return err
	}
	if d.checker.notices {
		d.checker.stamp = findTimestamp(d.data)
	}
	for d.PeekKind() != ']' {
		if d.report.Full() {
			return errReportFull
		}
		if err := d.element(); err != nil {
			return err
		}
	}
	d.at = fault.Location{}
	_, err := d.ReadToken()
	return err
}

// findTimestamp looks ahead for the timestamp, which may follow the elements
// that are judged against it. It returns the zero time if there is none.
func findTimestamp(data []byte) time.Time {
	d := newTokeniser(data)
	for _, err := d.ReadToken(); err == nil; err = d.SkipValue() {
		name, err := d.ReadToken()
		if err != nil {
			break
		}
		if name.String() == envelope[timestampMember].Name {
			value, _ := d.ReadToken()
			t, _ := scalar.ParseTimestamp(value.String())
			return t
		}
	}
	return time.Time{}
}

func (d *decoder[T]) element() error {
	i := len(d.elements)
	d.at = fault.Item(fault.Elementos, i)
	d.extend()
	if ok, err := d.enter('{', d.at, fault.NotObject); !ok {
		return err
	}
	e, previous := &d.elements[i], &d.elements[max(0, i-1)]
	var faulty fieldSet
	mark := d.report.Mark()
	missing, err := d.members(d.at, d.view.layout.Members, func(n int) error {
		raw, err := d.ReadValue()
		if err == nil && !d.view.columns[n].read(&d.checker, &d.at, raw, e, previous) {
			faulty |= 1 << n
		}
		return err
	})
	if err != nil {
		return err
	}
	d.view.withdrawExempt(d.report, mark, e)
	d.repeats.check(d.report, i, faulty|missing)
	if d.report.Mark() != mark && faulty&d.view.keySet == 0 {
		d.report.Name(mark, d.view.FullKey.String(e))
	}
	return nil
}

// extend adds a zero element. When the slice is full it makes room for the rest
// of the input at the density seen so far, but only if all was valid: valid
// elements are long, which bounds the guess by the size of the input.
func (d *decoder[T]) extend() {
	const sample = 16
	if n := len(d.elements); n == cap(d.elements) {
		more := n
		if read := int(d.InputOffset()); n >= sample && !d.report.Failed() {
			more = max((len(d.data)-read)/(read/n)*21/20, n/4)
		}
		d.elements = slices.Grow(d.elements, more)
	}
	var zero T
	d.elements = append(d.elements, zero)
}

// read stores one JSON value in e and returns whether the schema accepts it.
func (c *column[T]) read(r *Checker, element *fault.Location, raw jsontext.Value, e, previous *T) bool {
	var (
		s string
		p *fault.Problem
	)
	if c.Rule.Kind == Amount {
		var amount scalar.Amount
		amount, p = scalar.AmountFromJSON(raw)
		s = *scalar.Text(&amount)
	} else {
		s, p = text(raw, *c.Text(previous))
	}
	if p != nil {
		r.Add(element.Field(c.Name), p)
		return false
	}
	*c.Text(e) = s
	return c.checkValue(r, element, s)
}

// text reads a JSON string. Neighbouring elements share many values, so it
// returns likely instead of a copy when they are equal.
func text(raw jsontext.Value, likely string) (string, *fault.Problem) {
	if raw[0] != '"' {
		return "", fault.NotString(fault.Excerpt(raw))
	}
	if content := unquote(raw); string(content) != likely {
		return string(content), nil
	}
	return likely, nil
}
