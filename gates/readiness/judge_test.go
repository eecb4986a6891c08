package readiness

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"studio/internal/finding"
	"studio/internal/markdown"
	"studio/pipeline/pipelinetest"
	"studio/production/story"
)

const (
	storyPath    = "production/epics/kiln/story-002-firing.md"
	registryPath = "docs/architecture/tr-registry.yaml"
	manifestPath = "docs/architecture/control-manifest.md"
	criteria     = "- [ ] The kiln gains 5 degrees a second.\n- [ ] A pot cracks above 900 degrees.\n- [ ] The door stays locked while it burns.\n"
	readyStory   = `# Story 002: Firing

> **Status**: Ready
> **Layer**: Core
> **Type**: Logic
> **Estimate**: 3 hours
> **Manifest Version**: 2030-01-01

## Context

**GDD**: design/gdd/kiln.md
**Requirement**: TR-kiln-001
**ADR Governing Implementation**: ADR-0001: Heat
**Engine Notes**: Timers are stable.

**Control Manifest Rules (Core layer)**:
- Required: Keep heat in one place.

## Acceptance Criteria

` + criteria + `
## Implementation Notes

- Keep the curve in data.

## Out of Scope

- Glazing.

## Test Evidence

tests/unit/kiln/firing_test.gd

## Dependencies

- Depends on: Story 001
`
)

// project has one story that is ready, but for the edits: pairs of old and new text.
func project(edits ...string) map[string]string {
	decision := func(number int, status string) string {
		return fmt.Sprintf("# ADR-%04d: Heat\n\n## Status\n\n%s\n\n## Decision\n\nHeat is a number.\n", number, status)
	}
	return map[string]string{
		storyPath:            strings.NewReplacer(edits...).Replace(readyStory),
		"design/gdd/kiln.md": "# Kiln\n\n## Acceptance Criteria\n\n" + criteria,
		"design/gdd/clay.md": "# Clay\n\n## Acceptance Criteria\n\n- [ ] The kiln gains 5 degrees a second.\n",
		"assets/kiln.png":    "picture",
		registryPath: "requirements:\n  - {id: TR-kiln-001, requirement: Heat rises, status: active}\n" +
			"  - {id: TR-kiln-002, requirement: Smoke rises, status: deprecated}\n  - {id: TR-kiln-003, requirement: Ash falls, status: Covered}\n",
		manifestPath:                                "# Control Manifest\n\n> **Manifest Version**: 2030-01-01\n\n## Core Layer Rules\n\n### Required Patterns\n\n- Keep heat in one place.\n",
		"docs/architecture/adr-0001-heat.md":        decision(1, "Accepted"),
		"docs/architecture/adr-0002-smoke.md":       decision(2, "Proposed"),
		"docs/architecture/adr-0003-ash.md":         decision(3, "Superseded by ADR-0001"),
		"docs/architecture/adr-0004-wood.md":        decision(4, "Accepted"),
		"docs/architecture/adr-0004-coal.md":        decision(4, "Accepted"),
		"production/epics/kiln/story-001-bricks.md": "# Story 001: Bricks\n\n> **Status**: Complete\n",
		"production/epics/kiln/story-003-vents.md":  "# Story 003: Vents\n\n> **Status**: Draft\n",
		"production/epics/kiln/story-004-cool.md":   "# Story 004: Cooling\n\n> **Status**: Ready\n\n## Dependencies\n\n- Depends on: Story 002\n",
	}
}

func judge(t *testing.T, files map[string]string) (*Judge, Report) {
	t.Helper()
	p := pipelinetest.Load(t, files)
	j := New(p)
	return j, j.Story(p.Stories[1])
}

func rulesOf(findings []finding.Finding) string {
	var rules []string
	for _, f := range findings {
		rules = append(rules, f.Rule)
	}
	return strings.Join(rules, " ")
}

const (
	door = "The door stays locked while it burns."
	note = "Keep the curve in data."
)

