// Package interop tests the library with real databases and with the libraries
// that Go backends have. It is a module of its own so that users never download
// those. From the repository's root:
//
//	.ci/with-postgres .ci/with-mysql go -C internal/test/interop test ./...
package interop
