//go:build unix

package cmd

import (
	"os/exec"
	"slices"
	"strings"
	"testing"

	"studio/internal/lists"
	"studio/internal/term/termtest"
)

const (
	// menu is the last entry of the approval menu, and more the pause between two pages.
	menu, more = "No, I will revise first", "Space for more"
	enter, esc = termtest.Enter, termtest.Esc
	// tall is a terminal on which nothing needs paging.
	tall = "LINES=200"
)

// pick is the keys that choose an entry by filtering for it.
func pick(label string) string { return "/" + label + enter }

func (f fixture) onTerminal(binary, env string, arguments ...string) *termtest.Terminal {
	f.Helper()
	return termtest.Start(f.T, exec.CommandContext(f.Context(), binary, append([]string{"-C", f.root}, arguments...)...), strings.Fields(env)...)
}

func (f fixture) wantExit(p *termtest.Terminal, want int) {
	f.Helper()
	if code := p.Wait(); code != want {
		f.Fatalf("exit code %d, want %d:\n%s", code, want, p.Output())
	}
}

// titles are those of an epic's story files, in order.
func (f fixture) titles(slug string) []string {
	f.Helper()
	return lists.Map(f.stories(slug), func(text string) string {
		heading, _, _ := strings.Cut(text, "\n")
		_, title, _ := strings.Cut(heading, ": ")
		return title
	})
}

func testPreview(t *testing.T, binary string) {
	const first, last = "GIVEN a watered sapling", "GIVEN a rotten apple"
	t.Run("pages", func(t *testing.T) {
		f := newFixture(t)
		p := f.onTerminal(binary, "LINES=18", "create-stories", "trees")
		p.Converse(first, "", more)
		if strings.Contains(p.Output(), last) {
			t.Errorf("the first page holds the last criterion:\n%s", p.Output())
		}
		p.Converse("", " ", last, "", more, "q", "Files", "", menu, enter, "Wrote")
		f.wantExit(p, 0)
	})
	for _, flag := range []string{"--yes", "--dry-run"} {
		t.Run("never with "+flag, func(t *testing.T) {
			f := newFixture(t)
			p := f.onTerminal(binary, "LINES=18", "create-stories", "trees", flag)
			f.wantExit(p, 0)
			f.wantIn(p.Output(), first, last)
		})
	}
	t.Run("never into a pipe", func(t *testing.T) {
		f, piped := newFixture(t), new(strings.Builder)
		command := exec.CommandContext(t.Context(), binary, "-C", f.root, "create-stories", "trees")
		command.Stdout = piped
		p := termtest.Start(t, command, "LINES=18")
		p.Converse(menu, enter)
		f.wantExit(p, 0)
		f.wantIn(piped.String(), first, last)
	})
	t.Run("several epics", func(t *testing.T) {
		f := newFixture(t)
		p := f.onTerminal(binary, tall, "create-stories", "--all")
		if p.Expect(menu); strings.Contains(p.Output(), first) {
			t.Errorf("the preview is not compact:\n%s", p.Output())
		}
		p.Converse("", pick("epic in full"), "market (1 story)", enter, first, "", last, "", menu, enter)
		f.wantExit(p, 0)
	})
}

func testLeavingOut(t *testing.T, binary string) {
	leaveOutFirst := []string{menu, pick("Leave out"), "[ ] 002", " " + enter, "Left out: ", ""}
	t.Run("and planning it later", func(t *testing.T) {
		f := newFixture(t)
		p := f.onTerminal(binary, tall, "create-stories", "trees")
		p.Converse(append(leaveOutFirst, "Write 1 story?", "", menu, enter, "Left out of trees", "", "Growth", "", "create-stories trees")...)
		f.wantExit(p, 0)
		f.wantGroups("trees", "5678")
		written := f.stories("trees")[0] + f.files()["production/epics/trees/EPIC.md"]
		if f.wantIn(written, "# Story 001: Picking"); strings.Contains(written, "Story 002") || strings.Contains(written, "Growth") {
			t.Errorf("the story that was left out is named:\n%s", written)
		}
		f.studio(0, "create-stories", "trees", "--yes")
		f.wantGroups("trees", "1234", "5678")
	})
	t.Run("and taking it back", func(t *testing.T) {
		f, unedited := newFixture(t), newFixture(t)
		p := f.onTerminal(binary, tall, "create-stories", "trees")
		p.Converse(append(leaveOutFirst, menu, pick("Take back"), "Write 2 stories?", "", menu, enter)...)
		f.wantExit(p, 0)
		unedited.studio(0, "create-stories", "trees", "--yes")
		f.wantUnchanged(unedited.files())
	})
}

