package approval

import (
	"slices"

	"studio/cmd/internal/cli"
	"studio/gates"
	"studio/internal/finding"
	"studio/internal/stamp"
	"studio/pipeline"
	"studio/production/story"
)

const findingsPerRule = 4

// PreviewPlan prints what every writer shows before it asks: the gates, the
// warnings and the files.
func (w *Writer) PreviewPlan() {
	if w.JSON {
		return
	}
	if w.Preview != nil {
		w.Preview()
	}
	if w.IsBrief() {
		w.previewBriefly()
		return
	}
	w.PrintOutcomes(w.Outcomes)
	w.PrintGrouped(w.findings(), findingsPerRule)
	w.previewPending()
	w.printChanges()
	w.printDiff(func(c pipeline.Change) bool {
		return w.ShowDiff || c.Overwrites && !w.Force || c.Op() == pipeline.Update && story.IsFile(c.Path) && !w.Yes && (!w.SummedUp || !w.Interactive())
	})
}

func (w *Writer) previewPending() {
	for _, conflict := range w.Plan.Conflicts {
		printConflict(w.App, conflict)
	}
	for _, q := range w.questions {
		w.Say("\nTo decide: %s This preview takes %q.", q.Text, q.Options[0])
	}
}

// PreviewSince prints the verdicts, if an edit has changed them, and the findings that it has brought.
func (w *Writer) PreviewSince(before Checkpoint) {
	if !slices.EqualFunc(before.outcomes, w.Outcomes, func(a, b gates.Outcome) bool { return a.String() == b.String() }) {
		w.PrintOutcomes(w.Outcomes)
	}
	// A message may only have a story's new number or title, so it is not compared.
	known := slices.Concat(before.plan.Findings, before.outcomes.Findings())
	w.PrintGrouped(slices.DeleteFunc(w.findings(), func(f finding.Finding) bool {
		return slices.ContainsFunc(known, func(old finding.Finding) bool {
			return old.Rule == f.Rule && old.Span == f.Span && old.Severity == f.Severity
		})
	}), findingsPerRule)
}

func (w *Writer) printChanges() {
	const mostListed = 24
	if len(w.Plan.Changes) == 0 {
		return
	}
	w.Heading("Files")
	created := cli.Count(w.Plan.Changes, func(c pipeline.Change) bool { return c.Op() == pipeline.Create })
	brief := len(w.Plan.Changes) > mostListed && !w.DryRun
	for _, change := range w.Plan.Changes {
		if !brief || change.Overwrites {
			w.Printf("  %-6s  %s\n", change.Op(), change.Path)
		}
	}
	if brief {
		hint := "; --dry-run lists them"
		if w.Yes {
			hint = "" // it would come too late
		}
		w.Printf("  %d to create and %d to update%s\n", created, len(w.Plan.Changes)-created, hint)
	}
}

func (w *Writer) printDiff(wanted func(pipeline.Change) bool) {
	for _, change := range w.Plan.Changes {
		if wanted(change) {
			before, after := change.Texts()
			// Fingerprints tell a reader nothing; only --diff gives every line.
			if !w.ShowDiff {
				before, after = stamp.Without(before), stamp.Without(after)
			}
			if before == after {
				continue
			}
			w.Printf("\n")
			w.Diff(change.Path, before, after)
		}
	}
}

// SayReview names the review mode, where the project has reason to know of one.
func (w *Writer) SayReview(review gates.Review) {
	if review.Matters(w.Project) {
		w.App.SayReview(review)
	}
}

// PrintOutcomes gives the gates' verdicts, without those that mean nothing to the project.
func (w *Writer) PrintOutcomes(outcomes gates.Outcomes) {
	w.App.PrintOutcomes(w.Review.WorthSaying(w.Project, outcomes))
}
