package cmd

import (
	"slices"
	"strings"

	"studio/gates"
	"studio/internal/words"
	"studio/pipeline"
	"studio/production/story"
)

// previewPlan prints what every writer shows before it asks: the gates, the
// warnings and the files.
func (w *writer) previewPlan() {
	const findingsPerRule = 4
	if w.json {
		return
	}
	w.printOutcomes(w.outcomes)
	w.printGrouped(w.findings(), findingsPerRule)
	for _, conflict := range w.plan.Conflicts {
		w.printConflict(conflict)
	}
	for _, q := range w.questions {
		w.say("\nTo decide: %s This preview takes %q.", q.Text, q.Options[0])
	}
	w.printChanges()
	w.printDiff(func(c pipeline.Change) bool {
		return w.diff || c.Overwrites && !w.force || c.Op() == pipeline.Update && story.IsFile(c.Path) && !w.yes
	})
}

// printOutcomes gives each verdict of a gate one line, and where verdicts differ
// names the units that got it.
func (a *app) printOutcomes(outcomes []gates.Outcome) {
	var lines []string
	units := map[string][]string{}
	for _, outcome := range outcomes {
		line := outcome.String()
		if !slices.Contains(lines, line) {
			lines = append(lines, line)
		}
		units[line] = append(units[line], outcome.Unit)
	}
	if len(lines) > 0 {
		a.say("")
	}
	for _, line := range lines {
		gate, _, _ := strings.Cut(line, " ")
		if countOf(lines, func(other string) bool { return strings.HasPrefix(other, gate) }) > 1 {
			line += " For " + words.List(units[line]) + "."
		}
		a.say("%s", line)
	}
}

func (w *writer) printChanges() {
	const mostListed = 24
	if len(w.plan.Changes) == 0 {
		return
	}
	w.heading("Files")
	created := countOf(w.plan.Changes, func(c pipeline.Change) bool { return c.Op() == pipeline.Create })
	brief := len(w.plan.Changes) > mostListed && !w.dryRun
	for _, change := range w.plan.Changes {
		if !brief || change.Overwrites {
			w.Printf("  %-6s  %s\n", change.Op(), change.Path)
		}
	}
	if brief {
		hint := "; --dry-run lists them"
		if w.yes {
			hint = "" // it would come too late
		}
		w.Printf("  %d to create and %d to update%s\n", created, len(w.plan.Changes)-created, hint)
	}
}

func (w *writer) printDiff(wanted func(pipeline.Change) bool) {
	for _, change := range w.plan.Changes {
		if wanted(change) {
			before, after := change.Texts()
			w.Printf("\n")
			w.Diff(change.Path, before, after)
		}
	}
}
