package stories

import (
	"fmt"
	"slices"
	"strings"

	"studio/design"
	"studio/design/adr"
	"studio/internal/lists"
	"studio/internal/llm"
	"studio/internal/words"
	"studio/pipeline/internal/derived"
	"studio/pipeline/stories/study"
	"studio/production/story"
)

// Proposal is a story as a model would have it.
type Proposal struct {
	Title        string
	Type         story.Type
	Criteria     []*study.Criterion
	Requirements []*study.Requirement
	ADRs         []*adr.ADR

	// The rest may be empty. Goal, Notes, and the text of Tests and After are a model's words.
	Goal       string
	Hours      float64
	After      []Need
	AfterEpics []EpicNeed
	Quotes     []design.Passage
	Notes      []string
	Tests      []Test
	Marks      []Mark
	Warnings   []Warning
	Leaves     []Boundary
	// NewNames are the code names in its words that no document has.
	NewNames []string
}

// Warning is a fault that a model found in a source, with the source's words.
type Warning struct{ Problem, Path, Quote string }

// Boundary is work that a story leaves to whichever story holds a criterion. With no Holder, What says whose it is.
type Boundary struct {
	What   string
	Holder *study.Criterion
}

// Need is a dependency on whichever story holds a criterion.
type Need struct {
	Holder *study.Criterion
	Reason string
}

// Test is a model's test case for a criterion.
type Test struct {
	Of                *study.Criterion
	Given, When, Then string
	// Catches is the likely bug that it would show.
	Catches string
	Edges   []string
}

// Mark says, in the source's words, that a criterion is not this story's to meet yet.
type Mark struct {
	Of    *study.Criterion
	As    Aside
	Quote string
}

// Aside is why a criterion is marked.
type Aside string

// The reasons for a mark.
const (
	Deferred    Aside = "deferred"
	OtherSystem Aside = "other-system"
	NoCriterion Aside = "not-a-criterion"
)

func (a Aside) phrase() string {
	switch a {
	case OtherSystem:
		return "is another system's to meet"
	case NoCriterion:
		return "asks for nothing to be built"
	}
	return "is deferred"
}

// allMarked is true of a story that holds nothing to build now.
func (p Proposal) allMarked() bool {
	return !slices.ContainsFunc(p.Criteria, func(c *study.Criterion) bool {
		return !slices.ContainsFunc(p.Marks, func(m Mark) bool { return m.Of == c })
	})
}

// advises is true of a proposal that says more than the grouping, title, type and links.
func (p Proposal) advises() bool {
	return p.Goal != "" || p.Hours > 0 || len(p.After)+len(p.AfterEpics)+len(p.Quotes)+len(p.Notes)+len(p.Tests)+len(p.Marks)+len(p.Warnings)+len(p.Leaves) > 0
}

// ordersItself is true of a story whose dependencies on the others of its answer are the answer's to give, even as none.
func (s *Story) ordersItself() bool {
	return s.proposal != nil && (s.proposal.Goal != "" || len(s.proposal.After)+len(s.proposal.AfterEpics) > 0)
}

const modelsChoices = "grouping, title, type and inferred links"

// Study is the analysis that the draft stands on.
func (d *Draft) Study() *study.Study { return d.study }

// Regroupable is the new and the reopened stories that are tied to no other.
func (d *Draft) Regroupable() []*Story {
	return lists.Where(d.Editable(), func(s *Story) bool { return s.followsUp == nil && !s.declares() })
}

// Adopt replaces some new stories with a model's division of the same criteria.
func (d *Draft) Adopt(old []*Story, proposals []Proposal, model string) {
	d.vacate(old)
	d.keepRequirements(old, proposals)
	for _, proposal := range proposals {
		s := &Story{Op: New, Criteria: proposal.Criteria, chosenType: typeWithoutExcuse(proposal, old), proposal: &proposal, heldAsDraft: proposal.allMarked(),
			PlannedBy: llm.Clean(model, 60) + " chose the " + modelsChoices + " " + llm.Mark}
		// A title that the rules gave is not settled: they will find another.
		if !slices.ContainsFunc(d.All(), func(other *Story) bool {
			return (other.File != nil || other.chosenTitle != "") && words.Slug(other.Title) == words.Slug(proposal.Title)
		}) {
			s.Title, s.chosenTitle = proposal.Title, proposal.Title
		}
		d.Stories = append(d.Stories, s)
	}
	d.refresh()
}

// keepRequirements gives each requirement that the old stories carried, and no proposal names,
// to the proposal that fits it best. A later plan would otherwise make a story of it.
func (d *Draft) keepRequirements(old []*Story, proposals []Proposal) {
	for _, s := range old {
		for _, link := range s.Requirements {
			if slices.ContainsFunc(proposals, func(p Proposal) bool {
				return slices.ContainsFunc(p.Requirements, func(r *study.Requirement) bool { return r.ID == link.ID })
			}) {
				continue
			}
			if at, _ := words.Best(lists.Map(proposals, func(p Proposal) float64 {
				fit, _ := d.study.LinkTo(link.ID, p.Criteria)
				return fit.Score
			})); len(proposals) > 0 {
				at = max(at, 0)
				proposals[at].Requirements = append(slices.Clip(proposals[at].Requirements), link.Requirement)
			}
		}
	}
}

