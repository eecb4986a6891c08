package gates

import (
	"slices"

	"studio/design/adr"
	"studio/internal/finding"
	"studio/internal/graph"
	"studio/internal/words"
	"studio/pipeline"
)

var ruleDecisionCycle = finding.Define("adr-cycle", finding.Issue, "ADRs that depend on each other",
	"ADRs in a dependency cycle cannot be accepted or built in any order.")

// DecisionCycles reports each group of ADRs that depend on each other.
func DecisionCycles(p *pipeline.Project) []finding.Finding {
	var findings []finding.Finding
	for _, cycle := range graph.Cycles(p.ADRs.All, func(record *adr.ADR) []*adr.ADR { return p.Cited(record.DependsOn) }) {
		findings = append(findings, decisionCycle(p, cycle))
	}
	return findings
}

func decisionCycle(p *pipeline.Project, cycle []*adr.ADR) finding.Finding {
	var ids []string
	var places []finding.Span
	for _, record := range cycle {
		inward := slices.IndexFunc(record.DependsOn, func(ref adr.Ref) bool {
			needed, _ := p.ADR(ref)
			return slices.Contains(cycle, needed)
		})
		ids, places = append(ids, string(record.ID)), append(places, record.DependsOn[max(inward, 0)].Span)
	}
	message := words.List(ids) + " depend on each other"
	if len(ids) == 1 {
		message = ids[0] + " depends on itself"
	}
	return ruleDecisionCycle.At(places[0], message, `Drop the "Depends On" that points backwards.`).With(places[1:]...)
}
