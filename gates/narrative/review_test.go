package narrative

import (
	"slices"
	"strings"
	"testing"

	"studio/design/bible/bibletest"
	"studio/internal/finding"
	"studio/internal/textfile"
)

const ragged = "# Notes\n\n| A | B |\n|---|---|\n| x | y | z |"

func reviewAll(t *testing.T, config, text string) Result {
	t.Helper()
	return Review(Input{Bible: bibletest.New(t, config, map[string]string{"notes.md": text}), All: true})
}

func TestSuppression(t *testing.T) {
	plain := reviewAll(t, "", ragged+"\n")
	if plain.Verdict != NoGo || len(plain.Findings) != 1 {
		t.Fatalf("got %+v", plain.Findings)
	}
	rule := plain.Findings[0].Rule
	for _, test := range []struct {
		name, config, text string
		want               Verdict
	}{
		{"on the line", "", ragged + " <!-- studio-ignore " + rule + ": on purpose -->\n", Go},
		{"in the file", "", "<!-- studio-ignore-file " + rule + " -->\n\n" + ragged, Go},
		{"too far above", "", "<!-- studio-ignore " + rule + " -->\n\n" + ragged, NoGo},
		{"configured", "ignore: [{rule: " + rule + ", file: notes.md, text: '| z'}]", ragged, Go},
		{"for another file", "ignore: [{rule: " + rule + ", file: other.md}]", ragged, NoGo},
	} {
		if got := reviewAll(t, test.config, test.text); got.Verdict != test.want || (got.Suppressed == 1) != (test.want == Go) {
			t.Errorf("%s: %s with %d suppressed", test.name, got.Verdict, got.Suppressed)
		}
	}
	if got := reviewAll(t, "", "<!-- studio-ignore no-such-rule -->\n").Findings; len(got) != 1 || got[0].Rule != ruleUnknownSuppression.Name {
		t.Errorf("got %+v", got)
	}
}

func TestOnlyChangedFilesCount(t *testing.T) {
	b := bibletest.New(t, "", map[string]string{"old.md": ragged, "new.md": "# Fine\n"})
	result := Review(Input{Bible: b, Changed: []string{"docs/story/new.md", "src/main.gd"}})
	if result.Verdict != Go || !slices.Equal(result.Files, []string{"docs/story/new.md"}) {
		t.Errorf("%s on %q", result.Verdict, result.Files)
	}
	for _, pass := range result.Passes {
		if len(pass.Unchecked) == 0 || pass.ID == Meaning && pass.Outcome == Passed {
			t.Errorf("pass %s claims too much: %+v", pass.ID, pass)
		}
	}
}

func TestReportKeepsTheWorstWithinItsLimit(t *testing.T) {
	in := Input{Bible: bibletest.New(t, "", map[string]string{"notes.md": "# Notes\n"}), All: true}
	result := Review(in)
	var findings []finding.Finding
	for line := range 500 {
		findings = append(findings, RuleDangling.At(finding.LineOf("a.md", line+1), "mild", "Fix."))
	}
	result.Add(in, Names, append(findings, RuleDangling.At(finding.LineOf("z.md", 1), "grave", "Fix.").As(finding.Blocker)))
	report := result.Markdown("PR #1", strings.ToUpper, 6000)
	if len(report) > 6000 || !strings.Contains(report, "GRAVE") || !strings.Contains(report, "left out to fit") || !strings.Contains(report, "## Verdict: NO-GO") {
		t.Errorf("%d bytes:\n%s", len(report), report)
	}
}

func TestConfigurationThatPointsToNothing(t *testing.T) {
	config := "acts: [Act I]\ndeaths: {Ilse: Act IX, Odo: Act 1}\ncanon:\n- {from: {file: gone.md}, fields: [HP]}\n- {from: {file: notes.md}, fields: [HP]}\n"
	found := CheckConfig(bibletest.New(t, config, map[string]string{"notes.md": "# Notes\n\nIlse meets Odo.\n"}), textfile.New("studio.yaml", config))
	if len(found) != 2 || found[0].Line != 4 || found[1].Line != 2 {
		t.Errorf("got %+v", found)
	}
}
