// Package check finds everything in a project's plan that is broken or stale.
package check

import (
	"slices"

	"studio/gates"
	"studio/gates/readiness"
	"studio/internal/finding"
	"studio/internal/parallel"
	"studio/pipeline"
	"studio/pipeline/architecture"
	"studio/pipeline/atlas"
	"studio/pipeline/requirements"
	"studio/pipeline/rulesheet"
)

// Run makes every check, side by side. The findings are by file and line.
func Run(p *pipeline.Project) []finding.Finding {
	judge := readiness.New(p)
	checks := []func(*pipeline.Project) []finding.Finding{
		func(p *pipeline.Project) []finding.Finding { return stories(p, judge) },
		func(p *pipeline.Project) []finding.Finding { return coverage(p, judge.Tracer()) },
		architecture.Behind, rulesheet.Behind, requirements.Behind,
		func(p *pipeline.Project) []finding.Finding {
			mapped := atlas.New(p, false)
			return append(undecided(mapped), mapped.UnknownSystems()...)
		},
		references, duplicates, gates.DecisionCycles, tables, sprintStatus,
	}
	results := parallel.Map(checks, func(run func(*pipeline.Project) []finding.Finding) []finding.Finding { return run(p) })
	findings := finding.Distinct(slices.Concat(p.Findings, slices.Concat(results...)))
	finding.Sort(findings)
	return findings
}

// borrowed is a rule that another package defines, so that one cause has one name.
func borrowed(name string) finding.Rule {
	rule, found := finding.Lookup(name)
	if !found {
		panic("no rule is named " + name)
	}
	return rule
}
