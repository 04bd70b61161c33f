// Package dailytest has what your own tests need for package daily: a strict
// Court in memory, and TestStore, which tests a Store that you wrote.
//
// The Court refuses what a strict court could refuse. It is not the court's
// specification, and the real one may differ.
package dailytest
