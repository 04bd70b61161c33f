package custom

import (
	"bytes"
	"fmt"

	"github.com/sagres-go/sagres/payload"
)

// Decoded keeps the records that one run has decoded as T, by key.
type Decoded[T any] map[string]decoded[T]

type decoded[T any] struct {
	members members
	value   T
}

// Values returns records as T, with every action CREATE. It decodes and keeps those
// that d does not have.
func (d Decoded[T]) Values(records []*Element) ([]T, error) {
	if len(records) == 0 {
		return nil, nil
	}
	values := make([]T, len(records))
	for i, e := range records {
		known := d[e.key]
		if !bytes.Equal(known.members, e.members) {
			known = decoded[T]{members: e.members}
			if err := unmarshal(e.members.object(payload.ActionCreate), &known.value); err != nil {
				return nil, fmt.Errorf("the record with the key %.200q cannot be read as %T: %w", e.key, known.value, err)
			}
			d[e.key] = known
		}
		values[i] = known.value
	}
	return values, nil
}
