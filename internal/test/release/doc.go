// Package release tests the library as a new user gets it: a separate module fetches it and runs
// the README's program. It also follows a maintainer's steps for a new layout and a new entity,
// in a copy of the library. From the repository's root:
//
//	go -C internal/test/release test -count=1 ./...
package release
