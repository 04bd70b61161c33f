package dailytest

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
	"github.com/sagres-go/sagres/payload/daily/internal/calendar"
	"github.com/sagres-go/sagres/payload/daily/internal/custom"
)

// unidade is what the court has of one unidade gestora.
type unidade struct {
	code       string
	records    map[recordID]Record
	timestamps map[string]payload.Timestamp // the last of each entity
	accepted   payload.Date                 // the latest day
}

type recordID struct {
	entity    string
	exercicio int
	key       string
}

func (r Record) id() recordID { return recordID{r.Entity, r.Exercicio, r.Key} }

// judge applies the payloads of an envio, or none of them. day is zero for a Job's payload.
func (c *Court) judge(u *unidade, day payload.Date, payloads []daily.Outgoing) daily.Verdict {
	refused := func(format string, args ...any) daily.Verdict {
		return daily.Verdict{Status: daily.Refused, Reason: fmt.Sprintf(format, args...)}
	}
	changes, timestamps := map[recordID]change{}, map[string]payload.Timestamp{}
	maps.Copy(timestamps, u.timestamps)
	var named []daily.Refusal
	for _, out := range payloads {
		e := c.entity(out)
		read, err := u.read(e, day, out, timestamps[out.Entity])
		if err != nil {
			return refused("the payload of %.64q at %s: %v", out.Entity, out.Timestamp, err)
		}
		timestamps[out.Entity] = out.Timestamp
		for _, ch := range read {
			old, exists := u.records[ch.id()]
			if _, twice := changes[ch.id()]; twice || exists && ch.action == payload.ActionCreate {
				named = append(named, daily.Refusal{Entity: ch.Entity, Key: ch.Key, Rule: e.repeatedKeyRule(), Message: "the key is repeated"})
			} else if message := ch.fault(old, exists); message != "" {
				named = append(named, daily.Refusal{Entity: ch.Entity, Key: ch.Key, Message: message})
			}
			ch.Day = cmp.Or(ch.Day, ch.date)
			if ch.Exercicio == 0 && exists {
				ch.Day = old.Day
			}
			changes[ch.id()] = ch
		}
	}
	if named != nil {
		v := refused("%s %s: %s", named[0].Entity, named[0].Key, named[0].Message)
		v.Records = named
		return v
	}
	if c.Check != nil {
		if err := c.Check(slices.SortedFunc(slices.Values(u.after(changes)), compareRecords)); err != nil {
			return refused("%v", err)
		}
	}
	for id, ch := range changes {
		u.records[id] = ch.Record
		if ch.action == payload.ActionDelete {
			delete(u.records, id)
		}
	}
	u.timestamps, u.accepted = timestamps, calendar.Latest(u.accepted, day)
	return daily.Verdict{Status: daily.Accepted}
}

// entity returns one of the library's entities, or else a custom one. A custom entity may have a
// name that the library took later, but its payloads have no layout.
func (c *Court) entity(out daily.Outgoing) entity {
	i := slices.IndexFunc(entities, func(e entity) bool { return e.name() == out.Entity })
	if mayBeCustom := out.Layout == "" && !custom.IsReserved(out.Entity); i >= 0 && !mayBeCustom {
		return entities[i]
	}
	return customEntity{out.Entity, slices.Contains(c.Undated, out.Entity)}
}

// read checks one payload as a whole, and returns its changes.
func (u *unidade) read(e entity, day payload.Date, out daily.Outgoing, last payload.Timestamp) ([]change, error) {
	isOfOtherDay := !day.IsZero() && (out.Day != day || out.Exercicio != day.Time().Year())
	switch {
	case out.UnidadeGestora != u.code || isOfOtherDay:
		return nil, errors.New("its unidade gestora, day or exercício is not the envio's")
	case out.Timestamp.Compare(last) <= 0:
		return nil, fmt.Errorf("its timestamp is not after %q", last)
	}
	changes, err := e.read(out)
	if err == nil && out.Keys != nil && !slices.EqualFunc(changes, out.Keys, func(c change, key string) bool { return c.Key == key }) {
		err = errNotItsKeys
	}
	return changes, err
}

var errNotItsKeys = errors.New("its Keys are not those of its body")

// fault says what is wrong with a change of the record old, or returns "".
func (c change) fault(old Record, exists bool) string {
	switch {
	case !exists && c.action != payload.ActionCreate:
		return fmt.Sprintf("%s of a key that does not exist", c.action)
	case c.Exercicio == 0 || c.Day.IsZero():
	case exists && !old.Day.IsZero() && old.Day != c.Day:
		return fmt.Sprintf("%s under %s of a record of %s", c.action, c.Day, old.Day)
	case !exists && !c.date.IsZero() && c.date != c.Day:
		return fmt.Sprintf("CREATE under %s of a record dated %s", c.Day, c.date)
	}
	return ""
}

// after returns the records as some changes would leave them, in no order.
func (u *unidade) after(changes map[recordID]change) []Record {
	var all []Record
	for id, r := range u.records {
		if _, changed := changes[id]; !changed {
			all = append(all, r)
		}
	}
	for _, c := range changes {
		if c.action != payload.ActionDelete {
			all = append(all, c.Record)
		}
	}
	return all
}
