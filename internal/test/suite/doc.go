// Package suite has the tests that hold for every entity in every layout, and
// those that keep the docs true.
package suite
