// Package pattern compiles regular expressions on first use. Compiling them all
// at start would take a third of a short command's time.
package pattern

import (
	"regexp"
	"sync"
	"testing"
)

// Lazy is regexp.MustCompile for a package-level variable.
func Lazy(expression string) func() *regexp.Regexp {
	if testing.Testing() {
		regexp.MustCompile(expression) // so that a mistake fails every test, used or not
	}
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
