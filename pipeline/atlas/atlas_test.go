package atlas

import (
	"fmt"
	"strings"
	"testing"

	"studio/design"
	"studio/internal/lists"
	"studio/internal/textfile"
	"studio/pipeline"
	"studio/pipeline/config"
	"studio/pipeline/pipelinetest"
)

type files = map[string]string

func designOf(title, head, needs string) string {
	return "# " + title + "\n\n" + head + "\n\n## Core Rules\n\n1. It works by day.\n\n## Dependencies\n\n" + needs + "\n\n## Acceptance Criteria\n\n- It turns.\n"
}

// village maps a mill, a well and an oven, with some files added or replaced.
func village(t *testing.T, more files) *Atlas {
	t.Helper()
	all := files{"design/gdd/mill.md": designOf("Mill", "", ""), "design/gdd/well.md": designOf("Well", "", ""), "design/gdd/oven.md": designOf("Oven", "", "")}
	for name, text := range more {
		all[name] = text
	}
	return New(pipelinetest.Load(t, all), false)
}

func TestDependencies(t *testing.T) {
	for section, want := range map[string]string{
		"- Well: water\n- Oven: heat\n- Well: more":                "well oven",
		"- Mill: itself\n- Moon: unknown":                          "",
		"- Well: downstream\n- Oven: upstream":                     "oven",
		"Well (for water, mostly)":                                 "well",
		"Well, Oven.":                                              "well oven",
		"Oven (downstream)":                                        "",
		"**Downstream**\n\nOven":                                   "",
		"Well water is never used.":                                "",
		"- Depends on: Well, Oven":                                 "well oven",
		"- Downstream: Well, Oven":                                 "",
		"- Notes: Well, Oven":                                      "",
		"**Downstream**\n\n- Well: a\n\n**Upstream**\n\n- Oven: b": "oven",
		"### Downstream\n\n- Well: a\n\n### Other\n\n- Oven: b":    "oven",
		"### Downstream\n\n#### Hard\n\n- Well: a":                 "",
		"| Direction | System |\n|-|-|\n| Upstream | Well |\n| Downstream | Oven |": "well",
		"| System | Direction |\n|-|-|\n| Well | → |\n| Oven | |":                   "oven",
	} {
		mill := village(t, files{"design/gdd/mill.md": designOf("Mill", "", section)}).Named("Mill")
		if got := strings.Join(lists.Map(mill.DependsOn, func(d Dependency) string { return d.Slug }), " "); got != want {
			t.Errorf("%q: got %q, want %q", section, got, want)
		}
	}
}

func TestLayers(t *testing.T) {
	const mill, well, plan = "design/gdd/mill.md", "design/gdd/well.md", "docs/architecture/architecture.md"
	const index, core, epic = "design/gdd/systems-index.md", "> **Layer**: Core", "production/epics/mill/EPIC.md"
	for _, c := range []struct {
		files files
		want  string
	}{
		{nil, "Foundation inferred, since it depends on no other system?"},
		{files{mill: designOf("Mill", "", "- Well: a")}, "Core inferred, since it depends on Well (Foundation)?"},
		{files{mill: designOf("Mill", "", "- Oven: a\n- Well: a"), well: designOf("Well", core, "")}, "Feature inferred, since it depends on Well (Core)?"},
		{files{mill: designOf("Mill", "", "Well"), well: designOf("Well", "", "Mill")}, "Core inferred, since it and Well depend on each other?"},
		{files{mill: designOf("Mill Save", "", "- Well: a")}, `Foundation inferred from "save" in its name?`},
		{files{mill: designOf("Mill Save", "", "- Well: a"), well: designOf("Well", core, "")}, "Feature inferred, since it depends on Well (Core)?"},
		{files{mill: designOf("Mill", core, "")}, "Core by its GDD"},
		{files{mill: designOf("Mill", "> **Layer**: Polish", "")}, "Presentation going by “Polish” in its GDD"},
		{files{index: "# Index\n\n## Core Layer (needs little)\n\n- Mill\n"}, "Core by the systems index"},
		{files{index: "# Index\n\n## Polish Layer (needs all)\n\n- Mill\n"}, "Presentation going by “Polish Layer” in the systems index"},
		{files{mill: designOf("Mill", core, ""), "studio.yaml": "layers: {mill: feature}\n"}, "Feature as chosen in studio.yaml"},
		{files{mill: designOf("Mill", core, ""), epic: "# Epic: Mill\n\n> **Layer**: Feature\n> **GDD**: " + mill + "\n"}, "Core by its GDD?"},
		{files{epic: "# Epic: Mill\n\n> **Layer**: Feature\n> **GDD**: " + mill + "\n"}, "Feature by its epic"},
		{files{"production/epics/sails/EPIC.md": "# Epic: Sails\n\n> **Layer**: Feature\n> **GDD**: " + mill + "\n"}, "Feature by its epic"},
		{files{mill: designOf("Mill", core, ""), "production/epics/sails/EPIC.md": "# Epic: Sails\n\n> **Layer**: Feature\n> **GDD**: " + mill + " + " + well + "\n"}, "Core by its GDD"},
		{files{plan: "# A\n\n## System Layer Map\n\n| Layer | Systems |\n|-|-|\n| Core | Mill |\n| Feature | Mill |\n"}, "Core by the architecture document"},
		{files{plan: "# A\n\n## System Layer Map\n\n| Layer | Systems | Uses |\n|-|-|-|\n| Core | Well | Mill |\n| Feature | Mill | |\n"}, "Feature by the architecture document"},
		{files{plan: "# A\n\n## System Layer Map\n\n### Core Layer\n\nWell, Oven, Mill\n"}, "Core by the architecture document"},
		{files{plan: "# A\n\n## System Layer Map\n\n### Core Layer\n\n### Platform Layer\n\nMill\n"}, "Foundation inferred, since it depends on no other system?"},
	} {
		s := village(t, c.files).Named("mill.md")
		if got := fmt.Sprint(s.Layer, " ", s.Evidence[0].Why, map[bool]string{true: "?"}[s.LayerIsUnclear()]); !strings.EqualFold(got, c.want) {
			t.Errorf("%q: got %q, want %q", c.files, got, c.want)
		}
	}
}

