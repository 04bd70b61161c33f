package main

import (
	"cmp"
	"errors"
	"io"

	"github.com/sagres-go/sagres/payload"
)

func (c console) format(args []string) (int, error) {
	var (
		flags = newFlags("fmt")
		given = flags.form()
		to    payload.Layout
	)
	flags.layout(&to, "to")
	files, err := flags.operands(args, "one FILE", false)
	if err != nil {
		return 0, err
	}
	file := files[0]
	data, err := c.read(file)
	if err != nil {
		return 0, err
	}
	data, change := toUTF8(data)
	if change != "" {
		c.note("%s: %s", file, change)
	}

	f := c.detect(file, data, *given)
	to = cmp.Or(to, f.layout)
	body, leftOut, err := f.entity.convert(data, f.layout, to)
	if invalid, ok := errors.AsType[*payload.Error](err); ok {
		_, _ = io.WriteString(c.err, english.lines(file, invalid.Faults))
		c.note("%s: not written in layout %s", file, to)
		return exitInvalid, nil
	} else if err != nil {
		return 0, err
	}
	for _, field := range leftOut {
		c.note("%s: left out %s, which layout %s does not have", file, field, to)
	}
	return exitValid, c.print(string(body) + "\n")
}
