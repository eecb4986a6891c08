package stories

import (
	"slices"

	"studio/design/gdd"
	"studio/pipeline/stories/study"
)

// requote keeps on a page the passages that it quoted and that have changed. A new figure
// can tip a passage towards another story, and the change would then vanish from this one.
func (w *pageWriter) requote(said *picker) {
	s := w.story
	// Other criteria, or a model's choice, call for other passages.
	if s.File == nil || s.regrouped || len(w.stamp.Prints(picked)) > 0 {
		return
	}
	for _, now := range w.planner.tracer.AllReworded(s.File) {
		if said.holds(now) || !study.IsCurrent(now) {
			continue
		}
		g := w.planner.project.GDD(now.Path)
		link := slices.IndexFunc(s.ADRs, func(link study.DecisionLink) bool { return link.Path == now.Path })
		switch n := (note{Passage: now, topic: now.Heading}); {
		case g != nil && !slices.ContainsFunc(g.Criteria, func(c *gdd.Criterion) bool { return c.Span == now.Span }):
			w.file(w.sourceName(now.Path), n)
		case link >= 0 && !now.IsCode():
			w.file(string(s.ADRs[link].ID), n)
		}
		said.take(now)
	}
}
