package gates

import (
	"fmt"

	"studio/internal/finding"
	"studio/internal/markdown"
	"studio/internal/words"
	"studio/pipeline/stories"
	"studio/production/story"
)

// StoryReady is the QA lead's gate: can each criterion be tested?
var StoryReady = Gate{ID: "QL-STORY-READY", Approves: "ADEQUATE", Doubts: "GAPS", Rejects: "INADEQUATE", From: Full}

var (
	ruleUntestableStory = finding.Define("story-untestable", finding.Blocker, "Stories with no testable criterion",
		"A story that is not Visual/Feel needs at least one criterion that a test could pass or fail.")
	ruleUntestableCriterion = finding.Define("criterion-untestable", finding.Issue, "Criteria that cannot be tested",
		"The criterion names no observable result: it says only that something works, points elsewhere, or asks for a judgement outside a Visual/Feel story.")
	ruleDeferredCriterion = finding.Define("criterion-deferred", finding.Suggestion, "Criteria that need a full build",
		"Only a playtest or the target hardware can show the criterion, so its test case is marked as deferred.")
)

// subject is a story as the QA lead sees it, written or not.
type subject struct {
	name     string
	kind     story.Type
	draft    bool
	criteria []story.Criterion
}

// JudgeDraft runs StoryReady on an epic's new and updated stories, and records the outcome in each.
func JudgeDraft(mode Mode, d *stories.Draft) Outcome {
	clear(d.Gate)
	return StoryReady.Run(mode, d.Epic.Slug, func() (all []finding.Finding) {
		for _, s := range d.Written() {
			findings := JudgeDrafted(s)
			d.Gate[s.Number] = Outcome{ID: StoryReady.ID, Verdict: StoryReady.VerdictOn(findings)}.String()
			all = append(all, findings...)
		}
		return all
	})
}

// JudgeDrafted is StoryReady's findings on one new story, placed in the GDD.
func JudgeDrafted(s *stories.Story) []finding.Finding {
	drafted := subject{name: fmt.Sprintf("%s (%s)", s.Label(), s.Title), kind: s.Type, draft: s.HeldAsDraft()}
	for _, c := range s.Criteria {
		drafted.criteria = append(drafted.criteria, story.Criterion{Span: c.Span, Text: c.Text})
	}
	return drafted.judge()
}

// JudgeStories runs StoryReady on written stories.
func JudgeStories(mode Mode, unit string, written []*story.Story) Outcome {
	return StoryReady.Run(mode, unit, func() (all []finding.Finding) {
		for _, s := range written {
			all = append(all, subject{name: s.Label(), kind: s.Type, criteria: s.Criteria}.judge()...)
		}
		return all
	})
}

func (s subject) judge() []finding.Finding {
	var findings []finding.Finding
	untestable := 0
	for _, c := range s.criteria {
		assessment := story.Assess(c.Text)
		quoted := words.Shorten(markdown.OneLine(markdown.Plain(c.Text)), 80)
		switch {
		case assessment.Testability == story.JudgementCall && s.kind == story.VisualFeel:
		case assessment.Testability != story.Testable:
			untestable++
			findings = append(findings, ruleUntestableCriterion.At(c.Span, fmt.Sprintf("no test could pass or fail %q, because of %q", quoted, assessment.Phrase),
				"Say what can be observed: a value, a signal, a state or a limit."))
		case assessment.NeedsFullBuild:
			findings = append(findings, ruleDeferredCriterion.At(c.Span, fmt.Sprintf("%q needs a full build (%q), so its test is deferred", quoted, assessment.BuildPhrase),
				"Plan the check for the first playable build."))
		}
	}
	if untestable > 0 && untestable == len(s.criteria) && s.kind != story.VisualFeel && !s.draft {
		findings = append(findings, ruleUntestableStory.At(s.criteria[0].Span, s.name+" has no testable criterion",
			"Reword one of its criteria in the GDD. On a terminal, create-stories also offers to keep the story as a Draft."))
	}
	return findings
}