// Declared is the names that the epic's new interface stories lay down.
func (d *Draft) Declared() (names []string) {
	for _, s := range lists.Where(d.All(), (*Story).declares) {
		for _, c := range s.Criteria {
			names = lists.WithNew(names, derived.Declared(c.Body)...)
		}
	}
	return names
}

// proposedNeeds is the dependencies that a model gave.
func proposedNeeds(s *Story, others []*provider) (found []dependency) {
	if s.proposal == nil {
		return nil
	}
	for _, need := range s.proposal.After {
		if at := slices.IndexFunc(others, func(p *provider) bool { return slices.Contains(p.criteria, need.Holder.Criterion) }); at >= 0 {
			found = append(found, dependency{others[at], need.Reason + " " + llm.Mark})
		}
	}
	return found
}

// typeWithoutExcuse keeps a model from getting a vague criterion past the QA gate
// by calling its story Visual/Feel.
func typeWithoutExcuse(proposal Proposal, old []*Story) story.Type {
	for _, s := range old {
		if proposal.Type == story.VisualFeel && s.Type != story.VisualFeel && slices.ContainsFunc(s.Criteria, func(c *study.Criterion) bool {
			return slices.Contains(proposal.Criteria, c) && story.Assess(c.Text).Testability == story.JudgementCall
		}) {
			return s.Type
		}
	}
	return proposal.Type
}

// linkAsProposed replaces the links that the rules inferred. A requirement that a
// criterion cites stays, and so does an ADR that blocks the story.
func (d *Draft) linkAsProposed(s *Story) {
	if s.proposal == nil {
		return
	}
	blocking := lists.Where(s.ADRs, func(link study.DecisionLink) bool { return link.Status != adr.Accepted })
	if len(s.proposal.Requirements) > 0 || s.proposal.Goal != "" {
		s.Requirements = slices.DeleteFunc(s.Requirements, func(link study.RequirementLink) bool {
			return !link.Cited || slices.Contains(s.proposal.Requirements, link.Requirement)
		})
		for _, r := range s.proposal.Requirements {
			link, _ := d.study.LinkTo(r.ID, s.Criteria)
			s.Requirements = append(s.Requirements, link)
		}
		s.guidance = d.study.GuidanceFor(s.Criteria, s.Requirements)
	}
	byRules := d.study.DecisionsOf(s.Criteria, s.Requirements, s.guidance)
	var proposed []study.DecisionLink
	for _, a := range s.proposal.ADRs {
		stated := slices.ContainsFunc(s.Requirements, func(link study.RequirementLink) bool { return slices.Contains(link.ADRs, a) }) ||
			slices.ContainsFunc(byRules, func(link study.DecisionLink) bool { return link.ADR == a && link.Stated })
		proposed = append(proposed, study.DecisionLink{ADR: a, Stated: stated})
	}
	s.ADRs = nil
	for _, link := range slices.Concat(proposed, byRules, blocking) {
		wanted := len(proposed) == 0 && s.proposal.Goal == "" || link.Status != adr.Accepted || slices.Contains(s.proposal.ADRs, link.ADR)
		if wanted && !slices.ContainsFunc(s.ADRs, func(have study.DecisionLink) bool { return have.ADR == link.ADR }) {
			s.ADRs = append(s.ADRs, link)
		}
	}
}

func plannedBy(file *story.Story) string { return lineAfter(file, "> **Planned By**: ") }

// lineAfter is the rest of the story's line that has some opening, or "".
func lineAfter(file *story.Story, opening string) string {
	_, after, _ := strings.Cut(file.Text, "\n"+opening)
	value, _, _ := strings.Cut(after, "\n")
	return value
}

// goal is a model's sentence on the story, which holds while it keeps its criteria.
func (s *Story) goal() string {
	switch {
	case s.proposal != nil && s.proposal.Goal != "" && s.isAsProposed():
		return s.proposal.Goal + " " + llm.Mark
	case s.proposal != nil:
		return ""
	case s.renewal != nil && s.renewal.Goal != "":
		return s.renewal.Goal + " " + llm.Mark
	}
	return s.keptGoal()
}

const goalLabel = "**Goal**: "

// proposedEstimate is a model's, on the same terms.
func (s *Story) proposedEstimate() string {
	switch {
	case s.proposal != nil && s.proposal.Hours == 1 && s.isAsProposed():
		return "1 hour"
	case s.proposal != nil && s.proposal.Hours > 0 && s.isAsProposed():
		return fmt.Sprintf("%.3g hours", s.proposal.Hours)
	case s.proposal == nil && s.File != nil && s.PlannedBy != "" && !s.regrouped:
		return lineAfter(s.File, "> **Estimate**: ")
	}
	return ""
}

func (s *Story) isAsProposed() bool { return len(s.Criteria) == len(s.proposal.Criteria) }
