package check

import (
	"fmt"
	"path"
	"slices"
	"strings"
	"testing"

	"studio/internal/finding"
	"studio/internal/words"
	"studio/pipeline/pipelinetest"
)

func TestWhereAndHowGravelyARuleReports(t *testing.T) {
	type edits = []string
	const (
		second   = "production/epics/oven/EPIC.md"
		vents    = "production/epics/kiln/story-003-vents.md"
		governed = "\n## Governing ADRs\n\n| ADR | Decision Summary |\n|---|---|\n"
		required = "\n## GDD Requirements\n\n| TR-ID | Requirement | ADR Coverage |\n|---|---|---|\n"
		lost     = "  - {id: TR-kiln-002, gdd: design/gdd/oven.md, requirement: Ash, status: active}\n"
	)
	decision := func(status string) string {
		return "# ADR-0002: Smoke\n\n## Status\n\n" + status + "\n\n## Decision\n\nSmoke drifts.\n"
	}
	for _, c := range []struct {
		rule, want string
		edits      edits
	}{
		{"adr-not-accepted", "blocker story-002-door.md:9", edits{smoke, "", decision("Proposed"), door, "ADR-0001", "ADR-0002"}},
		{"adr-not-accepted", "suggestion story-002-door.md:9", edits{smoke, "", decision("Proposed"), door, "ADR-0001", "ADR-0002", door, "Ready", "Blocked"}},
		{"adr-not-accepted", "blocker story-002-door.md:9", edits{smoke, "", decision("Rejected"), door, "ADR-0001", "ADR-0002", door, "Ready", "Blocked"}},
		{"adr-missing", "suggestion story-002-door.md:9", edits{kiln, "", governed + "| ADR-0007 (to be written) | Ash |\n", door, "ADR-0001", "ADR-0007", door, "Ready", "Blocked"}},
		{"adr-missing", "blocker story-002-door.md:9", edits{kiln, "", governed + "| ADR-0008 (to be written) | Ash |\n| ADR-0007 | Soot |\n", door, "ADR-0001", "ADR-0007", door, "Ready", "Blocked"}},
		{"adr-missing", "blocker story-002-door.md:9", edits{door, "ADR-0001", "ADR-0007", door, "Ready", "Done"}},
		{"adr-missing", "", edits{door, "ADR-0001", "ADR-0007", door, "", "<<<<<<< ours\n=======\n>>>>>>> theirs\n"}},
		{"adr-ambiguous", "issue story-001-firing.md:9, issue story-002-door.md:9", edits{"docs/architecture/adr-0001-smoke.md", "", strings.Replace(decision("Accepted"), "0002", "0001", 1), door, "Ready", "Done"}},
		{"gdd-missing", "issue story-002-door.md:7", edits{door, "kiln.md", "oven.md", door, "Ready", "Done"}},
		{"requirement-placeholder", "issue story-002-door.md:8", edits{door, "kiln-001", "kiln-???", door, "Ready", "Done"}},
		{"dependency-missing", "blocker story-002-door.md:17", edits{door, "", "\n## Dependencies\n\n- Depends on: Story 009\n", door, "Ready", "Done"}},
		{"dependency-draft", "", edits{door, "", "\n## Dependencies\n\n- Depends on: Story 001\n", firing, "Ready", "Draft"}},
		{"gdd-missing", "issue tr-registry.yaml:3", edits{entries, "", lost + strings.Replace(lost, "002", "003", 1)}},
		{"gdd-missing", "", edits{entries, "design/gdd/kiln.md", "notes/oven.md"}},
		{"gdd-missing", "issue EPIC.md:3", edits{kiln, "design/gdd/kiln.md", "oven.md"}},
		{"gdd-missing", "", edits{kiln, "kiln.md", "kiln.md, oven.md"}},
		{"gdd-missing", "issue EPIC.md:3", edits{kiln, "kiln.md", "kiln.md, design/gdd/oven.md"}},
		{"adr-reference-broken", "issue adr-0002-smoke.md:5", edits{smoke, "", decision("Superseded by ADR-0007")}},
		{"adr-reference-broken", "issue EPIC.md:16", edits{kiln, "", required + "| TR-kiln-001 | Heat | ADR-0007 |\n| TR-kiln-001 | Ash | ADR-0007 |\n"}},
		{"adr-reference-broken", "", edits{kiln, "", governed + "| ADR-0007 (to be written) | Ash |\n" + required + "| TR-kiln-001 | Heat | ADR-0007 |\n"}},
		{"requirement-unregistered", "issue EPIC.md:16", edits{kiln, "", required + "| TR-kiln-009 | Heat | None |\n| TR-kiln-009 | Ash | None |\n"}},
		{"requirement-unregistered", "issue tr-registry.yaml:3", edits{entries, "", "  - {id: TR-kiln-002, requirement: Ash, status: 'superseded-by: TR-kiln-009'}\n"}},
		{"requirement-duplicate-id", "issue tr-registry.yaml:3", edits{entries, "", strings.Replace(lost, "002", "001", 1)}},
		{"criterion-in-no-story", "issue kiln.md:7", edits{design, "", glazes}},
		{"criterion-in-no-story", "", edits{design, "", glazes, second, "", "# Epic: Oven\n\n> **GDD**: design/gdd/kiln.md\n"}},
		{"criterion-in-no-story", "", edits{design, "", glazes, kiln, "kiln.md", "kiln.md § Firing"}},
		{"criterion-in-two-stories", "issue kiln.md:5", edits{door, "", warms, door, "Ready", "Done"}},
		{"criterion-in-two-stories", "", edits{door, "", warms, design, "", warms}},
		{"criterion-in-two-stories", "", edits{door, "", warms, door, "Ready", "Ready\n> **Follows Up**: Story 001"}},
		{"epic-table-differs", "issue EPIC.md:10", edits{door, "Ready", "Blocked"}},
		{"epic-table-differs", "issue EPIC.md:10", edits{vents, "", "# Story 003: Vents\n"}},
		{"epic-table-differs", "", edits{door, "Ready", "Blocked", kiln, "", "<<<<<<< ours\n=======\n>>>>>>> theirs\n"}},
		{"epic-index-differs", "issue index.md:5", edits{index, "2 stories", "0 stories"}},
		{"sprint-status-differs", "issue sprint-status.yaml:2", edits{firing, "Ready", "Done"}},
		{"sprint-item-unmatched", "", edits{progress, "", "  - name: Buy a desk\n"}},
	} {
		var got []string
		for _, f := range Run(pipelinetest.Load(t, project(c.edits...))) {
			if f.Rule == c.rule {
				got = append(got, fmt.Sprintf("%s %s:%d", f.Severity, path.Base(f.Path), f.Line))
			}
		}
		if strings.Join(got, ", ") != c.want {
			t.Errorf("%s after %q: got %q, want %q", c.rule, c.edits, got, c.want)
		}
	}
}

