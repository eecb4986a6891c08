package epic

import (
	"fmt"
	"strings"
	"testing"

	"studio/design"
	"studio/internal/finding"
	"studio/internal/markdown"
	"studio/internal/textfile"
)

func parse(text string) *Epic {
	return Read(markdown.Parse(textfile.New("production/epics/kites/EPIC.md", text)))
}

func describe[T any](items []T, show func(T) string) string {
	var shown []string
	for _, item := range items {
		shown = append(shown, show(item))
	}
	return strings.Join(shown, "; ")
}

func expect(t *testing.T, input, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("%s\n got: %s\nwant: %s", input, got, want)
	}
}

func TestHeader(t *testing.T) {
	for _, text := range []string{
		"# Epic: Kites\n\n> **Layer**: Core + Feature\n> **GDD**: `design/gdd/kites.md`\n> **Status**: **Ready**\n",
		"# 史诗：Kites\n\n- 层级：核心\n- 设计文档：design/gdd/kites.md\n- 状态：Ready\n",
		"# Kites\n\n| Field | Value |\n|---|---|\n| Katman | Core |\n| GDD | [Kites](design/gdd/kites.md), architecture.md |\n| Durum | Ready |\n",
	} {
		e := parse(text)
		got := fmt.Sprint(e.Slug, " ", e.Name, " ", e.Layer, " ", e.Status, " ", describe(e.GDDs, func(r GDDRef) string { return r.File }))
		expect(t, text, got, "kites Kites Core Ready design/gdd/kites.md")
	}
}

func TestGDDRefsIn(t *testing.T) {
	for _, c := range [][2]string{
		{"[wind.md](../gdd/wind.md) (§4 only) + `gust.md` (Approved)", "../gdd/wind.md@3{§4 only}; gust.md@3{}"},
		{"见wind.md，\ndesign/风筝.md", "wind.md@3{}; design/风筝.md@4{}"},
		{"none; see *.md or page.mdx", ""},
	} {
		refs := GDDRefsIn(c[0], finding.Span{Path: "a", Line: 3, EndLine: 4})
		expect(t, c[0], describe(refs, func(r GDDRef) string { return fmt.Sprintf("%s@%d{%s}", r.File, r.Line, r.Scope) }), c[1])
	}
}

func TestGoverning(t *testing.T) {
	const table = "## Governing ADRs\n| ADR | Decision Summary | Engine Risk |\n|-|-|-|\n"
	for _, c := range [][2]string{
		{table + "| ADR-0002: Lines, after ADR-0008 | Planned routes obey ADR-0009 | LOW-MEDIUM |\n\nADR-0005 is unrelated.", "2 MEDIUM false"},
		{table + "| ADR-0003 (to be written) | — | — |\n| No ADR — see ADR-0001 | — | — |\n| ADR-0004 | Not yet written | — |", "3  true; 4  true"},
		{"## 治理 ADR\n- **ADR-0007** — ropes, unlike ADR-0001. Risk: HIGH\n- ADR-0002: knots", "7 HIGH false; 2  false"},
		{"## Governing ADRs\nFollows ADR-0006 and ADR-0001.", "6  false; 1  false"},
		{"**Governing ADRs**: ADR-0004, ADR-0002\n" + table + "| ADR-0002 | Knots | LOW |", "4  false; 2 LOW false"},
		{"**Governing ADRs**: None (ADR-0004 was dropped)", ""},
	} {
		got := describe(parse("# Epic: Kites\n"+c[0]).ADRs, func(g Governing) string { return fmt.Sprintf("%d %s %v", g.Number, g.Risk, g.Planned) })
		expect(t, c[0], got, c[1])
	}
}

func TestRequirements(t *testing.T) {
	for _, c := range [][2]string{
		{"| TR-ID | Requirement | ADR Coverage |\n|-|-|-|\n| TR-kite-001..002 | Lift | ADR-0001 |\n| — | Drag | none |\n| — | — | — |", "TR-kite-001 Lift 1; TR-kite-002 Lift 1;  Drag 0"},
		{"Covers TR-kite-004..005.", "TR-kite-004  0; TR-kite-005  0"},
		{"- **TR-kite-003**: Tails sway\n- A remark", "TR-kite-003 Tails sway 0"},
	} {
		rows := parse("# Kites\n## GDD Requirements\n" + c[0]).Requirements
		expect(t, c[0], describe(rows, func(r Requirement) string { return fmt.Sprintf("%s %s %d", r.ID, r.Text, len(r.ADRs)) }), c[1])
	}
}

