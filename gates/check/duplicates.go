package check

import (
	"fmt"
	"path"

	"studio/internal/finding"
	"studio/pipeline"
)

var (
	ruleSharedRequirement = finding.Define("requirement-duplicate-id", finding.Issue, "Requirements that share an ID",
		"A citation reaches only the first entry with an ID. Two branches that each add a requirement leave this behind.")
	ruleSharedADR = finding.Define("adr-duplicate-id", finding.Issue, "ADRs that share a number",
		"A citation of the number does not say which decision is meant.")
	ruleSharedStory = finding.Define("story-duplicate-number", finding.Issue, "Stories that share a number",
		"Dependencies and tables name a story by its number within the epic.")
)

func duplicates(p *pipeline.Project) []finding.Finding {
	var findings []finding.Finding
	holders := map[[2]string]finding.Span{}
	claim := func(rule finding.Rule, name string, at finding.Span, fix string) {
		first, taken := holders[[2]string{rule.Name, name}]
		if !taken {
			holders[[2]string{rule.Name, name}] = at
			return
		}
		findings = append(findings, rule.At(at, fmt.Sprintf("%s is also at %s", name, first.Where()), fix).With(first))
	}
	if p.Registry != nil {
		for _, entry := range p.Registry.Requirements {
			if entry.ID != "" {
				claim(ruleSharedRequirement, string(entry.ID), entry.Span, "Give the newer entry the next free number, and correct what cites it.")
			}
		}
	}
	for _, a := range p.ADRs.All {
		claim(ruleSharedADR, string(a.ID), a.Span(1, 1), "Give the newer ADR the next free number, and correct what cites it.")
	}
	for _, s := range p.Stories {
		if s.Number > 0 {
			claim(ruleSharedStory, s.Label()+" of "+path.Dir(s.Path), s.Span(1, 1), "Give the newer story the next free number, in its file name and its title.")
		}
	}
	return findings
}
