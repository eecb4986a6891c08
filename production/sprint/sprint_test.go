package sprint

import (
	"fmt"
	"strings"
	"testing"

	"studio/internal/markdown"
	"studio/internal/textfile"
)

const (
	status = `sprint: 3
stories:
  - id: K-1
    file: "production/epics/kites/story-004-dive.md"
    priority: must-have
    status: done # at last
  - id: wind-002
    priority: nice-to-have
  - id: SHIP-001
    file: production/sprints/sprint-3.md
`
	plan = `# Sprint 3 — May
## Tasks
### Must Have (first)
| ID | Task | Story file |
|-|-|-|
| 1 | Dive | [story-004-dive.md](../epics/kites/story-004-dive.md) |
| S3-02 | Book a room | — |
### 可选
- [x] Gusts, wind/story-002
## Risks
| ID | Name |
|-|-|
| R1 | Rain |
`
)

func summary(s *Sprint) string {
	rows := []string{s.Name}
	for _, item := range s.Items {
		rows = append(rows, fmt.Sprintf("%d:%s/%d,%s,%s", item.Line, item.Epic, item.Number, item.Priority, item.Status))
	}
	for _, f := range s.Findings {
		rows = append(rows, fmt.Sprintf("%s@%d", f.Rule, f.Line))
	}
	return strings.Join(rows, " ")
}

func TestReadStatus(t *testing.T) {
	const whole = "Sprint 3 3:kites/4,must-have,done 7:wind/2,nice-to-have, 9:/0,,"
	for _, c := range [][2]string{
		{status, whole},
		{strings.Replace(status, "    priority: nice", "   priority: nice", 1), whole + " sprint-status-invalid@8"},
		{"sprint: Gale\nshould_have:\n  - {id: a, epic: kites, story: Story 7}\nrisks:\n  - name: Rain\n", "Gale 3:kites/7,should-have,"},
		{"stories:\n  kites-003:\n    status: review\n", " 2:kites/3,,review"},
	} {
		if got := summary(ReadStatus(textfile.New("s.yaml", c[0]))); got != c[1] {
			t.Errorf("%s\n got: %s\nwant: %s", c[0], got, c[1])
		}
	}
}

func TestReadPlan(t *testing.T) {
	s := ReadPlan(markdown.ParseText(plan))
	if got, want := summary(s), "Sprint 3 6:kites/4,must-have, 7:/0,must-have, 9:wind/2,nice-to-have,done"; got != want {
		t.Fatalf("got %s, want %s", got, want)
	}
	if got := s.Items[0].File; got != "../epics/kites/story-004-dive.md" {
		t.Errorf("the file is %q", got)
	}
}

func TestNewest(t *testing.T) {
	for paths, want := range map[string]string{
		"": "",
		"sprint-9.md sprint-10.md sprint-tips.md": "sprint-10.md",
		"sprint-02b-art.md sprint-02.md":          "sprint-02b-art.md",
		"sprint-4.md sprint-4-retro.md":           "sprint-4.md",
		"sprint-4.md sprint-4-tasks.md":           "sprint-4.md",
	} {
		if got := Newest(strings.Fields(paths)); got != want {
			t.Errorf("Newest(%s) = %q, want %q", paths, got, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(status)
	f.Add(plan)
	f.Fuzz(func(t *testing.T, text string) {
		for _, item := range append(ReadStatus(textfile.New("s.yaml", text)).Items, ReadPlan(markdown.ParseText(text)).Items...) {
			if item.Line < 1 || item.EndLine < item.Line {
				t.Errorf("item %q lies at %v", item.ID, item.Span)
			}
		}
	})
}
