package check

import (
	"slices"

	"studio/design/bible"
	"studio/design/layered"
	"studio/gates/doclint"
	"studio/gates/entrycheck"
	"studio/gates/kitlint"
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
	findings = slices.Concat(findings, entrycheck.Check(p.Entries), doclint.Check(p.Layered, base))
	finding.Sort(findings)
	return findings
}
