package check

import (
	"fmt"
	"slices"

	"studio/design/adr"
	"studio/gates/readiness"
	"studio/internal/finding"
	"studio/internal/words"
	"studio/pipeline"
	"studio/pipeline/drift"
	"studio/production/epic"
	"studio/production/story"
)

var ruleUntraced = finding.Define("story-cannot-trace", finding.Suggestion, "Stories with criteria that cannot be traced",
	"No criterion of the GDD is surely the same as these hand-written ones, so a change to the GDD will not mark them stale.")

// brokenLinks are the rules that hold for a closed story too.
var brokenLinks = []string{"gdd-missing", "adr-missing", "adr-ambiguous", "requirement-placeholder", unregistered, "dependency-missing"}

const unregistered = "requirement-unregistered"

func stories(p *pipeline.Project, judge *readiness.Judge) []finding.Finding {
	var findings []finding.Finding
	if len(p.Stories) > 0 {
		findings = judge.Notes()
	}
	for _, s := range p.Stories {
		if len(p.Damage(s.Path)) > 0 {
			continue
		}
		for _, f := range judge.References(s) {
			switch {
			case s.Status.Closed() && !slices.Contains(brokenLinks, f.Rule):
			case f.Rule == "dependency-draft": // not ready, but nothing is broken
			case s.Status == story.Blocked && awaitsDecision(p, s, f):
				findings = append(findings, f.As(finding.Suggestion))
			default:
				findings = append(findings, f)
			}
		}
		findings = append(append(findings, judge.Tracer().Moved(s)...), judge.OutOfDate(s)...)
		if !s.Status.Closed() {
			findings = append(findings, untraced(s, judge.Tracer())...)
		}
	}
	return findings
}

// awaitsDecision is true of a finding about an ADR that is Proposed, or that the
// story's epic says is yet to be written.
func awaitsDecision(p *pipeline.Project, s *story.Story, f finding.Finding) bool {
	switch e := p.Epic(s.Epic); {
	case f.Rule == "adr-not-accepted":
		return slices.ContainsFunc(p.Cited(s.ADRs), func(a *adr.ADR) bool { return a.Status == adr.Proposed && a.Path == f.Related[0].Path })
	case f.Rule == "adr-missing" && e != nil:
		return slices.ContainsFunc(s.ADRs, func(ref adr.Ref) bool {
			return ref.Span == f.Span && slices.ContainsFunc(e.ADRs, func(g epic.Governing) bool { return g.Planned && g.Number == ref.Number })
		})
	}
	return false
}

func untraced(s *story.Story, tracer *drift.Tracer) []finding.Finding {
	sources := tracer.GDDs(s)
	if s.Stamp != nil || len(sources) == 0 || len(sources[0].Criteria) == 0 {
		return nil
	}
	var places []finding.Span
	for i, link := range tracer.Links(s) {
		if link.Relation == drift.Untraced {
			places = append(places, s.Criteria[i].Span)
		}
	}
	if len(places) == 0 {
		return nil
	}
	return []finding.Finding{ruleUntraced.At(places[0], fmt.Sprintf("cannot trace %d of %s to %s", len(places), words.Count(len(s.Criteria), "criterion"), sources[0].Path),
		"Where one stands for a criterion of the GDD, give it that criterion's ID or words.").With(places[1:]...)}
}
