package daily

import (
	"encoding/json"

	"github.com/sagres-go/sagres/payload"
)

// Outgoing has no JSON tags, because programs may have stored it under its Go
// names. These types give it readable ones inside an Envio.
type (
	envioFields Envio
	envioJSON   struct {
		envioFields
		Payloads []outgoingJSON `json:"payloads,omitempty"`
	}
	outgoingJSON struct {
		Entity         string            `json:"entity"`
		UnidadeGestora string            `json:"unidadeGestora"`
		Exercicio      int               `json:"exercicio"`
		Layout         payload.Layout    `json:"layout"`
		Day            payload.Date      `json:"day"`
		Timestamp      payload.Timestamp `json:"timestamp"`
		Keys           []string          `json:"keys"`
		Refs           []string          `json:"refs"`
		Body           string            `json:"body"`
	}
)

// MarshalJSON writes each payload's body as a string, which is readable and exact.
func (e Envio) MarshalJSON() ([]byte, error) {
	return json.Marshal(envioJSON{envioFields(e), convert(e.Payloads, func(o Outgoing) outgoingJSON {
		return outgoingJSON{o.Entity, o.UnidadeGestora, o.Exercicio, o.Layout, o.Day, o.Timestamp, o.Keys, o.Refs, string(o.Body)}
	})})
}

// UnmarshalJSON reverses Envio.MarshalJSON.
func (e *Envio) UnmarshalJSON(data []byte) error {
	var read envioJSON
	if err := json.Unmarshal(data, &read); err != nil {
		return err
	}
	*e = Envio(read.envioFields)
	e.Payloads = convert(read.Payloads, func(o outgoingJSON) Outgoing {
		return Outgoing{o.Entity, o.UnidadeGestora, o.Exercicio, o.Layout, o.Day, o.Timestamp, []byte(o.Body), o.Keys, o.Refs}
	})
	return nil
}
