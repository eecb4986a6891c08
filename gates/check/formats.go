package check

import (
	"fmt"
	"slices"

	"studio/design/bible"
	"studio/design/layered"
	"studio/gates/doclint"
	"studio/gates/entrycheck"
	"studio/gates/kitlint"
	"studio/gates/narrative"
	"studio/internal/finding"
	"studio/pipeline"
)

// Formats checks the story entries, the prefixed documents and the StoryKit
// stories that a project has. The bible is read only if there are such stories,
// and base may be nil.
func Formats(p *pipeline.Project, base *layered.Tree, readBible func() *bible.Bible) []finding.Finding {
	stories, findings := p.StoryKit()
	if len(stories) > 0 {
		findings = append(findings, kitlint.Check(stories, readBible())...)
	}
	findings = slices.Concat(findings, entrycheck.Check(p.Entries), doclint.Check(p.Layered, base), danglingCautions(p))
	finding.Sort(findings)
	return findings
}

// danglingCautions reports the configured caution surfaces that no file matches.
func danglingCautions(p *pipeline.Project) (findings []finding.Finding) {
	if len(p.Config.Entries.Caution) == 0 || len(p.Entries.Entries) == 0 {
		return nil
	}
	files := slices.Concat(p.Files(), p.Layered.Paths)
	for _, name := range p.Config.Entries.Caution {
		if !slices.ContainsFunc(files, func(file string) bool { return bible.Matches(file, name) }) {
			findings = append(findings, narrative.RuleDangling.At(p.ConfigLine("caution", name), fmt.Sprintf("no lore file is named %q", name), "Correct the name, or remove it."))
		}
	}
	return findings
}
