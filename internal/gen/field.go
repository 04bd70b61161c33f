package main

import "fmt"

// GoType returns the field's type as written in package pkg.
func (f *field) GoType(pkg string) string {
	switch {
	case f.Rule.Kind == freeText:
		return "string"
	case f.Type == nil:
		return "payload." + string(f.Rule.Kind)
	case f.Type.Package != pkg:
		return f.Type.Package + "." + f.Type.Name
	default:
		return f.Type.Name
	}
}

// Access returns the Go expression for a pointer to the text of the field of e.
func (f *field) Access() string {
	switch {
	case f.Rule.Kind == freeText:
		return "&e." + f.Name
	case f.Type == nil:
		return fmt.Sprintf("scalar.Text(&e.%s)", f.Name)
	default:
		return fmt.Sprintf("(*string)(&e.%s)", f.Name)
	}
}

// Tidy returns the name of the field's tidy.Func, if it has one.
func (f *field) Tidy() string {
	switch {
	case f.Rule.Kind == freeText:
		return "tidy.Text"
	case f.Type != nil:
		return f.Type.Tidy
	default:
		return ""
	}
}

// Check returns the name of the field's check beyond the schema, if it has one.
func (f *field) Check() string {
	switch {
	case f.Rule.Kind == amount:
		return "scalar.WholeCentavos"
	case f.Type != nil:
		return f.Type.Check
	default:
		return ""
	}
}

// Notice returns the name of the function that finds the field's notices, if it has one.
func (f *field) Notice() string {
	switch {
	case f.Rule.Kind == freeText:
		return "notice.Text"
	case f.Rule.Kind == date:
		return "notice.Date"
	case f.Type != nil:
		return f.Type.Notice
	default:
		return ""
	}
}

// Since returns the first exercício of each of the field's values that has one.
func (f *field) Since() map[string]int {
	since := map[string]int{}
	if f.Type != nil {
		for _, c := range f.Type.Values {
			if c.Since != 0 {
				since[c.Value] = c.Since
			}
		}
	}
	return since
}
