package pipeline_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"studio/design/engine"
	"studio/design/gdd"
	"studio/internal/finding"
	"studio/internal/lists"
	"studio/pipeline"
	"studio/pipeline/pipelinetest"
	"studio/production/story"
)

func designOf(title, criterion string) string {
	return "# " + title + "\n\n> **Status**: Approved\n\n## Core Rules\n\n1. It works by day.\n\n## Acceptance Criteria\n\n- " + criterion + "\n"
}

const (
	grinds   = "A mill grinds 3 sacks of wheat in the wind."
	decision = "# ADR: Whole sacks\n\n## Status\n\nAccepted\n\n## Decision\n\nSacks must be integers.\n"
	task     = "# Sails\n\n> **Status**: Ready\n> **Type**: Logic\n\n## Acceptance Criteria\n\n- [ ] The sails turn.\n"
)

// fate is what became of a file: how it was read, or else the severity of its report.
func fate(p *pipeline.Project, name string) string {
	switch {
	case slices.ContainsFunc(p.GDDs, func(g *gdd.GDD) bool { return g.Path == name }):
		return "GDD " + p.GDD(name).Slug
	case p.Systems != nil && p.Systems.Path == name:
		return "index"
	}
	for _, a := range p.ADRs.All {
		if a.Path == name {
			return string(a.ID)
		}
	}
	for _, s := range p.Stories {
		if s.Path == name {
			return s.Label() + " of " + s.Epic
		}
	}
	for _, f := range p.FilesSkipped() {
		if f.Path == name {
			return string(f.Severity) + ": " + f.Message
		}
	}
	if slices.ContainsFunc(p.Unread(), func(u pipeline.Unread) bool { return u.Path == name }) {
		return "unread"
	}
	return "ignored"
}

func TestWhatBecomesOfAFile(t *testing.T) {
	other, review := designOf("Ageing", "A horse of 20 years pulls half as much."), "# Review\n\nApproved as it is.\n"
	for _, c := range [][3]string{
		{"design/gdd/growing-old.md", other, "GDD growing-old"},
		{"design/gdd/mill-old.md", other, "GDD mill-old"},
		{"design/gdd/mill-old.md", designOf("The First Mill", grinds), "suggestion: it is taken for a copy or an old version of design/gdd/mill.md"},
		{"design/gdd/mill - Copy (2).md", designOf("Mill", "It is red."), "suggestion: it is taken for a copy"},
		{"design/gdd/mill (1).md", designOf("Mill", grinds), "suggestion: it is taken for a copy"},
		{"design/gdd/_Archive/horse.md", other, "suggestion: it lies in a folder of old versions"},
		{"design/gdd/horse.md", strings.Replace(other, "Approved", "Deprecated", 1), "suggestion: its status is Deprecated"},
		{"design/gdd/critic-review.md", other, "GDD critic-review"},
		{"design/gdd/mill-review.md", review, "ignored"},
		{"design/gdd/reviews/mill.md", designOf("Mill", grinds), "unread"},
		{"design/gdd/mill.ai.md", other, "GDD mill.ai"},
		{"design/gdd/mill-ko.md", other, "GDD mill-ko"},
		{"design/gdd/horse.es.md", other, "GDD horse.es"},
		{"design/gdd/mill.zh-TW.md", "# 磨坊\n\n## 驗收標準\n\n- 每天三袋。\n", "unread"},
		{"design/gdd/zh/mill.md", "# 磨坊\n\n## 驗收標準\n\n- 每天三袋。\n", "unread"},
		{"design/gdd/horse/README.md", other, "GDD horse"},
		{"design/gdd/horse/index.md", "# Horses\n\nSee the pages.\n", "ignored"},
		{"design/gdd/pillars.md", other, "GDD pillars"},
		{"design/gdd/spell-template.md", other, "GDD spell-template"},
		{"design/gdd/system-template.md", designOf("[Name]", "[A criterion]"), "ignored"},
		{"design/gdd/00 Systems Index 0123456789abcdef0123456789abcdef.md", "# Systems\n", "index"},
		{"design/gdd/ideas.md", "# Ideas\n\nA bigger wheel.\n", "suggestion: no acceptance criteria or rules"},
		{"design/gdd/horse.md.txt", other, "issue: it is not a Markdown file"},
		{"design/gdd/horse.docx", "PK\x00\x00\x00", "suggestion: it is not a Markdown file"},
		{"design/gdd/mill.pdf", "%PDF\x00\x00\x00", "ignored"},
		{"design/gdd/horse.md", "# Caf\xe9\n", "unread"},
		{"design/horse.md", other, "suggestion: it looks like a GDD"},
		{"Assets/Docs/horse.md", other, "suggestion: it looks like a GDD"},
		{"addons/docs/horse.md", other, "ignored"},
		{"Assets/Horses/horse.md", other, "ignored"},
		{"design/ux/menu.md", "# Menu\n\n## Acceptance Criteria\n\n- It opens.\n", "ignored"},
		{"README.md", "# Mill\n\nA game.\n", "ignored"},

		{"doc/adr/0002-sacks.md", decision, "ADR-0002"},
		{"Docs/Architecture/ADR 0002 Sacks.MD", decision, "ADR-0002"},
		{"notes/choices/0002-sacks.md", decision, "ADR-0002"},
		{"docs/architecture/adr-sacks.md", decision, "issue: it looks like an ADR, but its name does not open with a number"},
		{"docs/decisions/2031-01-02-sacks.md", decision, "issue: it looks like an ADR, but its name"},
		{"docs/adr/template.md", decision, "ignored"},
		{"docs/adr/0002-sacks.rst", "Sacks", "issue: it is not a Markdown file"},
		{"design/adr-0002-sacks.md", decision, "issue: it looks like an ADR, but lies outside"},

		{"production/epics/mill/MILL-12 sails.md", task, "Story 012 of mill"},
		{"production/epics/mill/done/story-002-sails.md", task, "Story 002 of mill"},
		{"production/epics/mill/playtest-2.md", review, "ignored"},
		{"production/epics/mill/evidence/story-002-evidence.md", "# Evidence\n\n## Acceptance Criteria\n\n- [x] Seen.\n", "ignored"},
		{"production/epics/mill/sails.md", task, "issue: it looks like a story, but its name has no number"},
		{"production/epics/story-002-sails.md", task, "issue: it looks like a story, but lies in no epic's folder"},
		{"production/stories/sails.md", task, "issue: it looks like a story, but lies in no epic's folder"},
		{"production/epics/mill/stories.md", "# Mill\n\n## Story 1: Sails\n\n## Story 2: Stones\n", "suggestion: it holds 2 stories"},
	} {
		p := pipelinetest.Load(t, map[string]string{
			"design/gdd/mill.md": designOf("Mill", grinds), "production/epics/mill/EPIC.md": "# Epic: Mill\n", ".adr-dir": "notes/choices\n", c[0]: c[1],
		})
		if got := fate(p, c[0]); !strings.HasPrefix(got, c[2]) {
			t.Errorf("%s: %s, want %s", c[0], got, c[2])
		}
	}
}

