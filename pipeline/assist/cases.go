package assist

import (
	"context"
	"slices"
	"strings"

	"studio/internal/finding"
	"studio/internal/lists"
	"studio/internal/llm"
	"studio/pipeline/stories"
	"studio/pipeline/stories/study"
)

const casesTask = `You are a QA lead. Each acceptance criterion below leaves part of its test unsaid, as noted. From the criterion and the rule beside it, word the missing part in one short sentence, in the criterion's language: "given" is the state to set up, "when" the action. Add an "edge" case only if the rule states a limit. Leave empty what is not missing, or what the text gives no ground for. Use no figure that the text does not give.`

type cases struct {
	Cases []testCase `json:"cases"`
}

type testCase struct {
	Criterion string `json:"criterion" description:"an ID such as C3"`
	Given     string `json:"given"`
	When      string `json:"when"`
	Edge      string `json:"edge"`
}

// testCases asks for the set-up and the action where a criterion gives none.
func testCases(ctx context.Context, model *llm.Client, d *stories.Draft) (warnings []finding.Finding) {
	var open []*study.Criterion
	for _, s := range d.Stories {
		open = append(open, lists.Where(s.Criteria, func(c *study.Criterion) bool { return len(missingSteps(c)) > 0 })...)
	}
	slices.SortFunc(open, byPosition)
	const leastEach = 180 // leaves room for each one's answer
	runs := llm.Split(open, model.Room(), func(c *study.Criterion) int { return max(leastEach, llm.Tokens(caseLines(d, 0, c))) })
	questions := make([]llm.Question[cases], len(runs))
	for i, run := range runs {
		questions[i] = casesQuestion(d, run)
	}
	for i, answer := range llm.AskAll(ctx, model, questions) {
		for _, one := range answer.Value.Cases {
			c, _ := llm.Numbered(runs[i], "C", one.Criterion)
			d.Suggestions[c] = one.sentence(c)
		}
		warnings = append(warnings, llm.Failure(runs[i][0].Span, "the test cases of "+d.Epic.Slug, answer.Err)...)
	}
	return warnings
}

func missingSteps(c *study.Criterion) (missing []string) {
	steps := c.Steps()
	if steps.Given == "" {
		missing = append(missing, "given")
	}
	if steps.When == "" {
		missing = append(missing, "when")
	}
	return missing
}

func caseLines(d *stories.Draft, index int, c *study.Criterion) string {
	return criterionLine(index, c) + "  Missing: " + strings.Join(missingSteps(c), ", ") + "\n  Rule: " + ruleBeside(d, c) + "\n"
}

func ruleBeside(d *stories.Draft, c *study.Criterion) string {
	if len(c.Near) == 0 {
		return "none"
	}
	return brief(d.Study().Statements[c.Near[0].Statement].Text, 300)
}

func casesQuestion(d *stories.Draft, run []*study.Criterion) llm.Question[cases] {
	var data strings.Builder
	for i, c := range run {
		data.WriteString(caseLines(d, i, c))
	}
	return llm.Question[cases]{Label: "test cases of " + d.Epic.Slug, Instructions: casesTask, Data: data.String(), Verify: func(answer cases) error {
		return llm.Faults(answer.Cases, func(one testCase) error {
			c, err := llm.Numbered(run, "C", one.Criterion)
			if err != nil {
				return err
			}
			return llm.Invented(one.sentence(c), c.Text+" "+ruleBeside(d, c))
		})
	}}
}

// sentence leaves out a step that the criterion itself gives.
func (t testCase) sentence(c *study.Criterion) string {
	var parts []string
	for _, part := range []struct{ name, text string }{{"given", t.Given}, {"when", t.When}, {"edge case", t.Edge}} {
		if text := strings.TrimRight(llm.Clean(part.text, 200), ".。"); text != "" && (part.name == "edge case" || slices.Contains(missingSteps(c), part.name)) {
			parts = append(parts, "*"+part.name+"* "+text)
		}
	}
	return strings.Join(parts, "; ")
}
