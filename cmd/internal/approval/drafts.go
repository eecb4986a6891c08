package approval

import (
	"fmt"

	"studio/cmd/internal/cli"
	"studio/internal/finding"
	"studio/internal/lang"
	"studio/internal/lists"
	"studio/internal/words"
	"studio/pipeline/atlas"
)

var ruleDraftSkipped = finding.Define("gdd-draft", finding.Suggestion, "Draft GDDs that were skipped",
	"A GDD whose status is Draft, Not Started or Needs Revision gets no requirements and no epic, unless --include-drafts is given.")

// SayDrafts names the GDDs that are left out, and notes once those that are
// planned though their status may mean that they are unfinished.
func (w *Writer) SayDrafts(a *atlas.Atlas) {
	w.Plan.Warn(a.UnknownSystems()...)
	for _, s := range a.Drafts() {
		w.Plan.Warn(ruleDraftSkipped.At(s.GDD.Span(s.GDD.StatusLine, s.GDD.StatusLine), fmt.Sprintf("%s is skipped: its status is %s", s.Name, s.GDD.Status),
			"Change the status once it is designed, or give --include-drafts."))
	}
	if drafts := a.Drafts(); len(drafts) > 0 {
		remedy := " To plan drafts too, give --include-drafts."
		if len(a.Planned())+len(a.Features())+len(w.Project.Epics) == 0 {
			w.Say("There can be no stories yet, since every GDD is a draft. Change a GDD's status to Designed, or give --include-drafts.")
			remedy = ""
		}
		w.Say("Skipped as drafts: %s.%s", words.List(lists.Map(drafts, func(s *atlas.System) string { return s.Slug })), remedy)
	}
	if count := cli.Count(a.Planned(), func(s *atlas.System) bool { return lang.StandingOf(s.GDD.Status) == lang.InDesign }); count > 0 {
		w.Say("Planning %s marked In Design, since that status is often never updated.", words.Count(count, "GDD"))
	}
}