func TestWhatCountsAsOneCause(t *testing.T) {
	found := func(rule, file, message string) finding.Finding {
		return finding.Finding{Span: finding.LineOf(file, 1), Rule: rule, Message: message, Severity: finding.Issue, Fix: "create-stories " + file + " --add"}
	}
	for want, findings := range map[string][]finding.Finding{
		"x (and 1 more place): a":               {found("r", "a", "x"), found("r", "b", "x")},
		"x: a; y: a":                            {found("r", "a", "x"), found("r", "a", "y")},
		"x: --all; x: --all":                    {found("r", "a", "x"), found("s", "b", "x")},
		"x: a; x: a":                            {found("r", "a", "x"), found("r", "a", "x").As(finding.Blocker)},
		"no TR-a-001: a; no TR-b-001: a":        {found(unregistered, "a", "no TR-a-001"), found(unregistered, "a", "no TR-b-001")},
		"x (and 1 more place): --all; x: --all": {found(ruleTable.Name, "a", "x"), found(ruleTable.Name, "b", "x"), found(ruleTable.Name, "a", "y")},
	} {
		var got []string
		for _, f := range ByCause(findings) {
			got = append(got, f.Message+": "+strings.Fields(f.Fix)[1])
		}
		if strings.Join(got, "; ") != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestSubjectsOutliveMovedText(t *testing.T) {
	p := pipelinetest.Load(t, project())
	passage := func(text string) string { return text + " #" + string(words.FingerprintOf(text)) }
	gains := passage("The kiln gains 5 degrees a second.")
	for _, c := range []struct {
		rule, message string
		at            []finding.Span
		want          []string
	}{
		{"other", "a.md:12-14 has 3 on lines 4, 5 and 6", []finding.Span{{}}, []string{"a.md has 3 on lines"}},
		{ruleIndex.Name, "the index says 1, and kiln has 2 stories", []finding.Span{{}}, []string{"the index says 1, and kiln"}},
		{ruleUndecided.Name, "", []finding.Span{finding.LineOf(entries, 2)}, []string{"TR-kiln-001"}},
		{ruleUnplanned.Name, "", []finding.Span{finding.LineOf(design, 5), finding.LineOf(design, 6)}, []string{gains, passage("The door stays locked while logs burn.")}},
		{ruleDoubtful.Name, "", []finding.Span{finding.LineOf(design, 5)}, []string{gains}},
		{ruleUntraced.Name, "", []finding.Span{finding.LineOf(firing, 13)}, []string{gains}},
		{"manifest-behind", "", []finding.Span{finding.LineOf(firing, 13), finding.LineOf(sheet, 3)}, []string{gains}},
	} {
		if got := Subjects(p, finding.Finding{Rule: c.rule, Message: c.message, Span: c.at[0], Related: c.at[1:]}); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %q, want %q", c.rule, got, c.want)
		}
	}
}
