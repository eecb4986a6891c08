//go:build unix

package cmd

import (
	"os/exec"
	"path/filepath"
	"testing"

	"studio/internal/term/termtest"
)

// The real binary is built because whether the terminal is queried at start
// depends on the order in which its own packages initialise.
func TestOnATerminal(t *testing.T) {
	binary := filepath.Join(t.TempDir(), "studio")
	if output, err := exec.CommandContext(t.Context(), "go", "build", "-buildvcs=false", "-o", binary, "./studio").CombinedOutput(); err != nil {
		t.Fatalf("building studio: %v\n%s", err, output)
	}
	t.Run("preview", func(t *testing.T) { testPreview(t, binary) })
	t.Run("leaving out", func(t *testing.T) { testLeavingOut(t, binary) })
	t.Run("vouching", func(t *testing.T) { testVouching(t, binary) })
	t.Run("Esc", func(t *testing.T) { testEsc(t, binary) })
	t.Run("retitling", func(t *testing.T) { testRetitling(t, binary) })
	t.Run("approving the rest", func(t *testing.T) { testApprovingTheRest(t, binary) })
	t.Run("the whole plan", func(t *testing.T) { testWholePlan(t, binary) })
	const formTerminal = "xterm-256color"
	market := []string{"create-stories", "market"}
	for _, c := range []struct {
		name, terminal string
		args           []string
		dialogue       []string // what to wait for and what to type, in turn
		code           int
		writes         bool
	}{
		{"start", formTerminal, []string{"--help"}, []string{"Usage:"}, 0, false},
		{"approve", formTerminal, market, []string{menu, enter, "Wrote 3 files"}, 0, true},
		{"decline", formTerminal, market, []string{menu, "G" + enter, "Declined"}, 3, false},
		{"Esc with no edits", formTerminal, market, []string{menu, termtest.Esc, "nothing was written"}, 3, false},
		{"interrupt", formTerminal, market, []string{menu, termtest.CtrlC, "interrupted"}, 130, false},
		{"end of input", formTerminal, market, []string{menu, termtest.CtrlD, "nothing was written"}, 3, false},
		{"end of input on a dumb terminal", "dumb", market, []string{menu, termtest.CtrlD, "nothing was written"}, 3, false},
		{"choose an epic", formTerminal, market[:1], []string{"market — Feature", termtest.Down + enter, menu, enter}, 0, true},
		{"JSON never asks", formTerminal, append(market, "--json"), []string{`"written":false`}, 3, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			f := newFixture(t)
			before := f.files()
			p := termtest.Start(t, exec.CommandContext(t.Context(), binary, append([]string{"-C", f.root}, c.args...)...), "TERM="+c.terminal, tall)
			p.Converse(c.dialogue...)
			if code := p.Wait(); code != c.code {
				t.Errorf("exit code %d, want %d:\n%s", code, c.code, p.Output())
			}
			if p.Queried() {
				t.Errorf("the terminal was queried: %q", p.Raw())
			}
			if !c.writes {
				f.wantUnchanged(before)
			} else if len(f.stories("market")) != 1 || len(f.stories("trees")) != 0 {
				t.Errorf("want a story for market alone; changed: %q", before.differences(f.files()))
			}
		})
	}
}
