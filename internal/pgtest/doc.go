// Package pgtest tests Scan and Value on a real PostgreSQL server. It is a module
// of its own so that users never download pgx. From the repository's root:
//
//	.ci/with-postgres go -C internal/pgtest test ./...
package pgtest
