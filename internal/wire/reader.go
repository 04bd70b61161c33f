package wire

import (
	"bytes"
	"errors"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/sagres-go/sagres/internal/fault"
)

// reader walks a JSON document and reports where its shape is wrong. Its
// methods return an error only when reading cannot go on.
type reader struct {
	*jsontext.Decoder
	report *fault.Report
	// layoutHint explains, if it can, why the named field is unknown or missing.
	layoutHint func(name string) *fault.Problem
}

var errReportFull = errors.New("report full")

// newTokeniser reads data in place. The reader finds repeated names itself,
// which is faster and lets it go on after one.
func newTokeniser(data []byte) *jsontext.Decoder {
	return jsontext.NewDecoder(bytes.NewBuffer(data), jsontext.AllowDuplicateNames(true))
}

// enter steps into the next value if it is of the given kind, and otherwise reports and skips it.
func (r *reader) enter(kind jsontext.Kind, at fault.Location, wrong func(raw string) *fault.Problem) (bool, error) {
	if r.PeekKind() == kind {
		_, err := r.ReadToken()
		return err == nil, err
	}
	raw, err := r.ReadValue()
	if err == nil {
		r.report.Add(at, wrong(fault.Excerpt(raw)))
	}
	return false, err
}

// members reads the rest of an object that was entered. It calls read to consume
// the value of each member that it knows, and returns the required ones it missed.
func (r *reader) members(at fault.Location, members []Member, read func(n int) error) (missing fieldSet, err error) {
	var seen fieldSet
	for next := 0; r.PeekKind() != '}'; {
		if r.report.Full() {
			return 0, errReportFull
		}
		raw, err := r.ReadValue()
		if err != nil {
			return 0, err
		}
		n := next // as a rule, members come in the schema's order
		if n == len(members) || string(raw[1:len(raw)-1]) != members[n].Name {
			n = r.find(at, members, unquote(raw))
		}
		if n >= 0 && seen&(1<<n) != 0 {
			r.report.Add(at.Field(members[n].Name), fault.FieldTwice(members[n].Name))
			n = -1
		}
		if n < 0 {
			err = r.skip()
		} else {
			seen, next = seen|1<<n, n+1
			err = read(n)
		}
		if err != nil {
			return 0, err
		}
	}
	if _, err := r.ReadToken(); err != nil {
		return 0, err
	}
	for n := range members {
		if m := &members[n]; seen&(1<<n) == 0 && !m.Optional {
			r.report.Add(at.Field(m.Name), fault.MissingField(m.Name).Hint(r.layoutHint(m.Name)))
			missing |= 1 << n
		}
	}
	return missing, nil
}

// find returns the position of the named member, or reports it and returns -1.
func (r *reader) find(at fault.Location, members []Member, name []byte) int {
	for n := range members {
		if members[n].Name == string(name) {
			return n
		}
	}
	unknown := fault.Excerpt(name)
	hint := r.layoutHint(unknown)
	if hint == nil {
		names := make([]string, len(members))
		for n, m := range members {
			names[n] = m.Name
		}
		hint = nearMiss(unknown, names)
	}
	r.report.Add(at.Field(unknown), fault.NoSuchField(unknown).Hint(hint))
	return -1
}

func (r *reader) skip() error {
	_, err := r.ReadValue()
	return err
}

// unquote returns the content of a JSON string that the tokeniser has accepted.
func unquote(raw jsontext.Value) []byte {
	if bytes.IndexByte(raw, '\\') < 0 {
		return raw[1 : len(raw)-1]
	}
	text, _ := jsontext.AppendUnquote(make([]byte, 0, len(raw)), raw)
	return text
}