// cases replace old with a text that trips the rule, and with a near miss.
var cases = []struct {
	rule            string
	line            int
	old, trip, miss string
}{
	{"gdd-missing", 11, "design/gdd/kiln.md", "design/gdd/klin.md", "kiln.md"},
	{"adr-missing", 13, "ADR-0001: Heat", "ADR-0009", "ADR-001 (not ADR-0009)"},
	{"adr-ambiguous", 13, "ADR-0001: Heat", "ADR-0004", "adr-0004-coal.md"},
	{"adr-not-accepted", 13, "ADR-0001: Heat", "ADR-0001; ADR-0002", "N/A — ADR-0002 is for later"},
	{"requirement-placeholder", 12, "TR-kiln-001", "TR-kiln-???", "N/A — tooling"},
	{"requirement-unregistered", 12, "TR-kiln-001", "TR-kiln-008, TR-kiln-009", "TR-kiln-001, TR-kiln-003"},
	{"requirement-inactive", 12, "TR-kiln-001", "TR-kiln-002", "TR-kiln-003"},
	{"manifest-behind", 7, "2030-01-01", "2029-12-01", "2030-01-01 (checked)"},
	{"manifest-behind", 7, "2030-01-01", "N/A — no manifest yet", "N/A — a throw-away spike"},
	{"dependency-missing", 39, "Story 001", "Story 009", "None (Story 009 may follow)"},
	{"dependency-draft", 39, "Story 001", "Story 003", "Story 001\n- Unlocks: Story 003"},
	{"dependency-cycle", 39, "Story 001", "Story 004", "Story 001\n- Unlocks: Story 004"},
	{"dependency-cycle", 39, "Story 001", "Story 002", "Stories 001–002"},
	{"criteria-too-few", 19, "- [ ] " + door, "", "- [x] " + door},
	{"criterion-vague", 23, door, "Implement the chimney", "The chimney works correctly when wet."},
	{"criterion-pointer", 23, door, "See GDD section 4.", "Soot doubles at night (see GDD section 4)."},
	{"criterion-subjective", 23, door, "Stoking feels good.", "Stoking feels good to 4 of 5 testers."},
	{"story-no-gdd", 9, "**GDD**: design/gdd/kiln.md", "", "**GDD**: N/A — tooling"},
	{"story-no-adr", 13, "ADR-0001: Heat", "TBD", "No ADR applies."},
	{"story-no-manifest-version", 1, "> **Manifest Version**: 2030-01-01", "", "> **Manifest version:** 2030-01-01"},
	{"story-no-manifest-rules", 16, "- Required: Keep heat in one place.", "", "N/A — none bears on it"},
	{"story-no-engine-notes", 14, "**Engine Notes**: Timers are stable.", "**Engine**: Godot | **Risk**: LOW", "**Engine**: Godot | **Risk**: LOW (timers are stable)"},
	{"story-no-estimate", 6, "3 hours", "[TBD]", "S"},
	{"story-no-type", 5, "Logic", "Chore", "Logic + UI"},
	{"story-no-scope", 29, "- Glazing.", "", "None."},
	{"story-no-dependencies", 37, "- Depends on: Story 001", "", "None"},
	{"story-no-evidence", 33, "tests/unit/kiln/firing_test.gd", "Some Visual/Feel checks.", "N/A — a spike"},
	{"story-no-budget", 23, door, "Embers are redrawn every frame.", "Embers are redrawn every frame, within a budget of 1 ms."},
	{"story-no-budget", 23, door, "Embers glow in a shader.", "The kiln does no per-frame work."},
	{"asset-missing", 27, note, "Show `assets/pot.png`.", "Show `assets/kiln.png`.\n- Create `assets/pot.png`."},
	{"open-question", 27, note, "The curve is TBD.", "The potter asks \"Is it hot yet?\""},
	{"unresolved-no-owner", 27, note, "UNRESOLVED: the curve.", "UNRESOLVED: the curve. Owner: design."},
	{"story-blocked", 3, "Ready", "Blocked — no clay", "Ready (was Blocked)"},
	{"story-draft", 3, "Ready", "Draft", "In Progress"},
	{"unclosed-fence", 27, "- " + note, "```", "```\n```"},
	{"merge-conflict", 27, "- " + note, "<<<<<<< ours\n=======\n>>>>>>> theirs", "- a <<< b"},
}

func TestEachRule(t *testing.T) {
	for _, c := range cases {
		t.Run(c.rule, func(t *testing.T) {
			_, report := judge(t, project(c.old, c.trip))
			if rulesOf(report.Findings) != c.rule {
				t.Fatalf("%q gives %+v", c.trip, report.Findings)
			}
			f := report.Findings[0]
			want := map[finding.Severity]Verdict{finding.Blocker: Blocked, finding.Issue: NeedsWork, finding.Suggestion: Ready}[f.Severity]
			if f.Line != c.line || f.Fix == "" || report.Verdict != want {
				t.Errorf("%s with %+v, want line %d", report.Verdict, f, c.line)
			}
			if _, report = judge(t, project(c.old, c.miss)); len(report.Findings) > 0 || report.Verdict != Ready {
				t.Errorf("%q gives %+v", c.miss, report.Findings)
			}
		})
	}
}

