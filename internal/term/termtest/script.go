// Package termtest answers prompts in tests: from a script, or by typing into a
// real pseudo-terminal.
package termtest

import (
	"context"
	"slices"
	"strings"
	"testing"

	"studio/internal/term"
)

type promptKind string

const (
	anyPrompt   promptKind = ""
	selectOne   promptKind = "Select"
	selectMany  promptKind = "MultiSelect"
	inputPrompt promptKind = "Input"
)

// Answer is the reply to one prompt.
type Answer struct {
	kind   promptKind
	title  string
	values []string
	err    error
}

// Choose answers a Select with the option that is label, or else the only one
// that contains it.
func Choose(label string) Answer { return Answer{kind: selectOne, values: []string{label}} }

// ChooseMany answers a MultiSelect with just these options, found as by Choose.
func ChooseMany(labels ...string) Answer { return Answer{kind: selectMany, values: labels} }

// Type answers an Input with text, which its validator must accept.
func Type(text string) Answer { return Answer{kind: inputPrompt, values: []string{text}} }

// Fail ends any prompt with err, such as term.ErrNoAnswer.
func Fail(err error) Answer { return Answer{err: err} }

// To also requires the title of the prompt to contain title.
func (a Answer) To(title string) Answer {
	a.title = title
	return a
}

// Script returns a Prompter that gives the answers in order. The test fails on
// a prompt that the next answer does not fit, and if answers are left over.
func Script(t testing.TB, answers ...Answer) term.Prompter {
	t.Helper()
	s := &script{t: t, answers: answers}
	t.Cleanup(func() {
		if len(s.answers) > 0 {
			t.Errorf("%d scripted answers were never asked for, the first being %q", len(s.answers), s.answers[0].values)
		}
	})
	return s
}

type script struct {
	t       testing.TB
	answers []Answer
}

func (s *script) Select(ctx context.Context, title string, options []string) (int, error) {
	values, err := s.next(ctx, selectOne, title)
	if err != nil {
		return -1, err
	}
	return s.find(title, options, values[0])
}

func (s *script) MultiSelect(ctx context.Context, title string, options []term.Option) ([]int, error) {
	values, err := s.next(ctx, selectMany, title)
	if err != nil {
		return nil, err
	}
	labels := make([]string, len(options))
	for i, option := range options {
		labels[i] = option.Label
	}
	chosen := make([]int, len(values))
	for i, value := range values {
		if chosen[i], err = s.find(title, labels, value); err != nil {
			return nil, err
		}
	}
	slices.Sort(chosen)
	return chosen, nil
}

func (s *script) Input(ctx context.Context, title, _ string, validate func(string) error) (string, error) {
	values, err := s.next(ctx, inputPrompt, title)
	if err != nil {
		return "", err
	}
	if validate != nil {
		if err := validate(values[0]); err != nil {
			return "", s.fail("prompt %q refuses %q: %v", title, values[0], err)
		}
	}
	return values[0], nil
}

func (s *script) next(ctx context.Context, kind promptKind, title string) ([]string, error) {
	if ctx.Err() != nil {
		return nil, term.ErrInterrupted
	}
	if len(s.answers) == 0 {
		return nil, s.fail("unexpected %s prompt %q", kind, title)
	}
	answer := s.answers[0]
	s.answers = s.answers[1:]
	if answer.kind != anyPrompt && answer.kind != kind || !strings.Contains(title, answer.title) {
		return nil, s.fail("got %s prompt %q, want %s prompt containing %q", kind, title, answer.kind, answer.title)
	}
	return answer.values, answer.err
}

func (s *script) find(title string, labels []string, want string) (int, error) {
	if exact := slices.Index(labels, want); exact >= 0 {
		return exact, nil
	}
	var found []int
	for i, label := range labels {
		if strings.Contains(label, want) {
			found = append(found, i)
		}
	}
	if len(found) != 1 {
		return -1, s.fail("prompt %q: %d of the options %q contain %q, want one", title, len(found), labels, want)
	}
	return found[0], nil
}

// fail marks the test failed and returns the error that stops a command, so
// that it unwinds on whichever goroutine it runs.
func (s *script) fail(format string, a ...any) error {
	s.t.Errorf(format, a...)
	return term.ErrInterrupted
}
