// Package bench measures the library beside other ways of doing its job. It is a
// module of its own so that users never download the peers. docs/performance.md
// has the method and the figures.
package bench
