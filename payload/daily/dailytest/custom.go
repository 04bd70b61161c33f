package dailytest

import (
	"fmt"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/sagres-go/sagres/internal/wire"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
	"github.com/sagres-go/sagres/payload/daily/internal/custom"
)

// customEntity reads the payloads of an entity whose schema and key the court is not told.
type customEntity struct {
	entity  string
	undated bool
}

func (e customEntity) name() string { return e.entity }

func (customEntity) repeatedKeyRule() string { return "" }

func (e customEntity) read(out daily.Outgoing) ([]change, error) {
	var body struct {
		Timestamp payload.Timestamp `json:"timestamp"`
		Elements  []jsontext.Value  `json:"elementos"`
	}
	if err := custom.CheckName(e.entity); err != nil {
		return nil, fmt.Errorf("there is no such entity: %w", err)
	}
	switch err := json.Unmarshal(out.Body, &body, json.RejectUnknownMembers(true)); {
	case err != nil:
		return nil, err
	case len(out.Body) > wire.UsualMaxBytes:
		return nil, fmt.Errorf("it has more than %d bytes", wire.UsualMaxBytes)
	case body.Timestamp != out.Timestamp:
		return nil, fmt.Errorf("its body has the timestamp %s", body.Timestamp)
	case len(body.Elements) != len(out.Keys):
		return nil, errNotItsKeys
	}

	changes := make([]change, len(body.Elements))
	for i, element := range body.Elements {
		c := &changes[i]
		text, action := custom.AsCreate(element)
		if action == "" {
			return nil, fmt.Errorf("element %d needs one action, which is CREATE, UPDATE or DELETE, and other fields", i)
		}
		c.action = action
		c.Record = Record{UnidadeGestora: out.UnidadeGestora, Entity: out.Entity, Key: out.Keys[i], Day: out.Day, json: string(text)}
		if !e.undated {
			c.Exercicio = out.Exercicio
		}
	}
	return changes, nil
}
