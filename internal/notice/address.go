package notice

import "regexp"

// webAddress matches an address that has a scheme, starts with www, has a common
// domain before a path or a query, or has a query with a value.
var webAddress = regexp.MustCompile(`(?i)(\b(https?|s?ftp|file)://|\bwww\.|[\w.-]+\.(com|org|gov|net|br)[/?]|[\w./-]+\?[\w.%\[\]-]+=)[^\s"<>()]*`)

// inAddress reports whether position i is in a web address. Each call must have a
// later position than the one before.
func (t *text) inAddress(i int) bool {
	if !t.searched {
		t.addresses, t.searched = webAddress.FindAllStringIndex(t.s, -1), true
	}
	for len(t.addresses) > 0 && t.addresses[0][1] <= i {
		t.addresses = t.addresses[1:]
	}
	return len(t.addresses) > 0 && t.addresses[0][0] <= i
}
