package custom

import (
	"slices"
	"strings"
	"time"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/notice"
	"github.com/sagres-go/sagres/internal/scalar"
	"github.com/sagres-go/sagres/internal/tidy"
	"github.com/sagres-go/sagres/payload"
)

// CheckValues implements [planner.Codec].
func (c *Codec) CheckValues(e *Element) (faults payload.Faults) {
	for m := range e.members.all() {
		for _, p := range []*fault.Problem{c.checkRole(m), checkFlat(m), checkText(m)} {
			if p != nil {
				faults = append(faults, c.fieldFaults(string(m.name), p)...)
			}
		}
	}
	if e.hasFloat32 {
		faults = append(faults, c.fieldFaults(c.amount, fault.Float32Amount())...)
	}
	switch {
	case isMisspeltDelete(e.action):
		faults = append(faults, c.fieldFaults(actionField, fault.MisspeltDelete(string(e.action)))...)
	case !isKnown(e.action):
		faults = append(faults, c.fieldFaults(actionField, fault.IgnoredAction(string(e.action)))...)
	}
	return faults
}

// checkRole checks a member that is the amount, a part of the key, or a second action.
func (c *Codec) checkRole(m member) *fault.Problem {
	switch name := string(m.name); {
	case c.amount != "" && name == c.amount:
		return checkAmountValue(m)
	case slices.Contains(c.kind.KeyFields, name):
		return checkBlanks(m)
	case strings.EqualFold(name, actionField):
		return fault.MisnamedAction(name)
	default:
		return nil
	}
}

func checkAmountValue(m member) *fault.Problem {
	amount, _ := scalar.AmountFromJSON(m.value) // the screen has held a row with no amount
	if scalar.Sign(*scalar.Text(&amount)) <= 0 {
		return fault.NotAboveZero(amount.String())
	}
	return scalar.WholeCentavos(amount.String())
}

func checkBlanks(m member) *fault.Problem {
	text, _ := keyPart(m.value) // the screen has held a row with no key
	switch part := string(text); tidy.Trim(part) {
	case part:
		return nil
	case "":
		return fault.BlankKeyPart()
	default:
		return fault.PaddedKeyPart(part)
	}
}

func checkFlat(m member) *fault.Problem {
	if kind := m.value.Kind(); kind == '{' || kind == '[' {
		return fault.NotFlat(fault.Excerpt(m.value))
	}
	return nil
}

func checkText(m member) *fault.Problem {
	for text := range stringsIn(m.value) {
		if p := notice.Text(text, time.Time{}); p != nil {
			return p
		}
	}
	return nil
}

// plainly returns a row's action in capitals, with no blanks around it.
func plainly(action payload.Action) payload.Action {
	return payload.Action(strings.ToUpper(tidy.Trim(string(action))))
}

// isMisspeltDelete takes a row's action. A row with DELETE itself never gets this far.
func isMisspeltDelete(action payload.Action) bool { return plainly(action) == payload.ActionDelete }

func isKnown(action payload.Action) bool {
	return slices.Contains([]payload.Action{"", payload.ActionCreate, payload.ActionUpdate}, plainly(action))
}
