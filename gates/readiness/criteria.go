package readiness

import (
	"fmt"
	"slices"
	"strings"

	"studio/design/gdd"
	"studio/internal/finding"
	"studio/internal/words"
	"studio/pipeline/drift"
	"studio/production/story"
)

var countChecks = finding.Checks[*pass]{
	finding.DefineCheck("criteria-too-few", finding.Issue, "Stories with too few acceptance criteria",
		"Logic and Integration stories need 3, Visual/Feel and UI 2, Config/Data 1. A follow-up, or a story that holds all that its sources give on its subject, needs one.", criteriaTooFew),
}

var wordingChecks = finding.Checks[*pass]{
	finding.DefineCheck("criterion-vague", finding.Issue, "Criteria with nothing to observe",
		"\"Implement X\" and \"works correctly\" do not tell a tester what to look for.", criterionVague),
	finding.DefineCheck("criterion-pointer", finding.Issue, "Criteria that only point to another document",
		"A story must be enough to work from, and to close, without opening the GDD.", criterionPointer),
	finding.DefineCheck("criterion-subjective", finding.Issue, "Criteria that rest on taste",
		"Two testers can disagree on \"feels good\". Only a Visual/Feel story with a place for its evidence may say so.", criterionSubjective),
}

func criteriaTooFew(p *pass, report finding.Report) {
	s := p.story
	have, want := len(s.Criteria), s.Type.FewestCriteria()
	switch {
	case have >= want, s.Parts.Criteria.Waived():
	case have == 0:
		report(p.at(s.Parts.Criteria), "the story has no acceptance criteria",
			"List the GDD's criteria that it meets, as checkboxes under `## Acceptance Criteria`.")
	case s.FollowsUp == nil && !p.hasNoMoreToGive():
		report(p.at(s.Parts.Criteria), fmt.Sprintf("the story has %s; its type, %s, needs at least %d", words.Count(have, "criterion"), s.Type, want),
			"Add criteria from the GDD, or merge the story with a neighbour.")
	}
}

// hasNoMoreToGive is true of a story that holds all that its sources give on its subject: every
// criterion under its headings, or all that no other story has.
func (p *pass) hasNoMoreToGive() bool {
	gdds, links := p.project.GDDsOf(p.story.GDDs), p.tracer.Links(p.story)
	holds := func(c *gdd.Criterion) bool {
		return slices.ContainsFunc(links, func(link drift.Link) bool { return link.Source == c })
	}
	whole := !slices.ContainsFunc(links, func(link drift.Link) bool {
		if !link.Live() || !link.Source.Origin.InGDD() {
			return !link.Live()
		}
		return slices.ContainsFunc(p.project.GDD(link.Source.Path).Criteria, func(c *gdd.Criterion) bool {
			return slices.Equal(c.Groups, link.Source.Groups) && !holds(c) && !p.tracer.Planned(c)
		})
	})
	return whole || len(gdds) > 0 && !slices.ContainsFunc(gdds, func(g *gdd.GDD) bool { return !p.spent[g]() })
}

func (j *Judge) storiesByGDD() map[*gdd.GDD][]*story.Story {
	drawing := map[*gdd.GDD][]*story.Story{}
	for _, s := range j.project.Stories {
		for _, g := range j.tracer.GDDs(s) {
			if s.Status != story.Obsolete {
				drawing[g] = append(drawing[g], s)
			}
		}
	}
	return drawing
}

func (j *Judge) allTaken(g *gdd.GDD, stories []*story.Story) bool {
	taken := map[*gdd.Criterion]bool{}
	for _, s := range stories {
		for _, link := range j.tracer.Links(s) {
			taken[link.Source] = true
		}
	}
	return !slices.ContainsFunc(g.Criteria, func(c *gdd.Criterion) bool { return !taken[c] })
}

// reportCriteria reports those of one testability, with their source: a copied
// criterion has to be reworded in the GDD too.
func (p *pass) reportCriteria(report finding.Report, kind story.Testability, format, fix string) {
	for i, assessment := range p.assessments {
		if assessment.Testability != kind {
			continue
		}
		message, at := fmt.Sprintf(format, assessment.Phrase), p.story.Criteria[i].Span
		if link := p.tracer.Links(p.story)[i]; link.Live() {
			report(at, message, strings.TrimSuffix(fix, ".")+", here and at "+link.Source.Where()+".", link.Source.Span)
		} else {
			report(at, message, fix)
		}
	}
}

func criterionVague(p *pass, report finding.Report) {
	p.reportCriteria(report, story.Vague, "%q gives a tester nothing to observe", "Say what is done and what is then seen or measured.")
}

func criterionPointer(p *pass, report finding.Report) {
	p.reportCriteria(report, story.PointerOnly, "%q only points to another document", "Write out the behaviour that is meant.")
}

func criterionSubjective(p *pass, report finding.Report) {
	// A Visual/Feel story without a place for evidence is told of that instead.
	if p.story.Type != story.VisualFeel {
		p.reportCriteria(report, story.JudgementCall, "%q is a judgement call with no measure", "Move the criterion to a Visual/Feel story, or give it a measure.")
	}
}
