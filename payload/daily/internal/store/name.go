// Package store has the places where package daily can keep its journals.
package store

import (
	"fmt"
	"strings"
)

// maxStoredName fits a file's name, and the smallest of MySQL's index limits.
const maxStoredName = 190

// storedName escapes a journal's name, so that no file system reads it as a path
// and no collation confuses it with another.
func storedName(journal string) (string, error) {
	var name strings.Builder
	for _, b := range []byte(journal) {
		if 'a' <= b && b <= 'z' || '0' <= b && b <= '9' || b == '-' {
			name.WriteByte(b)
		} else {
			fmt.Fprintf(&name, "_%02x", b)
		}
	}
	if name.Len() == 0 || name.Len() > maxStoredName {
		return "", fmt.Errorf("the journal's name %.64q is empty or too long", journal)
	}
	return name.String(), nil
}
