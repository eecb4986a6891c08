package cmd

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"studio/gates/progress"
	"studio/internal/term"
)

const hostileTitle = `渡船的灯笼 </script><img src=x onerror=alert(1)> & more`

const (
	mooringStory = "# Story 001: Mooring\n\n> **Status**: Complete\n> **Type**: Logic\n\n## Acceptance Criteria\n\n- [x] AC-1: A tied boat stays put.\n\n" +
		"## Test Evidence\n\n`tests/test_mooring.py` and `docs/mooring-notes.md` and `tests/test_knots.py`\n\n## Completion Notes\n\n**Completed**: 2025-12-30\n**Deviations**: The rope\nis shorter\n"
	mooringTests = "def test_stays_put():\n    # AC-1\n    assert tied()\n\n\ndef test_casts_off():\n    pass\n"
	quaySprint   = "sprint: 7\ngoal: Tie up safely\nend: 2020-01-10\nstories:\n" +
		"  - file: production/epics/quay/story-001-mooring.md\n    status: done\n" +
		"  - file: production/epics/quay/story-002-fenders.md\n    status: done\n    priority: must-have\n" +
		"  - name: Record the gulls\n    status: blocked\n"
)

func demoFixture(t *testing.T) fixture {
	t.Helper()
	f := fixture{t, filepath.Join(t.TempDir(), "game")}
	var output bytes.Buffer
	if code := run(t.Context(), term.Test(&output, &output, nil), []string{"demo", f.root}); code != 0 {
		t.Fatalf("exit code %d:\n%s", code, &output)
	}
	return f
}

// busyDemo is the demo with a report, a sprint, and a story of every kind: finished, under way, stale, obsolete and hostile.
func busyDemo(t *testing.T) fixture {
	t.Helper()
	f := demoFixture(t)
	for name, text := range map[string]string{
		"production/epics/quay/story-001-mooring.md": mooringStory,
		"production/epics/quay/story-002-fenders.md": "# Story 002: Fenders\n\n> **Status**: In Progress\n",
		"production/epics/quay/story-003-crane.md":   "# Story 003: Crane\n\n> **Status**: Obsolete\n",
		"production/epics/toll/story-090-odd.md":     "# Story 090: " + hostileTitle + "\n\n> **Status**: Ready\n",
		"production/sprint-status.yaml":              quaySprint,
		"tests/test_mooring.py":                      mooringTests,
		"docs/mooring-notes.md":                      "It held.\n",
	} {
		f.write(name, text)
	}
	f.replace("design/gdd/lantern.md", "falls to 20 measures, `oil_low`", "falls to 25 measures, `oil_low`")
	f.studio(0, "report")
	return f
}

func TestReportAgreesWithTheCommands(t *testing.T) {
	f := busyDemo(t)
	read := func(text string, into any) {
		t.Helper()
		f.check(json.NewDecoder(strings.NewReader(text)).Decode(into))
	}
	var page struct {
		Progress progress.Progress
		Next     struct{ Path, Reason string }
		Stories  []struct {
			Name, Column string
			Evidence     struct{ Tests []progress.TestFile }
		}
	}
	_, data, _ := strings.Cut(f.studio(0, "report", "-o", "-"), `type="application/json">`)
	read(data, &page)

	var status progress.Progress
	if read(f.studio(0, "status", "--json"), &status); !reflect.DeepEqual(page.Progress, status) || len(status.Stale) == 0 || len(status.Blockers) == 0 {
		t.Errorf("the report has\n%+v\nand status\n%+v", page.Progress, status)
	}
	f.wantIn(f.studio(0, "report"), fmt.Sprintf("on %d stories", status.Total.Stories))

	var shown struct{ Tests []progress.TestFile }
	read(f.studio(0, "show", "quay/001", "--json"), &shown)
	columns := map[string]int{}
	for _, s := range page.Stories {
		columns[s.Column]++
		if s.Name == "quay/001" && (len(shown.Tests) != 1 || !reflect.DeepEqual(s.Evidence.Tests, shown.Tests)) {
			t.Errorf("the report has the tests %+v, and show %+v", s.Evidence.Tests, shown.Tests)
		}
	}
	cards := progress.Counts{Stories: len(page.Stories), Done: columns["done"], InProgress: columns["in_progress"], Ready: columns["ready"], NeedsWork: columns["needs_work"], Blocked: columns["blocked"]}
	if cards != status.Total {
		t.Errorf("the board has %+v, and status %+v", cards, status.Total)
	}

	var next struct {
		Reason  string
		Stories []struct{ Path string }
	}
	if read(f.studio(0, "next", "--json"), &next); page.Next.Path != next.Stories[0].Path || page.Next.Reason != next.Reason {
		t.Errorf("the report has %+v, and next %+v", page.Next, next)
	}
}

func TestReportSaysWhyNextAndTheTotalsDiffer(t *testing.T) {
	f := newFixture(t)
	f.write("production/epics/quay/story-001-mooring.md", "# Story 001: Mooring\n")
	f.write("production/sprint-status.yaml", "stories:\n  - file: production/epics/quay/story-001-mooring.md\n    status: done\n")
	f.wantIn(f.studio(0, "report", "-o", "-"), "Every story is done. For 1 story with no Status line (quay/001)", `"hold":"has no status in its file"`)
}

func TestReportNamesWhatItCouldNotRead(t *testing.T) {
	f := newFixture(t)
	f.wantIn(f.studio(0, "report", "-o", "-"), `"damage":[]`)
	f.write("production/epics/quay/story-001-mooring.md", "# Story 001: Mooring\n\n<<<<<<< ours\nTie up.\n=======\nCast off.\n>>>>>>> theirs\n")
	f.wantIn(f.studio(0, "report", "-o", "-"), `"damage":[{"severity":"issue","where":"production/epics/quay/story-001-mooring.md:3","rule":"merge-conflict"`)
}

