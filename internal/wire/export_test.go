package wire

// PlainlyValid is the pre-check's verdict, for the external tests.
func (r *Rule) PlainlyValid(s string) bool { return r.quicklyValid(s) }

// Validates is the validator's verdict.
func (r *Rule) Validates(s string) bool { return r.validate(s) == nil }
