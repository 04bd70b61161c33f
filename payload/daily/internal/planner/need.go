package planner

import (
	"slices"
	"strings"
	"sync"

	"github.com/sagres-go/sagres/internal/wire"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
)

// Need says that an entity's elements name records of an undated entity.
//
// A name is a key string of the needed entity, with nothing in the parts that the need
// does not have. So several records may have one name.
type Need struct {
	Entity string
	Fields []string // a JSON name for each part of that entity's key, or ""
}

// IsPartial reports whether the need lacks some part of the key.
func (n Need) IsPartial() bool { return slices.Contains(n.Fields, "") }

// NameOf returns the name of the needed entity's record with that key.
func (n Need) NameOf(key string) string {
	parts := strings.Split(key, wire.KeySeparator)
	for i := range parts {
		if n.Fields[i] == "" {
			parts[i] = ""
		}
	}
	return wire.JoinKey(parts...)
}

// Names returns the name that a change has for a need, or "" if it needs nothing.
func (d *Diff) Names(c *Change, n Need) string { return d.table.nameInChange(c, n) }

// UsedBy returns the key of a record or a change that has a name for Kind.Needs[need],
// or "" if there is none. The first call for each need reads every record.
func (d *Diff) UsedBy(need int, name string) (key string) { return d.users[need]()[name] }

// usersOf returns what [Diff.UsedBy] looks up, for each need.
func (t *Table[T]) usersOf(d *Diff) (users []func() map[string]string) {
	for _, n := range t.kind.Needs {
		users = append(users, sync.OnceValue(func() map[string]string {
			keys := map[string]string{}
			for _, c := range d.Changes {
				keys[t.nameInChange(c, n)] = c.Key
			}
			t.addUses(keys, t.records, n)
			return keys
		}))
	}
	return users
}

// UsesIn takes the entries that count in another year's journal. It returns, for each of
// Kind.Needs, the key of a record with each name. It keeps nothing of the entries.
func (t *Table[T]) UsesIn(accepted []*journal.Entry) ([]map[string]string, error) {
	r := t.newRecords()
	if err := r.apply(accepted); err != nil {
		return nil, err
	}
	uses := make([]map[string]string, len(t.kind.Needs))
	for i, n := range t.kind.Needs {
		uses[i] = map[string]string{}
		t.addUses(uses[i], r, n)
		for name, key := range uses[i] {
			uses[i][name] = strings.Clone(key)
		}
	}
	return uses, nil
}

// addUses adds the key of each current record under its name.
func (t *Table[T]) addUses(keys map[string]string, r *records[T], n Need) {
	for i, record := range r.ledger.Last {
		if !r.isDeleted(i) {
			keys[t.nameIn(record, n)] = t.codec.Key(record)
		}
	}
}

func (t *Table[T]) nameInChange(c *Change, n Need) string { return t.nameIn(Element[T](c), n) }

func (t *Table[T]) nameIn(e *T, n Need) string {
	parts := t.codec.KeyParts(e, n.Fields)
	if !slices.ContainsFunc(parts, func(part string) bool { return part != "" }) {
		return ""
	}
	return wire.JoinKey(parts...)
}
