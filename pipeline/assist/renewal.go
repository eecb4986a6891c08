package assist

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"studio/internal/finding"
	"studio/internal/lists"
	"studio/internal/llm"
	"studio/internal/markdown"
	"studio/pipeline/stories"
	"studio/pipeline/stories/study"
	"studio/production/story"
)

const renewalTask = `You are the lead programmer of a game. The design has changed under a story, and some of the advice on its page was written for the old words. Write each lapsed piece again for the criteria and passages as they are today, and change no more of it than you must. Write in the criteria's language, with code in backticks and each text under 400 columns. Take every design value from the documents, or work it out from them.
- goal: if it is among the lapsed, one sentence on what works once the story is done.
- items: each lapsed build step, by its ID, in its new words. Leave out one that has no purpose any more.
- tests: one for each criterion whose worked test lapsed, and for no other. given: the exact starting state. when: the calls, with their arguments. then: the exact values to assert. catches: the likely bug that it would show. edges: 1 to 3 more cases, each "input → result", at the new limits.
- marks: instead of a test, for a criterion that the text itself still defers or gives to another system, or that is no criterion.
- warnings: each lapsed warning that still holds, quoting the source as it is today. Leave out one that the change has settled.`

type renewed struct {
	Goal  string `json:"goal,omitempty"`
	Items []struct {
		Item string `json:"item" description:"an ID such as A2"`
		Text string `json:"text"`
	} `json:"items,omitempty"`
	Tests    []testCase `json:"tests,omitempty"`
	Marks    []mark     `json:"marks,omitempty"`
	Warnings []warning  `json:"warnings,omitempty"`
}

// renewal is the question about one story's lapsed advice.
type renewal struct {
	*batch
	story  *stories.Story
	lapses []stories.Lapse
	kept   []string
}

// Renewals has a model write again the advice that a change to the criteria has outdated.
// A story that is to be regrouped gets all its advice from that answer.
func Renewals(ctx context.Context, model *llm.Client, d *stories.Draft) (warnings []finding.Finding) {
	var asked []renewal
	for _, s := range d.Existing {
		if lapses, kept := d.AdviceOf(s); len(lapses) > 0 && !slices.Contains(d.Regroupable(), s) {
			asked = append(asked, renewal{newBatch(d, []*stories.Story{s}), s, lapses, kept})
		}
	}
	for i, answer := range llm.AskAll(ctx, model, lists.Map(asked, func(r renewal) llm.Question[renewed] { return r.question(model.Room()) })) {
		r := asked[i]
		if answer.Err == nil {
			advice, _ := r.read(answer.Value)
			r.story.Renew(advice)
		}
		warnings = append(warnings, llm.Failure(r.story.File.Span(1, 1), "the advice for "+r.story.File.ID(), answer.Err)...)
	}
	return warnings
}

func (r renewal) question(room int) llm.Question[renewed] {
	data := fmt.Sprintf("System: %s\nStory: %s\n\nCriteria today:\n", r.Epic.Name, r.story.Title)
	for i, c := range r.criteria {
		data += criterionLine(i, r.originOf(c), c)
	}
	data += "\nCriteria before:\n" + strings.Join(lists.Map(r.story.File.Criteria, func(c story.Criterion) string {
		return "- " + markdown.OneLine(markdown.Unemphasized(c.Text)) + "\n"
	}), "") + "\nLapsed:\n"
	for i, l := range r.lapses {
		what := string(l.Part)
		if l.Of != nil {
			what += fmt.Sprintf(" of C%d", slices.Index(r.criteria, l.Of)+1)
		}
		data += fmt.Sprintf("[A%d] %s: %s\n", i+1, what, strings.TrimSpace(strings.TrimPrefix(l.Text, "- ")))
	}
	if kept := llm.Fit(r.kept, (room-llm.Tokens(data))/2); len(kept) > 0 {
		data += "\nAdvice that stays:\n" + strings.Join(kept, "")
	}
	data += r.offer((room - llm.Tokens(data)) / 2)
	return llm.Question[renewed]{Label: "advice for " + r.story.File.ID(), Instructions: renewalTask, Data: data, Uncut: r.uncut(), Verify: func(answer renewed) error {
		_, err := r.read(answer)
		return err
	}}
}

// read holds the answer to the checks of a whole story's, and to the parts that lapsed.
func (r renewal) read(answer renewed) (stories.Renewal, error) {
	whole := &reading{batch: r.batch, answer: proposedStory{Tests: answer.Tests, Marks: answer.Marks, Warnings: answer.Warnings}}
	if slices.ContainsFunc(r.lapses, func(l stories.Lapse) bool { return l.Part == stories.GoalPart }) {
		whole.answer.Goal = answer.Goal
	}
	whole.proposal.Criteria = r.criteria
	whole.advice()
	whole.tests()
	for _, c := range slices.Concat(lists.Map(whole.proposal.Tests, func(t stories.Test) *study.Criterion { return t.Of }), lists.Map(whole.proposal.Marks, func(m stories.Mark) *study.Criterion { return m.Of })) {
		if !slices.ContainsFunc(r.lapses, func(l stories.Lapse) bool { return l.Of == c }) {
			whole.ok(fmt.Errorf("no test of C%d has lapsed; leave it out", slices.Index(r.criteria, c)+1))
		}
	}
	reworded := map[stories.Lapse]string{}
	for _, item := range answer.Items {
		switch l, err := llm.Numbered(r.lapses, "A", item.Item); {
		case !whole.ok(err):
		case l.Part != stories.StepPart:
			whole.ok(fmt.Errorf("%s is a %s, which has a field of its own; items are build steps", item.Item, l.Part))
		default:
			reworded[l] = whole.worked(item.Text)
		}
	}
	whole.proposal.NewNames = lists.Where(whole.proposal.NewNames, func(name string) bool { return !strings.Contains(r.story.File.Text, name) })
	return stories.Renewal{Proposal: whole.proposal, Reworded: reworded}, errors.Join(lists.Map(whole.faults, errors.New)...)
}
