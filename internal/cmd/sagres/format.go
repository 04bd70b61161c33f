package main

import (
	"cmp"
	"io"

	"github.com/sagres-go/sagres/internal/charset"
	"github.com/sagres-go/sagres/payload"
)

func (c console) format(args []string) (int, error) {
	var (
		flags    = newFlags("fmt")
		given    = flags.form()
		to       payload.Layout
		encoding charset.Encoding
	)
	flags.layout(&to, "to")
	flags.Func("encoding", "", func(s string) (err error) {
		encoding, err = findEncoding(s)
		return err
	})
	files, err := flags.operands(args, "one FILE", false)
	if err != nil {
		return 0, err
	}
	file := files[0]
	raw, err := c.read(file)
	if err != nil {
		return 0, err
	}
	show := func(faults payload.Faults) { _, _ = io.WriteString(c.err, english.lines(file, faults)) }

	data, change := toUTF8(raw)
	if faults := notJSON(data); faults != nil {
		show(faults)
		return exitInvalid, nil
	}
	if encoding != "" {
		if data, change, err = fromEncoding(raw, encoding); err != nil {
			show(payload.Faults{{Code: payload.CodeEncoding, Severity: payload.SeverityError, Message: err.Error()}})
			return exitInvalid, nil //nolint:nilerr // it is the file's fault, and was shown
		}
	}
	if change != "" {
		c.note("%s: %s", file, change)
	}

	f := c.detect(file, data, *given)
	asked := to
	to = cmp.Or(asked, f.layout)
	body, leftOut, faults := f.entity.convert(data, f.layout, to)
	nameTheFlag(faults, data)
	show(faults)
	if body == nil {
		c.note("%s: not written in layout %s", file, cmp.Or(asked, f.layoutName(), "unknown"))
		return exitInvalid, nil
	}
	for _, field := range leftOut {
		c.note("%s: left out %s, which layout %s does not have", file, field, to)
	}
	return exitValid, c.print(string(body) + "\n")
}
