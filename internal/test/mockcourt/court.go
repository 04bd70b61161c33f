// Package mockcourt stands in for the court in tests. It is as strict as the
// court could be, and reads payloads without the library's help.
package mockcourt

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/sagres-go/sagres/payload/daily"
)

// Record is an element's fields as text, less its action. Day is among them.
type Record map[string]string

// Day is the field that has a record's date, or else the day of its submission.
const Day = "day"

// Court holds the records of one entity in one scope.
type Court struct {
	Records map[string]Record // by key string
	Taken   []daily.Outgoing

	key []string
}

// New returns an empty court for an entity with these key fields. A later layout
// may have added to their names.
func New(key ...string) *Court { return &Court{Records: map[string]Record{}, key: key} }

// Empenhos returns an empty court for Estorno Empenho.
func Empenhos() *Court {
	return New("codigoUnidadeOrcamentaria", "numeroEmpenho", "numeroEstornoEmpenho")
}

// Send takes a payload whole, or returns the rule that it breaks. That error is
// not ErrRefused, since no job should ever cause one.
func (c *Court) Send(_ context.Context, out daily.Outgoing) error {
	var body struct {
		Timestamp string
		Elementos []map[string]any
	}
	d := json.NewDecoder(bytes.NewReader(out.Body))
	d.UseNumber()
	if err := d.Decode(&body); err != nil {
		return err
	}
	if n := len(c.Taken); body.Timestamp != out.Timestamp.String() || n > 0 && body.Timestamp <= c.Taken[n-1].Timestamp.String() {
		return fmt.Errorf("court: the timestamp %s is out of turn", body.Timestamp)
	}
	records, seen := maps.Clone(c.Records), map[string]bool{}
	for _, element := range body.Elementos {
		action, key, r := c.read(element, out.Day.String())
		old, exists := records[key]
		switch {
		case seen[key]:
			return fmt.Errorf("court: %s is twice in a payload", key)
		case exists == (action == "CREATE"):
			return fmt.Errorf("court: %s of %s, and it exists: %v", action, key, exists)
		case exists && !out.Day.IsZero() && old[Day] != r[Day]:
			return fmt.Errorf("court: %s of %s under %s, not %s", action, key, r[Day], old[Day])
		case action == "DELETE":
			delete(records, key)
		default:
			records[key] = r
		}
		seen[key] = true
	}
	c.Records, c.Taken = records, append(c.Taken, out)
	return nil
}

func (c *Court) read(element map[string]any, day string) (action, key string, r Record) {
	r = Record{Day: day}
	parts := make([]string, len(c.key))
	for name, value := range element {
		text := fmt.Sprint(value)
		switch i := slices.IndexFunc(c.key, func(part string) bool { return strings.HasPrefix(name, part) }); {
		case name == "action":
			action = text
		case strings.HasPrefix(name, "data"):
			r[Day] = cmp.Or(day, text)
		case i >= 0:
			parts[i] = text
		default:
			r[name] = text
		}
	}
	return action, strings.Join(parts, "/"), r
}

// Has reports whether the court took the payload.
func (c *Court) Has(out daily.Outgoing) bool {
	return slices.ContainsFunc(c.Taken, func(taken daily.Outgoing) bool {
		return taken.Timestamp == out.Timestamp && bytes.Equal(taken.Body, out.Body)
	})
}