func TestEditsTogether(t *testing.T) {
	one := "- [ ] The kiln gains 5 degrees a second.\n"
	for _, c := range []struct {
		name, want string
		edits      []string
	}{
		{"own criteria and no ID", "story-no-requirement", []string{"TR-kiln-001", "", criteria, "- [ ] Owls hoot.\n- [ ] Bats fly.\n- [ ] Mice hide.\n"}},
		{"the GDD's criteria and no ID", "", []string{"TR-kiln-001", ""}},
		{"a GDD named in passing", "", []string{"**GDD**:", "Taken from"}},
		{"a long label on the rules", "", []string{"(Core layer)", "(Core layer, " + strings.Repeat("as of the last review, ", 4) + "in short)"}},
		{"a follow-up", "", []string{criteria, one, "> **Layer**: Core", "> **Follows Up**: Story 001"}},
		{"a GDD with no more to give", "", []string{criteria, one, "kiln.md", "clay.md"}},
		{"taste in Visual/Feel", "", []string{"Logic", "Visual/Feel", door, "Stoking feels good."}},
		{"blocked for a cause that is found", "adr-not-accepted", []string{"Ready", "Blocked", "ADR-0001", "ADR-0002"}},
	} {
		if _, report := judge(t, project(c.edits...)); rulesOf(report.Findings) != c.want {
			t.Errorf("%s: %+v", c.name, report.Findings)
		}
	}
}

func TestMessagesGiveTheCause(t *testing.T) {
	for _, c := range [][3]string{
		{"ADR-0001", "ADR-0003", "Superseded by ADR-0001"},
		{"Ready", "Blocked — no clay", "Blocked: no clay"},
		{"Ready", "Blocked\n\n**BLOCKED**: ADR-0001 is Proposed\n", "ADR-0001 is Accepted"},
		{"gdd/kiln.md", "gdd/kilns.md", "did you mean design/gdd/kiln.md"},
	} {
		if _, report := judge(t, project(c[0], c[1])); !strings.Contains(fmt.Sprint(report.Findings), c[2]) {
			t.Errorf("no %q in %+v", c[2], report.Findings)
		}
	}
}

func TestAbsentSourcesAreNotedOnce(t *testing.T) {
	files := project("TR-kiln-001", "TR-kiln-???", "2030-01-01", "2020-01-01")
	if j, _ := judge(t, files); len(j.Notes()) > 0 {
		t.Errorf("notes = %+v", j.Notes())
	}
	delete(files, registryPath)
	delete(files, manifestPath)
	if j, report := judge(t, files); report.Verdict != Ready || rulesOf(j.Notes()) != "registry-absent manifest-absent" {
		t.Errorf("%+v with the notes %+v", report.Findings, j.Notes())
	}
}

func TestReferencesLeaveOutCompleteness(t *testing.T) {
	j, report := judge(t, project("3 hours", "", "ADR-0001", "ADR-0009"))
	if got := rulesOf(j.References(report.Story)); got != "adr-missing" {
		t.Errorf("References = %s", got)
	}
}

func TestClosedStoriesAreJudgedOnlyWhenNamed(t *testing.T) {
	p := pipelinetest.Load(t, project())
	for named, want := range map[bool][]Verdict{false: {Done, Ready}, true: {NeedsWork, Ready}} {
		if reports := New(p).Stories(p.Stories[:2], named); !slices.Equal([]Verdict{reports[0].Verdict, reports[1].Verdict}, want) {
			t.Errorf("named %v: %+v", named, reports)
		}
	}
}

func TestSprintStories(t *testing.T) {
	files := project()
	files["production/sprint-status.yaml"] = "stories:\n  - {id: a, name: Vents, priority: nice-to-have}\n  - {id: kiln-004, priority: should-have}\n" +
		"  - {id: b, file: " + storyPath + ", priority: must-have}\n  - {id: c, file: production/epics/kiln/story-009-x.md}\n  - {id: d, name: Buy a desk}\n"
	stories, findings := SprintStories(pipelinetest.Load(t, files))
	var numbers []int
	for _, s := range stories {
		numbers = append(numbers, s.Story.Number)
	}
	if !slices.Equal(numbers, []int{2, 4, 3}) || rulesOf(findings) != "sprint-story-missing sprint-item-unmatched" {
		t.Errorf("stories %v with %+v", numbers, findings)
	}
}

// BenchmarkLargeProject reads and judges 5,000 stories of 6 KB.
func BenchmarkLargeProject(b *testing.B) {
	files := project()
	notes := strings.Repeat("The kiln's heat follows the curve in its data file, and `Kiln.tick()` is the only place that changes it; all else listens for the signal and keeps no copy of its own.\n- ", 31)
	for i := range 5000 {
		files[fmt.Sprintf("production/epics/kiln-%d/story-%03d-x.md", i/10, i%10+1)] = strings.NewReplacer(note, notes+note, "Story 001", fmt.Sprintf("Story %03d", i%10)).Replace(readyStory)
	}
	p := pipelinetest.Load(b, files)
	b.Run("judge", func(b *testing.B) {
		for b.Loop() {
			New(p).Stories(p.Stories, false)
		}
	})
	b.Run("read", func(b *testing.B) {
		for b.Loop() {
			for _, s := range p.Stories {
				story.Read(markdown.Parse(s.File))
			}
		}
	})
}
