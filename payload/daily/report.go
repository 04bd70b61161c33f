package daily

import (
	"log/slog"
	"strings"

	"github.com/go-json-experiment/json"

	"github.com/sagres-go/sagres/payload"
)

// Report is the result of Reporter.Run or Reporter.Plan.
type Report struct {
	// Envios are those that the call settled, sent or planned, in that order.
	Envios []Envio `json:"envios"`
	// Findings has every error, warning and notice, entity by entity.
	Findings []Finding `json:"findings"`
	// Held counts the rows and the deletes that are held.
	Held int `json:"held"`
}

// String returns a summary on one line. It has the names and numbers of [Report.LogValue]:
//
//	envios=2 accepted=1 awaiting=1 creates=3 updates=0 deletes=1 held=2
func (r Report) String() string {
	return strings.Join(convert(r.LogValue().Group(), slog.Attr.String), " ")
}

// LogValue implements slog.LogValuer. It counts the envios, those with each
// verdict, the changes, and the rows that are held. It does not count the changes of
// an envio that was refused or not received.
func (r Report) LogValue() slog.Value {
	verdicts, changes := map[string]int{}, map[payload.Action]int{}
	for _, e := range r.Envios {
		status := e.Verdict.Status
		if status == Awaiting && e.Sent.IsZero() {
			verdicts["planned"]++
		} else {
			verdicts[status.String()]++
		}
		if status == Refused || status == NotReceived {
			continue
		}
		for _, out := range e.Payloads {
			for _, action := range actionsIn(out.Body) {
				changes[action]++
			}
		}
	}
	attrs := []slog.Attr{slog.Int("envios", len(r.Envios))}
	for _, name := range []string{"planned", Accepted.String(), Refused.String(), NotReceived.String(), Awaiting.String()} {
		if verdicts[name] > 0 {
			attrs = append(attrs, slog.Int(name, verdicts[name]))
		}
	}
	return slog.GroupValue(append(attrs, slog.Int("creates", changes[payload.ActionCreate]), slog.Int("updates", changes[payload.ActionUpdate]),
		slog.Int("deletes", changes[payload.ActionDelete]), slog.Int("held", r.Held))...)
}

// actionsIn returns the action of each element of a payload.
func actionsIn(body []byte) []payload.Action {
	type element struct {
		Action payload.Action `json:"action"`
	}
	var read struct {
		Elements []element `json:"elementos"`
	}
	_ = json.Unmarshal(body, &read) // a body that the library did not write counts for nothing
	return convert(read.Elements, func(e element) payload.Action { return e.Action })
}
