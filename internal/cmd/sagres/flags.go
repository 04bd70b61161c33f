package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"slices"

	"github.com/sagres-go/sagres/payload"
)

type flags struct{ *flag.FlagSet }

func newFlags(command string) flags {
	set := flag.NewFlagSet(command, flag.ContinueOnError)
	set.SetOutput(io.Discard) // run reports the error
	return flags{set}
}

// layout defines a flag that takes any entity's layout.
func (f flags) layout(dst *payload.Layout, name string) {
	f.Func(name, "", func(s string) error {
		if !slices.ContainsFunc(entities, func(e entity) bool { return slices.Contains(layoutNames(e), s) }) {
			return errors.New("unknown layout")
		}
		*dst = payload.Layout(s)
		return nil
	})
}

// form defines -entity and -layout.
func (f flags) form() *form {
	var chosen form
	f.layout(&chosen.layout, "layout")
	f.Func("entity", "", func(s string) (err error) {
		chosen.entity, err = findEntity(s)
		return err
	})
	return &chosen
}

// operands parses args and returns those that are no flags: one, or at least one.
// Flags may come anywhere before a "--".
func (f flags) operands(args []string, what string, many bool) ([]string, error) {
	var operands []string
	for len(args) > 0 {
		if err := f.Parse(args); errors.Is(err, flag.ErrHelp) {
			return nil, err
		} else if err != nil {
			return nil, usageError{err}
		}
		taken := min(f.NArg(), 1)
		if parsed := len(args) - f.NArg(); parsed > 0 && args[parsed-1] == "--" {
			taken = f.NArg()
		}
		operands, args = append(operands, f.Args()[:taken]...), f.Args()[taken:]
	}
	if len(operands) == 0 || len(operands) > 1 && !many {
		return nil, usageError{fmt.Errorf("%s takes %s", f.Name(), what)}
	}
	return operands, nil
}
