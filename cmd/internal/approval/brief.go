package approval

import (
	"fmt"
	"slices"
	"strings"

	"studio/cmd/internal/cli"
	"studio/gates"
	"studio/gates/check"
	"studio/internal/finding"
	"studio/internal/lists"
	"studio/internal/words"
	"studio/pipeline"
)

// brief is the state of a run that says only what fits on one screen.
type brief struct {
	// details print what was held back.
	details []func()
	// omissions are the rules whose findings name something that the plan goes without.
	omissions []string
	// inFull is the command line that says everything.
	inFull string
}

// BeBrief has each stage say one Row and hold back its Detail. The findings of
// the omissions, which are rules, are named however little room there is.
// inFull is the command line that says everything, or "".
func (w *Writer) BeBrief(omissions []string, inFull string) {
	w.brief = &brief{omissions: omissions, inFull: inFull}
}

// IsBrief is true after BeBrief.
func (w *Writer) IsBrief() bool { return w.brief != nil }

// Detail prints a stage's full account, or in a brief run keeps it for the menu.
func (w *Writer) Detail(show func()) {
	if w.IsBrief() {
		w.brief.details = append(w.brief.details, show)
	} else {
		show()
	}
}

// Row is what a brief run says of one part of the plan.
func (w *Writer) Row(part, format string, arguments ...any) {
	const width = 14
	if w.IsBrief() && !w.JSON {
		w.Wrapped(fmt.Sprintf("%-*s", width, part), strings.Repeat(" ", width), fmt.Sprintf(format, arguments...))
	}
}

// Fate is what the plan so far does with a document, as a Row begins.
func (w *Writer) Fate(path string) string {
	switch {
	case slices.ContainsFunc(w.Outcomes, func(o gates.Outcome) bool { return o.Unit == path && o.Rejected() }):
		return "Rejected"
	case !slices.ContainsFunc(w.Plan.Changes, func(c pipeline.Change) bool { return c.Path == path }):
		return "Unchanged"
	case w.Read.File(path) == nil:
		return "New"
	}
	return "Updated"
}

// previewInFull is the preview of a brief run as it would have been without BeBrief.
func (w *Writer) previewInFull() {
	held := w.brief
	w.brief = nil
	for _, show := range held.details {
		show()
	}
	w.PreviewPlan()
	w.brief = held
}

func (w *Writer) previewBriefly() {
	const mostListed = 4
	w.sayVerdicts()
	few := len(w.Plan.Changes) <= mostListed
	part := "Files"
	for _, change := range w.Plan.Changes {
		if few || change.Overwrites {
			w.Row(part, "%-6s  %s", change.Op(), change.Path)
			part = ""
		}
	}
	// SayDrafts has named the drafts.
	shortened := w.sayFindings(lists.Where(w.findings(), func(f finding.Finding) bool { return f.Rule != ruleDraftSkipped.Name }))
	if !w.held { // a held run ends with its questions
		w.previewPending()
	}
	w.printDiff(func(c pipeline.Change) bool { return c.Overwrites && !w.Force })
	// With --yes the files are written by the time that the line can be run, so it only serves for the findings.
	if w.brief.inFull != "" && !w.Interactive() && (shortened || !w.Yes) {
		w.Printf("%s\n", w.Dim("In full: "+w.Command(w.brief.inFull)))
	}
}

// sayVerdicts counts the verdicts of the gates that ran.
func (w *Writer) sayVerdicts() {
	verdicts := lists.Map(lists.Where(w.Outcomes, func(o gates.Outcome) bool { return !o.Skipped }), func(o gates.Outcome) string {
		if o.Unfinished() {
			return strings.TrimSuffix(o.String(), ".")
		}
		return fmt.Sprintf("%s: %s", o.ID, o.Verdict)
	})
	var parts []string
	for _, verdict := range verdicts {
		if count := cli.Count(verdicts, func(other string) bool { return other == verdict }); count > 1 {
			verdict += fmt.Sprintf(" (%d)", count)
		}
		parts = lists.WithNew(parts, verdict)
	}
	if len(parts) > 0 {
		w.Row("Gates", "%s.", strings.Join(parts, "; "))
	}
	if slices.ContainsFunc(w.Outcomes, func(o gates.Outcome) bool { return finding.Worst(o.Findings) == finding.Issue }) {
		w.Row("", "Gates review the plan. Concerns are listed below and stop nothing.")
	}
}

// sayLeft names what check will still fail on; a brief run names the worst causes.
func (w *Writer) sayLeft(left leftover) {
	const mostCauses = 2
	failures := lists.Where(left.failures, func(f finding.Finding) bool {
		return !slices.ContainsFunc(left.choices, func(c followUpChoice) bool { return c.started.ID() == check.RefreshOf(f) })
	})
	if w.IsBrief() {
		w.SaySomeLeft(failures, mostCauses, w.findings())
	} else {
		w.SayLeft(failures)
	}
	w.sayChoices(left.choices)
}

// sayRefused says what a run went without, and why, so that it cannot be taken for a success.
func (w *Writer) sayRefused() {
	const mostNamed = 3
	if !w.Failed || w.JSON || len(w.Plan.Changes) == 0 && !w.IsBrief() {
		return
	}
	var refusals, fixes []string
	for _, o := range lists.Where(w.Outcomes, gates.Outcome.Rejected) {
		cause := cli.GroupByRule(o.Findings)[0][0]
		refusals, fixes = append(refusals, fmt.Sprintf("%s, which %s rejected: %s", o.Unit, o.ID, placed(cause))), append(fixes, cause.Fix)
	}
	for _, f := range finding.Distinct(w.Plan.Findings) {
		if f.Severity == finding.Blocker || slices.ContainsFunc(w.Project.Damage(f.Path), func(damage finding.Finding) bool { return damage.Rule == f.Rule }) {
			refusals, fixes = append(refusals, "what needs "+placed(f)), append(fixes, f.Fix)
		}
	}
	w.Heading("Not written")
	for at, refusal := range lists.First(refusals, mostNamed) {
		w.Wrapped("  - ", "    ", refusal)
		if !slices.Contains(fixes[:at], fixes[at]) {
			w.Wrapped("    Fix: ", "    ", fixes[at])
		}
	}
	if more := len(refusals) - mostNamed; more > 0 {
		w.Printf("  … and %s not written\n", words.Count(more, "other"))
	}
}
