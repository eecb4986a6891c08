package rulesheet

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"studio/design/adr"
	"studio/internal/finding"
	"studio/pipeline"
	"studio/pipeline/atlas"
	"studio/pipeline/pipelinetest"
)

const (
	windPath  = "docs/architecture/adr-0001-wind.md"
	sheetPath = "docs/architecture/control-manifest.md"
)

func kites() map[string]string {
	var many strings.Builder
	for i := range 13 {
		fmt.Fprintf(&many, "- Reel %d must be wound before ADR-0002 applies.\n", i)
	}
	return map[string]string{
		windPath: "# ADR-0001: Presentation Layer Notes and Budgets\n\n**Status**: Accepted\n**Layer**: Core + Feature\n\n## Decision\n\n" + many.String() +
			"- Never read the wind in a shader.\n\n## Performance Implications\n\n- **CPU**: Under 2 ms a frame.\n- **GPU**: Within 16.6 ms.\n\n" +
			"## Engine Compatibility\n\n**Verification Required**: Fly a kite on a slow laptop.\n",
		"docs/architecture/adr-0002-rain.md": "# ADR-0002: Rain\n\n**Status**: Proposed\n\n## Decision\n\nRain must fall straight down.\n",
		"docs/technical-preferences.md": "# Preferences\n\n- **Engine**: Godot 4.4\n\n## Naming Conventions\n\n- **Files**: snake_case, as in ADR-0001\n\n" +
			"## Performance Budgets\n\n- **Frame Budget**: 16.6 ms\n\n## Allowed Libraries\n\n- No addon but GUT\n\n## Forbidden Patterns\n\n- Global kites\n",
		"docs/engine-reference/godot/deprecated-apis.md":        "# Old\n\n| Deprecated | Use Instead |\n|---|---|\n| `Rope` | `Line` |\n",
		"docs/engine-reference/godot/current-best-practices.md": "# New\n\n## Ropes\n\n- Never stretch a rope.\n- Ropes can now be coloured.\n",
	}
}

// regenerated puts the manifest among the files, and loads them.
func regenerated(t *testing.T, files map[string]string) *pipeline.Project {
	t.Helper()
	plan, err := Build(atlas.New(pipelinetest.Load(t, files), false)).Plan("Reviewed.", nil)
	if err != nil {
		t.Fatal(err)
	}
	for _, change := range plan.Changes {
		files[change.Path] = change.New.Text
	}
	return pipelinetest.Load(t, files)
}

func TestSheetReadsBack(t *testing.T) {
	p := regenerated(t, kites())
	var built, read []string
	for _, rule := range Build(atlas.New(p, false)).Rules {
		var sources []string
		if p.ADRs.Get(adr.ID(rule.Source)) != nil {
			sources = []string{rule.Source}
		}
		built = append(built, fmt.Sprint(rule.Layer, rule.Kind, rule.Text, sources))
	}
	for _, rule := range p.Manifest.Rules {
		var sources []string
		for _, ref := range rule.Sources {
			sources = append(sources, ref.Text)
		}
		read = append(read, fmt.Sprint(rule.Layer, rule.Kind, rule.Text, sources))
	}
	// Sixteen in each of two layers, and six global ones.
	if len(built) != 38 || !slices.Equal(built, read) {
		t.Errorf("built %d:\n%s\nread:\n%s", len(built), strings.Join(built, "\n"), strings.Join(read, "\n"))
	}
}

func rulesOf(findings []finding.Finding) (names []string) {
	for _, f := range findings {
		names = append(names, f.Rule)
	}
	return names
}

func TestBehindIgnoresEditsAndSeesSources(t *testing.T) {
	files := kites()
	regenerated(t, files)
	files[sheetPath] = strings.Replace(files[sheetPath], "Global kites", "Global kites, even small ones", 1)
	files[windPath] = "\n\n" + files[windPath]
	if found := Behind(pipelinetest.Load(t, files)); len(found) > 0 {
		t.Errorf("behind with no rule changed: %v", found)
	}
	files[windPath] = strings.Replace(files[windPath], "in a shader", "in a menu", 1)
	if found := Behind(pipelinetest.Load(t, files)); len(found) != 4 || !strings.Contains(found[0].Message, "in a menu") {
		t.Errorf("want the new and the old rule in both layers, got %v", found)
	}
	if p := regenerated(t, files); len(Behind(p)) > 0 || !strings.Contains(p.Manifest.Text, "even small ones") {
		t.Errorf("after an update:\n%s", p.Manifest.Text)
	}
}

func TestBehindHandWritten(t *testing.T) {
	files := kites()
	files[sheetPath] = "# Rules\n\n## Core Layer\n\n- Rain falls straight — source: ADR-0002\n"
	if got := rulesOf(Behind(pipelinetest.Load(t, files))); !slices.Equal(got, []string{ruleUncovered.Name, ruleLapsed.Name}) {
		t.Errorf("got %q", got)
	}
}

func TestNextVersion(t *testing.T) {
	for old, want := range map[string]string{"": "2030-01-02", "2030-01-01.3": "2030-01-02", "2030-01-02": "2030-01-02.2", "2030-01-02.9": "2030-01-02.10", "2030-01-05": "2030-01-05.2"} {
		if got := nextVersion(old, "2030-01-02"); got != want {
			t.Errorf("after %q: %q, want %q", old, got, want)
		}
	}
}