func TestWhichADRsGovern(t *testing.T) {
	const rows = "\n\n## GDD Requirements Addressed\n\n| GDD System | Requirement | How |\n|-|-|-|\n"
	for _, c := range []struct {
		title, status, body string
		citations           int
		governs             bool
	}{
		{"Integers", "Accepted", "", 0, false},
		{"Mill gears", "Accepted", "", 0, true},
		{"Mill gears", "Proposed", "", 0, true},
		{"Mill gears", "Superseded", "", 0, false},
		{"Integers", "Accepted", rows + "| mill.md | Sacks | Whole |", 0, true},
		{"Integers", "Accepted", rows + "| well.md | Pails | Whole |", 0, false},
		{"Integers", "Accepted", "TR-mill-001", 0, false},
		{"Integers", "Accepted", "TR-mill-001 and TR-mill-002", 0, true},
		{"Integers", "Accepted", "", 4, false},
		{"Integers", "Accepted", "", 5, true},
	} {
		a := village(t, files{"design/gdd/mill.md": designOf("Mill", strings.Repeat("See ADR-0001. ", c.citations), ""),
			"docs/architecture/tr-registry.yaml": "requirements:\n  - {id: TR-mill-001, requirement: A}\n  - {id: TR-mill-002, requirement: B}\n",
			"docs/architecture/adr-0001-a.md":    "# ADR-0001: " + c.title + "\n\n## Status\n\n" + c.status + "\n\n## Decision\n\nSo be it. " + c.body + "\n"})
		if got := len(a.Named("Mill").ADRs) == 1; got != c.governs {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}

func TestNames(t *testing.T) {
	a := village(t, files{"design/gdd/bar.md": designOf("Status Bar", "", ""), "design/gdd/bar-ui.md": designOf("Status Bar UI", "", ""),
		"design/gdd/con.md": designOf("Blacksmith", "", ""), "design/gdd/b.md": designOf("Carpenter", "> **Status**: Draft", "")})
	slugs := func(all []*System) string {
		return strings.Join(lists.Map(all, func(s *System) string { return s.Slug }), " ")
	}
	for text, want := range map[string]string{
		"the mill by the well": "", "the Mill System": "mill", "MillSystem and well.md": "mill well", "the Status Bar": "bar", "the Status Bar UI": "bar-ui",
		"a Blacksmith": "con-system", "a Carpenter": "",
	} {
		if got := slugs(a.MentionedIn(text)); got != want {
			t.Errorf("%q mentions %q, want %q", text, got, want)
		}
	}
	for _, text := range []string{"mill", "**Mill System**:", "design/gdd/mill.md", "Mill (soft)", "mill.md#rules"} {
		if s := a.Named(text); s == nil || s.Slug != "mill" {
			t.Errorf("%q does not name the mill", text)
		}
	}
	if all := New(a.Project, true); slugs(a.Drafts()) != "b" || len(a.Planned()) != 6 || len(all.Drafts()) != 0 || len(all.Planned()) != 7 {
		t.Errorf("planned %q, and with drafts %q", slugs(a.Planned()), slugs(all.Planned()))
	}
}

func TestSystemsAreSharedUntilAPersonStatesALayer(t *testing.T) {
	before := village(t, nil)
	with := func(path, text string) *System {
		after, err := before.Project.After(pipeline.Plan{Changes: []pipeline.Change{{Path: path, New: textfile.New(path, text)}}})
		if err != nil {
			t.Fatal(err)
		}
		return New(after, false).Named("Mill")
	}
	if with("notes.md", "# Notes\n") != before.Named("Mill") {
		t.Error("an unrelated file had the systems worked out again")
	}
	for path, text := range (files{
		"production/epics/mill/EPIC.md":     "# Epic: Mill\n\n> **Layer**: Presentation\n> **GDD**: design/gdd/mill.md\n",
		"docs/architecture/architecture.md": "# Architecture\n\n## System Layer Map\n\nPresentation Layer\n- Mill\n",
		config.FileName:                     "layers:\n  mill: Presentation\n",
	}) {
		if layer := with(path, text).Layer; layer != design.Presentation {
			t.Errorf("after %s the layer is %s", path, layer)
		}
	}
}

func TestAnADRIsOfTheSystemThatItsDecisionOpensWith(t *testing.T) {
	for decision, want := range map[string]string{
		"The mill is one node with a timer of its own.":          "mill",
		"Oven state lives in a resource of its own.":             "oven",
		"Every node reads the clock, and the mill does as well.": "",
		"Millstones are drawn as sprites of one size.":           "",
		"Well-known nodes are found through their group.":        "",
	} {
		a := village(t, files{"docs/architecture/adr-0001-by-hand.md": "# ADR-0001: By hand\n\n## Status\n\nAccepted\n\n## Decision\n\n" + decision + "\n"})
		if got := strings.Join(lists.Map(a.GovernedBy(a.Project.ADRs.All[0]), func(s *System) string { return s.Slug }), " "); got != want {
			t.Errorf("%q: got %q, want %q", decision, got, want)
		}
	}
}
