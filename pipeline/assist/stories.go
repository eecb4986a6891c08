// Package assist asks a model for what the planning rules cannot judge. The model
// picks among IDs that it was given; whatever it words itself is cleaned and marked.
// Each function leaves the rules' result in place, with a warning, where it fails.
package assist

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"studio/design/adr"
	"studio/internal/finding"
	"studio/internal/lists"
	"studio/internal/llm"
	"studio/internal/markdown"
	"studio/internal/words"
	"studio/pipeline/stories"
	"studio/pipeline/stories/study"
	"studio/production/story"
)

const groupingTask = `You divide the acceptance criteria of a game system into stories, each two to four hours of work for one programmer.
Put every criterion in exactly one story. A story usually has 3 to 6 criteria and never more than 8; Logic and Integration need at least 3, Visual/Feel and UI at least 2. Keep together what is built together.
Types: Logic is formulas, rules and state; Integration is two systems or more; Visual/Feel is animation, effects, sound and feel; UI is screens and the HUD; Config/Data is tuning values and data files.
A title has 2 to 7 words in the language of the criteria, and says what gets built; no "Part 2", and no two alike.
Name the requirements that the story answers, and the ADRs that govern it, the main one first. Leave a list empty where none fits.`

type grouping struct {
	Stories []proposedStory `json:"stories"`
}

type proposedStory struct {
	Title        string     `json:"title"`
	Type         story.Type `json:"type" enum:"Logic,Integration,Visual/Feel,UI,Config/Data"`
	Criteria     []string   `json:"criteria" description:"IDs such as C3"`
	Requirements []string   `json:"requirements" description:"TR-IDs"`
	ADRs         []string   `json:"adrs"`
}

// batch is some of the rules' stories, whose criteria a model divides afresh.
type batch struct {
	*stories.Draft
	old          []*stories.Story
	criteria     []*study.Criterion
	requirements []*study.Requirement
	decisions    []*adr.ADR
}

// Stories has a model regroup a draft's new stories, and fill the gaps in their tests.
func Stories(ctx context.Context, model *llm.Client, d *stories.Draft) (warnings []finding.Finding) {
	inGDDOrder := d.Regroupable()
	slices.SortFunc(inGDDOrder, func(a, b *stories.Story) int { return a.Criteria[0].Position - b.Criteria[0].Position })
	var batches []*batch
	var questions []llm.Question[grouping]
	for _, old := range llm.Split(inGDDOrder, model.Room()*2/3, weightOf) {
		b := newBatch(d, old)
		batches, questions = append(batches, b), append(questions, b.question(model.Room()))
	}
	for i, answer := range llm.AskAll(ctx, model, questions) {
		if answer.Err == nil {
			proposals, _ := batches[i].read(answer.Value)
			d.Adopt(batches[i].old, proposals, model.Model())
		}
		warnings = append(warnings, llm.Failure(batches[i].criteria[0].Span, "the grouping of "+d.Epic.Slug, answer.Err)...)
	}
	return append(warnings, testCases(ctx, model, d)...)
}

// weightOf counts a story's share of the answer too, which has less room than the question.
func weightOf(s *stories.Story) int {
	const leastEach = 50
	weight := 0
	for _, c := range s.Criteria {
		weight += max(leastEach, llm.Tokens(criterionLine(0, c)))
	}
	return weight
}

// criterionLine shortens a very long criterion, whose start says what it is about.
func criterionLine(index int, c *study.Criterion) string {
	return fmt.Sprintf("[C%d] %s\n", index+1, brief(strings.Join(append(slices.Clone(c.Groups), c.Text), " > "), 600))
}

func brief(text string, width int) string {
	return words.Shorten(markdown.OneLine(markdown.Unemphasized(text)), width)
}

// newBatch lists first what the rules linked, in case not all of it fits.
func newBatch(d *stories.Draft, old []*stories.Story) *batch {
	b := &batch{Draft: d, old: old}
	for _, s := range old {
		b.criteria = append(b.criteria, s.Criteria...)
		for _, link := range s.Requirements {
			b.requirements = lists.WithNew(b.requirements, link.Requirement)
		}
		for _, link := range s.ADRs {
			b.decisions = lists.WithNew(b.decisions, link.ADR)
		}
	}
	slices.SortFunc(b.criteria, byPosition)
	b.requirements, b.decisions = lists.WithNew(b.requirements, d.Study().Requirements...), lists.WithNew(b.decisions, d.Study().Governing()...)
	return b
}

