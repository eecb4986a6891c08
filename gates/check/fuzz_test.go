package check_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"studio/design/bible"
	"studio/gates/check"
	"studio/gates/narrative"
	"studio/internal/finding"
	"studio/pipeline"
	"studio/pipeline/pipelinetest"
	"studio/pipeline/stories"
	"studio/templates/demo"
)

// fuzzDemo splices text into one of the demo's files that keep accepts, so that every
// reader meets it in a document of its own kind. Each finding must have a real place.
func fuzzDemo(f *testing.F, keep func(path string) bool, run func(*pipeline.Project) []finding.Finding) {
	sound := demo.Files()
	maps.DeleteFunc(sound, func(path, _ string) bool { return !keep(path) })
	names := slices.Sorted(maps.Keys(sound))
	for i := range names {
		f.Add(uint8(i), uint16(40*i), uint8(i), "\n| a | [b](c.md#d) |\n- **E**: `f` TR-g-001\nkey: [1, {2: *x}]\n")
	}
	f.Fuzz(func(t *testing.T, file uint8, at uint16, cut uint8, text string) {
		files, name := maps.Clone(sound), names[int(file)%len(names)]
		start := int(at) % len(files[name])
		files[name] = files[name][:start] + text + files[name][min(start+int(cut), len(files[name])):]
		for _, found := range run(pipelinetest.Load(t, files)) {
			if text, exists := files[found.Path]; found.Line < 1 || found.Message == "" || exists && found.Line > strings.Count(text, "\n")+strings.Count(text, "\r")+1 {
				t.Errorf("a finding without a place or a cause: %+v", found)
			}
		}
	})
}

func isNarrative(path string) bool {
	return strings.HasPrefix(path, "docs/story/") || strings.HasPrefix(path, "docs/lore/") || strings.HasPrefix(path, "docs/design/")
}

func FuzzNarrativeDocuments(f *testing.F) {
	fuzzDemo(f, isNarrative, func(p *pipeline.Project) []finding.Finding {
		b := p.Bible(p.Disk())
		review := narrative.Review(narrative.Input{Bible: b, All: true})
		return append(review.Plain(), check.Formats(p, nil, func() *bible.Bible { return b })...)
	})
}

func FuzzDesignDocuments(f *testing.F) {
	keep := func(path string) bool {
		return strings.Contains(path, "fares") || strings.Contains(path, "systems-index") || strings.Contains(path, "adr-0004") || strings.Contains(path, "preferences")
	}
	fuzzDemo(f, keep, func(p *pipeline.Project) []finding.Finding {
		var plan pipeline.Plan
		plan.Write(p, "production/epics/fares/EPIC.md", "# Epic: Fares\n\n> **GDD**: design/gdd/fares.md\n")
		p, _ = p.After(plan)
		planner := stories.NewPlanner(p, stories.Options{})
		if drafts, errs := planner.Draft(p.Epics[0]); errs[0] == nil {
			plan, _ = planner.Plan(drafts)
			p, _ = p.After(plan)
		}
		return append(check.Run(p), plan.Findings...)
	})
}