func TestStoryRows(t *testing.T) {
	for _, c := range [][2]string{
		{"| # | Story | Status |\n|-|-|-|\n| 004b | [Reel in](story-004b-reel.md) | Ready |\n| Total | 1 | |", "004b Reel in story-004b-reel.md"},
		{"| Story | Title | Status |\n|-|-|-|\n| [Story 002](story-002-dive.md) | Dive | Ready |", "002 Dive story-002-dive.md"},
		{"| # | File | Status | Description |\n|-|-|-|-|\n| 1 | `story-001-lift.md` | Done | Lift |", "001 Lift story-001-lift.md"},
		{"| 编号 | 标题 | 状态 |\n|-|-|-|\n| kite-012 | 放飞 | Ready |", "012 放飞 "},
		{"| Story | Status |\n|-|-|\n| Story 003: Land | Ready |", "003 Land "},
		{"| # | Story | Size |\n|-|-|-|\n| 1 | Maybe tails | S |", ""},
	} {
		rows := parse("# Kites\n## Stories\n" + c[0]).Stories
		expect(t, c[0], describe(rows, func(r StoryRow) string { return r.label() + " " + r.Title + " " + r.File }), c[1])
	}
}

var lift = []StoryRow{{Number: 1, Title: "Lift | drag", Type: "Logic", Status: "Complete", ADR: "ADR-0002", File: "story-001-lift.md"}}

func TestWithStories(t *testing.T) {
	const (
		head    = "| # | Story | Type | Status | ADR |\n|---|---|---|---|---|\n"
		table   = head + "| 001 | [Lift \\| drag](story-001-lift.md) | Logic | Complete | ADR-0002 |\n"
		planned = "## Stories\n\n| # | Story |\n|-|-|\n| 1 | Tails |\n"
		settled = "## Stories\n" + head + "|1|Lift \\| drag|logic|Done — in May|ADR-002 (main), ADR-003|\n"
		own     = "## Stories\n| Status | Owner | # | Story |\n|-|-|-|-|\n| Ready | Me | 002 | Dive |\n"
	)
	for _, c := range [][2]string{
		{"> **Stories**: Not yet created — run `/create-stories kites`\n\n## Next Step\nFly.\n", "> **Stories**: 1 story\n\n## Stories\n\n" + table + "\n## Next Step\nFly.\n"},
		{"## Stories\nNot yet created. Start with the wind.\n## Risks\n", "## Stories\n\n" + table + "\nStart with the wind.\n\n## Risks\n"},
		{"## Stories", "## Stories\n\n" + table},
		{planned, planned + "\n" + table},
		{settled, settled},
		{"**Stories**: 1 story (see below)\n" + own, "**Stories**: 2 stories (see below)\n" + own + "| Complete | — | 001 | [Lift \\| drag](story-001-lift.md) |\n"},
		{
			"## Stories\n" + head + "| 001 | Rise | UI | Blocked (no wind) | ADR-0001 | extra |\n",
			"## Stories\n" + head + "| 001 | [Lift \\| drag](story-001-lift.md) | Logic | Complete (was: Blocked (no wind)) | ADR-0002 | extra |\n",
		},
	} {
		got := parse("# Kites\n" + c[0]).WithStories(lift)
		expect(t, c[0], got, "# Kites\n"+c[1])
		expect(t, "again: "+c[0], parse(got).WithStories(lift), got)
	}
}

func TestWithStoryCount(t *testing.T) {
	const (
		head = "| Epic | Stories | Status |\n|-|-|-|\n"
		row  = "| [kites](kites/EPIC.md) | 3 stories | Ready |\n"
	)
	e := &Epic{Slug: "kites", Name: "Paper Kites", Layer: design.Core, Status: "Ready"}
	for _, c := range [][2]string{
		{head + "| [kites](kites/EPIC.md) | Not yet created | Ready |\n", head + row},
		{head + "| Paper Kites (v2) | **1 story** — one spike | Ready |\n", head + "| Paper Kites (v2) | **3 stories** — one spike | Ready |\n"},
		{head + "| `kites` | after the demo | Ready |\n", head + "| `kites` | 3 stories — after the demo | Ready |\n"},
		{"## Core Layer\n" + head + "\n## Feature Layer\n" + head, "## Core Layer\n" + head + row + "\n## Feature Layer\n" + head},
		{"", "\n## Core Layer\n\n| Epic | Layer | System | GDD | Stories | Status |\n|---|---|---|---|---|---|\n| [kites](kites/EPIC.md) | Core | Paper Kites | — | 3 stories | Ready |\n"},
	} {
		got := ReadIndex(markdown.ParseText("# Epics\n"+c[0])).WithStoryCount(e, 3)
		expect(t, c[0], got, "# Epics\n"+c[1])
		expect(t, "again: "+c[0], ReadIndex(markdown.ParseText(got)).WithStoryCount(e, 3), got)
	}
}

func FuzzEpic(f *testing.F) {
	f.Add("# Epic: K\n> **GDD**: [k](k.md)\n> **Stories**: 2\n## Governing ADRs\n- ADR-0001 (planned)\n## Stories\n| # | Story | Status |\n|-|-|-|\n| 1 | A | Done |\n")
	f.Add("# Epics\n| Epic | Stories |\n|-|-|\n| kites | TBD |\n")
	f.Fuzz(func(t *testing.T, text string) {
		e := parse(text)
		if len(e.Stories) == 0 && !strings.Contains(e.WithStories(lift), "001") {
			t.Error("the story was not added")
		}
		ReadIndex(e.Document).WithStoryCount(e, 2)
	})
}
