package term

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
)

func TestDisabledPromptsAnswerNothing(t *testing.T) {
	s := Test(io.Discard, io.Discard, newLinePrompter(strings.NewReader("1\n"), io.Discard))
	s.DisablePrompts()
	if _, err := s.Prompter().Select(t.Context(), "Go?", []string{"yes"}); s.CanPrompt() || !errors.Is(err, ErrNoAnswer) {
		t.Errorf("CanPrompt = %v, error = %v", s.CanPrompt(), err)
	}
}

func TestLinePrompter(t *testing.T) {
	p := newLinePrompter(strings.NewReader("\n,\n1 9\n3, 1 3\nALL\nnone\n\n\n new \n1"), io.Discard)
	for _, want := range [][]int{{0, 2}, {0, 1, 2}, nil} {
		if got, err := p.MultiSelect(t.Context(), "Which?", make([]Option, 3)); err != nil || !slices.Equal(got, want) {
			t.Errorf("MultiSelect = %v, %v; want %v", got, err, want)
		}
	}
	for _, c := range []struct{ initial, want string }{{"old", "old"}, {"", "new"}} {
		if got, err := p.Input(t.Context(), "Name", c.initial, nil); err != nil || got != c.want {
			t.Errorf("Input = %q, %v; want %q", got, err, c.want)
		}
	}
	if got, err := p.Select(t.Context(), "Go?", []string{"yes"}); got != -1 || !errors.Is(err, ErrNoAnswer) {
		t.Errorf("a line without Enter gave %d, %v", got, err)
	}
}

func TestCancelledReadLosesNoLine(t *testing.T) {
	in, keyboard := io.Pipe()
	p := newLinePrompter(in, io.Discard)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := p.readLine(ctx); !errors.Is(err, ErrInterrupted) {
		t.Fatalf("error = %v", err)
	}
	write(keyboard, "2\n")
	if got, err := p.Select(t.Context(), "Go?", []string{"yes", "no"}); got != 1 || err != nil {
		t.Errorf("Select = %d, %v", got, err)
	}
}

func FuzzParseChoices(f *testing.F) {
	f.Add("3, 1 3")
	f.Add("0 -1")
	f.Fuzz(func(t *testing.T, answer string) {
		chosen, _ := parseChoices(answer, 3)
		if !slices.IsSorted(chosen) || slices.ContainsFunc(chosen, func(i int) bool { return i < 0 || i > 2 }) {
			t.Errorf("parseChoices(%q) = %v", answer, chosen)
		}
	})
}
