// Package readiness says whether a story can be picked up and worked from, and
// if not, what is missing and where.
package readiness

import (
	"slices"
	"sync"

	"studio/design/gdd"
	"studio/internal/finding"
	"studio/internal/lists"
	"studio/internal/parallel"
	"studio/pipeline"
	"studio/pipeline/drift"
	"studio/production/story"
)

// Verdict is the answer for one story.
type Verdict string

// The verdicts. Done is that of a closed story, which is not judged.
const (
	Ready     Verdict = "READY"
	NeedsWork Verdict = "NEEDS WORK"
	Blocked   Verdict = "BLOCKED"
	Done      Verdict = "DONE"
)

// Report is a story's verdict, with its findings in the order of their lines.
type Report struct {
	Story    *story.Story
	Verdict  Verdict
	Findings []finding.Finding
}

// Judge judges the stories of one project. It is safe for concurrent use.
type Judge struct {
	project *pipeline.Project
	graph   *story.Graph
	tracer  *drift.Tracer
	// spent says whether every criterion of a GDD is already in a story.
	spent map[*gdd.GDD]func() bool
}

// New prepares to judge a project's stories.
func New(p *pipeline.Project) *Judge {
	j := &Judge{project: p, graph: story.NewGraph(p.Stories, p.Epics), tracer: drift.New(p), spent: map[*gdd.GDD]func() bool{}}
	drawing := sync.OnceValue(j.storiesByGDD)
	for _, g := range p.GDDs {
		j.spent[g] = sync.OnceValue(func() bool { return j.allTaken(g, drawing()[g]) })
	}
	return j
}

// Tracer is the judge's own, so that a caller need not trace the stories again.
func (j *Judge) Tracer() *drift.Tracer { return j.tracer }

// pass is a story as its checks see it.
type pass struct {
	*Judge
	story *story.Story
	// assessments are those of the story's criteria, in order.
	assessments []story.Assessment
	// findings are those of the checks that have run.
	findings []finding.Finding
	// itemised asks for a finding for each unregistered ID, not one for them all.
	itemised bool
}

var (
	referenceChecks = slices.Concat(readableChecks, sourceChecks, manifestChecks, dependencyChecks)
	checklist       = slices.Concat(referenceChecks, countChecks, wordingChecks, partChecks, openChecks)
)

// at is the first of the parts that the story has, or else its title.
func (p *pass) at(parts ...story.Stated) finding.Span {
	for _, part := range parts {
		if part.Line > 0 {
			return finding.LineOf(p.story.Path, part.Line)
		}
	}
	return finding.LineOf(p.story.Path, p.story.Parts.Title.Line)
}

// Story judges a story by the whole checklist, whatever its status.
func (j *Judge) Story(s *story.Story) Report {
	p := &pass{Judge: j, story: s, findings: append([]finding.Finding{}, s.Findings...)}
	// What a damaged file seems to lack has the damage for its cause.
	if len(j.project.Damage(s.Path)) == 0 && s.Text != "" {
		p.assessments = assess(s)
		p.findings = append(p.findings, p.excuseSpike(checklist.Run(p))...)
		p.findings = append(append(p.findings, statusChecks.Run(p)...), j.Stale(s)...)
	}
	finding.Sort(p.findings)
	return Report{s, verdictOf(p.findings), p.findings}
}

// ByOwnWords is those of a story's findings that take no other document: its criteria that cannot
// be tested, and its open questions. The project need not hold its design.
func (j *Judge) ByOwnWords(s *story.Story) Report {
	p := &pass{Judge: j, story: s, assessments: assess(s)}
	findings := p.excuseSpike(slices.Concat(wordingChecks, openChecks).Run(p))
	finding.Sort(findings)
	return Report{s, verdictOf(findings), findings}
}

func assess(s *story.Story) []story.Assessment {
	return lists.Map(s.Criteria, func(c story.Criterion) story.Assessment { return story.Assess(c.Text) })
}

func verdictOf(findings []finding.Finding) Verdict {
	switch finding.Worst(findings) {
	case finding.Blocker:
		return Blocked
	case finding.Issue:
		return NeedsWork
	}
	return Ready
}

// Stories judges stories side by side, and keeps their order. A closed story is
// Done and not judged, unless the stories were named.
func (j *Judge) Stories(stories []*story.Story, named bool) []Report {
	return parallel.Map(stories, func(s *story.Story) Report {
		if s.Status.Closed() && !named {
			return Report{s, Done, []finding.Finding{}}
		}
		return j.Story(s)
	})
}

// References reports only what a story points to that is missing, not in force
// or out of date, and not what the story itself lacks.
func (j *Judge) References(s *story.Story) []finding.Finding {
	p := &pass{Judge: j, story: s, itemised: true}
	findings := p.excuseSpike(referenceChecks.Run(p))
	finding.Sort(findings)
	return findings
}

var (
	ruleNoRegistry = finding.Define("registry-absent", finding.Suggestion, "Requirement IDs were not checked",
		"Without a readable requirement registry, the TR-IDs of stories cannot be checked.")
	ruleNoManifest = finding.Define("manifest-absent", finding.Suggestion, "Manifest versions and rules were not checked",
		"Without a readable control manifest, a story's manifest version and rules cannot be checked.")
)

// Notes says which checks cannot run in this project.
func (j *Judge) Notes() []finding.Finding {
	var notes []finding.Finding
	note := func(rule finding.Rule, path, message, fix string) {
		if damage := j.project.Damage(path); len(damage) > 0 {
			message, fix = message+": "+damage[0].Message, damage[0].Fix
		} else if j.project.IsOrdinary() {
			return
		}
		notes = append(notes, rule.At(finding.LineOf(path, 1), message, fix))
	}
	paths := j.project.Config.Paths
	if j.project.Registry == nil {
		note(ruleNoRegistry, string(paths.Registry), "there is no registry to check the stories' TR-IDs against", "Run `studio sync-requirements`.")
	}
	if j.project.Manifest == nil {
		note(ruleNoManifest, string(paths.Manifest), "there is no control manifest to check the stories against", "Run `studio create-control-manifest`.")
	}
	return notes
}
