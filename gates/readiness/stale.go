package readiness

import (
	"fmt"
	"strings"

	"studio/internal/finding"
	"studio/internal/markdown"
	"studio/internal/words"
	"studio/production/story"
)

// Stale reports where a story no longer says what its sources say. A quoted
// manifest rule that was reworded, not dropped, is shown with what it became.
func (j *Judge) Stale(s *story.Story) []finding.Finding {
	const recognisable = 0.6
	findings := j.tracer.Stale(s)
	for i, f := range findings {
		if f.Rule != "manifest-rule-changed" || f.Line == s.ManifestVersion.Line {
			continue
		}
		was := markdown.OneLine(markdown.Plain(strings.TrimLeft(s.Lines(f.Line, f.EndLine), "-* ")))
		rules, wording := j.project.Manifest.Rules, words.SetOf(was)
		scores := make([]float64, len(rules))
		for at, rule := range rules {
			scores[at] = wording.Dice(words.SetOf(rule.Text))
		}
		if at, likeness := words.Best(scores); likeness >= recognisable {
			findings[i].Message = fmt.Sprintf(`a rule of the manifest changed: was "%s", now "%s"`, was, markdown.Plain(rules[at].Text))
			findings[i].Related = []finding.Span{rules[at].Span}
		}
	}
	return findings
}

// OutOfDate is Stale as the story's status makes it matter. Every view of a story goes by it.
func (j *Judge) OutOfDate(s *story.Story) []finding.Finding {
	if s.Status.Closed() {
		return j.tracer.SinceFinished(s)
	}
	return j.Stale(s)
}