func browser(t *testing.T) context.Context {
	t.Helper()
	binary, err := exec.LookPath("chromium")
	if err != nil {
		t.Skip("the report is tested in Chromium, and there is no chromium on the PATH")
	}
	ctx, stop := chromedp.NewExecAllocator(context.WithoutCancel(t.Context()), append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(binary),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true))...)
	t.Cleanup(stop)
	ctx, _ = chromedp.NewContext(ctx)
	t.Cleanup(func() { _ = chromedp.Cancel(ctx) })
	return ctx
}

func TestReportInABrowser(t *testing.T) {
	ctx := browser(t)
	do := func(actions ...chromedp.Action[chromedp.Void]) {
		t.Helper()
		if err := chromedp.Do(ctx, actions...); err != nil {
			t.Fatal(err)
		}
	}
	want := func(expression, part string) {
		t.Helper()
		if got, err := chromedp.Run(ctx, chromedp.Evaluate[string]("String("+expression+")")); !strings.Contains(got, part) {
			t.Errorf("%s is %q (%v), want %q in it", expression, got, err, part)
		}
	}
	focus := func(selector string) {
		t.Helper()
		want("(document.querySelector(`"+selector+"`).focus(), document.activeElement.matches(`"+selector+"`))", "true")
	}
	press := func(selector string) {
		t.Helper()
		focus(selector)
		do(chromedp.KeyEvent(kb.Enter))
	}
	text := func(selector string, parts ...string) {
		t.Helper()
		for _, part := range parts {
			want("document.querySelector(`"+selector+"`).innerText", part)
		}
	}
	open := func(root string) {
		t.Helper()
		do(chromedp.Navigate("file://" + filepath.ToSlash(filepath.Join(root, "studio-report.html"))))
	}

	// A project with nothing in a section does not show it.
	bare := newFixture(t)
	bare.studio(0, "report")
	open(bare.root)
	text("#next", "There are no stories yet.")
	want(`document.getElementById("board").checkVisibility()`, "false")

	// What is ready is told from what can start, a plan in Markdown has its goal, and a file that cannot be read is named.
	quay := demoFixture(t)
	quay.write("production/epics/quay/story-001-mooring.md", "<<<<<<< ours\n# Story 001: Mooring\n=======\n# Story 001: Tying up\n>>>>>>> theirs\n")
	quay.studio(0, "start", "tide-clock/001", "--yes")
	quay.studio(0, "report")
	open(quay.root)
	text("#damage", "Files that could not be read", "production/epics/quay/story-001-mooring.md:1", "Fix: ")
	want(`document.getElementById("totals").innerText.includes(data.progress.can_start.length + " can start, " + (data.progress.total.ready - data.progress.can_start.length) + " waiting")`, "true")
	want(`data.sprint.goal !== "" && document.getElementById("sprint").innerText.includes(data.sprint.start + " to 2")`, "true")
	want(`document.getElementById("next").innerText.includes("studio next")`, "false")

	do(chromedp.EmulateViewport(375, 700))
	open(busyDemo(t).root)
	text("#narrative", "GO on")
	want(`document.documentElement.scrollWidth <= 375`, "true")
	text("#sprint", "Sprint 7", "Tie up safely", "ended", "1/3", "In progress · the sprint says done", "Record the gulls")
	text("#next", "Fenders", "It is in progress.", "studio done quay/002")
	text("#blocked", "is proposed", "Holds up")
	text("#stale", "lantern/")

	// Unstarted work fills no bar, and a count stays on one line.
	const row = `[...document.querySelectorAll("#layers .rows .row")].find((row) => row.innerText.startsWith("toll"))`
	want(row+`.querySelector(".bar").children.length`, "0")
	want(`(`+row+`.lastChild.textContent = "1040/1040", `+row+`.lastChild.offsetHeight < 30)`, "true")

	focus("#search")
	do(chromedp.KeyEvent("onerror"))
	text("#matches", "1 of ")
	want(`document.getElementById("columns").children.length === 1`, "true")
	text("#columns .story", hostileTitle)
	press("#columns .story")
	text("dialog[open]", hostileTitle, "Fix: ")
	want(`document.images.length`, "0")
	press("dialog form button")

	want(`(document.getElementById("search").value = "", document.querySelector("dialog").open)`, "false")
	focus("#search")
	do(chromedp.KeyEvent("quay/001"))
	text("#columns .story", "2 tests, 1 pending · 1 record · 1 file missing")
	press("#columns .story")
	text("dialog[open]", "test_stays_put line 1 · AC-1", "docs/mooring-notes.md", "tests/test_knots.py missing", "\nDeviations: The rope is shorter")
	press("dialog form button")

	// On a phone a system says what it needs; in a wide window lines do.
	const fares = `#graph button[title="Fares"]`
	text(fares, "needs ", "Passengers")
	do(chromedp.EmulateViewport(1200, 700))
	press(fares)
	text("#system-note", "Passengers")
	want(`document.querySelector("#graph path.needs").checkVisibility()`, "true")

	press("#lists .entry")
	want(`document.activeElement.ariaPressed`, "true")
	want(`document.querySelector("#lists .panel:last-child .lit").innerText`, "hangs on it")

	want(`getComputedStyle(document.body).backgroundColor`, "245, 246, 248")
	press("#theme")
	want(`getComputedStyle(document.body).backgroundColor`, "20, 23, 28")
}
