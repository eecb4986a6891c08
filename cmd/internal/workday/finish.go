package workday

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"studio/gates/progress"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/pipeline"
	"studio/production/story"
)

// Finish plans a story's move to Complete, with its ticks and completion notes. A story that is
// complete already keeps its text, and only what lists it is brought in line.
func Finish(p *pipeline.Project, q *progress.Queue, s *story.Story, proof progress.Proof, waiver string) (pipeline.Plan, error) {
	if s.Status == story.Done {
		return move(p, q, s, story.Done)
	}
	var met []int
	for i, c := range proof.Criteria {
		if c.Basis.Met() {
			met = append(met, s.Criteria[i].Line)
		}
	}
	s = s.WithTicks(met...)
	if len(proof.Files) > 0 && len(proof.Findings) == 0 {
		s = s.WithEvidenceFound("Found on " + p.Today)
	}
	return move(p, q, s.WithCompletionNotes(notesOf(proof, waiver, p.Today)), story.Done)
}

func notesOf(proof progress.Proof, waiver, today string) string {
	deviations := "None recorded"
	if reason := strings.ReplaceAll(markdown.OneLine(waiver), "<!--", "&lt;!--"); reason != "" && len(proof.Findings)+len(proof.Absent) > 0 {
		deviations = story.EvidenceWaived + reason
	} else if reason != "" {
		deviations = "None; the evidence was there, and needed no waiver (" + reason + ")"
	}
	evidence := cmp.Or(strings.Join(lists.Map(proof.Files, func(file string) string { return "`" + file + "`" }), ", "), "None found")
	if proof.Tests != "" {
		evidence += " — " + proof.Tests
	}
	lines := []string{"**Completed**: " + today, "**Criteria**: " + CriteriaMet(proof), "**Deviations**: " + deviations, "**Test Evidence**: " + evidence}
	if len(proof.Findings) > 0 {
		var gaps []string
		for _, f := range proof.Findings {
			gaps = append(gaps, strings.ReplaceAll(f.Message, "`", ""))
		}
		lines = append(lines, "**Evidence Gaps**: "+strings.Join(gaps, "; "))
	}
	return strings.Join(append(lines, "**Code Review**: Not recorded"), "\n")
}

// CriteriaMet is "2/3 met", with how each criterion stands. It says "passing" where tests alone have met them.
func CriteriaMet(proof progress.Proof) string {
	var parts []string
	for _, basis := range progress.Bases() {
		if own := lists.Where(proof.Criteria, func(c progress.Criterion) bool { return c.Basis == basis }); len(own) > 0 {
			parts = append(parts, fmt.Sprintf("%s: %s", basis.Words(), strings.Join(lists.Map(own, func(c progress.Criterion) string { return c.Name }), ", ")))
		}
	}
	held, word := lists.Where(proof.Criteria, func(c progress.Criterion) bool { return c.Basis.Met() }), "met"
	if len(held) > 0 && !slices.ContainsFunc(held, func(c progress.Criterion) bool { return c.Basis != progress.TestPassed }) {
		word = "passing"
	}
	met := fmt.Sprintf("%d/%d %s", len(held), proof.Counted(), word)
	if len(parts) == 0 {
		return met
	}
	return met + " (" + strings.Join(parts, "; ") + ")"
}
