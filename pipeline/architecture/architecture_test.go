package architecture

import (
	"fmt"
	"strings"
	"testing"

	"studio/pipeline"
	"studio/pipeline/pipelinetest"
)

const documentPath = "docs/architecture/architecture.md"

func pottery() map[string]string {
	return map[string]string{
		"docs/technical-preferences.md": "# Preferences\n\n- **Engine**: Godot 4.4\n",
		"design/gdd/kiln.md":            "# Kiln\n\n## Detailed Design\n\nThe Kiln owns `heat`.\n",
		"design/gdd/shop.md":            "# Shop\n\n## Detailed Design\n\nThe Shop owns `till`.\n\n## Dependencies\n\n- **Kiln**: pots\n",
	}
}

const heatADR = "# ADR-0001: Kiln heat\n\n## Status\n\nAccepted\n\n## Decision\n\nHeat is a whole number of degrees.\n"

func written(t *testing.T, files map[string]string) string {
	t.Helper()
	p := pipelinetest.Load(t, files)
	plan, err := Draw(p).Plan(p, SignOff{Director: "yes", Programmer: "yes"}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return after(t, p, plan).Architecture.Text
}

func after(t *testing.T, p *pipeline.Project, plan pipeline.Plan) *pipeline.Project {
	t.Helper()
	next, err := p.After(plan)
	if err != nil {
		t.Fatal(err)
	}
	return next
}

func TestSectionsAddUpToTheDocument(t *testing.T) {
	p := pipelinetest.Load(t, pottery())
	for i, section := range Sections() {
		b := Draw(p)
		if pending, _ := b.Pending(); len(pending) != len(Sections())-i || pending[0] != section {
			t.Fatalf("before %s, pending %q", section, pending)
		}
		plan, err := b.PlanSection(p, section, nil)
		if err != nil {
			t.Fatal(err)
		}
		p = after(t, p, plan)
	}
	files := pottery()
	whole := written(t, files)
	files[documentPath] = p.Architecture.Text
	if got := written(t, files); got != whole {
		t.Errorf("got:\n%s\nwant:\n%s", got, whole)
	}
}

func TestBehind(t *testing.T) {
	files := pottery()
	files[documentPath] = written(t, files) + "\nA note of mine.\n"
	want := func(part string) {
		t.Helper()
		findings := Behind(pipelinetest.Load(t, files))
		if part == "" && len(findings) > 0 || part != "" && (len(findings) != 1 || !strings.Contains(findings[0].Message, part)) {
			t.Errorf("got %v, want %q", findings, part)
		}
	}
	files["design/gdd/kiln.md"] = strings.Replace(files["design/gdd/kiln.md"], "The Kiln", "Smoke rises.\n\nThe Kiln", 1)
	want("")
	files["design/gdd/kiln.md"] += "\nThe Kiln owns `fuel`.\n"
	want("change Module Ownership")
	files["docs/architecture/adr-0001-heat.md"] = heatADR
	want("lacks ADR-0001")
	files[documentPath] = strings.Replace(written(t, files), "layout: 3\n", "", 1)
	want("an earlier studio wrote")
	files["docs/architecture/tr-registry.yaml"] = registryOf("kiln-001 Heat is saved")
	want("lacks TR-kiln-001")
	files[documentPath] = "# Ours\n"
	want("never mentions ADR-0001")
	files[documentPath] = "# Ours\n\nSee ADR-001.\n"
	want("")
}

func TestChangesAfterThePinnedVersionDoNotCount(t *testing.T) {
	files := pottery()
	files["design/gdd/kiln.md"] += "\nIt calls `HeatMap.bake_all()` and `SmokeTrail.emit_puff()`.\n"
	files["docs/engine-reference/godot/breaking-changes.md"] = "# Changes\n\n## 4.4 → 4.5 (HIGH RISK)\n\n| Subsystem | Change |\n|-|-|\n| Smoke | `SmokeTrail.emit_puff()` is slower |\n\n" +
		"## 4.3 → 4.4 (HIGH RISK)\n\n| Subsystem | Change |\n|-|-|\n| Baking | `HeatMap.bake_all()` returns a bool |\n"
	if text := written(t, files); !strings.Contains(text, "high-risk Baking changes affect Kiln") || strings.Contains(text, "Smoke") {
		t.Error(text)
	}
}

func TestLargeMapsAreSplit(t *testing.T) {
	files := map[string]string{}
	for i := range 30 {
		files[fmt.Sprintf("design/gdd/part%d.md", i)] = fmt.Sprintf("# Part%d\n\n## Detailed Design\n\nIt turns.\n\n## Dependencies\n\n- **Part%d**: a\n- **Part%d**: b\n", i, i/2, i/3)
	}
	diagrams := Draw(pipelinetest.Load(t, files)).layerDiagrams()
	for _, diagram := range diagrams {
		if strings.Count(diagram.Source, "-->") > mostArrows {
			t.Error(diagram.Source)
		}
	}
	if len(diagrams) < 3 {
		t.Errorf("%d diagrams", len(diagrams))
	}
}
