// Package problem is the error that stops a command: what went wrong, and
// what the user can do about it.
package problem

// Error is a failure worded for the user.
type Error struct {
	Message string
	Fix     string
	Err     error
}

// New returns an error with its remedy.
func New(message, fix string) *Error {
	return &Error{Message: message, Fix: fix}
}

// Wrap is New with the cause, which is printed after the message.
func Wrap(err error, message, fix string) *Error {
	return &Error{Message: message, Fix: fix, Err: err}
}

func (e *Error) Error() string {
	if e.Err != nil {
		return e.Message + ": " + e.Err.Error()
	}
	return e.Message
}

func (e *Error) Unwrap() error { return e.Err }
