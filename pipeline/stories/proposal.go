package stories

import (
	"slices"
	"strings"

	"studio/design/adr"
	"studio/internal/llm"
	"studio/internal/markdown"
	"studio/internal/stamp"
	"studio/internal/textfile"
	"studio/internal/words"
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
}

// suggested is the stamp's entry for a model's addition to a test case: the
// subject is the criterion's fingerprint, and the print is the line's.
const suggested stamp.Kind = "suggested"

// Study is the analysis that the draft stands on.
func (d *Draft) Study() *study.Study { return d.study }

// Regroupable is the new stories that are tied to no existing one.
func (d *Draft) Regroupable() []*Story {
	return slices.DeleteFunc(slices.Clone(d.Stories), func(s *Story) bool { return s.followsUp != nil })
}

// Adopt replaces some new stories with a model's division of the same criteria.
func (d *Draft) Adopt(old []*Story, proposals []Proposal, model string) {
	d.Stories = slices.DeleteFunc(d.Stories, func(s *Story) bool { return slices.Contains(old, s) })
	for _, proposal := range proposals {
		s := &Story{Op: New, Criteria: proposal.Criteria, chosenType: typeWithoutExcuse(proposal, old), proposal: &proposal,
			PlannedBy: llm.Clean(model, 60) + " chose the grouping, title, type and inferred links " + llm.Mark}
		if d.CheckTitle(s, proposal.Title) == nil {
			s.Title, s.chosenTitle = proposal.Title, proposal.Title
		}
		d.Stories = append(d.Stories, s)
	}
	d.refresh()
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

// linkAsProposed replaces the links that the rules inferred. A link that a source
// states stays, and so does an ADR that blocks the story.
func (d *Draft) linkAsProposed(s *Story) {
	if s.proposal == nil || !slices.Equal(s.proposal.Criteria, s.Criteria) {
		return
	}
	blocking := slices.DeleteFunc(slices.Clone(s.ADRs), func(link study.DecisionLink) bool { return link.Status == adr.Accepted })
	if len(s.proposal.Requirements) > 0 {
		s.Requirements = slices.DeleteFunc(s.Requirements, func(link study.RequirementLink) bool {
			return !link.Cited || slices.Contains(s.proposal.Requirements, link.Requirement)
		})
		for _, r := range s.proposal.Requirements {
			link, _ := d.study.LinkTo(r.ID, s.Criteria)
			s.Requirements = append(s.Requirements, link)
		}
		s.guidance = d.study.GuidanceFor(s.Criteria, s.Requirements)
	}
	var proposed []study.DecisionLink
	for _, a := range s.proposal.ADRs {
		stated := slices.ContainsFunc(s.Requirements, func(link study.RequirementLink) bool { return slices.Contains(link.ADRs, a) })
		proposed = append(proposed, study.DecisionLink{ADR: a, Stated: stated})
	}
	byRules := d.study.DecisionsOf(s.Criteria, s.Requirements, s.guidance)
	s.ADRs = nil
	for _, link := range slices.Concat(proposed, byRules, blocking) {
		wanted := len(proposed) == 0 || link.Status != adr.Accepted || slices.Contains(s.proposal.ADRs, link.ADR)
		if wanted && !slices.ContainsFunc(s.ADRs, func(have study.DecisionLink) bool { return have.ADR == link.ADR }) {
			s.ADRs = append(s.ADRs, link)
		}
	}
}

func plannedBy(file *story.Story) string {
	_, after, _ := strings.Cut(file.Text, "\n> **Planned By**: ")
	value, _, _ := strings.Cut(after, "\n")
	return value
}

// SuggestionsFor is a model's additions to the test cases of a new story, as list items.
func (d *Draft) SuggestionsFor(s *Story) (lines []string) {
	for i := range s.Criteria {
		if line := d.suggestion(s, i); line != "" {
			lines = append(lines, line)
		}
	}
	return lines
}

func (d *Draft) suggestion(s *Story, position int) string {
	c := s.Criteria[position]
	if s.Op != New || d.Suggestions[c] == "" {
		return ""
	}
	name := "**" + c.ID + "**"
	if c.ID == "" {
		// A position would go wrong once a replan removes an earlier criterion.
		name = "“" + llm.Clean(markdown.Plain(c.Text), 40) + "”"
	}
	return "- For " + name + ", where the GDD is silent: " + d.Suggestions[c] + " " + llm.Mark
}

// stampSuggestions records which criterion each suggestion belongs to.
func (w *pageWriter) stampSuggestions() {
	for i, c := range w.story.Criteria {
		if line := w.suggestion(w.story, i); line != "" {
			w.stamp.Add(suggested, string(c.Print), words.FingerprintOf(line))
		}
	}
	if w.story.File != nil {
		w.stamp.Entries = append(w.stamp.Entries, slices.DeleteFunc(w.story.File.Stamp.Of(suggested), w.story.hasLost)...)
	}
}

func (s *Story) hasLost(entry stamp.Entry) bool {
	return !slices.ContainsFunc(s.Criteria, func(c *study.Criterion) bool { return string(c.Print) == entry.Subject })
}

// withSuggestions adds them to a story that is already sealed, so that a later
// run keeps them as it keeps a person's additions.
func (d *Draft) withSuggestions(s *Story, text string) string {
	lines := d.SuggestionsFor(s)
	if len(lines) == 0 {
		return text
	}
	doc := markdown.Parse(textfile.New(s.Path, text))
	return doc.Appended(doc.Root.Find("qa test cases"), strings.Join(lines, "\n")+"\n")
}

// withoutStaleSuggestions drops those whose criterion has changed or gone, unless
// a person has edited them.
func (s *Story) withoutStaleSuggestions(text string) string {
	var stale []words.Fingerprint
	for _, entry := range s.File.Stamp.Of(suggested) {
		if s.hasLost(entry) {
			stale = append(stale, entry.Prints...)
		}
	}
	if len(stale) == 0 {
		return text
	}
	kept := slices.DeleteFunc(slices.Collect(strings.Lines(text)), func(line string) bool { return slices.Contains(stale, words.FingerprintOf(line)) })
	return strings.Join(kept, "")
}