func testEsc(t *testing.T, binary string) {
	const title, lose = "Open the stall", "Yes, leave without writing"
	retitle := []string{menu, pick("Retitle"), "New title", termtest.CtrlU + title + enter, "001  " + title, ""}
	for _, c := range []struct {
		name, env string
		dialogue  []string
		code      int
	}{
		{"in a submenu", tall, append(retitle, menu, pick("type"), "Integration", esc, menu, enter), 0},
		{"in an input", tall, append(retitle, menu, pick("Retitle"), "New title", " again", "again", esc, menu, enter), 0},
		{"at the top, and back", tall, append(retitle, menu, esc, lose, enter, menu, esc, lose, esc, menu, enter), 0},
		{"at the top, and out", tall, append(retitle, menu, esc, lose, termtest.Down+enter, "nothing was written"), 3},
		{"is not Ctrl-C", tall, append(retitle, menu, pick("type"), "Integration", termtest.CtrlC), 130},
		{"is not the end of input", tall, append(retitle, menu, pick("type"), "Integration", termtest.CtrlD), 3},
		{"on a dumb terminal", "TERM=dumb", []string{menu, "2\n", "New title", title + "\n", menu, "3\n", "Integration", esc + "\n", menu, "1\n"}, 0},
	} {
		t.Run(c.name, func(t *testing.T) {
			f := newFixture(t)
			before := f.files()
			p := f.onTerminal(binary, c.env, "create-stories", "market")
			p.Converse(c.dialogue...)
			if f.wantExit(p, c.code); c.code != 0 {
				f.wantUnchanged(before)
			} else if got := f.titles("market"); !slices.Equal(got, []string{title}) {
				t.Errorf("titles = %q, want %q", got, title)
			}
		})
	}
}

// The halves of a split story vie for one title, which retitling the first sets free.
func testRetitling(t *testing.T, binary string) {
	split := []string{menu, pick("Split"), "002 Picking", enter, "[ ] AC-4", "jj j " + enter, "Write 3 stories?", ""}
	titlesAfter := func(dialogue ...string) []string {
		f := newFixture(t)
		p := f.onTerminal(binary, tall, "create-stories", "trees")
		p.Converse(slices.Concat(split, dialogue, []string{menu, enter})...)
		f.wantExit(p, 0)
		return f.titles("trees")
	}
	want := append([]string{"Saplings"}, titlesAfter()[1:]...)
	got := titlesAfter(menu, pick("Retitle"), "003 Picking", enter, "New title", termtest.CtrlU+"Saplings"+enter, "001  Saplings", "")
	if !slices.Equal(got, want) {
		t.Errorf("titles = %q, want %q", got, want)
	}
}

func testVouching(t *testing.T, binary string) {
	f := newFixture(t)
	f.write("production/epics/signs/story-001-price-sign.md", "# Story 001: Price sign\n\nStatus: Ready\nType: UI\n\n## Acceptance Criteria\n\n- [ ] The sign shows 3 prices.\n")
	f.studio(0, "create-tests", "signs/001", "--framework", "pytest", "--yes")
	f.studio(1, "done", "signs/001", "--yes")
	p := f.onTerminal(binary, tall, "done", "signs/001")
	p.Converse("Does the game do this: “The sign shows 3 prices”?", pick("Yes"), "1/1 met", "", menu, enter, "Wrote")
	f.wantExit(p, 0)
}
