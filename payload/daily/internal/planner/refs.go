package planner

import "slices"

// withNewRefs returns the records with the Refs that they should have before any
// change is sent. owner finds the row with a Ref, and alike reports whether two
// records differ only in their keys.
//
// A record that equals the row at its key is that row's, whatever the Refs say.
// This is what makes Refs that shift, such as row numbers, harmless.
func withNewRefs(rows []rowFacts, records []recordFacts, owner func(ref string) int, alike func(a, b int) bool) []recordFacts {
	if !slices.ContainsFunc(rows, func(row rowFacts) bool { return row.record != none && records[row.record].ref != row.ref }) {
		return records
	}
	records = slices.Clone(records)
	moved := map[string]int{} // the records whose Ref is not that of the row at their key
	for i, r := range records {
		if !r.deleted && r.ref != "" && (r.row == none || rows[r.row].ref != r.ref) {
			moved[r.ref] = i
		}
	}
	for _, row := range rows {
		if row.record == none || records[row.record].ref == row.ref {
			continue
		}
		ref := &records[row.record].ref
		other, hasOther := moved[row.ref]
		switch {
		case row.status != valid:
			if *ref == "" && !row.disputed && !hasOther {
				*ref = row.ref
			}
		case row.ref == "":
			if owner(*ref) == none {
				*ref = ""
			}
		case row.action == "":
			old := *ref
			*ref = row.ref
			delete(moved, row.ref)
			if moved[old] == row.record {
				delete(moved, old)
			}
			// The row may have moved here from a record with the same values. The two
			// then change places, so that the former owner of this one still has one.
			if hasOther && alike(row.record, other) {
				records[other].ref = old
				if old != "" {
					moved[old] = other
				}
			}
		}
	}
	return records
}
