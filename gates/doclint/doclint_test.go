package doclint_test

import (
	"maps"
	"path"
	"strings"
	"testing"

	"studio/gates/doclint"
	"studio/pipeline/pipelinetest"
)

type files = map[string]string

func doc(prefix, front, body string) string {
	return "---\nprefix: " + prefix + "-\nlayer: x\nstatus: accepted\ndate: 2025-01-31\n" + front + "---\n# Title\n\n" + body + "\n"
}

const (
	tides = "docs/lore/universe/ul-tides.md"
	quay  = "docs/lore/games/tug/gl-quay.md"
	hook  = "docs/lore/games/tug/hooks/lh-bell.md"
	chart = "docs/design/games/tug/gd-chart.md"
	spec  = "docs/specs/sp-saves.md"
	plan  = "Surfaces gl-quay.md in gd-chart.md. The player sees a bell, and does not see who rings it."
)

var sound = files{
	tides: doc("ul", "canonicity: soft\n", "Tides."), quay: doc("gl", "", "See ul-tides."), hook: doc("lh", "", plan), chart: doc("gd", "", "[Bell](../lh-bell.md)"),
	"docs/lore/games/barge/gl-lock.md": doc("gl", "", "A lock."), "docs/old notes.md": "# Old\n",
	"docs/adr/ad-0002-saves.md": doc("ad", "id: AD-0002\ntitle: Saves\n", "Yes."), "docs/decisions/ADR-0002-input.md": "# ADR-0002\n", "docs/decisions/ADR-0003-sound.md": "# ADR-0003\n",
}

func TestRules(t *testing.T) {
	hard := doc("ul", "canonicity: hard\n", "")
	for _, test := range []struct {
		name   string
		change files
		want   string
	}{
		{"sound", nil, ""},
		{"new and unprefixed", files{"docs/ideas.md": "x"}, "doc-prefix-missing ideas.md"},
		{"new and exempt", files{"docs/story/cast.md": "x", "docs/architecture/adr-0009-x.md": "x", "docs/architecture/control-manifest.md": "x"}, ""},
		{"unknown prefix", files{"docs/zz-top.md": doc("zz", "", "")}, "doc-prefix-unknown zz-top.md"},
		{"wrong folder", files{"docs/specs/rn-loop.md": doc("rn", "", "")}, "doc-folder rn-loop.md"},
		{"moved by its game", files{"studio.yaml": "conventions: {games: {raft: {folders: {gl: lore/local}}}}", "docs/lore/local/gl-reed.md": doc("gl", "", "ul-tides")}, ""},
		{"not moved", files{"docs/lore/local/gl-reed.md": doc("gl", "", "")}, "doc-folder gl-reed.md"},
		{"capitals", files{"docs/specs/sp-Save_Slots.md": doc("sp", "", "")}, "doc-name sp-Save_Slots.md"},
		{"name taken", files{"docs/specs/sp-quay.md": doc("sp", "", "")}, "doc-name-duplicate sp-quay.md"},
		{"no front matter", files{spec: "# Saves\n"}, "doc-front-matter sp-saves.md"},
		{"bad date", files{spec: strings.Replace(doc("sp", "", ""), "01-31", "02-31", 1)}, "doc-front-matter sp-saves.md"},
		{"broken front matter", files{spec: doc("sp", "a: [\n", "")}, "front-matter-invalid sp-saves.md"},
		{"no tier", files{tides: doc("ul", "", "")}, "doc-canonicity ul-tides.md"},
		{"made hard", files{tides: hard}, "doc-canonicity-raised ul-tides.md"},
		{"made hard by an ADR", files{tides: hard, "docs/adr/ad-0004-fix.md": doc("ad", "id: AD-0004\ntitle: Fix\n", "ul-tides.md is hard.")}, ""},
		{"universe cites a game", files{tides: doc("ul", "canonicity: soft\n", "`gl-quay.md`")}, "doc-layering ul-tides.md"},
		{"only in an example", files{tides: doc("ul", "canonicity: soft\n", "```\ngl-quay.md\n```")}, ""},
		{"design cites lore", files{chart: doc("gd", "", "gl-quay.md")}, "doc-layering gd-chart.md"},
		{"spec cites lore", files{spec: doc("sp", "", "lh-bell.md")}, "doc-layering sp-saves.md"},
		{"another game", files{quay: doc("gl", "", "gl-lock.md")}, "doc-layering gl-quay.md"},
		{"half a plan", files{hook: doc("lh", "", "Surfaces gl-quay.md in gd-chart.md.")}, "doc-exposure-plan lh-bell.md"},
		{"plan as keys", files{hook: doc("lh", "lore: gl-quay.md\nsurface: map\nplayer_sees: a\nplayer_does_not_see: b\n", "")}, ""},
		{"ambiguous ADR", files{spec: doc("sp", "", "As ADR-0002 says.")}, "doc-adr-ambiguous sp-saves.md"},
		{"plain ADRs", files{spec: doc("sp", "", "ADR-0003, docs/decisions/ADR-0002-input.md, [ADR-0002](../adr/ad-0002-saves.md).")}, ""},
		{"opted out", files{"studio.yaml": "conventions: {enabled: false}", spec: "x"}, ""},
	} {
		now := maps.Clone(sound)
		maps.Copy(now, test.change)
		var got []string
		for _, f := range doclint.Check(pipelinetest.Load(t, now).Layered, pipelinetest.Load(t, sound).Layered) {
			got = append(got, f.Rule+" "+path.Base(f.Path))
		}
		if strings.Join(got, "; ") != test.want {
			t.Errorf("%s: got %q, want %q", test.name, got, test.want)
		}
	}
}

func TestALikelyNameDoesNotOptIn(t *testing.T) {
	if pipelinetest.Load(t, files{"docs/ad-hoc-notes.md": "# Notes\n", "docs/pr-template.md": "x"}).Layered.InUse() {
		t.Error("the conventions are in use")
	}
}
