// Package noquery stops the prompt library from querying the terminal at start.
//
// Bubble Tea, which huh is built on, asks for the background colour while it
// initialises, and waits five seconds on a terminal that does not answer. It
// skips the question when CI is set, so this package sets CI until Restore.
//
// Of the packages whose imports are ready, Go initialises the one whose path
// sorts first. This one must import nothing but syscall: it then runs before
// time, which Bubble Tea cannot start without.
package noquery

import "syscall"

const variable = "CI"

var (
	overridden bool
	wasDefined bool // defined but empty, which does not stop the query
)

func init() {
	var value string
	if value, wasDefined = syscall.Getenv(variable); value == "" {
		overridden = syscall.Setenv(variable, "1") == nil
	}
}

// Restore puts the environment back as the process received it.
func Restore() {
	if !overridden {
		return
	}
	overridden = false
	// Neither call can fail for a name that Setenv has already accepted.
	if wasDefined {
		_ = syscall.Setenv(variable, "")
	} else {
		_ = syscall.Unsetenv(variable)
	}
}