func byPosition(a, b *study.Criterion) int { return a.Position - b.Position }

func (b *batch) question(room int) llm.Question[grouping] {
	data := fmt.Sprintf("System: %s\n\nCriteria:\n", b.Epic.Name)
	for i, c := range b.criteria {
		data += criterionLine(i, c)
	}
	var decisions, requirements []string
	for _, a := range b.decisions {
		decisions = append(decisions, decisionLine(a))
	}
	for _, r := range b.requirements {
		requirements = append(requirements, fmt.Sprintf("%s: %s\n", r.ID, brief(r.Text, 160)))
	}
	data += "\nADRs:\n" + strings.Join(llm.Fit(decisions, (room-llm.Tokens(data))/3), "")
	data += "\nRequirements:\n" + strings.Join(llm.Fit(requirements, room-llm.Tokens(data)), "")
	return llm.Question[grouping]{Label: "stories of " + b.Epic.Slug, Instructions: groupingTask, Data: data, Verify: func(g grouping) error {
		_, err := b.read(g)
		return err
	}}
}

func decisionLine(a *adr.ADR) string {
	return fmt.Sprintf("%s: %s. %s\n", a.ID, a.Name, brief(a.Summary.Text, 200))
}

// read turns an answer into proposals, or says why it is not an exact partition.
func (b *batch) read(g grouping) (proposals []stories.Proposal, err error) {
	var faults []error
	placed, titles := map[*study.Criterion]int{}, map[string]bool{"": true}
	for _, answer := range g.Stories {
		proposal, err := b.readStory(answer)
		if slug := words.Slug(proposal.Title); titles[slug] {
			faults = append(faults, fmt.Errorf("the title %q is empty or used twice", proposal.Title))
		}
		for _, c := range proposal.Criteria {
			placed[c]++
		}
		titles[words.Slug(proposal.Title)], proposals, faults = true, append(proposals, proposal), append(faults, err)
	}
	for i, c := range b.criteria {
		if placed[c] != 1 {
			faults = append(faults, fmt.Errorf("the criterion C%d is in %s, not in exactly one", i+1, words.Count(placed[c], "story")))
		}
	}
	return proposals, errors.Join(faults...)
}

func (b *batch) readStory(answer proposedStory) (stories.Proposal, error) {
	proposal := stories.Proposal{Title: strings.TrimSpace(llm.Clean(strings.ReplaceAll(answer.Title, llm.Mark, ""), 70)), Type: answer.Type}
	var faults []error
	for _, id := range answer.Criteria {
		c, err := llm.Numbered(b.criteria, "C", id)
		if faults = append(faults, err); err == nil {
			proposal.Criteria = append(proposal.Criteria, c)
		}
	}
	slices.SortFunc(proposal.Criteria, byPosition)
	if count, fewest := len(answer.Criteria), min(answer.Type.FewestCriteria(), len(b.criteria)); count < fewest || count > study.MostCriteria {
		faults = append(faults, fmt.Errorf("%q has %s, and a %s story needs %d to %d", proposal.Title, words.Count(count, "criterion"), answer.Type, fewest, study.MostCriteria))
	}
	var unknownRequirement, unknownADR error
	proposal.Requirements, unknownRequirement = named(b.requirements, answer.Requirements, func(r *study.Requirement) string { return string(r.ID) })
	proposal.ADRs, unknownADR = named(b.decisions, answer.ADRs, func(a *adr.ADR) string { return string(a.ID) })
	return proposal, errors.Join(append(faults, unknownRequirement, unknownADR)...)
}

// named is the offered items that some IDs name.
func named[T comparable](offered []T, ids []string, idOf func(T) string) (items []T, err error) {
	for _, id := range ids {
		at := slices.IndexFunc(offered, func(item T) bool { return strings.EqualFold(idOf(item), strings.TrimSpace(id)) })
		if at < 0 {
			return nil, fmt.Errorf("%q is not among those listed", id)
		}
		items = lists.WithNew(items, offered[at])
	}
	return items, nil
}
