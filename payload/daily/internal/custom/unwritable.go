package custom

import (
	"encoding/json"

	jsonv2 "github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
	jsonv1 "github.com/go-json-experiment/json/v1"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/payload"
)

// writeFieldByField takes an element that encoding/json failed to write, whose error
// names no field. It returns the element with null in each field that fails, so that
// its key can still be read, and a fault for each. The object is nil if the element
// fails as a whole. It is never sent.
func (c *Codec) writeFieldByField(element any, cause error) (object []byte, faults payload.Faults) {
	writeField := jsonv2.MarshalToFunc(func(encoder *jsontext.Encoder, value any) error {
		_, written := encoder.StackIndex(encoder.StackDepth())
		if isFieldValue := encoder.StackDepth() == 1 && written%2 == 1; !isFieldValue {
			return errSkip
		}
		text, err := json.Marshal(value)
		if err != nil {
			faults = append(faults, c.fieldFaults(encoder.StackPointer().LastToken(), fault.Unwritable(err))...)
			return encoder.WriteToken(jsontext.Null)
		}
		return encoder.WriteValue(text)
	})
	object, err := jsonv2.Marshal(element, jsonv1.DefaultOptionsV1(), jsonv2.WithMarshalers(writeField))
	if err != nil || faults == nil {
		return nil, c.scope.Faults(fault.Location{}, fault.Unwritable(cause))
	}
	return object, faults
}
