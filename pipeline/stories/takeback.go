package stories

import (
	"slices"

	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/merge"
	"studio/internal/textfile"
	"studio/pipeline"
	"studio/pipeline/drift"
	"studio/production/epic"
	"studio/production/story"
)

// TakeBack retires the follow-ups of an unfinished story that nobody has started, edited or built on,
// so that Refresh gives their criteria to the story itself.
func TakeBack(p *pipeline.Project, file *story.Story) (plan pipeline.Plan, retired []*story.Story, err error) {
	handovers, e := drift.New(p).Handovers(file), p.Epic(file.Epic)
	if len(handovers) == 0 || e == nil || len(p.Damage(e.Path)) > 0 {
		return plan, nil, nil
	}
	for _, h := range handovers {
		own := lists.Where(handovers, func(other drift.Handover) bool { return other.To == h.To })
		if len(own) == len(h.To.Criteria) && isSpare(p, h.To) {
			retired = lists.WithNew(retired, h.To)
		}
	}
	for _, spare := range retired {
		plan.Write(p, spare.Path, obsoleted(&Story{File: spare, mergedInto: &Story{File: file}}))
		if slices.ContainsFunc(e.Stories, func(row epic.StoryRow) bool { return row.Number == spare.Number && row.Suffix == spare.Suffix }) {
			text := e.WithStories([]epic.StoryRow{{Number: spare.Number, Suffix: spare.Suffix, Status: story.Obsolete.Label()}})
			plan.Write(p, e.Path, text)
			e = epic.Read(markdown.Parse(textfile.New(e.Path, text)))
		}
	}
	after, err := p.After(plan)
	if err != nil {
		return pipeline.Plan{}, nil, err
	}
	// After several rewordings the story's criterion may lead to today's no more, which would then be in no story.
	links := drift.New(after).Links(after.Stories[slices.Index(p.Stories, file)])
	if slices.ContainsFunc(handovers, func(h drift.Handover) bool {
		return slices.Contains(retired, h.To) && links[h.Position].Relation != drift.Changed
	}) {
		return pipeline.Plan{}, nil, nil
	}
	return plan, retired, nil
}

// isSpare is true of a story that is as studio wrote it, and that no other story waits for.
func isSpare(p *pipeline.Project, s *story.Story) bool {
	if !rewritable(s) || len(merge.Additions(s.File)) > 0 || slices.ContainsFunc(s.Criteria, func(c story.Criterion) bool { return c.Ticked }) {
		return false
	}
	return !slices.ContainsFunc(p.Stories, func(other *story.Story) bool {
		return !other.Status.Closed() && slices.ContainsFunc(other.DependsOn, func(dep story.Dependency) bool { return dependsOn(other, dep, s.Epic, s.Number) })
	})
}

// dependsOn is true where a dependency of a file names the story of some epic and number.
func dependsOn(file *story.Story, dep story.Dependency, epic string, number int) bool {
	return dep.Number == number && (dep.Epic == epic || dep.Epic == "" && file.Epic == epic)
}
