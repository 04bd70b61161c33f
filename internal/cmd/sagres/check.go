package main

import (
	"encoding/json"
	"errors"

	"github.com/sagres-go/sagres/payload"
)

// verdict is what check -json prints for a file.
type verdict struct {
	File   string         `json:"file"`
	Entity string         `json:"entity"`
	Layout payload.Layout `json:"layout"`
	Valid  bool           `json:"valid"`
	Faults []finding      `json:"faults"`
}

func (c console) check(args []string) (int, error) {
	var (
		flags  = newFlags("check")
		given  = flags.form()
		strict = flags.Bool("strict", false, "")
		asJSON = flags.Bool("json", false, "")
		lang   = english
	)
	flags.Func("lang", "", func(s string) error {
		if lang = language(s); lang != english && lang != portuguese {
			return errors.New("want en or pt")
		}
		return nil
	})
	files, err := flags.operands(args, "one FILE or more", true)
	if err != nil {
		return 0, err
	}

	status := exitValid
	for _, file := range files {
		data, err := c.read(file)
		if err != nil {
			c.note("sagres: %v", err)
			status = exitTrouble
			continue
		}
		f, faults := c.examine(file, data, *given, *strict)
		valid := faults.Err() == nil
		if !valid {
			status = max(status, exitInvalid)
		}
		if *asJSON {
			err = c.printJSON(verdict{file, f.entityName(), f.layoutName(), valid, lang.findings(faults)})
		} else {
			err = c.print(lang.lines(file, faults) + line("%s: %s", file, lang.verdict(valid)))
		}
		if err != nil {
			return 0, err
		}
	}
	return status, nil
}

// examine returns what a file was read as, and its faults.
func (c console) examine(file string, data []byte, given form, strict bool) (form, payload.Faults) {
	readable, _ := toUTF8(data)
	if faults := notJSON(readable); faults != nil {
		given.anyEntity = given.entity == nil
		return given, faults
	}
	f := c.detect(file, readable, given)
	opts := options(f.layout)
	if strict {
		opts = append(opts, payload.Strict())
	}
	faults := f.entity.check(data, opts...)
	nameTheFlag(faults, data)
	return f, faults
}

func (c console) printJSON(v verdict) error {
	e := json.NewEncoder(c.out)
	e.SetEscapeHTML(false)
	return e.Encode(v)
}
