package main

import (
	"errors"

	"github.com/sagres-go/sagres/payload"
)

func (c console) example(args []string) (int, error) {
	var layout payload.Layout
	flags := newFlags("example")
	flags.layout(&layout, "layout")
	names, err := flags.operands(args, "one ENTITY", false)
	if err != nil {
		return 0, err
	}
	e, err := findEntity(names[0])
	if err != nil {
		return 0, usageError{err}
	}
	body, err := e.example(layout)
	if invalid, ok := errors.AsType[*payload.Error](err); ok {
		return 0, usageError{errors.New(invalid.Faults[0].String())}
	} else if err != nil {
		return 0, err
	}
	return exitValid, c.print(string(body) + "\n")
}
