package planner

import (
	"slices"
	"strings"

	"github.com/sagres-go/sagres/internal/wire"
	"github.com/sagres-go/sagres/payload"
)

// addSimilarOrphans gives rows the orphans whose keys differ from theirs only in an
// optional part. A key gains or loses such a part when the layout changes, or when
// a Scan stops before it.
func (d *Diff) addSimilarOrphans() {
	if len(d.deletes) == 0 || len(d.Kind.Optional) == 0 {
		return
	}
	orphans := map[string][]*Change{}
	for _, c := range d.deletes {
		required := d.requiredParts(c.Key)
		orphans[required] = append(orphans[required], c)
	}
	for _, r := range d.reported {
		facts := &d.rows[r.position]
		if facts.status != held && facts.status != later && facts.action != payload.ActionCreate {
			continue
		}
		for _, c := range orphans[d.requiredParts(r.key)] {
			if agree(r.key, c.Key) {
				facts.similar = append(facts.similar, c.record)
			}
		}
	}
}

// requiredParts returns a key string with its optional parts emptied.
func (d *Diff) requiredParts(key string) string {
	parts := strings.Split(key, wire.KeySeparator)
	for n := range parts {
		if slices.Contains(d.Kind.Optional, n) {
			parts[n] = ""
		}
	}
	return wire.JoinKey(parts...)
}

// agree reports whether two key strings are alike in each part that both have.
func agree(a, b string) bool {
	return slices.EqualFunc(strings.Split(a, wire.KeySeparator), strings.Split(b, wire.KeySeparator), func(x, y string) bool {
		return x == y || x == "" || y == ""
	})
}
