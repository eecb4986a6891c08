package approval

import (
	"slices"

	"studio/gates/check"
	"studio/internal/finding"
	"studio/internal/lists"
	"studio/pipeline"
	"studio/pipeline/drift"
	"studio/production/story"
)

// followUpChoice is an unfinished story whose changed criterion can be built in it or in its follow-up.
type followUpChoice struct{ started, followUp *story.Story }

// followUpChoices are those that this run has brought about, or on which check fails.
func (w *Writer) followUpChoices(after *pipeline.Project, failures []finding.Finding) (choices []followUpChoice) {
	tracer := drift.New(after)
	for _, s := range after.Stories {
		if !s.Status.Started() || s.Status.Closed() {
			continue
		}
		to := tracer.FollowUpOf(s)
		if to == nil || to.Status.Started() {
			continue
		}
		isNew := slices.ContainsFunc(w.Plan.Changes, func(c pipeline.Change) bool { return c.Path == to.Path && c.Op() == pipeline.Create })
		if isNew || slices.ContainsFunc(failures, func(f finding.Finding) bool { return check.RefreshOf(f) == s.ID() }) {
			choices = append(choices, followUpChoice{s, to})
		}
	}
	const most = 3
	return lists.First(choices, most)
}

func (w *Writer) sayChoices(choices []followUpChoice) {
	for _, c := range choices {
		started, followUp := c.started.ID(), c.followUp.ID()
		w.Say("\n%s is %s, so its changed criterion is in a follow-up, %s. Either:", started, c.started.Status.Label(), followUp)
		w.Wrapped("  - ", "    ", "finish the rest of "+started+", and build the change in "+followUp+"; or")
		w.Wrapped("  - ", "    ", "run `"+w.Command("refresh "+started)+"` to build it in "+started+". An untouched follow-up then becomes Obsolete.")
	}
}
