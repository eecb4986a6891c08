// Package speed holds only benchmarks. They run the real binary beside a yardstick,
// and report the ratio; docs/figures.md says how to run them.
package speed