func TestGDDsOfOneName(t *testing.T) {
	p := pipelinetest.Load(t, map[string]string{
		"Design/GDD/foes/ai.md": designOf("Foes", grinds), "Design/GDD/pets/ai.md": designOf("Pets", grinds), "Design/GDD/Cafe\u0301 Bar.MD": designOf("Bar", grinds),
	})
	for name, want := range map[string]string{"../../design/gdd/pets/ai.md": "Pets", "foes/ai.md": "Foes", "café bar.md": "Bar", "cafe-bar": "Bar"} {
		if g := p.GDD(name); g == nil || g.Name != want {
			t.Errorf("%s is not the GDD of %s", name, want)
		}
	}
}

func TestDependencyOnAMovedStory(t *testing.T) {
	for _, mention := range []string{"Story 001", "story-001-sails.md", "done/story-001-sails.md", "production/epics/mill/done/story-001-sails.md"} {
		p := pipelinetest.Load(t, map[string]string{
			"production/epics/mill/EPIC.md": "# Epic: Mill\n", "production/epics/mill/done/story-001-sails.md": task,
			"production/epics/mill/story-002-stones.md": task + "\n## Dependencies\n\n- Depends on: " + mention + "\n",
		})
		if needs := story.NewGraph(p.Stories, p.Epics).Needs(p.Stories[1]); len(needs) != 1 || needs[0] != p.Stories[0] {
			t.Errorf("%s was not found", mention)
		}
	}
}

func TestSettings(t *testing.T) {
	older := map[string]string{"docs/technical-preferences.md": "# Preferences\n\n- **Engine**: Godot 4.2\n- **Language**: C#\n\n## Naming\n\n- **Classes**: PascalCase\n" +
		"- **Signals/Events**: past tense\n\n## Performance Budgets\n\n- **Frame Budget**: 33 ms\n- **Draw Calls**: 500\n"}
	for text, want := range map[string]string{
		"engine:\n  version: 4.10\n":  "Godot 4.10 C#",
		"engine:\n  name: Unity\n":    "Unity  [",
		"Engine：\n\tName: “Defold”\n": "Defold  [",
		"naming:\n  signals: snake_case\nperformance:\n  frame_budget_ms: 16.6\n  draw_call_limit: lots\n": "Godot 4.2 C# [Signals snake_case Classes PascalCase Frame Budget 16.6 ms Draw Calls 500] [project.yaml:5]",
	} {
		files := maps.Clone(older)
		files["project.yaml"] = text
		p := pipelinetest.Load(t, files)
		settings := lists.Map(slices.Concat(p.Preferences.Naming, p.Preferences.Budgets), func(s engine.Setting) string { return s.Name + " " + s.Value })
		if got := fmt.Sprintln(p.Engine, p.Engine.Language, settings, lists.Map(p.Findings, finding.Finding.Where)); !strings.HasPrefix(got, want) {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
}

func TestSkippedOverviewsAreStillThere(t *testing.T) {
	files := fstest.MapFS{}
	for name, text := range map[string]string{
		"design/gdd/systems-index.md":       "# Systems Index\n\n| System | Layer |\n|---|---|\n| Oven | Core |\n",
		"docs/architecture/architecture.md": "# Architecture\n",
		"production/epics/oven/EPIC.md":     "# Epic: Oven\n\n> **Layer**: Core\n\n## Stories\n\n| # | Story | Status |\n|---|---|---|\n| 001 | Heat | Ready |\n",
	} {
		files[name] = &fstest.MapFile{Data: []byte(text)}
	}
	for skip, read := range map[pipeline.Parts]bool{0: true, pipeline.Overviews: false} {
		p, err := pipeline.LoadFS(files, pipeline.Options{Skip: skip})
		if err != nil {
			t.Fatal(err)
		}
		if (p.Systems != nil) != read || (p.Architecture != nil) != read || (len(p.Epics[0].Stories) == 1) != read || p.Epics[0].Layer != "Core" {
			t.Errorf("skipping %d: index %v, architecture %v, epic %+v", skip, p.Systems, p.Architecture, p.Epics[0])
		}
		for name := range files {
			if p.File(name) == nil {
				t.Errorf("skipping %d: %s was not opened", skip, name)
			}
		}
	}
}
